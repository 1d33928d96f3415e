# Threats to life from wounds, poisons, heat and cold. Model-written.

heavy-bleeding:
  keyword: hemorrhage
  sentences:
    - blood is spurting out of his arm
    - she put her hand through a window and it's soaking through every towel
    - he's lying in a pool of blood
    - the saw took his hand off
    - he's throwing up bright red blood
    - his dialysis port burst and it's pouring out
    - we tied a belt around his leg but it keeps gushing
    - she's coughing up cups of blood
    - the toilet is full of blood and he's about to pass out
    - he's on blood thinners and we can't stop it
    - so much blood pls help
    - le sale sangre a chorros
    - se cortó con el machete y no para de sangrar
    - está vomitando sangre
    - se está desangrando
    - la máquina le arrancó los dedos
    - he's bleeding like a stuck pig
    - there's blood all over the place
    - it's squirting with every heartbeat
    - a vein in her leg burst and the floor is covered
    - he cut his arm, too much blood, not stop
    - he's bleeding out
    - hay mucha sangre por todos lados
    - I've cut myself rather deeply, it's gone through two towels and I'm lightheaded
    - me corté y no se detiene la sangre
    - está perdiendo mucha sangre
    - tiene una herida profunda en el cuello

grave-wound:
  keyword: serious-injury
  sentences:
    - a metal rod went right through his stomach
    - the bone is sticking out of his thigh
    - his insides are hanging out
    - he dove into the shallow end and can't feel his legs
    - the horse kicked her in the head
    - a firework blew up in his face
    - he was thrown off the four wheeler and isn't moving
    - the bull gored him
    - my kid was run over by the lawn mower
    - a nail gun went off into his chest
    - se le enterró una varilla en el pecho
    - se le salió el hueso de la pierna
    - se golpeó el cuello y no siente las piernas
    - está muy mal herido
    - he's hurt really bad
    - his leg is torn off
    - she's impaled on the fence
    - he took a hit in the game and can't move anything below his neck

fall-from-height:
  keyword: long-fall
  sentences:
    - he came off the roof onto the concrete
    - a child fell out of a third floor window
    - a worker fell from the scaffolding
    - she went over the balcony
    - my friend slipped off the cliff and I can't see him moving
    - he fell down the whole flight of stairs and his neck is bent wrong
    - se cayó del techo
    - un albañil se cayó del andamio
    - la niña se cayó por la ventana del segundo piso
    - he dropped twenty feet off a ladder
    - my husband fell out of the tree stand
    - a man went down the elevator shaft
    - cayó a un barranco
    - se cayó de la escalera desde muy alto y no se levanta

head-injury:
  keyword: head-injury
  sentences:
    - he hit his head and now he's vomiting and sleepy
    - there's fluid and blood coming from her ear after the fall
    - she cracked her skull on the curb and one pupil is huge
    - he was knocked out and keeps asking the same question
    - se pegó en la cabeza y está vomitando y con mucho sueño
    - le sale sangre del oído después del golpe

overdose:
  keyword: overdose
  sentences:
    - I found him with a needle in his arm
    - she swallowed all her sleeping tablets
    - he snorted something and now he's nodding out and barely breathing
    - there are empty pill bottles next to her and she's groggy
    - we sprayed the naloxone and he isn't coming back
    - he drank a whole bottle of vodka and we can't rouse him
    - I took too many, I'm getting sleepy
    - he took a fake percocet and he's snoring and blue
    - my friend took something at the party and she's burning hot and out of it
    - i think she od'd
    - se tomó todo el frasco de pastillas
    - se inyectó y no reacciona
    - se pasó de droga
    - tomó demasiado alcohol y no lo podemos despertar
    - he shot up and now he's gurgling
    - she took like forty tylenol
    - he did some blues and he's not waking up
    - my toddler chewed on my fentanyl patch
    - I gave my father far too much morphine by mistake
    - my friend drank so much she's vomiting in her sleep and cold
    - he injected all his insulin on purpose
    - se tomó unas pastillas y está morado
    - creo que es una sobredosis
    - le puse narcan y no despierta

swallowed-poison:
  keyword: poisoning
  sentences:
    - my two year old drank drain cleaner
    - the baby got into grandma's heart medicine
    - he swallowed some little magnets
    - she drank antifreeze
    - we ate wild mushrooms and we're all violently ill
    - the battery from the remote is missing and I think my son ate it
    - he bit into a laundry pod and he's drooling and coughing
    - a rattlesnake bit him and his leg is ballooning
    - el niño tomó cloro
    - se tomó veneno para ratas
    - mi hija se tragó una pila
    - lo mordió una víbora
    - lo picó un alacrán y está babeando
    - the little one drank lamp oil and is coughing
    - he drank weed killer from a soda bottle
    - la bebé se comió las pastillas de su abuela
    - le mordió una serpiente y se le está hinchando todo

carbon-monoxide-poisoning:
  keyword: carbon-monoxide
  urgency: 5
  services: [fire, medical]
  sentences:
    - everyone in the house is dizzy and throwing up since we lit the heater
    - the whole family woke up with pounding heads and the kids are hard to wake
    - we've been burning charcoal indoors to keep warm and feel sleepy and sick
    - he's sitting in the car with the engine on and the garage door shut
    - the power is out, the generator is in the basement and we feel faint
    - the CO detector is going off and we're nauseous and confused
    - since the furnace came on all of us feel woozy, even the dog is staggering
    - todos estamos mareados y con dolor de cabeza y el calentador está prendido
    - metimos el anafre al cuarto y los niños no despiertan bien
    - dejó el carro encendido en la cochera cerrada y está adentro
    - several people at work have headaches and two fainted, there's a gas engine running inside
    - we were heating the place with the oven and now everybody's sick and drowsy
    - la planta de luz está adentro de la casa y todos tenemos náuseas
    - con la estufa prendida nos dio sueño y vómito a todos

toxic-fumes:
  keyword: hazmat
  urgency: 5
  services: [fire, medical]
  sentences:
    - I mixed bleach and ammonia and my lungs are burning
    - a man went down into the tank and collapsed, and so did the one who went after him
    - there's a yellow cloud coming from the plant and people are coughing and dropping
    - he passed out in the manure pit
    - a tanker is leaking something and it burns our eyes and throats
    - he got drenched in pesticide and he's twitching and drooling
    - hay una fuga de químicos y la gente se está desmayando
    - bajó al pozo y ya no contesta
    - mezclé productos de limpieza y me arde al respirar
    - two workers are lying at the bottom of the manhole
    - the kids at the pool are all choking on chlorine fumes

bad-burn:
  keyword: burn
  urgency: 5
  sentences:
    - her clothes caught fire
    - a pot of boiling oil went all over my child
    - his skin is peeling off his chest and face
    - he poured gasoline on the grill and it flashed all over him
    - acid splashed in her face
    - se le prendió la ropa
    - le cayó agua hirviendo encima al bebé
    - tiene todo el cuerpo quemado
    - a man is on fire
    - my son fell into the campfire
    - se quemó la cara y el pecho con gasolina

electric-shock:
  keyword: electrocution
  sentences:
    - his ladder hit the overhead wires and he's down
    - she got a huge shock from the panel and isn't moving
    - he's stuck to the cable and shaking
    - a golfer was hit by lightning
    - a live wire is lying across our car and we're inside
    - le dio la corriente y se quedó tirado
    - tocó un cable de alta tensión
    - le cayó un rayo
    - se electrocutó arreglando la luz

heat-or-cold:
  keyword: exposure
  urgency: 5
  sentences:
    - he was working in the sun, stopped sweating and is talking nonsense
    - a runner collapsed in the heat and her skin is hot and dry
    - there's a child shut in a parked car in the sun, all red and drowsy
    - I found an old man in the snow, he's stopped shivering and is mumbling
    - we're lost on the mountain, soaked and freezing, and my friend can't walk anymore
    - people are locked in the back of a truck with no air
    - se desmayó por el calor en el campo y está hirviendo
    - hay un niño encerrado en un carro bajo el sol
    - está congelado y casi no habla
    - estamos perdidos en el desierto sin agua

animal-attack:
  keyword: animal-bite
  urgency: 5
  services: [medical, police]
  sentences:
    - a dog has a child by the face and won't let go
    - two pit bulls are tearing a woman apart
    - a bear mauled my friend
    - a shark took a chunk out of a surfer
    - un perro está atacando a un niño y no lo suelta
    - los perros le destrozaron el cuello

hanging:
  keyword: suicide-risk
  sentences:
    - I found him hanging from a beam in the shed
    - she has a rope around her neck
    - my son hung himself
    - there's a body hanging from a tree
    - we just cut her down, she used a belt in the closet
    - my dad is hanging
    - mi hijo se ahorcó
    - lo encontré colgado en el patio
    - tiene una soga en el cuello
    - she's dangling from the ceiling fan
    - he's got a cord tied round his throat and the chair is kicked over
    - mi hermano se colgó
    - I found my sister hanging in the basement
    - my husband is hanging from the rafters
    - he's hanging in his room, I can't get him down
    - my roommate hanged herself
    - there's a man hanging in the barn

about-to-end-own-life:
  keyword: suicide-risk
  sentences:
    - a woman has climbed over the rail of the overpass
    - he's standing on the ledge of the parking garage
    - she texted me goodbye and says she has the pills in her hand
    - I don't want to be alive anymore and I'm going to do it tonight
    - he's locked in the bedroom with his pistol and says it's over
    - my daughter cut her wrists
    - someone is lying on the train tracks and won't move
    - he left a note saying we're better off without him and took the rifle
    - he's poured gas on himself and he's holding a lighter
    - I have a plan to end it all
    - se quiere tirar del puente
    - dice que se va a quitar la vida
    - ya no quiero vivir, me voy a matar
    - se cortó las venas
    - dejó una carta de despedida y se encerró con la pistola
    - my son is threatening to kill himself
    - I'm sitting on the edge of the roof and I just wanted someone to know
    - tell my kids I'm sorry, you'll find me in the garage
    - my friend is posting that tonight is her last night
    - i cant do this anymore i have the gun in my lap
    - my husband just shot himself
    - hay un muchacho parado en la orilla de la azotea
    - mi hija se quiere suicidar
    - se va a aventar del edificio
