# Someone asks for a resource, aid or information.
cues:
  request:
    type: request
    kind: supplementary
    phrases:
      - request|need|needed|require|requires|required|please|send
      - asking|asks|asked|ask|inquiring for|if|that|about|whether
      - need|wants to know|get|start|roll|send|confirm|towed|checked
      - wants|want $party|$more|someone
      - would like
      - can|could|would you|we|i|someone|somebody|anyone
      - do you|we
      - . (E1|0|command) start|roll|dispatch|respond|add|order|bring $party|$more|0|me|us
      - . E1|0 E1|0 start|roll|dispatch|add|order $party|$more|0|me|us
      - start|roll $resource|$police|$agency|me|us
      - on scene start|roll $party
      - need to pushed|moved|removed|closed|cleaned|transported|have
      - asking|inquiring when|where|what|how|who|to|$party
      - wants|want ... closed|stopped|shut|moved|removed|blocked|report
      - inquiring|check|ascertain|looking_for (on|for) $party eta|status
      - advised if|whether ... needed|required
      - . advise|advised which|what|where|how|whether
      - . (E1|0) (E1|0) see|check if|whether
      - . any $party available|en_route|responding|for|to
      - let me|us know
      - fill|balance (out) box|assignment
      - . (E1|command) launch helicopter|medevac|boat|air
      - . (E1|command) put|place $party on standby
      - . one|two|0 more $resource .|to|for
      - and|to start|roll|dispatch $party|$more
      - give|get me|us
      - calling|call for
      - strike|transmit|sound ... alarm
      - upgrade (this|it) to
      - . second|third|fourth|2nd|3rd|4th alarm .|for|to|assignment
      - special call
      - . (E1|0) what|whats ... eta|status|location|address
      - please advised eta|status|if|when|location|on
      - any eta|update|word|unit|units
      - advise eta|status|if|when|location|on
      - check|get|ascertain (on|for) eta|status
      - find out
      - ascertain if|whether|what|where
      - . (E1|0) how many|long|far
      - . ($agency) maa|maf .
      - . $more $resource to|for
      - . (E1|0|command) (E1|0) check with|for|on|to|and|back|in
      - . (E1|0|command) (E1|0) check|try $agency|$public|fire|E1
      - . (E1|0|command) (E1|0) shut|close|slow|lock down
      - . (E1|0|command) (E1|0) set|step|look|line|pull up $wanted|$party|$order-object|command|staging|landing|lz|perimeter
      - . (E1|0|command) (E1|0) turn|cut|block|close|cone off
      - . (E1|0|command) (E1|0) look for|into
      - . (E1|0|command) (E1|0) reach out
      - . (E1|0|command) (E1|0) report|return|stage|move|switch to|at
      - . (E1|0|command) (E1|0) start|roll|dispatch|order|launch (0) $wanted|$qualifier
      - . (E1|0|command) (E1|0) run 0|E1|him|her|name|driver|subject|vin|license|dl|wants
      - . (E1|0|command) (E1|0) see if|whether|what|who|about
      - . (E1|0|command) (E1|0) tell|advise|instruct|direct $party|$wanted|them (0) to $order|$order-or-noun|$errand
      - . (E1|0|command) (E1|0) call|recall|phone|contact $public|driver|them|him|her (back) for|and|to|re|again
      - . (E1|0|command) (E1|0) call|phone $public|driver|them|him|her|me|us|$party back
      - call|contact|phone|try $party|$wanted (back) for|re (updated|better|their) eta|status|update
      - call|contact|phone $party|$wanted and see|ask|find|get|check|confirm|ascertain
      - . (E1|0|command) (E1|0) advise (me|us) of|when|your|eta|status|number|best
      - . (E1|0) (E1|0) advised eta|status|location on|for|of $party|$wanted .
      - . (E1|0) (E1|0) (updated|new) eta|status|update|word on|for|of|from $party|$wanted (0) .
      - . (E1|0) (E1|0) say again|your
      - please advised .
      - please advised what|which|where|who|how|whether|of|your
      - $party|$wanted need to $order|$order-or-noun|$errand|responding
      - need to shut|towed|sent|dispatched|cleared|blocked|secured|repaired|replaced|picked|plowed
      - need to sanded|swept|winched|pulled|uprighted|cut|diverted|evaluated|seen|fixed|reset
      - . (E1|0) (E1|0) (we|i) (will) need to $order
      - per $public|patient|driver request $wanted|$party
      - wants|want|wanting (to) $wanted|eta|update|callback|call_back|contact|assistance|help|transport
      - wants|want|wanting to speak|talk|file|make|report|meet|see
      - wanting|like to know
      - wondering|questioning if|whether|when|where|what|how|about
      - asking|asks|inquiring|checking|calling|called|recalled (back) (for|on|about|re) ($party) eta|status|update
      - asking|asks (to) $wanted|you|we|us
      - looking|look for ($party) eta|update
      - could|can use $wanted|$party|$more|some|hand|help|assistance
      - . (E1|0|command) (E1|0) close 0|lane|lanes|ln|lns
      - . (E1|0|command) (E1|0) keep|continue $party|$wanted (0) coming|rolling|responding|en_route|in
      - . (E1|0|command) (E1|0) go to|check|get
      - . (E1|0|command) (E1|0) come to|in|up|around
      - and|then ascertain|expedite|confirm|verify
      - . (E1|0|command) (E1|0) more water|pressure|hose|line|lights|hands|bottles|help|blankets|air .|on|to|at|for
      - . (E1|0) (E1|0) you still|on|en_route|available|want|copy|ok|okay|good|there|responding|clear
      - . (E1|0|command) (E1|0) repeat .|last|address
      - if you|someone can|could|would
      - when you can|able|get
      - does|did|has anyone|anybody|someone
      - yes or no
      - y or n .
      - y/n
      - no|negative inj|injury|injuries|answer ... needed|required
  perhaps-asked:
    type: request
    kind: supplementary
    weight: weak
    phrases: [wants, . expedite, . confirm|verify|ascertain, could use, . check with|if|for,
      $party (0) (to) respond|expedite,
      . eta for|on|of $party ., . start|roll, . keep ... coming,
      looking for ... eta|update, . $more $party ., . where $party, . status check, . can $party,
      $party asap, . get $party|$more, . order|activate,
      . (E1|0) (E1|0) check area|cameras|camera|hospitals|with|on|for, . try $public|$party,
      . run (this|that) plate|tag|vin|name,
      . (E1|0|command) (E1|0) ($qualifier) ($qualifier) $wanted (truck|unit|E1) for|asap|code|priority|stat|forthwith,
      . (E1|0|command) (E1|0) $qualifier ($qualifier) $wanted .|to,
      . (E1|0) (E1|0) $agency|unit for|asap, . (E1|0) (E1|0) fire for fuel|wash|washdown|medical|spill|extrication,
      . (E1|0) (E1|0) case|incident|report|run number .,
      . (E1|0) (E1|0) nearest|closest $party|$wanted (to) .,
      . (E1|0) (E1|0) confirming|verifying if|that|you|$party,
      . (E1|0) (E1|0) $wanted to scene|this|my|our|location|0,
      . E1|0 (E1|0) tow|wrecker|ambulance|flatbed|supervisor|coroner|sweeper (E1) .,
      . 0|one|two more $party|$wanted, . E1|0 (E1|0) eta for|on|of $party|$wanted,
      . (E1|0) (E1|0) (we|i) (will) need to $order-or-noun, $party should $order,
      . your eta|location|status, . (E1|0) (E1|0) radio|plate|records|warrant|wants check on|for|.,
      . (E1|0) (E1|0) permission to, . (E1|0) (E1|0) ok|okay to $order|$order-or-noun|$errand,
      . (E1|0) (E1|0) attempt (to) $order|$errand,
      if possibly|possible|able ., appreciate|appreciated, recommend|recommends|suggest|suggests $wanted,
      . (E1|0|command) (E1|0) call back $public for|and, . (E1|0|command) (E1|0) try $wanted|calling|again,
      . $party (0) looking for $wanted, expedite, . (E1|0|command) (E1|0) welfare check on|for|at,
      . (E1|0) (E1|0) ambulance|medic|ems precautionary|standby, should closed|shut|sent|towed,
      . lets $order|$order-or-noun|$errand]
