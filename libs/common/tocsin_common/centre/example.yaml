# The centre that commands use when none is named. Copy it to start your own, and try the copy
# with `tocsin check FILE`. Every key is described in docs/centre-file.md.
id: example
name: Example County
time_zone: America/New_York
region: US

# Alarms this close in place and time are one incident, if they share a keyword.
dedup:
  distance_m: 300
  window: 15m

assignment:
  logic: least-load  # or free-first, or random

# `on_duty` is how each starts; `tocsin duty` signs them on and off.
dispatchers:
  - {id: fire-1, services: [fire], on_duty: true}
  - {id: fire-2, services: [fire], on_duty: true}
  - {id: medical-1, services: [medical], on_duty: true}
  - {id: medical-2, services: [medical], on_duty: true}
  - {id: police-1, services: [police, other], on_duty: true}
  - {id: traffic-1, services: [traffic], on_duty: true}

# An alias is another name that an agency goes by in the log.
agencies:
  - {id: county-fire, name: County Fire, aliases: [CFD]}
  - {id: county-ems, name: County Ambulance, aliases: [EMS]}

units:
  - {id: E4, type: engine, agency: county-fire, lat: 38.885, lon: -77.095}
  - {id: L2, type: ladder, agency: county-fire, lat: 38.871, lon: -77.112}
  - {id: "217", type: ambulance, agency: county-ems, lat: 38.879, lon: -77.104}

# Who fills a role, where and when. The default is tried first, then each alternate, then the
# complaint contact. These numbers are in a range that is set aside for fiction.
contacts:
  - id: gas-expert
    role: gas technician
    tasks: [shut down main valves, connect household lines, repair valves]
    areas: ["22221", "22222", "22223"]
    hours: always
    response_delay: 20s
    default: "tel:+17035550101"
    alternates: ["tel:+17035550102", "sms:+17035550103"]
    complaint: "tel:+17035550109"

  - id: gas-solutions
    role: gas technician
    tasks: [shut down main valves, connect household lines, repair valves]
    areas: ["22204", "22221", "22222", "22223"]
    hours: ["mon-fri 07:00-22:00", "sat-sun 09:00-18:00"]
    response_delay: 15m
    default: "tel:+17035550111"
    alternates: ["tel:+17035550112"]
    complaint: "tel:+17035550119"

  - id: gas-pro
    role: gas technician
    tasks: [shut down main valves, connect household lines, repair valves]
    areas: ["22201", "22204", "22205", "22222"]
    hours: ["mon-fri 06:00-23:00", "sat-sun 08:00-22:00"]
    response_delay: 10m
    default: "tel:+17035550121"
    alternates: ["tel:+17035550122"]
    complaint: "mailto:duty-manager@gas-pro.example"

# An incident with this keyword starts a chain of calls to this role.
notify:
  - {when: gas-leak, role: gas technician}
