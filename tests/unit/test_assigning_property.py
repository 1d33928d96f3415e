"""The board agrees with a brute-force minimum, worked out afresh from its events alone."""

from datetime import timedelta

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.assigning import centre, changed, closed
from tests.support.attention import case_of, state_of
from tests.support.rig import START
from tocsin_assigner.board import Board
from tocsin_common.events.assignments import IncidentAssigned, IncidentWaiting
from tocsin_console.attention.listing import attention_list

SERVICES = st.sampled_from(["fire", "medical", "police"])
DISPATCHER = st.fixed_dictionaries(
    {
        "services": st.lists(SERVICES, max_size=2, unique=True),
        "on_duty": st.sampled_from([True, True, False]),
        "supervisor": st.sampled_from([False, False, True]),
    }
)
POSTLESS = ("unassigned", "unattended")
NUMBER = st.integers(0, 11)
STAND = st.tuples(
    st.just("stand"),
    NUMBER,
    st.integers(1, 5),
    st.lists(SERVICES, min_size=1, max_size=3, unique=True),
)
STEP = st.one_of(
    STAND, st.tuples(st.just("close"), NUMBER), st.tuples(st.just("duty"), NUMBER, st.booleans())
)


class BruteForce:
    def __init__(self, centre):
        self.centre = centre
        self.on_duty = {each.id: each.on_duty for each in centre.dispatchers}
        self.open = {}
        self.holders = {}
        self.history = []

    def stand(self, incident):
        self.open[incident.id] = incident
        self.open = {id: each for id, each in self.open.items() if each.status == "open"}
        self.holders = {key: who for key, who in self.holders.items() if key in self.posts()}

    def posts(self):
        return {(id, service) for id, each in self.open.items() for service in each.services}

    def rank(self, dispatcher):
        held = {id for (id, _), who in self.holders.items() if who == dispatcher}
        last = max((n for n, who in enumerate(self.history) if who == dispatcher), default=-1)
        return sum(self.open[id].urgency for id in held), len(held), last, dispatcher

    def candidates(self, service):
        present = [each for each in self.centre.dispatchers if self.on_duty[each.id]]
        own = [each for each in present if service in each.services]
        return [each.id for each in own or [e for e in present if e.supervisor] or present]

    def verify(self, event):
        candidates, logic = self.candidates(event.service), self.centre.assignment.logic
        assert event.previous == self.holders.get((event.incident, event.service))
        if isinstance(event, IncidentWaiting):
            assert not candidates
            self.holders[event.incident, event.service] = None
            return
        assert event.loads == {each: self.rank(each)[0] for each in candidates}
        if logic == "random":
            assert event.dispatcher in candidates
            assert len(candidates) == 1 or [event.dispatcher] != self.history[-1:]
        else:
            free = [each for each in candidates if self.rank(each)[1] == 0]
            pool = free if free and logic == "free-first" else candidates
            assert event.dispatcher == min(pool, key=self.rank)
        self.holders[event.incident, event.service] = event.dispatcher
        self.history.append(event.dispatcher)

    def verify_attention(self, attended):
        """Each post is at an attended seat, or else is listed; and nothing else is."""
        later = START + timedelta(hours=1)
        cases = [
            case_of(each, posts={service: self.holders[id, service] for service in each.services})
            for id, each in self.open.items()
        ]
        until = {seat: later if seat in attended else START for seat in self.on_duty}
        rows = attention_list(state_of(*cases, attended_until=until), self.centre, later)
        assert {(row.incident, row.kind) for row in rows if row.kind in POSTLESS} == {
            (id, "unattended" if who else "unassigned")
            for (id, _), who in self.holders.items()
            if who not in attended
        }


@settings(derandomize=True, deadline=None, max_examples=120, database=None)
@given(
    st.lists(DISPATCHER, min_size=1, max_size=5),
    st.sampled_from(["least-load", "free-first", "random"]),
    st.lists(STEP, min_size=20, max_size=50),
)
def test_every_choice_is_the_brute_force_minimum(dispatchers, logic, steps):
    rows = [{"id": f"d{9 - n}", **each} for n, each in enumerate(dispatchers)]
    model = BruteForce(centre(*rows, logic=logic))
    board = Board(model.centre)
    for kind, number, *rest in steps:
        if kind == "duty":
            who = rows[number % len(rows)]["id"]
            model.on_duty[who] = rest[0]
            outcome = board.set_duty(who, rest[0], "test", START)
        else:
            event = changed(number, *rest) if kind == "stand" else closed(number)
            model.stand(event.incident)
            outcome = board.follow(event, START)
        for each in outcome.events:
            if isinstance(each, IncidentAssigned | IncidentWaiting):
                model.verify(each)
        assert model.holders.keys() == model.posts()
        model.verify_attention({row["id"] for row in rows[number % 3 :: 2]})
        for who in model.holders.values():
            assert model.on_duty[who] if who else not any(model.on_duty.values())
        for seat in board.seats.values():
            assert (seat.load, len(seat.incidents)) == model.rank(seat.id)[:2]
