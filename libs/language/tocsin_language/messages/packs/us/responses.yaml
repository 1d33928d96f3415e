# A unit or agency gives its own status.
cues:
  status:
    type: response
    kind: unit
    phrases:
      - responding|arrived|arriving|dispatched|eta|transporting|returning|copies|acknowledged
      - en|in route
      - on|at scene
      - on location|site|approach|air
      - at|to hospital
      - in|out_of service
      - in|at|to quarters
      - on (their|my|our|its) way
      - will respond|handle|send|delayed
      - staging .
      - staged
      - . copy|roger|copied
      - assignment complete|completed
      - available on|at|in|from radio|scene|hospital|quarters|station
      - status ds|en|as|tr|av|ah|available|clear
      - unit 0|E1 status
      - $party|$unit (0) ds|en|tr
      - $resource av|ah
      - . ($resource) 0 av|ah .
      - $party|$unit (0) as .
      - $unit (0) as at|0
      - . ds|en|as|tr (E1|0) .
      - $resource|$agency|$team|truck|rescue|brush|tower (0) $moving
      - . (E1|0) 0 $moving
      - $resource|$police|$team (0) released|headed|heading|coming|left_scene|assembling
      - $resource|$police (0) off|out at|with
      - . (E1|0) 0 out with
      - . out with
      - . E1|0 from station|quarters
      - . E1 to|from|at
      - . $resource|truck|rescue|tanker|tower 0 to|from|at
      - . 0 to station|scene
      - 0 min out|away
      - $unit (0) assuming|assumes|establishing|established|taking|terminating|passing command
      - $unit (0) in charge|command
      - $unit (0) back in|at|on
      - $unit (0) covering|relocating|moving_up
      - . show me|us|E1
      - . (E1|0) (E1|0) put|mark me|us
      - $party|$unit will take|cover|head|roll|out|there (it|this|call|that|in)
      - . E1|0 (E1|0) off|out at|on
  perhaps-status:
    type: response
    kind: unit
    weight: weak
    phrases: [10-97, 10-98, . clear|cleared|available|diverted|staging ., . diverted for|to,
      standing by, . E1|0 in area, . E1|0 cancel ., . E1|0 standby, $party pulling up|in,
      . delayed|extended response, . leaving|departing|clearing scene, $party 0 min .,
      . $party (0) here|there ., $resource (0) with patient,
      $resource (0) patient contact, . at patient|destination]
