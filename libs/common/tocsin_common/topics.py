"""The names of the Kafka topics."""

ALARMS_IN = "tocsin.alarms.in"
ALARMS_BULK_IN = "tocsin.alarms.bulk.in"
MESSAGES_IN = "tocsin.messages.in"
UNITS_IN = "tocsin.units.in"

ACCEPTED = "tocsin.accepted"
TYPED = "tocsin.typed"
READINGS = "tocsin.readings"
READINGS_BULK = "tocsin.readings.bulk"
INCIDENTS = "tocsin.incidents"
ASSIGNMENTS = "tocsin.assignments"
RADIO = "tocsin.radio"
ESCALATIONS = "tocsin.escalations"
DIRECTORY = "tocsin.directory"
DEAD_LETTERS = "tocsin.dead-letters"
STATISTICS = "tocsin.statistics"
OPERATIONS = "tocsin.operations"
WARNINGS = "tocsin.warnings"
PEOPLE = "tocsin.people"
PEOPLE_REPORTS = "tocsin.people.reports"

DEDUP_COMMANDS = "tocsin.commands.dedup"
ASSIGNER_COMMANDS = "tocsin.commands.assigner"
ROUTER_COMMANDS = "tocsin.commands.router"
NOTIFIER_COMMANDS = "tocsin.commands.notifier"
OPERATIONS_COMMANDS = "tocsin.commands.operations"
WARNER_COMMANDS = "tocsin.commands.warner"
DECISIONS = "tocsin.decisions"

TOKENS = "tocsin.tokens"

#: Written by integrators, with any key or none.
INBOUND = (ALARMS_IN, ALARMS_BULK_IN, MESSAGES_IN, UNITS_IN)
#: Keyed by centre. They need equal partition counts, so that one replica reads all of a centre.
BY_CENTRE = (
    ACCEPTED,
    TYPED,
    READINGS,
    READINGS_BULK,
    INCIDENTS,
    ASSIGNMENTS,
    RADIO,
    ESCALATIONS,
    DIRECTORY,
    DEAD_LETTERS,
    STATISTICS,
    OPERATIONS,
    WARNINGS,
    PEOPLE,
    PEOPLE_REPORTS,
    DEDUP_COMMANDS,
    ASSIGNER_COMMANDS,
    ROUTER_COMMANDS,
    NOTIFIER_COMMANDS,
    OPERATIONS_COMMANDS,
    WARNER_COMMANDS,
    DECISIONS,
)
#: Those of them that hold the public's positions and health, and so keep records only briefly.
PERSONAL = (PEOPLE, PEOPLE_REPORTS)
#: One partition each, which keeps the latest record of each key for good.
COMPACTED = (TOKENS,)
