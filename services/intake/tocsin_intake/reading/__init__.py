"""Turns what senders send into alarms and messages. The topics, HTTP and the command share it."""
