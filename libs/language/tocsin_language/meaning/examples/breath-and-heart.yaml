# Threats to life from the heart, the breath and the brain. Model-written.

not-breathing:
  keyword: cardiac-arrest
  sentences:
    - she stopped breathing
    - his chest isn't going up and down
    - her lips have gone purple and she's not moving
    - I can't feel a heartbeat
    - he dropped to the floor and he's only gulping every few seconds
    - we're doing compressions on a man at the gym
    - I think my wife is dead, she's gray and cold
    - he's making a horrible gurgling sound and his eyes are fixed
    - there's no air coming out of his mouth
    - I think he's gone, I can't get anything from him
    - we put the defibrillator pads on him and it says shock
    - my mother is dying, please come
    - ya no está respirando
    - no le siento el pulso
    - se puso morado y no se mueve
    - creo que mi papá está muerto, está frío
    - le estamos dando masaje al corazón
    - se me está muriendo mi mamá
    - I just got home and I think my mom and dad are dead
    - there's a dead body in here
    - I woke up and he's ice cold next to me
    - he's not breathing, oh my god, he's not breathing
    - she no breathe, she no move, please come
    - my mommy is sleeping on the floor and her mouth is blue
    - he ain't drawing breath
    - hes not breathin hes goin blue
    - we started CPR
    - it sounds like snoring but there are long gaps and I can't wake her
    - mi husband no está breathing
    - elderly female found cold and stiff in bed
    - male not breathing, bystander CPR
    - no tiene signos vitales
    - mi esposa dejó de respirar
    - no tiene pulso, ayúdenme
    - está tieso y helado
    - hace un ronquido raro y no respira bien
    - mi hermano está muerto

will-not-wake:
  keyword: unconscious
  sentences:
    - I keep shaking him and he doesn't respond
    - she collapsed in the kitchen and won't open her eyes
    - my roommate is on the bathroom floor and I can't get her up, she's out cold
    - he just slumped over at the table
    - there's a man lying on the sidewalk not moving
    - her eyes rolled back and she went limp
    - a driver is slumped over the wheel and doesn't react when I bang on the window
    - he passed out and hasn't come around
    - I came home and found my wife on the floor, she isn't answering me
    - one of the players went down on the field and he's not getting up
    - I can see her through the window lying face down
    - gma wont wake up pls come
    - mi abuela no despierta
    - se desplomó y no reacciona
    - hay un señor tirado en la banqueta y no se mueve
    - le hablo y no me contesta, tiene los ojos en blanco
    - se desmayó y no vuelve en sí
    - mi tío se cayó y no responde
    - my daddy fell down and he won't talk to me
    - she done fell out in church and ain't come to
    - we have a resident who is unresponsive
    - my father he fall down, eyes close, no talk
    - I can't seem to get my husband to wake from his nap
    - he keeled over while mowing
    - something's wrong with my baby, she won't wake up
    - mi mami está dormida en el piso y no se levanta
    - mi grandpa se cayó y no wake up
    - patient found down, not responding
    - the man sleeping outside is freezing cold and I can't rouse him
    - mi esposo está inconsciente
    - no lo puedo despertar
    - está tirada en el piso del baño y no abre los ojos
    - se desvaneció de repente
    - perdió el conocimiento

very-sick-child:
  urgency: 5
  services: [medical]
  sentences:
    - my newborn is gray and won't feed or cry
    - I found the baby face down in the crib and he's not moving
    - my little girl is like a rag doll, I can hardly wake her
    - he has a high fever, a stiff neck and purple spots that don't fade
    - the baby's ribs suck in with every breath and he's grunting
    - my boyfriend shook the baby and now she's quiet and staring
    - the cord from the blinds was wrapped around my toddler's neck
    - he had a plastic bag over his face when I found him
    - mi bebé está aguadito y no llora
    - la niña tiene los labios azules
    - el bebé no se mueve en la cuna
    - mi niño tiene mucha fiebre, manchas moradas y no despierta bien
    - there's something wrong with my baby, he's turning a funny color
    - my infant keeps stopping breathing for a few seconds
    - I rolled over on the baby in my sleep
    - my month old son is very hot, and the soft spot is bulging
    - someone left a newborn in a dumpster
    - mi recién nacido está morado y flojito
    - mi bebé no reacciona

heart-attack:
  keyword: chest-pain
  sentences:
    - there's a crushing pressure in my chest
    - he's clutching his chest and dripping with sweat
    - pain is going down my left arm and up into my jaw
    - it's like a tight band squeezing around my ribs and I'm clammy
    - she's pale, sweaty and sick and says something heavy is on her breastbone
    - my heart is racing out of control and I'm about to black out
    - his implanted defibrillator keeps shocking him
    - I took three nitros and it still hurts
    - a sudden tearing pain between my shoulder blades
    - I think my husband is having a heart attack
    - siento una presión muy fuerte en el pecho
    - se agarra el pecho y suda frío
    - le duele el brazo izquierdo y la quijada y está pálido
    - creo que le está dando un infarto
    - el corazón me va a mil y me voy a desmayar
    - it's probably only indigestion but it's spreading to my jaw and I'm in a cold sweat
    - feels like a truck is parked on my chest
    - my husband, his heart, big pain, much sweating
    - his pulse is thirty and he's gray
    - siento como si me aplastaran el pecho
    - my chest hurts
    - I'm having bad chest pains
    - tengo un dolor fuerte en el pecho
    - a mi mamá le duele el pecho
    - me duele el pecho y el brazo
    - me duele el corazón

cannot-breathe:
  keyword: breathing-problem
  sentences:
    - I can't get any air
    - she's gasping and can only say one word at a time
    - his inhaler isn't working and he's getting worse
    - he's fighting for every breath
    - it sounds like she's drowning in her own lungs, there's pink froth
    - her oxygen is down in the seventies
    - his ventilator stopped and he can't manage without it
    - the breathing tube came out of his neck
    - my son is wheezing so badly he can't talk
    - cant get air pls hurry
    - he's breathing really slow and shallow
    - me falta el aire
    - no puede respirar, se está asfixiando
    - tiene un ataque de asma y el inhalador no le hace nada
    - está jadeando y no puede hablar
    - se le acabó el oxígeno y se está poniendo azul
    - I can't catch my breath even sitting still and my fingertips are blue
    - she can't get her wind
    - air is not coming to my mother
    - my daughter makes a high squeaking noise when she breathes in and she's drooling
    - le silba el pecho y se le hunden las costillas
    - me cuesta mucho respirar
    - no me entra el aire
    - I'm sorry to trouble you, I'm just rather short of breath and my lips look gray
    - mi hijo se ahoga, no agarra aire
    - respira muy rápido y tiene los labios morados

choking:
  keyword: choking
  sentences:
    - a piece of food went down the wrong way and she can't make a sound
    - he's grabbing at his throat and going red
    - my toddler has a grape stuck and can't cough or cry
    - we're doing the heimlich and it won't come out
    - the baby put something in her mouth and now she's silent and gagging
    - se está atragantando con la comida
    - se le atoró un dulce en la garganta
    - el niño se tragó una canica y no puede ni toser
    - a coin is lodged in his windpipe
    - se está ahogando con un pedazo de carne
    - tiene algo atorado y no puede respirar

anaphylaxis:
  keyword: allergic-reaction
  sentences:
    - he got stung and his tongue is swelling up
    - her face and lips blew up after the shrimp and her voice is going
    - we used the epipen and it's not helping
    - I took a new antibiotic and my throat feels tight and I'm covered in welts
    - a swarm of bees attacked him and he's getting faint
    - le picó una abeja y se le está cerrando la garganta
    - comió mariscos y se le hinchó la lengua y la cara
    - es alérgica a las nueces y le cuesta tragar
    - he's allergic, his lips are huge and he's going faint
    - tiene ronchas por todo el cuerpo y se le cierra la garganta

stroke:
  keyword: stroke
  sentences:
    - one side of his mouth is sagging
    - she's suddenly slurring and not making sense
    - he can't lift his right arm or leg
    - my wife is trying to talk but only gibberish comes out
    - half my body has gone numb
    - the worst headache of my life hit me out of nowhere
    - he suddenly lost his sight and keeps falling to one side
    - her smile is crooked and she dropped her cup and is drooling
    - se le torció la boca y habla raro
    - no puede mover un lado del cuerpo
    - de repente no le salen las palabras
    - creo que le dio un derrame
    - tiene la cara caída y el brazo dormido
    - grandpa's face looks melted and he can't say my name
    - she woke up and one side is dead weight
    - my father mouth is go to one side, hand not working
    - me duele la cabeza como nunca y veo doble
    - se le durmió media cara
    - I can't see out of one eye all of a sudden and my hand won't work

seizure:
  keyword: seizure
  sentences:
    - he's on the ground jerking and foaming at the mouth
    - her whole body went stiff and she's shaking all over
    - my son is having a fit and it won't stop
    - she's twitching and her eyes are rolled up
    - he's had three in a row without waking in between
    - está convulsionando
    - le dio un ataque y echa espuma por la boca
    - se puso tieso y le tiembla todo el cuerpo
    - my sister is flopping around on the floor and won't stop
    - he's convulsing
    - mi niña tiene convulsiones y no paran

blood-sugar:
  keyword: diabetic
  sentences:
    - her sugar is thirty and she's barely with it
    - he took too much insulin and he's sweaty and combative
    - the meter just says high and she's drowsy and breathing deep and fast
    - se le bajó mucho el azúcar y no me reconoce
    - es diabético y está sudando y diciendo incoherencias
    - he's diabetic and acting drunk and I can't get him to swallow juice
    - my daughter has type one, she keeps vomiting, her breath smells fruity and she's hard to rouse

failing-fast:
  urgency: 4
  services: [medical]
  sentences:
    - she's burning up, confused and her skin is blotchy
    - he's suddenly very confused and hard to keep awake
    - his blood pressure is sixty over forty and he's white as a sheet
    - he missed dialysis all week and is too weak to lift his head
    - she keeps fading in and out
    - something is really wrong with my husband, he's gray and soaked in sweat
    - his belly is rock hard and he's screaming and about to faint
    - I need an ambulance right away, it's really bad
    - está muy grave, se nos va
    - está ardiendo en fiebre y delirando
    - está muy pálida, helada y casi no contesta
    - manden una ambulancia rápido, está muy mal
    - since her operation she's shivering, breathing fast and doesn't know where she is
    - he's on chemo, has a high fever and can barely stand
    - she's been on the floor for two days and is barely responding
    - she has a fever, can't bend her neck, and a rash that stays under a glass
    - my leg was swollen all week and now I can't breathe and I'm coughing blood
    - tiene fiebre, el cuello tieso y manchas en la piel

birth:
  keyword: childbirth
  urgency: 5
  sentences:
    - the baby is coming right now
    - she's pushing and something is coming out
    - the cord is hanging out of her
    - my wife just delivered on the bathroom floor
    - contractions are a minute apart and I have to push
    - a foot came out first
    - ya viene el bebé, se le ve la cabecita
    - se le rompió la fuente y tiene ganas de pujar
    - acaba de dar a luz en el carro
    - my girlfriend is having the baby in the car
    - the baby is out but he isn't crying
    - it's months too early and the baby is coming
    - mi esposa está pariendo
    - ya está naciendo el bebé

pregnancy-in-danger:
  keyword: childbirth
  urgency: 5
  sentences:
    - I'm thirty weeks along and blood is running down my legs
    - she gave birth last week and is soaking a pad every few minutes
    - she's pregnant with a pounding headache, seeing spots and swollen
    - I'm early in my pregnancy with stabbing pain on one side and I keep fainting
    - estoy embarazada y estoy sangrando mucho
    - después del parto no para de sangrar
