# The demo's centre. Its waits are short, and its contacts ring a practice phone on this machine.
# Its `map` section is added when the town is generated.
id: demo
name: Demo County
time_zone: America/New_York

dispatchers:
  - {id: fire-1, services: [fire], on_duty: true}
  - {id: fire-2, services: [fire], on_duty: true}
  - {id: medical-1, services: [medical], on_duty: true}
  - {id: medical-2, services: [medical], on_duty: true}
  - {id: police-1, services: [police, traffic, other], on_duty: true}

agencies:
  - {id: county-fire, name: County Fire, aliases: [CFD]}
  - {id: county-ems, name: County Ambulance, aliases: [EMS]}
  - {id: county-police, name: County Police}

units:
  - {id: E4, type: engine, agency: county-fire, station: Station 4, lat: 38.885, lon: -77.095}
  - {id: E2, type: engine, agency: county-fire, station: Station 2, lat: 38.871, lon: -77.112}
  - {id: L2, type: ladder, agency: county-fire, station: Station 2, lat: 38.871, lon: -77.112}
  - {id: E1, type: engine, agency: county-fire, station: Station 1, lat: 38.853, lon: -77.088}
  - {id: E5, type: engine, agency: county-fire, station: Station 5, lat: 38.8837, lon: -77.0801}
  - {id: E6, type: engine, agency: county-fire, station: Station 6, lat: 38.908, lon: -77.132}
  - {id: M7, type: ambulance, agency: county-ems, station: Station 7, lat: 38.879, lon: -77.104}
  - {id: M8, type: ambulance, agency: county-ems, station: Station 6, lat: 38.908, lon: -77.132,
     contact: $phone/pager}
  - {id: P3, type: patrol, agency: county-police, station: Police HQ, lat: 38.868, lon: -77.121,
     contact: $phone/pager}

responders:
  - {id: C91, agency: county-fire, designation: chief}

run_cards:
  - {service: fire, keywords: [structure-fire], units: {engine: 1, ladder: 1, ambulance: 1}}

first_due:
  - {area: Old Town, order: [Station 4, Station 2], types: [engine, ladder]}

coverage:
  within: {engine: 4m, ambulance: 8m}

premises:
  - {address: 310 Ash St, hazard: "Resident has threatened crews; two large dogs"}
  - {address: 840 Walnut St, note: "Flats for the elderly; the lift is out", access: gate code 2468}

places:
  - {name: County Hospital, kind: hospital, lat: 38.889, lon: -77.122}
  - {name: Mill Street School, kind: school, lat: 38.874, lon: -77.103}
  - {name: Quarry Lake, kind: lake, lat: 38.866, lon: -77.078}
  - {name: Ridge Hall, kind: evacuation_center, locality: Westfield, lat: 38.873, lon: -77.133}

radio:
  airtime: {key_up: 200ms, words_per_minute: 600}

contacts:
  - id: gas-company
    role: gas technician
    tasks: [shut down main valves, repair valves]
    areas: ["22222"]
    response_delay: 6s
    default: $phone/busy
    alternates: [$phone/silent, $phone/answers]
    complaint: $phone/answers

notify:
  - {when: gas-leak, role: gas technician}
