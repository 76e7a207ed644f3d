# Four plies of molten tape slide on each other and cool as cold double-dome tools press them. The laws of heat and of
# contact between the plies are stand-ins. See docs/how-to/laminates.md. Bare numbers are mm, N, MPa, s, °C and W/(m² K).
format: 1
title: Double dome, four plies of PP-GF tape, cold tools

material: PP-GF-tape-hot

blank:
  outline: { type: rectangle, length: 502, width: 310 }
  thickness: 1.2 # of the stack
  plies: '[0/90]s'
  temperature: 190
  elementSize: 5
  thicknessPoints: 3
  symmetry: quarter

plyContact: { friction: 0.02, viscousStress: 2 kPa, rateExponent: 0.6, tack: 10 kPa, conductance: 5000 }
air: { temperature: 25, convection: 10 }

friction: 0.1
tools:
  die: { type: double-dome-die, plate: [470, 270], temperature: 80, conductance: 500 }
  punch: { type: double-dome-punch, plate: [390, 200], cavity: 0.8, temperature: 80, conductance: 500 }

# The die is 60 deep, and the stack is squeezed from 1.2 to 0.8.
stages:
  - { type: form, move: { punch: 60.4 }, duration: 1 }

measures:
  drawIn: { type: draw-in, ply: 1 }
  fibres: { type: fibres, ply: 1, probes: { floor: [30, 5] } }
  laminate: { type: laminate, probes: { floor: [30, 5], outside: [240, 145] } }
