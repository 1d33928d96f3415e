"""An incident report for tests. Its alarm comes just before midnight."""

REPORT = """\
Incident/Exposure 0000815 000   Date 6/14/25   Day of Week Saturday
Incident Address 12 QUARRY RD
Alarm Time 23:55:40
Closed Time 00:50:00
Type of Call GL -Gas leak
Vehicle Response Summary:
Vehicle: ID Number E4 TOWN ENGINE
Dispatched 23:56:30
Enroute 23:58:00
At Scene 00:03:15
Transport
At Hospital
Available 00:49:00
Dispatchers Comments
DESK2  23:55:50  Received: 06/14/25 23:55:40 Phone: 555-0117
DESK2  23:55:50  Caller: TENANT
DESK2  23:55:50  SMELL OF GAS IN CELLAR
FIRE   00:03:20  E4 AT SCENE
DESK2  00:05:00  NOTIFY GAS CO
Incident Comments
Pilot light was out.
"""
