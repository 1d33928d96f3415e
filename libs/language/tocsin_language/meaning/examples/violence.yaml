# Threats to life from other people. Model-written.

shot:
  keyword: shooting
  sentences:
    - my friend's been shot
    - somebody drove by and opened fire and a man is down
    - he has a bullet hole in his stomach
    - the gun went off and hit my son
    - I just shot my husband
    - I heard pops and now there's a guy lying in the parking lot
    - they shot him, they shot him
    - le dieron un balazo
    - balacearon a un muchacho
    - me pegaron un tiro
    - somebody just got shot out here
    - there's been a shooting
    - he shot my mom
    - we have an officer down
    - my little boy found the gun and there's blood
    - somebody's shooting at us
    - she's been hit, he had a gun
    - mataron a un hombre
    - le dispararon a mi primo
    - está herido de bala

gunman:
  keyword: armed-attack
  sentences:
    - a man with a rifle is walking through the store and everyone is running
    - we're locked in the classroom and can hear gunshots
    - he's pointing a gun at us
    - a guy is chasing people with a machete
    - he's holding a knife to her throat
    - he's got hostages and won't let anyone leave
    - my son is coming at me with a knife
    - he's loading his shotgun and says he'll kill us all
    - we're hiding under the desks, he's in the hallway
    - someone is trying to run us down with his truck
    - hay un hombre armado disparando a la gente
    - me está apuntando con una pistola
    - nos viene siguiendo con un cuchillo
    - hay una balacera y estamos escondidos
    - there's a guy in here with a gun
    - we've got somebody shooting inside the building
    - he's got a knife and he's coming back
    - a student brought a gun and he's waving it around
    - I just heard a bunch of gunshots and people screaming
    - a car is chasing me and ramming me
    - entró un señor con un rifle a la escuela
    - están tirando balazos y hay gente herida
    - un hombre nos amenaza con un arma
    - me quiere dar con un machete

stabbed:
  keyword: stabbing
  sentences:
    - he stuck a knife in her
    - someone slashed his neck with a bottle
    - the knife is still in his back
    - my brother got cut up in a fight and he's holding his belly
    - I've been stabbed
    - lo apuñalaron
    - le dieron un navajazo en el estómago
    - lo picaron con un cuchillo
    - I stabbed my boyfriend
    - somebody attacked us and my friend is cut bad
    - acuchillaron a mi amigo

attack-at-home:
  keyword: domestic-violence
  urgency: 5
  sentences:
    - he's choking my mom
    - my boyfriend squeezed my neck until I blacked out and he's still here
    - daddy is hitting mommy and she won't get up
    - my husband is beating me, please hurry
    - I'm locked in the bathroom and he's breaking down the door
    - the woman next door is screaming that he's killing her
    - he's holding a pillow over her face
    - my ex is outside and says tonight I die
    - he's pouring gasoline around the house with us in it
    - he's going to kill me
    - mi marido me está golpeando y dice que me va a matar
    - la está ahorcando
    - mi papá le está pegando a mi mamá
    - mi ex está tumbando la puerta
    - me quiere matar
    - he's on top of her and she can't breathe
    - my stepdad is hurting my mom and she's bleeding
    - he's got her by the throat
    - my husband has gone to get his gun
    - he tried to kill me and I ran to the neighbor's
    - he's dragging her by the hair and punching her
    - la tiene agarrada del cuello
    - mi novio me pegó y no me deja salir, tengo miedo
    - la está estrangulando

being-beaten:
  keyword: aggravated-assault
  urgency: 5
  services: [police, medical]
  sentences:
    - a group of guys are stomping on a man's head
    - they're beating him with a bat and he's stopped moving
    - someone is attacking a woman in the street right now
    - he keeps slamming the kid against the wall
    - he hit her with a hammer
    - lo están golpeando entre varios y ya no se mueve
    - le están dando con un tubo en la cabeza
    - I've just been attacked and I'm bleeding
    - some men jumped my friend and they're kicking him on the ground

cannot-speak-freely:
  urgency: 4
  services: [police]
  sentences:
    - I'd like a large pepperoni delivered, no, I don't have the wrong number
    - I can't talk, he's in the next room, just send someone
    - hi mom, I have to pretend it's you, can you come get me right now
    - please come quietly, he'll hurt me if he knows I called
    - cant call he will hear me send police
    - get off me, stop, you're hurting me
    - somebody is screaming for help
    - please help, oh god, hurry, please
    - no puedo hablar, él está aquí, manden a alguien
    - quiero pedir comida, sí, sé a dónde llamé
    - suéltame, me lastimas, auxilio
    - una mujer está gritando pidiendo ayuda
    - I need a taxi to my house right now, yes I know who I called, I can't say
    - no, I can't answer that, he's standing next to me
    - yes, I'm calling to confirm my appointment, no, I'm not safe
    - shh, he's coming back
    - no, no, please don't, put it down
    - can I order a pizza, yes I meant to call this number
    - I want to place an order for delivery, he's listening

intruder:
  keyword: intruder
  sentences:
    - someone is in my house and I'm hiding under the bed
    - a man is climbing in through my window right now
    - I hear footsteps downstairs and glass breaking and I'm alone
    - masked men just forced their way into our home
    - somebody is trying to get in my back door
    - alguien se metió a mi casa y estoy escondida
    - están forzando la puerta y estoy sola con los niños
    - somebody's breaking into my house
    - there's a strange man standing in my bedroom
    - they're kicking in the front door
    - I'm home alone and someone is downstairs
    - hay un hombre dentro de mi casa

hold-up:
  keyword: armed-robbery
  sentences:
    - we're being held up at gunpoint
    - a man in a mask has a gun on the cashier
    - he pulled a knife and took my car
    - nos están asaltando con pistola
    - están robando la tienda y traen armas
    - the bank is being robbed
    - we just got robbed and they had guns
    - they tied us up and they're still here

abduction:
  keyword: kidnapping
  sentences:
    - a stranger pulled a boy into his car and drove off
    - they dragged a screaming woman into a truck
    - I'm in the trunk of a car
    - he's keeping me locked in here and won't let me go
    - someone stole my car with my baby in the back seat
    - I was kidnapped and I just got away
    - se llevaron a mi hija a la fuerza en una camioneta
    - me tienen encerrada y no me dejan salir
    - secuestraron a mi hermano
    - my daughter has been taken
    - a man is trying to drag a child away
    - the driver won't let me out and he's going the wrong way
    - a girl in the next car is mouthing help me
    - I'm tied up and he's asleep, I don't know where I am
    - my twelve year old went off with a grown man from the internet
    - un desconocido se llevó a un niño del parque
    - se robaron a una niña

rape:
  keyword: sexual-assault
  sentences:
    - a man is forcing himself on a girl behind the building
    - I was just raped and he's still nearby
    - están abusando de una muchacha
    - me acaban de violar

missing-and-helpless:
  keyword: missing-at-risk
  sentences:
    - I can't find my toddler and we live by the river
    - my father has dementia and wandered off in the freezing night
    - my autistic son got out and he's drawn to water
    - my little girl has vanished from the playground
    - no encuentro a mi niño de dos años y hay un canal atrás
    - mi mamá tiene alzheimer y se salió con este frío
    - my baby is gone from her bed and the window is open
    - my husband never came back from his hike and he needs his medicine
    - my four year old is missing
    - I can't find my little boy anywhere
    - se me perdió mi niña chiquita

bomb:
  keyword: bomb-threat
  sentences:
    - there's a backpack with wires and a timer in the lobby
    - a caller said a bomb will go off in the school
    - dicen que hay una bomba en el edificio

killing:
  keyword: homicide
  sentences:
    - I just killed my wife
    - I think I've killed someone
    - somebody murdered my parents
    - he killed her, he killed her
    - I did something terrible to my children
    - I came in and there's blood everywhere and she's on the floor
    - my son says he has killed his family
    - acabo de matar a alguien

plea-for-help:
  urgency: 4
  services: [police]
  sentences:
    - help me, help me, please
    - I need the police here right now, hurry
    - oh my god, oh my god, send somebody
    - something terrible has happened, come quickly
    - please get here, I'm so scared
    - ayuda por favor, vengan rápido
    - auxilio, socorro

plea-for-an-ambulance:
  urgency: 4
  services: [medical]
  sentences:
    - I need an ambulance, hurry
    - we need an ambulance and the police, quick
    - we have an emergency, we need paramedics now
    - I think I'm dying
    - es una emergencia, necesito una ambulancia ya
    - apúrense por favor, se muere
