"""Every reader that is fuzzed."""

from fuzz.target import Target
from fuzz.targets import files, finding, intake, relay, sip, words

TARGETS = {
    each.name: each
    for each in (
        Target("logs", intake.log, corpus=["calls/*.csv"]),
        Target("sheets", intake.sheet),
        Target("workbooks", intake.rows, [intake.workbook(intake.SHEET)]),
        Target("reports", intake.report),
        Target("alerts", intake.alerts, corpus=["cap/samples/*/*", "edxl-de/*/samples/*"]),
        Target("eido", intake.documents, corpus=["eido/samples/*"]),
        Target("alarms", intake.documents),
        Target("messages", intake.messages),
        Target("units", intake.units),
        Target("addresses", words.address, words.ADDRESSES),
        Target("finding", finding.place, finding.PLACES),
        Target("packets", relay.packet, relay.PACKETS),
        Target("warnings", relay.signed_body, relay.BODIES),
        Target("sightings", relay.sealed_body, relay.SIGHTINGS),
        Target("places", files.places, corpus=["places/*.csv"]),
        Target("rosters", files.roster),
        Target("scenarios", files.scenario),
        Target("sip", sip.message),
    )
}
