# Words which show that an alarming phrase is no present emergency.
classes:
  # Any of these in a call, and nothing in it is lowered.
  trouble-now: [again, same, another, similar, worse, since, still, like before, like last,
    like then,
    like when, last time, came back, come back, coming back, back now, returned, hurry, quick,
    quickly, scared, afraid, suddenly, sudden, strange, strangely, weird, odd, oddly, wrong,
    not right, not okay, not ok, not fine, not well, not good, not himself, not herself,
    not talking,
    not answer, not answering, not speaking, for real, real life, outside door, at door, right now,
    happening, just now, restarted, spreading]
  # The only keywords above urgency 2, or medical, that are no sign of trouble beside a lookalike.
  harmless-keyword: [lift-assist, fall, medical-call, welfare-check, smoke, fire-alarm,
    needs-ambulance,
    road-hazard]
  doubt-word: [if, whether, hope, thought, cannot, never, until, almost, to, can, should, how]
  clause-edge: [and, but, now, so, because, today, tonight, then, when, while, for, after, over]
  # All that may stand between a phrase and a mark that reaches `beside` it, with `$person`.
  beside-lookalike: [i, we, they, him, me, it, there, here, about, around, like, once, almost,
    nearly,
    suffered, just, only, back]
  all-well: [fine, okay, ok, alright, all right, all better, back to normal, not hurt, not injured,
    no injury, uninjured, not emergency, no emergency, non emergency, doing well, doing great,
    recovered]
  paperwork: [copy, report, record, paperwork, question, information, case number, insurance, bill,
    appointment, prescription, refill, belongings, evidence, detective, form, thank, thanks]
  month: [january, february, march, april, june, july, august, september, october, november,
    december,
    spring, summer, fall, autumn, winter, christmas, easter, thanksgiving]
  game: [minecraft, fortnite, roblox, call of duty, grand theft auto, video game, videogame, xbox,
    playstation, online game, computer game]
  screen: [tv, television, movie, film, tv show, program, netflix, episode, podcast, novel]
lookalikes:
  long-past:
    means: is long past
    phrases: [last year|month|week|$month,
      in january|february|july|september|october|november|december,
      (1|2|3|4|5|6|7|8|9|10|15|20) year|month|week ago|back,
      one|two|three|four|five|six|seven|eight|nine|ten|few|couple|couple_of|several|many year|month|week ago|back,
      long ago, long time ago, in past ., as child|kid|baby|teenager .,
      when he|she|i little|young|kid|baby|child,
      back in 2010|2011|2012|2013|2014|2015|2016|2017|2018|2019|2020|2021|2022|2023|2024|2025]
    only_with: [$all-well, $paperwork, help lifting|lift|standing|carrying|up, lift assist,
      need carrying|lifting|ride, help ... off floor|toilet,
      help ... into|out_of bed|chair|wheelchair|car,
      help (to) pick|picking|stand|get ... up]
  over:
    means: is over
    reach: call
    urgency: 3
    keeps_keyword: true
    keywords: [choking, fainting, seizure, diabetic, fight]
    phrases: [fine|okay|ok|alright|better|normal now, now (he|she|i|they) fine|okay|ok|alright,
      back to normal, coughed|spat it up|out, he|she spit it up|out, broke it up]
  put-out:
    means: is over
    reach: call
    urgency: 3
    keeps_keyword: true
    keywords: [fire, appliance-fire]
    phrases: [i|we|he|she|they|already put it out]
  fiction:
    means: is in a game or a film
    reach: clause
    keywords: [shooting, gunfire, stabbing, homicide, explosion, call-for-help, fight, weapon,
      strangulation]
    phrases: [in $game, in|on $screen .|and|but|i|we, just|only $screen|$game .|and|but]
    unless: [store, shop, arcade, tournament, theater, theatre, station, studio, live]
  mistaken:
    means: was a mistake
    reach: call
    urgency: 3
    keeps_keyword: true
    keywords: [intruder, gunfire, call-for-help, fire, structure-fire]
    phrases: [turned|turns out (to) (it) (just|only) $screen|$firework|$pet|steam|fog|roommate|wind|nothing,
      it just|only $screen|$firework|$pet|steam|fog|roommate|wind]
    unless: [but, thought, said]
  thanks:
    means: is long past
    reach: call
    phrases: [to thank crew|paramedic|medic|firefighter|officer|team|dispatcher]
    unless: [now, today, tonight, but]
  animal:
    means: is said of an animal
    keywords: [cardiac-arrest, unconscious, choking, seizure, poisoning, hemorrhage,
      breathing-problem,
      overdose, trapped]
    phrases: [. $pet|bird|goldfish|hamster|kitten|rabbit|parrot|squirrel|duckling]
    unless: [$person, me, i cannot, bit, attacked, we]
