"""The key questions of a call: which to ask, what the answers decide, what to tell the caller."""
