"""Learning urgencies and services from a centre's own past calls, and typing with them."""
