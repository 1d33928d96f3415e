"""A caller who speaks Spanish."""

from playwright.sync_api import expect

from tests.support.county import incident_of, send
from tests.support.stack import tocsin


def test_the_dispatcher_and_the_crew_are_told_the_callers_language(town, sign_in_town):
    send(town, {"id": "spanish-1", "text": "se quema la cocina", "address": "22 Orchard Ln"})
    incident = incident_of(town, "spanish-1")
    try:
        assert (incident["language"], incident["keywords"][0]) == ("es", "structure-fire")
        tocsin(town, "dispatch", incident["id"], "E6")
        page, crew = sign_in_town("dispatcher", "fire-1"), sign_in_town("responder", "E6")
        page.goto(f"/#/incidents/{incident['id']}")
        expect(page.get_by_role("region", name="Facts")).to_contain_text("Caller speaksSpanish")
        crew.goto("/#/crew")
        expect(crew.get_by_text("Caller speaks Spanish")).to_be_visible()
    finally:
        tocsin(town, "close", incident["id"])
