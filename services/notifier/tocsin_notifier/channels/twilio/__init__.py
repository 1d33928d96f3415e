"""Calls and texts through Twilio. `channel` sends them, and `callbacks` hears what came of them."""
