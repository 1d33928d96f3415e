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

hold-up:
  keyword: armed-robbery
  sentences:
    - we're being held up at gunpoint
    - a man in a mask has a gun on the cashier
    - he pulled a knife and took my car
    - nos están asaltando con pistola
    - están robando la tienda y traen armas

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

bomb:
  keyword: bomb-threat
  sentences:
    - there's a backpack with wires and a timer in the lobby
    - a caller said a bomb will go off in the school
    - dicen que hay una bomba en el edificio
