# Police and road matters with no life at risk. Model-written.

nuisance:
  urgency: 1
  sentences:
    - a man is sleeping in our doorway, he talks to us but won't move on
    - their music is killing me, I can't sleep
    - the people upstairs are playing music again
    - there's a loud party next door and I can't sleep
    - a dog has been howling in the yard for hours
    - construction started at five in the morning
    - a car alarm keeps going off
    - teenagers are hanging around outside the store
    - people are drinking in the park and leaving trash
    - my neighbor's tree leans over my fence
    - someone dumped a mattress in the alley
    - a man is asking customers for money
    - kids are skateboarding in the parking garage
    - a homeless man has put up a tent behind our building
    - I smell marijuana from the next apartment
    - somebody is selling drugs on the corner most nights
    - kids keep ringing my doorbell and running away
    - los vecinos tienen la música muy alta
    - el perro del vecino no deja de ladrar
    - hay una fiesta con mucho ruido
    - tiraron basura en mi terreno
    - hay unos muchachos tomando en la esquina
    - the guy next door is running his leaf blower again
    - dirt bikes are tearing up and down the trail
    - a rooster crows all morning
    - my neighbor keeps putting garbage in my yard
    - a drunk man is singing outside
    - some kids are throwing snowballs at the sign
    - there are people smoking in the stairwell
    - neighbor make too much noise every night
    - los niños están jugando pelota y le pegan a mi puerta
    - hay un señor que duerme afuera de mi tienda y no se va
    - los muchachos andan en moto haciendo ruido
    - mi vecina deja la basura en la banqueta
    - hay gente fumando mariguana en el parque
    - están pintando grafiti en la barda
    - un hombre está pidiendo dinero en la entrada

past-crime:
  urgency: 2
  sentences:
    - a customer drove off from the pump without paying
    - me estafaron por teléfono y les mandé dinero
    - I sent money to a caller and now they don't answer, it was a scam
    - my car was broken into overnight
    - somebody took a package off my porch
    - I want to report my wallet stolen
    - someone sprayed graffiti on the wall
    - my tires were slashed sometime yesterday
    - we came back from vacation and the shed had been broken into
    - a shoplifter left with some beer, he's gone now
    - someone used my credit card
    - I got a scam call asking for gift cards
    - my truck is gone from the driveway
    - someone threw a rock through my window last night
    - I lost my phone on the bus
    - my ex keeps sending me rude messages
    - a customer drove off without paying for gas
    - somebody stole the battery out of my car
    - a guy shoved me at a bar last weekend and I want to file a report
    - my account was hacked
    - the catalytic converter was cut off my van
    - me robaron la bicicleta ayer
    - quiero reportar que me rompieron el vidrio del carro
    - perdí mi cartera
    - me hicieron un fraude con la tarjeta
    - se llevaron mis herramientas anoche
    - rayaron la pared de mi negocio
    - my little brother took my toy
    - someone egged my house
    - somebody knocked over my mailbox
    - I paid a contractor and he never came back
    - they stole my license plate
    - somebody done made off with my trailer
    - my purse was taken from my cart this morning
    - we have a shoplifter in the office, she's cooperating
    - someone passed us a fake twenty
    - me robaron el celular en el camión la semana pasada
    - entraron a robar mientras estábamos de viaje
    - me estafaron por teléfono y mandé dinero
    - se robaron un paquete de mi puerta
    - alguien usó mi nombre para sacar un crédito
    - me robaron la troca anoche
    - me poncharon las llantas
    - quiero saber cómo va mi denuncia del mes pasado
    - someone drained the fuel from my truck overnight
    - a man skipped out on his bill

dispute:
  urgency: 2
  sentences:
    - my landlord changed the locks
    - my ex is late bringing the kids back
    - my neighbor and I are arguing about the property line
    - a customer is being rude and won't leave
    - my roommate won't give my things back
    - my teenager won't listen and skipped school
    - I need an officer to stand by while I pick up my belongings
    - there's a car I don't recognize that's been parked outside all day
    - a man is going door to door selling things
    - my husband and I had an argument, just words, he has left
    - the burglar alarm at the shop is ringing and nobody's around
    - el dueño no me quiere devolver el depósito
    - tengo un problema con mi vecino por el estacionamiento
    - hay un carro sospechoso estacionado desde ayer
    - mi ex no me trajo a los niños a tiempo
    - my mom took my phone away
    - my wife won't give me the car keys
    - I want to ask about getting a restraining order
    - a man is sleeping in our lobby and I'd like him moved along
    - the mechanic won't release my car
    - mi hijo no quiere ir a la escuela
    - mi vecino puso su cerca en mi terreno
    - mi patrón no me ha pagado
    - mi inquilino no se quiere salir
    - discutí con mi hermana y no me regresa mis cosas

road-trouble:
  urgency: 2
  sentences:
    - I ran out of gas and I'm parked on the shoulder
    - se me acabó la gasolina y estoy orillado
    - la grúa se llevó mi carro, dónde lo recojo
    - nobody is bleeding, it's only a broken headlight
    - someone is parked across my driveway
    - I got rear ended, we're both fine
    - I scraped a car in the parking lot
    - my car died and I'm on the shoulder
    - I have a flat tire and need a tow
    - the traffic light is out
    - there's a big pothole
    - a ladder is lying in the road
    - I hit a deer, I'm okay but the car is damaged
    - cars keep speeding down our street
    - somebody hit my parked car and left
    - a tree fell across the road, it didn't hit anyone
    - a van has been abandoned here for weeks
    - I locked my keys in the car, nobody's in it
    - I slid into the ditch, I'm not hurt, just stuck
    - I ran out of gas
    - the street light is broken
    - hay un carro bloqueando mi entrada
    - tuve un choque leve, nadie está lastimado
    - se me ponchó una llanta
    - el semáforo no funciona
    - se me descompuso el carro
    - hay una rama en la calle
    - dejé las llaves dentro del coche
    - two cars bumped at the light, the drivers are out swapping details
    - a truck backed into my fence
    - there's broken glass on the bike path
    - the stop sign has been knocked down
    - the road is icy and needs salt
    - a car is in the disabled spot with no tag
    - the crossing gates are stuck down and there's no train
    - my car overheated, it's only steam
    - there's a puddle over the road where the drain is blocked
    - me pegaron por atrás, solo fue la defensa
    - mi carro no prende y estoy en la orilla de la carretera
    - se me acabó la gasolina
    - la grúa se llevó mi coche
    - hay un bache muy grande
    - los carros pasan muy rápido por mi calle
    - hay un carro abandonado frente a mi casa
    - le dieron un golpe a mi carro estacionado

needs-an-officer:
  urgency: 3
  sentences:
    - I need the police, my neighbor took my ladder
    - I need an officer to come and take a report
    - can you send the police, there's a man who won't leave my store
    - someone is trying car door handles on our street
    - my teenage son ran away again, he's probably at a friend's
    - two people are shouting at each other in the parking lot
    - the car in front of me is weaving a bit
    - a man is acting strangely at the bus stop
    - I think someone has been in my garage
    - my coworker made a threat last month and I want it on record
    - something odd is going on at the empty house
    - I've had a minor accident and need a report
    - necesito una patrulla, hay un borracho molestando
    - quiero levantar una denuncia
    - I came home and my window was open and things are missing
