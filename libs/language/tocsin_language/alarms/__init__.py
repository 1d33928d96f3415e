"""Types an alarm: its services, keywords and urgency."""
