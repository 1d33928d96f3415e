"""What each kind of need is called on a page, where that is not just its name."""

_TITLES = {
    "aid-changed": "Aid requested",
    "aid-lowered": "No longer needed",
    "alarm-merged": "More urgent now",
    "command-changed": "Check who is in charge",
    "crews-alerted": "Tell the crews of the danger",
    "crews-redirected": "Tell the crews the new place",
    "escalation-noted": "Check the calls",
    "escalation-refused": "Calls refused",
    "held": "Calls held",
    "life-at-risk": "Life may be at risk",
    "negotiation": "Request cannot be met",
    "negotiation-unit-taken": "Unit taken away",
    "not-accepted": "Not accepted in time",
    "proposal-changed": "Check the proposal",
    "report-questioned": "Report not followed",
    "task-changed": "Task at a standstill",
    "throttled": "Calls delayed",
    "transfer-received": "Transfer waits for an answer",
    "unanswered": "Message unanswered",
    "unit-changed": "Unit lost",
    "unplaced": "No place",
}


def title_of(kind: str) -> str:
    return _TITLES.get(kind) or kind.replace("-", " ").capitalize()
