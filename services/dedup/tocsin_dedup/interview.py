"""An incident's answers to the key questions, and what they add to it.

That is kept apart from what alarms and dispatchers stated, and laid over it. So a changed answer
undoes just what the earlier one did, and no answer takes away what somebody else said.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace

from tocsin_common.answers import Answer
from tocsin_common.model import ServiceName
from tocsin_language.questions.questionnaire import Finding, Questionnaire, together

#: Beyond this many, an answer that a later one repeats is let go.
MAX_ANSWERS = 60


@dataclass(slots=True, frozen=True)
class Interview:
    answers: tuple[Answer, ...] = ()
    #: Less what a dispatcher has since overruled.
    findings: tuple[Finding, ...] = ()

    def urgency(self, stated: int) -> int:
        return max([stated, *(each.urgency for each in self.findings)])

    def services(self, stated: tuple[ServiceName, ...]) -> tuple[ServiceName, ...]:
        return together(stated, *(e.services for e in self.findings)) if self.findings else stated

    def keywords(self, stated: tuple[str, ...]) -> tuple[str, ...]:
        return together(stated, *(e.keywords for e in self.findings)) if self.findings else stated

    def alerts(self) -> tuple[str, ...]:
        return together(each.alert for each in self.findings if each.alert)

    def joined(self, other: "Interview") -> "Interview":
        if not other.answers:
            return self
        by_id = {each.id: each for each in (*other.answers, *self.answers)}
        answers = sorted(by_id.values(), key=lambda each: each.at)
        return Interview(_bounded(answers), self.findings + other.findings)

    def parted(self, alarm: str) -> tuple["Interview", "Interview"]:
        """What stays when this alarm leaves, and what goes with it."""
        staying = tuple(each for each in self.answers if each.alarm != alarm)
        going = tuple(each for each in self.answers if each.alarm == alarm)
        return Interview(staying, self.findings), Interview(going, self.findings if going else ())

    def answered(self, answer: Answer, replaced: Collection[Answer]) -> "Interview":
        kept = [each for each in self.answers if each not in replaced]
        return Interview(_bounded([*kept, answer]), self.findings)

    def decided(self, book: Questionnaire) -> "Interview":
        """A finding stays as it is, overruled or not, until a new answer bears it out."""
        if not (self.answers or self.findings):
            return self

        def kept(new: Finding) -> Finding:
            same = (old for old in self.findings if old.rule == new.rule)
            return next((old for old in same if set(new.answers) <= set(old.answers)), new)

        return Interview(self.answers, tuple(map(kept, book.findings(self.answers))))

    def overruled(
        self,
        urgency: int | None,
        services: Sequence[ServiceName] | None,
        keywords: Sequence[str] | None,
    ) -> "Interview":
        """A dispatcher has set those that are given, and has the last word."""
        findings = (
            replace(
                each,
                urgency=min(each.urgency, urgency or each.urgency),
                services=tuple(s for s in each.services if not services or s in services),
                keywords=tuple(k for k in each.keywords if keywords is None or k in keywords),
            )
            for each in self.findings
        )
        return Interview(self.answers, tuple(findings))


NO_INTERVIEW = Interview()


def _bounded(answers: Iterable[Answer]) -> tuple[Answer, ...]:
    kept = list(answers)
    latest = {(each.question, each.value): each for each in kept}
    repeated = [each for each in kept if latest[each.question, each.value] is not each]
    for each in repeated[: max(0, len(kept) - MAX_ANSWERS)]:
        kept.remove(each)
    return tuple(kept)
