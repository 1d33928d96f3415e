import json

import pytest
from shapely import Point, Polygon

from tocsin_common.alerts import Alert
from tocsin_intake.reading.documents import eido_fields, is_eido, rows_of_xml
from tocsin_intake.reading.rows import UnreadableError

FIRE = "<event>Fire</event>"
#: A link index, an empty feed and a hospital's status.
NO_ALARM = {
    "earthquake_index.atom",
    "ny_index.rss",
    "empty_weather_index.atom",
    "WP_Appendix_C_Example_DE_2_SOAP_ver05_9.xml",
}


def cap(*infos, head="", sender="County EOC"):
    return (
        '<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier> a1 </identifier>'
        f"<sender>{sender}</sender><sent>2026-03-10T12:00:00-04:00</sent><status>Actual</status>"
        f"{head}{''.join(f'<info>{info}</info>' for info in infos)}</alert>"
    )


def read(xml, language="en"):
    (row,) = rows_of_xml(xml if isinstance(xml, bytes) else xml.encode(), language)
    return row.fields


def holds(ring, lat, lon):
    """Longitudes count from the point's, since one real polygon lies across the date line."""
    return Polygon([(y, (x - lon + 180) % 360 - 180) for y, x in ring]).intersects(Point(lat, 0))


def test_every_real_alert_is_read_with_all_its_shapes(corpus):
    files = [*corpus.glob("cap/samples/*/*"), *corpus.glob("edxl-de/*/samples/*")]
    assert len(files) > 50
    for file in files:
        if file.name in NO_ALARM:
            with pytest.raises(UnreadableError, match="it holds no alarm"):
                rows_of_xml(file.read_bytes(), "en")
            continue
        for row in rows_of_xml(file.read_bytes(), "en"):
            fields, alert = row.fields, Alert(**row.fields["alert"])
            assert fields.keys() >= {"id", "at", "source"}, file
            assert {flag["code"] for flag in fields.get("flags", ())} <= {"no-details"}, file
            if alert.polygons and not alert.circles:
                assert any(holds(ring, fields["lat"], fields["lon"]) for ring in alert.polygons), (
                    file
                )


def test_real_eidos_give_the_caller_and_the_civic_address(corpus):
    documents = [json.loads(file.read_bytes()) for file in corpus.glob("eido/samples/*")]
    one, other = [eido_fields(each, "en") for each in documents if is_eido(each)]
    assert one == other
    assert (one["address"], one["caller"]) == ("42 W Cellular Street", {"phone": "8195551212"})


def test_a_later_eido_is_a_new_alarm_of_the_same_series():
    first = {"eidoVersion": "1.0", "$id": "urn:x", "lastUpdateTimeStamp": "2026-03-10T12:00:00Z"}
    one = eido_fields(first, "en")
    two = eido_fields(first | {"lastUpdateTimeStamp": "2026-03-10T12:05:00Z"}, "en")
    assert one["id"] != two["id"]
    assert one["alert"]["series"] == two["alert"]["series"]
    assert not is_eido({"text": "fire"})


def test_references_name_the_keys_of_the_alarms_that_they_cite():
    original = read(cap(FIRE))
    cited = "County EOC,a1,2026-03-10T12:00:00-04:00\n b@c.org,a1,2026-03-10T12:00:00-04:00"
    cancel = read(cap(head=f"<references>{cited}</references><msgType>Cancel</msgType>"))
    assert cancel["alert"]["references"] == [f"{original['source']}:a1", "b@c.org:a1"]
    assert cancel["text"] == "CAP cancel from County EOC"


def test_the_centres_language_is_preferred_and_audio_is_kept_once():
    audio = (
        f"<resource><mimeType>audio/mpeg</mimeType><derefUri>{'QUJD' * 2**20}</derefUri></resource>"
    )
    xml = cap(FIRE + audio, f"<language>fr-CA</language><event>Feu</event>{audio}")
    assert [read(xml, each)["type"] for each in ("fr", "en-US", "de")] == ["Feu", "Fire", "Fire"]
    (attachment,) = read(xml)["attachments"]
    assert attachment["uri"] == "data:audio/mpeg;base64," + "QUJD" * 2**20


@pytest.mark.parametrize(
    ("severity", "urgency", "level"),
    [("Extreme", "Immediate", 5), ("Severe", "Expected", 3), ("Minor", "Past", 1), ("", "", None)],
)
def test_urgency_follows_the_stated_mapping(severity, urgency, level):
    info = f"{FIRE}<severity>{severity}</severity><urgency>{urgency}</urgency>"
    assert read(cap(info)).get("urgency") == level


def test_an_area_across_the_date_line_is_placed_there_and_a_bad_shape_is_flagged():
    shapes = "<polygon>1,179 1,-178 3,-178 3,179 1,179</polygon><circle>95,1 2</circle>"
    fields = read(cap(f"{FIRE}<area>{shapes}<circle>5,6 1.5</circle></area>"))
    assert (fields["lat"], fields["lon"]) == (2, -179.5)
    assert fields["alert"]["circles"] == [{"centre": [5, 6], "radius_m": 1500}]
    assert [flag["code"] for flag in fields["flags"]] == ["bad-area"]


def test_what_another_centre_states_wins():
    stated = {"source": "phone", "services": "fire,medical", "urgency": "2", "keywords": "a,b"}
    info = "".join(
        f"<parameter><valueName>tocsin:{name}</valueName><value>{value}</value></parameter>"
        for name, value in stated.items()
    )
    fields = read(cap(f"{FIRE}<severity>Extreme</severity>{info}"))
    assert (fields["source"], fields["urgency"]) == ("phone", 2)
    assert (fields["services"], fields["alert"]["keywords"]) == (["fire", "medical"], ["a", "b"])


def test_a_title_that_stands_in_for_a_type_is_no_type():
    untyped = "<parameter><valueName>tocsin:untyped</valueName><value>true</value></parameter>"
    assert "type" not in read(cap(f"{FIRE}<description>smoke</description>{untyped}"))


def test_an_exercise_envelope_makes_its_alert_a_drill():
    status = "<distributionStatus>Exercise</distributionStatus>"
    assert read(f"<edxlDistribution>{status}{cap(FIRE)}</edxlDistribution>")["status"] == "exercise"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "latin-1"])
def test_a_file_saved_in_another_encoding_reads_the_same(encoding):
    xml = '<?xml version="1.0" encoding="ISO-8859-1"?>' + cap("<event>Fumée</event>")
    assert read(xml.encode(encoding))["type"] == "Fumée"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(
    ("xml", "cause"),
    [
        ('<!DOCTYPE alert [<!ENTITY e "x">]>' + cap("<event>&e;</event>"), "never expanded"),
        ("<a>" * 5000 + "</a>" * 5000, "nested more than 100 deep"),
        (cap(FIRE)[:-3], "not well-formed"),
        ("<html><body/></html>", "it holds no alarm"),
    ],
    ids=["entity", "deep", "cut", "other"],
)
def test_xml_that_cannot_be_read_is_refused_with_its_cause(xml, cause, encoding):
    with pytest.raises(UnreadableError, match=cause):
        read(xml.encode(encoding))


def test_no_dtd_is_loaded(tmp_path):
    (dtd := tmp_path / "alert.dtd").write_text("not a DTD <")
    assert read(f'<!DOCTYPE alert SYSTEM "{dtd.as_uri()}">' + cap(FIRE))["type"] == "Fire"
