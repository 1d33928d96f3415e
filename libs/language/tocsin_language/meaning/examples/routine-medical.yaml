# Ailments and needs with no life at risk. Model-written.

small-hurt:
  urgency: 2
  sentences:
    - I twisted my ankle and it's swollen
    - I cut my finger cooking, it's nearly stopped bleeding
    - my son fell off his bike and scraped his knee
    - I think I broke my wrist
    - I burned my hand a little on the oven
    - a bee stung me, it's just sore, I'm not allergic
    - I had a nosebleed earlier but it stopped
    - a cat scratched my arm
    - she bumped her head but she's playing and acting normal
    - my ring is stuck on my finger
    - I stepped on a nail
    - I have a bad sunburn
    - my daughter has a bead up her nose, she's breathing fine
    - I stubbed my toe and it may be broken
    - me torcí el tobillo
    - me corté un dedo, es poquita sangre
    - mi hijo se raspó la rodilla
    - me quemé un poco la mano
    - creo que me quebré un dedo
    - I shut my thumb in the door
    - I have a splinter I can't get out
    - I tripped yesterday and my hip is bruised but I can walk
    - there's a fish hook in my finger
    - he hurt his shoulder at practice, he's sitting up and talking
    - I got shampoo in my eye
    - a dog nipped my hand, it barely broke the skin
    - I pulled a muscle lifting boxes
    - my stitches are itchy and a bit red
    - I found a tick on my leg
    - me pegué en el pie y lo tengo morado
    - me picó un mosquito y tengo comezón
    - se hizo un rasguño en el brazo
    - me machuqué un dedo con la puerta
    - mi niña se pegó jugando pero está bien
    - me rasguñó el gato

mild-illness:
  urgency: 2
  sentences:
    - I've had a cough and a runny nose for a week
    - my back has been aching for days
    - I have a toothache
    - I've been throwing up since last night, I think it's a stomach bug
    - my child has a slight fever but she's drinking and alert
    - I ran out of my prescription
    - my catheter needs changing
    - I have an itchy rash on my arm
    - I haven't been able to go to the toilet for three days
    - my knee hurts and I need a ride to the doctor
    - I have my usual migraine
    - my ear hurts
    - I can't sleep and feel a bit anxious
    - it burns when I pee
    - my blood pressure is a little high but I feel fine
    - I'm pregnant and have some morning sickness
    - I missed one of my pills, should I take it now
    - my throat is sore
    - tengo gripa y tos desde hace días
    - me duele una muela
    - me duele la espalda desde la semana pasada
    - se me acabó la medicina
    - mi niña tiene un poco de fiebre pero está jugando
    - tengo diarrea desde ayer
    - necesito transporte para mi cita con el doctor
    - my baby has a diaper rash
    - the baby is teething and fussy
    - I've had hiccups all day
    - I have a hangover
    - my gout is acting up
    - my nose is stuffed up and I have a headache
    - my sugar is a bit high but I feel all right
    - my son has pink eye
    - I'm a bit queasy after lunch
    - I need my bandage changed
    - my tummy hurts a little
    - ive had a cold 4 days need a doc
    - my mother she have little cough, not serious
    - me duele la garganta
    - me salió un sarpullido
    - me duele un poco el estómago
    - no puedo dormir
    - necesito que me surtan la receta de las pastillas
    - tengo la presión un poco alta pero me siento bien
    - mi hijo tiene mocos y estornuda
    - me duele la rodilla desde hace meses
    - me arde al orinar
    - tengo dolor de oído
    - mi esposo está estreñido
    - mi mamá necesita que le cambien la sonda
    - tengo un poco de dolor de cabeza

needs-a-hand:
  urgency: 1
  sentences:
    - no se golpeó ni perdió el sentido, solo necesito ayuda para pararlo
    - my wife slid out of her chair and I can't lift her, she isn't injured
    - I'm on the floor and just need help getting up
    - mom had a stroke years ago and needs help getting into bed
    - I pressed my medical button by mistake
    - I'm locked out of my house
    - we're stuck in the elevator, everyone is fine
    - my wheelchair battery is dead
    - could someone check on my uncle, he hasn't returned my calls this week
    - mi mamá se resbaló, no está lastimada, solo necesito ayuda para levantarla
    - me quedé afuera de mi casa sin llaves
    - estamos atorados en el elevador, todos bien
    - grandpa is sitting on the carpet laughing, we just can't get him up
    - we need a routine transfer from the nursing home to the clinic
    - I can't get out of the bathtub, I'm not hurt
    - necesito ayuda para pasar a mi papá a la cama
    - mi abuelo se sentó en el piso y no lo podemos parar, no le pasó nada
    - apreté el botón sin querer
    - I only need help getting him back up
    - we just need help lifting her
    - he's not hurt at all

over-now:
  urgency: 2
  sentences:
    - my daughter was shut in the car but we got it open and she's fine
    - the man I called about got up and walked off, he was only napping
    - the food came up and she's breathing normally now
    - he had heart surgery two years ago and just needs a ride to his checkup
    - I overdosed years ago and I'm looking for a support group
    - the baby coughed on her milk but she's pink and smiling
    - he's not unconscious, he was only asleep
    - no chest pain and no trouble breathing, it's just my knee
    - my son swallowed a piece of gum, he's fine
    - she has epilepsy but isn't having a seizure, we just need her pills
    - my brother was shot ten years ago and I need the case number
    - we had a fire last month and I need the report for the insurance
    - I was in a crash last week and need the paperwork
    - false alarm, he's okay, don't send anyone
    - ya escupió la comida y está bien
    - no está desmayado, solo estaba dormido
    - hubo un incendio el año pasado y necesito el reporte

needs-care:
  urgency: 3
  sentences:
    - my grandmother fell and her hip is sore, she's awake and talking
    - he slipped on the ice and I think his leg is broken
    - dad tripped on the rug and hurt his arm
    - I've got a bad stomach ache and I've been sick twice
    - I cut my hand and it probably needs stitches
    - her shoulder has popped out
    - I think I'm passing a kidney stone
    - I threw my back out and can't get off the couch
    - I feel dizzy when I stand up
    - my mother feels weak and hasn't eaten much today
    - I'm feeling very anxious and want someone to talk to
    - I need an ambulance for my knee, it gave out
    - mi papá se cayó y le duele la pierna, está despierto y hablando
    - se resbaló en el baño, está consciente y no se pegó en la cabeza
    - creo que se fracturó el brazo jugando
    - my mother fell and hurt her knee
    - my wife fell and her wrist hurts
    - mi mamá se cayó y le duele el hombro, está consciente
    - mi abuelo se cayó pero está despierto

nothing-wrong-now:
  urgency: 2
  sentences:
    - she's stopped choking and she's fine, she's chatting away
    - he isn't choking now, he coughed it out
    - he's breathing just fine
    - she's breathing okay and answering me
    - he's not bleeding and he never blacked out
    - it's not an emergency anymore
    - she isn't having any trouble breathing
    - there are no weapons and no one is injured
    - he got up and walked off, he seems all right
    - never mind, we don't need an ambulance
    - everybody is out and safe, it was only steam
    - respira bien y no le duele nada
    - ya no hace falta la ambulancia
    - no hay sangre ni heridos

# Without these, a few words are taken for the start of the nearest threat.
little-said:
  urgency: 3
  sentences:
    - a man fell
    - a woman fell down
    - somebody fell over
    - an old man has fallen
    - my dad had a fall
    - a customer slipped and fell
    - un señor se cayó
    - my aunt feels sick
    - my husband is feeling unwell
    - my grandpa is ill
    - a man is feeling sick
    - mi tía se siente mal
    - my cousin hurt himself
    - please come to the bridge
    - can someone come out to the park
