id: county
dispatchers:
  - {id: fire-1, services: [fire], on_duty: true}
contacts:
  - {id: gas-company, role: gas technician, response_delay: 5m, default: "tel:+17035550101"}
  - {id: power-company, role: lineman, response_delay: 5m, default: "tel:+17035550102"}
