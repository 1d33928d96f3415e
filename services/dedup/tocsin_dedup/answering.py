"""What answers to the key questions do to the incidents on a board."""

from collections.abc import Collection, Mapping
from datetime import datetime

from tocsin_common.answers import Answer
from tocsin_common.events.incidents import IncidentChanged
from tocsin_common.model import Incident
from tocsin_dedup.board import Board, NotPossibleError
from tocsin_dedup.raising import LIFE_AT_RISK


class AnsweringBoard(Board):
    def answer(
        self,
        incident: str,
        chosen: Mapping[str, str],
        by: str,
        at: datetime,
        *,
        call: str | None = None,
        replaces: Collection[str] = (),
    ) -> list[IncidentChanged]:
        """Nothing if it is all known. `call` is the key of the alarm whose caller gave them."""
        case = self._open(incident)
        for question, value in chosen.items():
            if fault := self._questionnaire.fault_in(question, value):
                raise NotPossibleError(fault)
        before, rules_before = case.incident(), {each.rule for each in case.interview.findings}
        alarms = self._alarms[case.number]
        notes, taken = [], []
        for answer in self._questionnaire.answers(chosen, by, at, call):
            rivals = [each for each in case.interview.answers if each.question == answer.question]
            own = [each for each in rivals if _is_own(each, answer)]
            replaced = [each for each in rivals if each in own or each.id in replaces]
            if replaced == own and {each.value for each in own} == {answer.value}:
                continue
            # A dispatcher's answer goes with a caller in a split, if it can be about no other.
            about = {each.alarm for each in replaced} if len(alarms) > 1 else {alarms[0].key}
            placed = answer
            if call is None and len(about) == 1:
                placed = answer.model_copy(update={"alarm": about.pop()})
            case.interview = case.interview.answered(placed, replaced)
            taken.append(placed)
            notes.append(_note(answer, rivals, replaced))
        if not taken:
            return []
        after = self._changed(case)
        notes += [each.why for each in case.interview.findings if each.rule not in rules_before]
        why = f"answered by {by}: " + "; ".join([*notes, *_news(before, after)])
        # Its dispatcher has seen it as routine, and may not be looking.
        loud = call is not None and before.urgency < LIFE_AT_RISK <= after.urgency
        return [IncidentChanged(incident=after, answered=tuple(taken), loud=loud, why=why)]

    def answers_sent_with(self, call: str) -> list[IncidentChanged]:
        """Tells of the answers that an alarm brought. They took effect as it was taken."""
        held = self._by_key.get(call)
        if held is None:
            return []
        case = self._cases[held.incident]
        own = tuple(each for each in case.interview.answers if each.alarm == call)
        if not own:
            return []
        ids = {each.id for each in own}
        notes = [each.says for each in own]
        notes += [each.why for each in case.interview.findings if ids & set(each.answers)]
        why = f"answered by {own[0].by} with the alarm: {'; '.join(notes)}"
        return [IncidentChanged(incident=case.incident(), answered=own, why=why)]


def _is_own(earlier: Answer, answer: Answer) -> bool:
    """One person's answers from two callers are two people's answers."""
    if not answer.from_caller:
        return not earlier.from_caller and earlier.by == answer.by
    source = (answer.alarm or "").partition(":")[0]
    same_call = earlier.from_caller and earlier.alarm == answer.alarm
    return same_call and earlier.by in (answer.by, source)


def _note(answer: Answer, rivals: list[Answer], replaced: list[Answer]) -> str:
    note = answer.says
    for each in rivals:
        if each.value != answer.value:
            fate = "replaces" if each in replaced else "stands beside"
            note += f', which {fate} "{each.says}" from {each.by}'
    return note


def _news(old: Incident, new: Incident) -> list[str]:
    way = "rises" if new.urgency > old.urgency else "falls"
    news = [f"urgency {way} from {old.urgency} to {new.urgency}"]
    if new.urgency == old.urgency:
        news = [f"urgency stays {new.urgency}"]
    news += [f"also needs {each}" for each in new.services if each not in old.services]
    news += [f"no longer needs {each}" for each in old.services if each not in new.services]
    news += [f"new keyword {each}" for each in new.keywords if each not in old.keywords]
    return news + [f"no longer {each}" for each in old.keywords if each not in new.keywords]
