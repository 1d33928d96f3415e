# The centre that commands use when none is named. Copy it to start your own.
id: example
name: Example County
time_zone: America/New_York
region: US

dedup:
  distance_m: 300
  window: 15m

assignment:
  logic: least-load

dispatchers:
  - {id: fire-1, services: [fire], on_duty: true}
  - {id: fire-2, services: [fire], on_duty: true}
  - {id: medical-1, services: [medical], on_duty: true}
  - {id: medical-2, services: [medical], on_duty: true}
  - {id: police-1, services: [police, other], on_duty: true}
  - {id: traffic-1, services: [traffic], on_duty: true}
