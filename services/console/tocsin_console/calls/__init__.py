"""Taking a call: what the form holds, and which open incidents may be the same."""
