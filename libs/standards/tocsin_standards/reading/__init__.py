"""Reads CAP, EDXL-DE and EIDO into an alarm's fields, in their JSON form."""
