"""What keeps pages live: the feed of new events, and whether the read model is current."""
