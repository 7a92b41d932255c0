# An invented region, to show what a pack can say.
jurisdictions:
  harbor:
    {
      name: Harbor,
      pack: harbor-city.yaml,
      timeZone: America/Chicago,
      dispatchChannel: Harbor Main,
    }
  point:
    { name: Point, pack: east-point.yaml, timeZone: America/Chicago, dispatchChannel: Point Main }

channels:
  Harbor Main: { ecc: harbor, talkgroup: 101 }
  Point Main: { ecc: point, talkgroup: 201 }

units:
  Engine 1: { home: harbor, crew: 3, radios: [901] }
  Chief 1: { home: harbor, crew: 1, radios: [910] }
  Engine 51: { home: point, crew: 3, radios: [951] }
