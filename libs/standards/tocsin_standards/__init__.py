"""CAP, EDXL-DE, EIDO, NIEM and UCore: reading alarms from them, and writing incidents in them."""
