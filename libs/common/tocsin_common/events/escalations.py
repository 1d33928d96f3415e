"""Chains of calls, as the notifier tells them, and the commands that the notifier takes."""
