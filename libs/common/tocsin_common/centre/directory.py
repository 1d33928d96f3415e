"""The `contacts`, `notify` and `escalation` sections: whom to reach, when, and how."""

from tocsin_common.centre.section import Duration, Id, Section


class Entry(Section):
    id: Id
    role: str
    tasks: tuple[str, ...] = ()
    areas: tuple[str, ...] = ()
    hours: str | tuple[str, ...] = "always"
    response_delay: Duration
    default: str
    alternates: tuple[str, ...] = ()
    complaint: str | None = None


class NotifyRule(Section):
    when: str
    role: str


class Escalation(Section):
    pass
