"""A scripted shift, played on a real stack and told from the events that it causes."""
