# Threats to life from fire, water, machines and the road. Model-written.

building-on-fire:
  keyword: structure-fire
  sentences:
    - flames are coming through the roof next door
    - black smoke is pouring out of the upstairs windows
    - my kitchen is burning and it's spreading to the ceiling
    - the curtains caught and the whole room is going up
    - the apartment building across the street is on fire
    - our house is filling up with smoke
    - there's an orange glow and crackling in the attic
    - se está incendiando el edificio
    - salen llamas por las ventanas
    - hay mucho humo negro saliendo de la casa del vecino
    - se prendió la cocina y no la puedo apagar
    - my house is on fire
    - we've got a fire here, it's getting big
    - the barn is burning and it's about to reach the house
    - the scooter battery burst into flames in our apartment
    - the whole place is ablaze
    - mi casa se quema
    - hay lumbre en el departamento de arriba
    - la traila está en llamas

trapped-by-fire:
  keyword: structure-fire
  urgency: 5
  services: [fire, medical]
  sentences:
    - the hallway is full of smoke and we can't get out
    - my mother is still in there and it's burning
    - people are at the windows screaming with smoke behind them
    - the door is hot and I'm on the sixth floor with my baby
    - he ran back in for the dog and hasn't come out
    - hay fuego y no podemos salir
    - mis hijos siguen adentro y hay mucho humo
    - hay gente atrapada en el incendio
    - I can't see anything, it's so hot, I'm going to burn up
    - smoke evrywhere stuck in bedroom
    - the camper is going up and my uncle's in it
    - my neighbor went back inside the burning house
    - se quema el apartamento y mi mamá está adentro
    - the trailer is burning up and my boy went back inside

wildfire-closing-in:
  keyword: wildfire
  urgency: 5
  sentences:
    - the fire is coming over the hill at our houses and the road is blocked
    - we're in the car with flames on both sides of us
    - el fuego del monte ya nos rodeó

gas-leak:
  keyword: gas-leak
  sentences:
    - there's a strong sulfur stink and a hissing by the stove
    - the digger hit a gas line and it's roaring
    - the propane tank is spraying and the house reeks
    - hay un olor muy fuerte a gas en la casa
    - el tanque de gas está chiflando
    - huele mucho a gas
    - hay una fuga de gas en el edificio
    - I smell gas in the house

explosion:
  keyword: explosion
  sentences:
    - the house next door just blew up
    - there was a huge blast and people are lying everywhere
    - the boiler burst with men beside it
    - explotó el tanque y hay heridos
    - hubo una explosión en la fábrica

buried:
  keyword: collapse
  sentences:
    - the roof came down on people
    - the ditch gave way and he's buried to the neck
    - he sank into the grain in the silo
    - an avalanche swept my friend away
    - the balcony broke off with everyone on it
    - the sand tunnel fell in on my son
    - the tornado flattened the house and we're under it
    - se derrumbó la pared encima de ellos
    - quedó enterrado en la zanja
    - se cayó el techo y hay gente debajo
    - a building just fell down
    - the bridge has collapsed with cars on it
    - people are being crushed in the crowd and can't breathe
    - the hillside slid onto the houses
    - tembló y estamos atrapados bajo los escombros

crushed:
  keyword: rescue
  urgency: 5
  sentences:
    - the car slipped off the jack and he's underneath
    - his arm is being pulled into the machine
    - a forklift pinned a man against the wall
    - a tree came down on top of my husband
    - the dresser tipped over on my toddler
    - he's caught in the auger
    - a load of steel dropped on a worker
    - the mower flipped and she's under it
    - a boy has fallen down a well
    - quedó prensado debajo del camión
    - la máquina le agarró el brazo
    - le cayó un árbol encima
    - se volteó el tractor y está debajo
    - the garage door came down on my child's neck
    - his sleeve got wound into the shaft and he's wrapped around it
    - he's squeezed between the truck and the loading dock
    - his hand is caught in the conveyor belt
    - lo aplastó una máquina en el trabajo
    - the tractor tipped over and he's under it

drowning:
  keyword: drowning
  sentences:
    - we just pulled a boy out of the water and he's limp
    - my son went under in the lake and hasn't come up
    - the baby was face down in the bathtub
    - someone is floating in the pool and not moving
    - a swimmer is being dragged out to sea and waving
    - I found him underwater in the hot tub
    - se está ahogando en la alberca
    - el niño se cayó a la piscina y no sale
    - la sacamos del agua y no reacciona
    - my little brother is in the pool and he's not coming up
    - the toddler fell head first in a bucket of water
    - a diver hasn't surfaced
    - se metió al río y ya no salió
    - mi hijo está en el fondo del agua
    - se lo está llevando el mar

in-the-water:
  keyword: water-rescue
  sentences:
    - our car is filling with water and the doors won't open
    - the current swept a man away
    - the ice broke under a skater and he's in the water
    - the boat flipped and people are in the water
    - the flood is up to our chests and still rising
    - a truck drove into the canal with the driver inside
    - a man jumped off the bridge into the river
    - se lo llevó la corriente
    - el carro se está hundiendo con gente adentro
    - se volteó la lancha
    - el agua está subiendo y no podemos salir
    - we're on the roof of the car and the creek is pushing it
    - we're taking on water and going down
    - a man fell overboard
    - a rip current has two kids
    - floodwater is coming in the house and I'm bedridden and can't get upstairs

bad-crash:
  keyword: serious-crash
  urgency: 5
  sentences:
    - two cars hit head on and nobody is getting out
    - a car rolled over and someone was thrown out
    - the driver is pinned behind the wheel and bleeding
    - a car is wrapped around a pole and it's starting to burn with him in it
    - a motorcyclist is down and he isn't moving
    - a bus went off the embankment
    - a car went under a semi
    - there's been a really bad accident, people are hurt
    - a train just hit a car at the crossing
    - a small plane came down in the field
    - hubo un choque muy fuerte y hay gente atrapada
    - se volcó la camioneta y salió una persona volando
    - un motociclista está tirado en la carretera
    - chocaron de frente y el chofer no se mueve
    - there's a car upside down and I can hear someone screaming in it
    - we crashed and my friend isn't answering me
    - the accelerator is stuck and we're going a hundred
    - a whole lot of cars just piled up on the freeway
    - a helicopter just crashed
    - tuvimos un accidente y mi esposa está sangrando y no puede salir

run-over:
  keyword: pedestrian-struck
  sentences:
    - a woman was hit by a car and she's lying in the road
    - I backed over my child in the driveway
    - a truck ran over a cyclist
    - a car drove into the crowd
    - someone fell in front of the subway
    - atropellaron a un niño
    - un carro se llevó a una señora que cruzaba

about-to-be-hit:
  urgency: 4
  services: [traffic, police]
  sentences:
    - a car is driving against the traffic on the interstate
    - a toddler is walking alone in the highway lanes
    - my brakes are gone and I can't stop the car
    - we're stalled on the tracks and the train is coming
    - viene un carro en sentido contrario por la autopista
    - hay un niño caminando solo en la carretera
    - me quedé sin frenos
