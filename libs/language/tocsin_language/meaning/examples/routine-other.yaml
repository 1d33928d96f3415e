# Small troubles, questions and harmless lookalikes. Model-written.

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
    - water is dripping through my ceiling
    - the wind blew some shingles off my roof
    - a branch fell on my shed, nobody was there
    - an outlet stopped working
    - my gas was shut off and I need the pilot lit
    - se está goteando el techo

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
    - there's a bat in my living room
    - a bird is caught in some netting
    - a coyote walked through the yard
    - a goose has a hurt wing
    - my cat is throwing up
    - my neighbor's dog keeps getting out
    - hay un caballo suelto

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
    - can you help me with my homework
    - what day is trash pickup
    - my internet is down
    - I need help finding a shelter for tonight
    - can I get the number for animal control
    - is there a pharmacy open now
    - is the lake ice thick enough to fish on
    - what should I do if someone is ever choking
    - how do I renew my gun permit
    - I need a ride home
    - can you help me, I'm trying to find the courthouse
    - necesito ayuda con un trámite
    - cuándo recogen la basura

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
    - the screaming was just a horror movie
    - my son is hanging out with the wrong crowd
    - a pair of shoes is hanging from the power line
    - this heat is murder, is there a cooling center
    - I nearly had a heart attack when I saw the towing bill
    - I have a shooting pain in my heel when I walk
    - I got a flu shot and my arm is sore
    - my boss fired me and won't pay me
    - my kid's balloon blew up and scared the dog
    - we're running a lockdown drill at the school today
    - someone killed my rose bushes
    - the kids are playing a shooting game too loudly
    - I found an old knife in the bushes
    - me están matando estos zapatos
    - casi me da un infarto con el recibo de la luz
    - it was only on the television
    - my character died in the game
    - my hamster isn't moving, I think it's dead
    - my drone crashed into a tree
    - it's fake blood for a costume
    - fue solo una película
    - se murió mi pez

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
    - yeah, hi, this is the manager over at the motel
    - I live at 2218 North Oak Street
    - we're on Route 9 just past the exit
    - county emergency, where are you calling from
    - I'm sorry to bother you
    - um, okay, so, I don't really know how to say this
    - I'd like to report something
    - I was watching TV
    - we got back from the store about an hour ago
    - my wife and I were in the kitchen
    - it's the white house with the red door
    - bueno, buenas tardes, estoy en la avenida Juárez
    - estábamos cenando en la casa
