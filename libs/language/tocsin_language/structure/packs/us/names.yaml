# Agencies, call signs, and the words that must not be taken for either.
agencies:
  national-fuel: [National Fuel Gas, National Fuel, NFG, NF]
  national-grid: [National Grid]
  gas-utility: [gas company, gas utility, gas]
  electric-utility: [power company, electric company, electric utility, power, electric]
  water-utility: [water department, water company, water authority, water]
  police: [police, PD, law enforcement]
  sheriff: [sheriff, sheriffs, sheriffs office, sheriff office, S/O]
  state-police: [state police, state patrol, highway patrol]
  fire-department: [fire department, FD, fire]
  fire-marshal: [fire marshal, fire marshals office]
  ems: [EMS, emergency medical services]
  hazmat: [hazmat, haz mat, hazmat team]
  red-cross: [American Red Cross, Red Cross]
  coroner: [coroner, medical examiner]
  public-works: [public works, department of public works, DPW]
  transportation: [department of transportation, DOT, highway department]
  health-department: [health department, department of health, public health, DOH]
  emergency-management: [emergency management, OEM, OES, EMA]
  animal-control: [animal control]
  poison-control: [poison control]
  building-inspector: [building inspector, code enforcement]
  coast-guard: [coast guard, USCG]
  forest-service: [forest service, USFS]
  border-patrol: [border patrol]
  railroad: [railroad]
  faa: [Federal Aviation Administration, FAA]
  ntsb: [National Transportation Safety Board, NTSB]
  epa: [Environmental Protection Agency, EPA]
  fbi: [FBI]
  osha: [OSHA]
  amr: [American Medical Response, AMR]
abbreviations: {
  national: [natl, nat, ntl], company: [co], county: [co, cnty, cty], department: [dept, dpt],
  ambulance: [amb], volunteer: [vol], township: [twp], saint: [st], mount: [mt], fort: [ft],
  highway: [hwy], management: [mgmt, mgt], service: [svc], services: [svcs], center: [ctr],
  north: [n], south: [s], east: [e], west: [w], police: [pd], fire: [fd], emergency: [emer, emerg],
}
units:
  any: [unit]
  E: [engine, eng, pumper]
  L: [ladder, lad, ldr]
  T: [truck, trk]
  TW: [tower, twr]
  TK: [tanker, tnk]
  WT: [tender, water tender]
  M: [medic, med]
  A: [ambulance, amb]
  R: [rescue, res]
  SQ: [squad, sqd]
  Q: [quint]
  BR: [brush]
  HM: [hazmat]
officers:
  C: [chief, car]
  BC: [battalion, battalion chief, batt, bat]
  DC: [deputy chief, division chief]
  AC: [assistant chief, asst chief]
  CD: [coordinator]
  FM: [fire marshal]
  CAPT: [captain, cpt]
  LT: [lieutenant]
  SGT: [sergeant]
  INV: [investigator]
classes:
  generic: [co company corp corporation inc llc dept department office district authority]
  measure: [lb lbs pounds gal gals gallons ft feet yards yds mile miles mph psi gpm percent min
      mins minute minutes hr hrs hours sec seconds yo yom yof yr yrs year years degrees people
      persons pt pts patient patients victims veh vehs vehicles cars units ln lns lane lanes acres
      tons story stories block x]
  locator: [station sta room rm apt suite floor box route rt rte hwy highway exit mm mile lot gate
      channel ch bp pulse age eta log line ext of flight sr i nb sb eb wb]
  street: [st street ave avenue rd road dr drive blvd ln lane way ct court pl pkwy]
  # Never taken for initials, a short form or a slip; as a name, only where a name is expected.
  ordinary: [a ac ad ah am an as at av be by ca cc cd co cp do dr ds eb ed en er ft go he hi hr id
      if in is it lb ln lt me mi mr ms my nb no of oh ok on or pm pt rd re rp rs rt sb sd so st to
      tr up us vs wb we,
    ace act add adv age ago aid air all als and any apt arc are arm ash ask ave bad bag bar bed
      big bls box boy bus but cab can cap car cat cop cpr cut dad day did dig doa dog dry due ear
      end eta eye far fed few fit fly fog for fun gas get got gun had has hat her him his hit hot
      how ice ill its key lab law lay, led leg let lie lit log lot low mad man map may men met mom
      mud net new nfd nor not now odd off oil old one our out own pad pan par pat pay ped pen per
      pet pin pit pop put ran red req rig rit row run sad sat saw say sea see set she sit six sky
      son sub sun suv tag tap ten the tie tip top tow try two unk use van veh war was way wet who
      why win yes yet,
    fire fires fired water power powder powered electric electrical fuel full fell fall foul feel
      gas light lights energy county country count city town village state states stated national
      natural nation public health highway road roads street streets parks park forest rescue,
      ambulance medical hospital school airport transit utility utilities corner corners polite
      policy place cross crossing works work guard grid coast cost animal building central metro,
      north south east west valley lake river mercy life first united general security sewer
      control patrol service emergency railroad phone cable tree towing later waiter wafer]
