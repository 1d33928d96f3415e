"""The read model and its API. Decides nothing about an incident."""
