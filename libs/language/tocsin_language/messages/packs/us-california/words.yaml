# The codes and shorthand of the California Highway Patrol and the agencies that work with it.
shorthand: {
  "1039": notified, 10-39: notified, 1039d: notified, "1097": on scene, 10-97: on scene,
  1097d: on scene, 97d: on scene, "1098": assignment complete, 10-98: assignment complete,
  "1022": disregard, 1022d: disregard, "1023": standby, 10-23: standby, "1020": location,
  "1021": phoned, 1098d: assignment complete,
  req1185: request tow, req1141: request ambulance, req1110: request report,
  "1019": returning, "1141": ambulance, 11-41: ambulance, "1185": tow, 11-85: tow,
  1185s: tow, "1184": traffic control, 11-84: traffic control, "1148": transport,
  11-48: transport, "1198": meet, 11-98: meet, "1199": officer down need help,
  11-99: officer down need help, "1110": report, "1124": abandoned, "1125": hazard,
  "1126": disabled, "1144": fatality, "1179": crash, "1180": crash, "1181": crash,
  "1182": crash, "1183": crash, 3a: aaa, c/t: caltrans, ua: unit advised, ui: unit informed,
  exp: expedite, ofcr: officer, ofc: officer, brk: break, ato: attempted contact,
  ro: owner, r/o: owner, wit: witness, pty: party, sigalert: sig alert, bcd: broadcast,
  1039ed: notified, 1039ing: notifying, 1039g: notifying, "1029": warrant check, 10-29: warrant check,
  "1028": registration check, 10-28: registration check, "1027": license check,
  1021d: phoned, lld: phoned, 1141s: ambulance,
  fb: flatbed, fbed: flatbed, f/b: flatbed, hd: heavy duty, h/d: heavy duty, rot: rotation,
  onr: onramp, ofr: offramp, subchk: warrant check, 
  10-9: say again, 1097g: on scene, 97ing: on scene, 98d: assignment complete,
}
classes:
  police: [border patrol, lapd, laso, lasd, sdpd, sdso, sfpd, sjpd, ocsd, rso]
  agency: [caltrans, ct, cal trans, calfire, cal fire, cdf, fsp, tmc, cords, co roads, oes, pge,
    pg&e, sce, edison, sdge, smud, dwp, socal gas, lafd, lacofd, ocfa, bart, bnsf, fish and game,
    state parks, lacc, ggcc, frcc, incc, mcc, occc, rdcc, sbcc]
  public: [party, xray, sv, vv]
  wanted: [aaa, fsp, ct, caltrans, cal trans, cords, chp, break, traffic break, sig alert, cms, dre,
    mait, "85", "41", evidence tow, landoll, rotator]
  qualifier: [md, class, big rig, evidence]
  order-object: [break, sig, cms, fsp, ct, caltrans, aaa, hov, connector, scales]
  errand: [ll, phoned]
  opener: ["97", l/e]
cues:
  told:
    phrases:
      - . 39 $party
      - ll|info $agency|fire
      - $party ll .
      - . (E1|0) (E1|0) info (to) $party .
      - . (E1|0) (E1|0) phoned (to) $party
      - $party 39 .
  perhaps-told:
    phrases: [. 39, . ll, . phoned, . bc ., sig alert issued]
  request:
    phrases:
      - . (E1|0) (E1|0) ll tow|ambulance
      - ll $party|$public for eta|location|better|status
      - . (E1|0) (E1|0) (next) rot|rotation tow for
      - 97 start|roll $party
      - start|roll (me) fb|flatbed|hd|rot|rotation|break|sweeper
      - . (E1|0) (E1|0) start|roll|run|issue break|traffic|sig|ambulance|tow|41|85
      - start|roll ambulance|tow|41|85
      - . (E1|0) (E1|0) tow for|x0|x1|E1
      - inquiring eta|on|re
      - ll $party|$public|$wanted (back) for|re (updated|their) eta|status|update
      - . E1|0 (E1|0) phoned $party|$public|$wanted (back) for|re (updated|their) eta|status|update
      - ll|phoned $party|$public|$wanted and see|ask|find|get|check|ascertain
      - . (E1|0) (E1|0) ll tow|flatbed|ambulance|aaa|$qualifier
      - start|roll (0) $wanted
      - . (E1|0) (E1|0) put out sig
  perhaps-asked:
    phrases: [. (E1|0) (E1|0) tow ., . ambulance for, rotation|evidence tow ., . 85 for,
      info for tow|aaa|$qualifier, tow info, . (E1|0) (E1|0) registration|license check on|for|.,
      . (E1|0) (E1|0) tow $qualifier, . 0 E1|0 0 tow|flatbed ., . (E1|0) (E1|0) ll $public|back, . (E1|0) (E1|0) ll ... tow|towing,
      . (E1|0) (E1|0) ($qualifier) ($qualifier) tow|flatbed|ambulance E1|x_0 .|for,
      . E1|0 (E1|0) tow|flatbed|ambulance with|to, . E1|0 (E1|0) info for, flatbed tow .|for,
      . (E1|0) (E1|0) for tow|aaa, ready for tow|$qualifier,
      tow hd|fb|flatbed]
  status:
    phrases:
      - $party|0 97|98
      - . 97|98
      - 97|98 .|with|at|on|and|in|attempted|for
      - $party|0 er .|from|to|with
      - . er from|to
      - $party|0 oop
      - standby ing
      - . aaa en_route|on_scene|eta
      - fire|tow|ambulance rolling|clear|cleared|copy|copied
  perhaps-status:
    phrases: ["97", "98", $party|0 108, . 108, $party|0 visual ., . E1|0 (E1|0) utl,
      . E1|0 (E1|0) behind|with, . E1|0 (E1|0) from, $party|0 106]
  perhaps-more:
    phrases: [ll, utl, sig alert]
ignore:
  - rotation request
  - . notification .
  - hwy|highway|sr|us|route|rte|nb|sb|eb|wb|mm|exit|ave|line|ln 97|98 (.|at|on|and|in|with)
  - inquiring with
