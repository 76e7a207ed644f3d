# A woven prepreg, as one sheet of SB7 prisms, is formed in a hot mould and held until it bonds (after Xiong, Guzman
# Maldonado, Hamila and Boisse, who give no data). Its values are stand-ins, but for the law of compaction.
# See docs/how-to/laminates.md. Bare numbers are mm, N, MPa, s, °C and W/(m² K).
format: 1
title: A prepreg dome, formed and consolidated

material:
  from: PP-GF-tape-hot
  membrane:
    type: woven
    fibreModulus: 1000
    shearAngle: [0, 5, 15, 25, 35, 45, 50, 55, 60]
    shearForce: [0, 0.012, 0.024, 0.04, 0.08, 0.2, 0.34, 0.6, 1.1]
  bending: { type: plate, D11: 16, D22: 16, D66: 1 }
  bendingViscosity: { type: newton, eta: 0.4 }

blank:
  outline: { type: rectangle, length: 240, width: 240 }
  thickness: 2.05
  temperature: 200
  element: sb7
  elementSize: 2.5
  thicknessPoints: 2
  symmetry: quarter

air: { temperature: 25, convection: 10 }

friction: 0.1
tools:
  die:
    { type: hemisphere-die, diameter: 100, shoulderRadius: 10, plate: [260, 260], temperature: 180, conductance: 500 }
  punch:
    type: hemisphere-punch
    diameter: 100
    shoulderRadius: 10
    plate: [260, 260]
    cavity: 1.2
    temperature: 180
    conductance: 500

grippers:
  warp: { at: [120, 0], width: 240, force: 80, stiffness: 0.8 }
  weft: { at: [0, 120], width: 240, force: 80, stiffness: 0.8 }

# The die is 50 deep, and the sheet is squeezed from 2.05 to 1.2.
stages:
  - { type: form, move: { punch: 50.85 }, duration: 2 }
  - { type: consolidate, duration: 3 min, pressure: { punch: 1 MPa } }

measures:
  fibres: { type: fibres }
  formed: { type: laminate, stage: 0, probes: { pole: [0, 0], wall: [70, 0], flange: [100, 100] } }
  held: { type: laminate, probes: { pole: [0, 0], wall: [70, 0], flange: [100, 100] } }
