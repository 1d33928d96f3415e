# The words that give a line its type, and those that give it its criticality.
cues:
  initial-call:
    type: notification
    kind: initial
    phrases: [911 call|caller|received|transfer, . 911, received ... phone, . call received,
      . received 0, initial call|report, . new call|incident, incoming call, . alarm received,
      call|called from|via 911]
  told-inside:
    type: notification
    kind: internal
    phrases: [notify|notified|notifying|advise|advised|paged supervisor|dispatch|dispatcher|desk,
      supervisor|dispatch|dispatcher|desk notified|paged, shift supervisor notified|advised,
      call|incident transferred, transfer|transferred|transferring call|incident]
  told-responders:
    type: notification
    kind: responder
    phrases: [toned, tones, tone out, retoned, re toned, repaged, all call, attention all]
  told:
    type: notification
    kind: agency
    phrases: [notify, notified, notifying, notifies, notification, paged, page, paging, alerted,
      alerting, informed, inform, contacted, contacting, made aware, left message|voicemail,
      message|voicemail left, . not $agency|$unit ., . not $agency of|re|about|for|at|by|and,
      $agency|E1 not ., $agency|E1 not of|re|about|by|via|and, $agency|E1 not at 0,
      call|called|calling|contact|advise|advised|advising|alert|tell|told|phoned $agency|$unit,
      $agency|$unit advised|called|aware|told ., $agency advised|aware of, $agency called for,
      please call|contact|advise|tell|notify $agency, transferred|transfer|relayed to,
      need (to) notify|notified|page|contact, not ., please notify|page]
  request:
    type: request
    kind: supplementary
    phrases: [request, need, needed, require, requires, required, asking|asks|asked for|if, ask for,
      send, wants, would like, please, can you|we|someone, could you, do you|we,
      . start|roll|dispatch $unit|$agency|another|additional, give|get me|us, calling for,
      strike|transmit ... alarm, . second|third|2nd|3rd alarm, what ... eta|status|location,
      any eta|update, call for, . maa|maf ., . $agency maa|maf .,
      no inj|injury|injuries|answer ... needed|required]
  status:
    type: response
    kind: unit
    phrases: [responding, en route, on|at scene, on location, arrived, arriving, dispatched, eta,
      transporting, at|to hospital, in|out_of service, returning, in|at quarters,
      on|in (the) way|route, will respond, staging ., staged, . copy, copies, acknowledged,
      status ds|en|as|tr|av|ah, $unit|$agency (0) ds|en|tr, $unit|$agency (0) as .,
      $unit (0) as at|0, . ds|en|as|tr ., . ds|en|as|tr E1|0 ., unit 0|E1 status,
      $unit|$agency (0) available|clear|cleared|clearing|leaving|departing|staging|landed|rolling,
      . E1|0 from station|quarters, . E1 to|from|at, . $unit 0 to|from|at, . 0 to station|scene,
      $unit|$agency ... 0 min|mins|minutes out|away,
      $unit (0) assuming|assumes|establishing command, $agency sending, $agency will send]
criticality:
  5: [mayday, may day, firefighter|officer|ff|crew|member down|trapped|missing|lost,
    emergency traffic, abandon building|structure, emergency evacuation]
  4: [evacuate, evacuating, evacuation, trapped, entrapment, entrapped, pinned, urgent, collapse,
    collapsed, collapsing, flashover, backdraft, explosion, shots fired, active shooter, cpr,
    cardiac arrest, not breathing, low air, out of air, lost water]
  3: [working fire, fully involved, second|third|2nd|3rd alarm, expedite, asap, spreading,
    wires|lines down, unconscious, unresponsive, critical]
