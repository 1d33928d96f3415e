"""What all services share: events, topics, the runtime, settings and the centre file."""
