"""The fields of an alarm that have parts of their own: its attachments and its alert."""

from pydantic import ValidationError

from tocsin_common.alerts import Alert
from tocsin_common.model import Attachment
from tocsin_intake.reading.form import Form
from tocsin_intake.reading.values import as_json, as_text, as_whole

_SPELLINGS = {
    **dict.fromkeys(("url", "href", "link"), "uri"),
    **dict.fromkeys(("mimetype", "content_type", "contenttype"), "mime_type"),
    **dict.fromkeys(("title", "name"), "description"),
}


def take_attachments(form: Form) -> tuple[Attachment, ...]:
    """A list or a single one, each an object or a bare link."""
    given = form.take("attachments", as_json)
    if given is None:
        return ()
    found = []
    for number, each in enumerate(given if isinstance(given, list) else [given], 1):
        members = each if isinstance(each, dict) else {"uri": each}
        name = f"attachments.{number}"
        for key, value in members.items():
            usual = _SPELLINGS.get(key.lower(), key)
            form.put(f"{name}.{key if form.peek(f'{name}.{usual}') else usual}", value)
        attachment = Attachment(
            uri=form.take(f"{name}.uri", as_text),
            mime_type=form.take(f"{name}.mime_type", as_text),
            description=form.take(f"{name}.description", as_text),
            size=form.take(f"{name}.size", lambda value: as_whole(value, 0, 2**53)),
        )
        if attachment.model_dump(exclude_none=True):
            found.append(attachment)
    return tuple(found)


def take_alert(form: Form) -> Alert | None:
    """A sender's own field of this name, such as `alert: true`, is left for `extra`."""
    given = form.peek("alert")
    if not isinstance(given, dict) or (given and Alert.model_fields.keys().isdisjoint(given)):
        return None
    alert = form.take("alert", _as_alert)
    if alert is not None:
        for name in given.keys() - Alert.model_fields.keys():
            form.put(f"alert.{name}", given[name])
    return alert


def _as_alert(value: object) -> Alert:
    members = as_json(value)
    assert isinstance(members, dict)
    try:
        return Alert.model_validate({k: v for k, v in members.items() if v is not None})
    except ValidationError as error:
        first = error.errors()[0]
        raise ValueError(f"{'.'.join(map(str, first['loc']))}: {first['msg']}") from None
