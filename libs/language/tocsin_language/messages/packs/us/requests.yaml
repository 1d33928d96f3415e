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
      . run (this|that) plate|tag|vin|name]
