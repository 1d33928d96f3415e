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
      $party asap, . get $party|$more]
