"""Types alarms and messages. Keeps no state."""
