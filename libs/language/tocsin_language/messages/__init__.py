"""Types a line of log or radio traffic."""
