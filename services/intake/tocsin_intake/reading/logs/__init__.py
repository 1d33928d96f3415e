"""Call logs: tables as people save them, and the fields that their columns hold."""
