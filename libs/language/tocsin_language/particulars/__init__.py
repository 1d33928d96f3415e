"""What tells two emergencies at one place apart: the flat, the patient and the complaint."""

from tocsin_language.particulars.comparing import (
    SILENT_CALL,
    THREAT_TO_LIFE,
    Report,
    difference,
    is_one_scene,
    is_other_house,
    is_silent,
    kind_distance,
)

__all__ = [
    "SILENT_CALL",
    "THREAT_TO_LIFE",
    "Report",
    "difference",
    "is_one_scene",
    "is_other_house",
    "is_silent",
    "kind_distance",
]
