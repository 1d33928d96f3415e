"""Whether a line fits what another asked for. Coming next is no evidence that it does."""

from collections.abc import Sequence
from datetime import timedelta

from tocsin_language.structure.answering import Answering, Offer, Want
from tocsin_router.calls import Call, Share

#: A COPY has to come within this time.
_RECENT = timedelta(minutes=10)


class Fitting:
    def __init__(self, words: Answering) -> None:
        self._words = words

    def lacking(self, call: Call) -> list[Want]:
        """What it asked for and has not got."""
        return [
            want
            for want in self._words.asked(call.text, call.sender).wants
            if sum(each.number for each in call.shares if each.what == want.what) < want.number
        ]

    def shares(self, response: Call, call: Call, log: Sequence[Call]) -> list[Share]:
        """What the response gives of what the call lacks. `log` is their incident's lines."""
        return [
            Share(want.what, offer.party.name, response.serial, offer.number)
            for want in self.lacking(call)
            for offer in self._offers(response, call)
            if offer.fits(want) and self._is_free(offer, want, call, log)
        ]

    def copied(self, copy: Call, earlier: Sequence[Call]) -> tuple[Call, bool] | None:
        """Of these lines, the latest first, the one that is copied, and whether by a name."""
        heard = [c for c in earlier if copy.at - c.at <= _RECENT and copy.sender not in c.copied_by]
        words = copy.text.casefold().replace(",", " ").split()
        others = [each for each in heard if each.sender is None or each.sender != copy.sender]
        named = [each for each in others if (each.sender or "").casefold() in words]
        named = named or [each for each in others if each.asks and self._is_asked(copy, each)]
        found = next(iter(named or others or heard), None)
        return (found, bool(named)) if found else None

    def copy_settles(self, copy: Call, call: Call) -> bool:
        """The desk's COPY does. A crew's or an agency's does only if nobody else was asked."""
        if copy.sender is not None and copy.sender == call.sender:
            return False
        speakers = [offer.party for offer in self._offers(copy, call)]
        speakers += filter(None, [self._words.sender(copy.sender)])
        wants = self.lacking(call) if call.asks else []
        return not speakers or all(
            want.number == 1 and any(want.any_of & each.fills for each in speakers)
            for want in wants
        )

    def _is_asked(self, copy: Call, call: Call) -> bool:
        return any(o.fits(want) for o in self._offers(copy, call) for want in self.lacking(call))

    def _offers(self, response: Call, call: Call) -> list[Offer]:
        barred = self._words.asked(call.text, call.sender).askers.union(call.ruled_out)
        offers = self._words.offered(response.text, response.sender)
        return [each for each in offers if each.party.name not in barred]

    def _is_free(self, offer: Offer, want: Want, call: Call, log: Sequence[Call]) -> bool:
        """A unit that was already at work, or is another request's, is not the one asked for."""
        name = offer.party.name
        if not offer.party.single or name == want.what or want.enquiry:
            return True
        at_work = False
        for each in log:
            given = any((share.what, share.party) == (want.what, name) for share in each.shares)
            if each is call and given:
                return False
            repeats = (each.text, each.sender) == (call.text, call.sender)
            if given and not repeats and each.at >= call.at:
                return False
            at_work |= given and not repeats
            if each.type == "response" and (each.at, each.serial) < (call.at, call.serial):
                for earlier in self._words.offered(each.text, each.sender):
                    at_work = earlier.coming if earlier.party.name == name else at_work
        return not at_work
