# Someone is, or is to be, told of the incident.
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
    phrases:
      - notify|notified|notifying|advise|advised|paged (shift) supervisor|dispatch|dispatcher|desk
      - supervisor|dispatch|dispatcher|desk notified|paged|aware|briefed
      - supervisor|dispatch|dispatcher|desk advised .
      - call|incident transferred
      - transfer|transferred|transferring call|incident|caller
  told-responders:
    type: notification
    kind: responder
    phrases: [toned, tones, tone out, toning, retoned, retone, re tone, repaged, repage, all call,
      attention all, . attention|attn $party, all units advised, . tone $party|for, siren activated]
  told:
    type: notification
    kind: agency
    phrases:
      - notify|notified|notifying|notifies|notification|notifications|renotified
      - paged|page|paging|alerted|alerting|informed|inform|informing|contacted|contacting
      - made aware
      - left ... message|voicemail|word
      - message|voicemail left|sent|delivered|given|relayed
      - text|email|fax|teletype|alert sent
      # NOT is short for notify only where the plain word makes no sense.
      - . not $party|0 .
      - . not $agency of|re|about|for|at|by|and
      - $agency|E1 not of|re|about|by|via|and
      - $agency|E1 not at 0
      - $party not .
      - call|called|calling|contact|advise|advising|alert|tell|told|phoned|phoning $party
      - emailed|texted|updated|briefed|relay|relayed $party
      - . (E1|0|dispatch) advised $party .|of|re|about|to|and|that|for|via|by
      - $party (0) advised|called|aware|told|updated|briefed .
      - $party (0) advised|aware|told of|about|re|via|by|and
      - $party called for|to|and|at
      - . $party advised at 0 .
      - let ... know
      - . (E1|0|dispatch) (E1|0) advised $party .
      - $party (0) given|gave info|information|update|details|heads_up
      - gave|give|giving $party (0) heads_up|info|information|update|details
      - . fyi (to) $party .
      - conferenced|patched|connected (in|to|with|through) $party
      - . (E1|0) update|updating $party of|with|that|re|on
      - please call|contact|advise|advised|tell|alert $party
      - please notify|notified|page|inform
      - need (to) notify|notified|page|contact|call|advise
      - transfer|transferred|transferring|relayed|forwarded|referred|passed to
      - transfer|transferred|transferring $party
      - info|information|call given|passed|sent to
  perhaps-told:
    type: notification
    kind: agency
    weight: weak
    phrases: [. transfer|transferred|transferring, transferred ., . calling|called,
      . call placed|made, broadcast|broadcasted, . spoke to|with $party, . alert, . contact,
      advised|aware ., bolo|alert issued, . advised $party, not .]
