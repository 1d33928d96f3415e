# Calls with no life at risk, which a threat must be told apart from. Model-written.

nuisance:
  urgency: 1
  sentences:
    - the people upstairs are playing music again
    - there's a loud party next door and I can't sleep
    - a dog has been howling in the yard for hours
    - construction started at five in the morning
    - a car alarm keeps going off
    - teenagers are hanging around outside the store
    - people are drinking in the park and leaving trash
    - my neighbor's tree is hanging over my fence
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

past-crime:
  urgency: 2
  sentences:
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

road-trouble:
  urgency: 2
  sentences:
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

needs-a-hand:
  urgency: 1
  sentences:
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

house-trouble:
  urgency: 2
  sentences:
    - my smoke detector keeps chirping, I think it's the battery
    - I burned dinner and set off the alarm, there's no fire
    - a pipe burst and there's water in the basement
    - the power is out on our street
    - a hydrant is leaking
    - my neighbor is burning leaves
    - the smoke from their barbecue blows into my yard
    - the carbon monoxide detector says low battery, we all feel fine
    - the sewer smells bad
    - my heater isn't working
    - a cable TV wire is hanging low from the pole
    - there was a small fire in the trash can but it's out now
    - they have a bonfire in the fire pit
    - the toilet is overflowing
    - el detector de humo está pitando por la pila
    - se me quemó la comida pero no hay fuego
    - hay una fuga de agua en la calle
    - se fue la luz
    - el vecino está quemando hojas
    - están haciendo carne asada y hay humo

animal:
  urgency: 1
  sentences:
    - my cat is stuck up a tree
    - there's a dead deer by the road
    - a stray dog is wandering around
    - there's a raccoon in my attic
    - ducklings fell down the storm drain
    - my dog ran away
    - there's a snake in my garden
    - cows are loose in the field
    - there's a wasp nest on the porch
    - my old dog died and I don't know what to do with him
    - mi gato no se puede bajar del árbol
    - hay un perro muerto en la calle
    - se perdió mi perrito
    - hay un panal de abejas en el patio

question:
  urgency: 1
  sentences:
    - how do I get a copy of a police report
    - sorry, I dialed by accident, everything is fine
    - my kid was playing with the phone
    - what time does the parade start
    - is the highway open
    - do I need a permit to burn brush
    - where can I drop off old pills
    - when is the next CPR class
    - I want to turn in my late father's old gun
    - where was my car towed to
    - we're testing the fire alarm today
    - can someone check my baby's car seat
    - I want to thank the crew who saved my husband last month
    - which hospital was my mother taken to
    - is my brother in your jail
    - I found a purse on the sidewalk
    - this isn't an emergency, I just have a question
    - the restaurant got my order wrong
    - what are the signs of a stroke, it's for a school project
    - marqué por error, disculpe
    - quiero una copia del reporte
    - dónde pago una multa
    - no es emergencia, solo tengo una pregunta
    - a qué hora abre la estación
    - me encontré un celular

only-sounds-bad:
  urgency: 1
  sentences:
    - they're setting off firecrackers down the block
    - boys are shooting hoops late at night
    - a crew is shooting a movie on our street
    - my phone is about to die
    - my feet are killing me
    - I'm drowning in bills
    - kids are playing with water guns
    - hunters are target shooting at the range as usual
    - he choked on some water but he's fine now
    - she had a seizure as a child, I'm only calling about her parking permit
    - my father died last year and someone is using his name
    - the neighbors hung a Halloween dummy in their tree
    - she felt faint earlier but she's eaten and is back to normal
    - we found him, he's safe, you can cancel
    - a man is napping on a bench, he woke up and said he's okay
    - kids are swimming in the pool after hours
    - my engine won't turn over, the battery is dead
    - están tronando cohetes en la calle
    - se me murió la batería del carro
    - me muero de hambre y no llega mi pedido
    - ya está bien, ya respira normal y está hablando
    - tuvo un infarto hace años, solo necesita su receta
    - los niños juegan con pistolas de agua

says-nothing-yet:
  urgency: 1
  sentences:
    - hello
    - yes, hi, good evening
    - hi, um, my name is Pat and I'm calling from my home
    - I'm at 410 Maple Avenue, apartment 3
    - it's on the corner of Fifth and Main, by the gas station
    - my number is 555 0142
    - okay, thank you
    - can you hear me
    - nine one one, what is the address of your emergency
    - I don't know if this is the right number to call
    - can you send someone out when you get a chance
    - it's about my husband
    - he's sixty two years old
    - I'm with my mom and my little brother
    - we were just sitting down to dinner
    - I was driving home from work
    - I was out walking my dog
    - yes ma'am, that's right
    - he's wearing a blue jacket and jeans
    - nobody is hurt
    - she's awake and talking
    - hola, buenas noches
    - me llamo Ana y vivo en la calle Olmo número 20
    - sí, señorita, mire, disculpe la molestia
    - habla español
    - es mi hijo, tiene diez años
    - gracias, aquí espero
    - nadie está herido
