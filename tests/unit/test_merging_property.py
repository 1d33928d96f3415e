"""The board against a plain intersection of the three sets, which shares no code with it."""

from dataclasses import dataclass
from math import atan2, cos, hypot, radians, sin
from random import Random

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.alarms import TOWN, travel, typed_alarm
from tocsin_common.centre import Centre
from tocsin_common.events.incidents import AlarmMerged
from tocsin_dedup.board import MAX_RIVALS, Board

LIMITS = {"fire": (300, 900), "crash": (300, 900), "fall": (50, 300), "flood": (1500, 3600)}
CENTRE = Centre(
    id="c",
    dedup={"keywords": {k: {"distance_m": m, "window": f"{s}s"} for k, (m, s) in LIMITS.items()}},
)
#: Each spelling, and the spot that it names.
ADDRESSES = {"4 Mill St": 1, "4 MILL STREET": 1, "6 Mill St": 2, "Mill St": None, None: None}
#: Each way to name a patient, and the people whom it can mean.
PATIENTS = {"husband": {"man"}, "dad": {"man"}, "wife": {"woman"}, "baby": {"baby"}}
PATIENTS |= {"son": {"man", "baby"}}


@dataclass(eq=False)
class Call:
    id: str
    position: tuple | None
    address: str | None
    seconds: int
    keywords: set
    status: str
    flat: int | None = None
    patient: str | None = None


def metres(a, b):
    """Vincenty's formula for a sphere."""
    p, q, turn = radians(a[0]), radians(b[0]), radians(b[1] - a[1])
    across = hypot(cos(q) * sin(turn), cos(p) * sin(q) - sin(p) * cos(q) * cos(turn))
    return 6_371_008.8 * atan2(across, sin(p) * sin(q) + cos(p) * cos(q) * cos(turn))


def apart(a, b):
    if a.position and b.position:
        return metres(a.position, b.position)
    same = ADDRESSES[a.address] and ADDRESSES[a.address] == ADDRESSES[b.address]
    return 0 if same else float("inf")


def sampled(calls):
    return calls if len(calls) <= 30 else calls[:10] + calls[-20:]


def keywords_of(calls):
    return set().union(*(each.keywords for each in sampled(calls)))


def is_another_emergency(call, calls):
    if call.keywords & keywords_of(calls) - {"fall"}:
        return False
    flats = {each.flat for each in sampled(calls)} - {None}
    if call.flat and flats and call.flat not in flats:
        return True
    houses = {ADDRESSES[each.address] for each in sampled(calls) if each.address}
    if ADDRESSES[call.address] and houses and not houses & {ADDRESSES[call.address], None}:
        return True
    patients = [PATIENTS[each.patient] for each in sampled(calls) if each.patient]
    return bool(call.patient) and any(not each & PATIENTS[call.patient] for each in patients)


def kind(call, calls):
    """The least is the closest."""
    ours, theirs = call.keywords, keywords_of(calls)
    return min(ours) not in theirs, -len(ours & theirs), bool(ours - theirs and theirs - ours)


def brute_force(call, incidents, patience=1):
    """Each matching incident with its closeness, and the incidents that nearly match."""
    home = {old: id for id, calls in incidents.items() for old in calls}
    distance = {old: apart(call, old) for old in home if old.status == call.status}

    def within(most_metres, most_seconds):
        near = {old for old in distance if distance[old] <= most_metres}
        return near & {old for old in distance if abs(old.seconds - call.seconds) <= most_seconds}

    matches, nearly = {}, within(300, 900)
    for old in distance:
        next_door = {ADDRESSES[call.address], ADDRESSES[old.address]} == {1, 2}
        by_address = not (call.position and old.position)
        at_once = abs(old.seconds - call.seconds) <= 900
        if next_door and by_address and at_once and call.keywords & old.keywords:
            nearly.add(old)
    for keyword in call.keywords:
        d, t = LIMITS[keyword]
        sharing = {old for old in distance if keyword in old.keywords}
        nearly |= within(2 * max(d, 300), 2 * max(t, 900)) & sharing
        for old in within(d, patience * t) & sharing:
            if is_another_emergency(call, incidents[home[old]]):
                continue
            first = next((each.position for each in incidents[home[old]] if each.position), None)
            if not (first and call.position and metres(first, call.position) > 3 * max(d, 300)):
                gap = distance[old] / 300 + abs(old.seconds - call.seconds) / 900
                matches[home[old]] = min(gap, matches.get(home[old], gap))
    return matches, {home[old] for old in nearly}


def take_and_compare(board, incidents, call):
    matches, nearly = brute_force(call, incidents)
    lat, lon = call.position or (None, None)
    fields = {"id": call.id, "lat": lat, "lon": lon, "address": call.address, "status": call.status}
    fields["text"] = f"{call.patient or 'help'}, {f'apt {call.flat}' if call.flat else 'quick'}"
    keywords = tuple(sorted(call.keywords))
    typed = typed_alarm(None, call.seconds, keywords, ("medical",), **fields)
    event, *flagged = board.take(typed.alarm, typed.typing, typed.received_at)
    incident = event.incident
    assert isinstance(event, AlarmMerged) == bool(matches)
    if matches:
        kinds = {id: kind(call, calls) for id, calls in incidents.items()}
        best = min(kinds[id] for id in matches)
        if incident.id not in matches:
            assert incident.id in brute_force(call, incidents, patience=2)[0]
            assert best[2]
            assert not kinds[incident.id][2]
            assert kinds[incident.id] < best
        elif len(matches) <= 1 + MAX_RIVALS:
            assert kinds[incident.id] == best
            assert (
                matches[incident.id] <= min(matches[i] for i in matches if kinds[i] == best) + 1e-9
            )
        others = matches.keys() - {incident.id}
        assert {each.incident.id for each in flagged} <= others
        if len(others) <= MAX_RIVALS and incident.id in matches:
            for other in others:
                assert f" {other}," in event.why.partition("also matched")[2]
    else:
        assert incident.id not in incidents
        assert incident.possible_duplicate_of in (nearly or {None})
    incidents.setdefault(incident.id, []).append(call)
    assert incident.alarm_count == len(incidents[incident.id])


def intervene(board, incidents, random):
    one, other = random.choices(sorted(incidents), k=2)
    calls, action = incidents[one], random.choice(["close", "merge", "split", "split"])
    if action == "close":
        board.close(one, "")
        del incidents[one]
    elif action == "merge" and one != other and calls[0].status == incidents[other][0].status:
        board.merge(one, other, "")
        incidents[other] += incidents.pop(one)
    elif action == "split" and len(calls) > 1:
        call = calls.pop(random.randrange(len(calls)))
        incidents[board.split(one, call.id, "").incident.id] = [call]


@settings(max_examples=80, derandomize=True, deadline=None, database=None)
@given(
    seed=st.integers(0, 2**32),
    middle=st.sampled_from([TOWN, (89.999, 0), (-89.9999, 77), (-17, 179.999), (0.001, -180)]),
    spread_m=st.sampled_from([0, 20, 400, 1200, 5000]),
    spread_s=st.sampled_from([0, 30, 1500, 20_000]),
)
def test_the_board_agrees_with_a_brute_force_intersection(seed, middle, spread_m, spread_s):
    random, board, incidents = Random(seed), Board(CENTRE), {}
    for number in range(150):
        position = travel(middle, random.uniform(0, spread_m), random.uniform(0, 360))
        call = Call(
            f"a{number}",
            position if random.random() < 0.85 else None,
            random.choice(list(ADDRESSES)),
            random.randint(0, spread_s // 30) * 30,
            set(random.sample(list(LIMITS), random.choice([0, 1, 1, 1, 2]))),
            "actual" if random.random() < 0.9 else "exercise",
            random.choice([None, None, 2, 914]),
            random.choice([None, None, None, *PATIENTS]),
        )
        take_and_compare(board, incidents, call)
        if random.random() < 0.15:
            intervene(board, incidents, random)


@settings(max_examples=20, derandomize=True, deadline=None, database=None)
@given(seed=st.integers(0, 2**32))
def test_hang_ups_at_one_mast_are_grouped_by_their_numbers_alone(seed):
    random, board, homes, seconds = Random(seed), Board(CENTRE), {}, 0
    for _ in range(60):
        seconds += random.randint(0, 300)
        phone = random.choice(["+17035550141", "+17035550142", "+17035550143", "unknown"])
        north = random.choice([None, 0, 50, 900])
        typed = typed_alarm(north, seconds, ("silent-call",), ("police",), caller={"phone": phone})
        (event,) = board.take(typed.alarm, typed.typing, typed.received_at)
        home, last = homes.get(phone, (None, -901))
        if phone != "unknown" and seconds - last <= 900:
            assert event.incident.id == home
        else:
            assert event.incident.alarm_count == 1
        homes[phone] = event.incident.id, seconds


@settings(max_examples=8, derandomize=True, deadline=None, database=None)
@given(seed=st.integers(0, 2**32))
def test_the_closer_of_two_crowded_incidents_wins(seed):
    random, board, incidents = Random(seed), Board(CENTRE), {}
    middles = [TOWN, travel(TOWN, 420, 90)]
    for number in range(250):
        spread_m = 50 if number < 150 else 250
        position = travel(middles[number % 2], random.uniform(0, spread_m), random.uniform(0, 360))
        call = Call(f"a{number}", position, None, random.randint(0, 400), {"fire"}, "actual")
        take_and_compare(board, incidents, call)
    assert len(incidents) == 2
