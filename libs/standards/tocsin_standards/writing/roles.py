"""The EDXL-DE 1.0 `Response` to a directory request.

The envelope's schema has no `role`, so each is embedded as content, in a namespace of its own.
"""

from collections.abc import Sequence
from datetime import datetime

from tocsin_common.roles import Role, Sensitivity
from tocsin_standards.reading.roles import DirectoryRequest
from tocsin_standards.writing.tree import Node, Tags, document
from tocsin_standards.writing.values import urn

_tag = Tags("urn:oasis:names:tc:emergency:EDXL:DE:1.0")
_own = Tags(urn("role", "1"))
_STATUSES = ("actual", "exercise", "system", "test")


def write_response(
    request: DirectoryRequest, roles: Sequence[Role], id: str, centre: str, now: datetime
) -> bytes:
    """With no role, the response has no content: nobody fits."""
    sensitivity = request.chain.sensitivity
    status = request.status if request.status in _STATUSES else "actual"
    return document(
        _tag(
            "EDXLDistribution",
            _tag("distributionID", id),
            _tag("senderID", f"tocsin@{centre}"),
            _tag("dateTimeSent", now.isoformat(timespec="seconds")),
            _tag("distributionStatus", status.capitalize()),
            _tag("distributionType", "Response"),
            _tag("combinedConfidentiality", sensitivity.upper()),
            _tag("distributionReference", request.reference),
            [
                _tag(
                    "contentObject",
                    _tag("xmlContent", _tag("embeddedXMLContent", _role(role, sensitivity))),
                )
                for role in roles
            ],
        )
    )


def _role(role: Role, sensitivity: Sensitivity) -> Node:
    return _own(
        "role",
        _own.path("name", role.name),
        _own(
            "tasks",
            _own("valueListUrn", urn("task")),
            [_own("task", task) for task in role.tasks],
            _own.path("estimatedTimeToFinish", _span(role.time_to_finish_s)),
            _own.path("currentResponseDelay", _span(role.response_delay_s)),
        ),
        _own.path("defaultContact", role.default),
        _own(
            "alternateContacts",
            _own("valueListUrn", urn("contact")),
            [_own("contact", contact) for contact in role.alternates],
        ),
        _own.path("complaintContact", role.complaint),
        _own("securitySensitivity", sensitivity),
    )


def _span(seconds: float | None) -> str | None:
    if seconds is None:
        return None
    return f"{seconds:.10g} sec" if seconds % 60 else f"{seconds / 60:.0f} min"
