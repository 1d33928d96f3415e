# The centre whose shift is recorded. Its waits are long, so that no timer falls due in a test.
id: county
name: Recorded County
time_zone: America/New_York
dedup: {distance_m: 300, window: 6h}
assignment: {transfer_within: 6h}
radio: {airtime: {key_up: 1ms, words_per_minute: 100000}}
escalation: {max_step_wait: 6h, dispatch_wait: 6h, link_lifetime: 12h}
operations: {turnout: 6h, silence: 6h, stale_position: 6h, roll_call: 6h}
warning: {delivery: {destinations: ["SWITCHBOARD/people/*"]}}
dispatchers:
  - {id: fire-1, services: [fire], on_duty: true}
  - {id: fire-2, services: [fire], on_duty: true}
  - {id: medical-1, services: [medical], on_duty: true}
  - {id: medical-2, services: [medical], on_duty: true}
  - {id: police-1, services: [police, other], on_duty: true}
  - {id: traffic-1, services: [traffic], on_duty: true}
agencies:
  - {id: county-fire, name: County Fire}
  - {id: county-ems, name: County Ambulance}
  - {id: westfield-fire, name: Westfield Fire, neighbour: true, lat: 38.882, lon: -77.171}
units:
  - {id: E4, type: engine, agency: county-fire, lat: 38.885, lon: -77.095}
  - {id: E1, type: engine, agency: county-fire, lat: 38.853, lon: -77.088, contact: SWITCHBOARD/E1}
  - {id: E7, type: engine, agency: county-fire, lat: 38.908, lon: -77.132, tools: [foam]}
  - {id: L2, type: ladder, agency: county-fire, lat: 38.871, lon: -77.112}
  - {id: M1, type: ambulance, agency: county-ems, lat: 38.879, lon: -77.104}
  - {id: M2, type: ambulance, agency: county-ems, lat: 38.853, lon: -77.088}
  - {id: E31, type: engine, agency: westfield-fire, lat: 38.882, lon: -77.171}
responders:
  - {id: C9, agency: county-fire, designation: chief, rank: 3, training: [incident command]}
sites:
  - {name: Maple Street School, kind: school, lat: 38.8832, lon: -77.1012, note: gate on Elm St}
places:
  - {name: North Hall, kind: evacuation_center, lat: 38.99, lon: -77.2}
  - {name: East Hall, kind: evacuation_center, lat: 38.95, lon: -77.15}
intake:
  addresses:
    - {address: 75 Canal Rd, postal_code: "22222", lat: 38.86, lon: -77.12}
run_cards:
  - {service: fire, keywords: [structure-fire], units: {engine: 1, ladder: 1}, tasks: [search]}
  - {service: fire, keywords: [structure-fire], alarm_level: 2, units: {engine: 1}}
mutual_aid:
  - {agency: westfield-fire, units: {engine: 1}}
contacts:
  - id: gas-company
    role: gas technician
    areas: ["22222"]
    response_delay: 5h
    default: SWITCHBOARD/busy
    alternates: [SWITCHBOARD/gas]
  - {id: power-company, role: lineman, response_delay: 5h, default: SWITCHBOARD/power}
notify:
  - {when: gas-leak, role: gas technician}
