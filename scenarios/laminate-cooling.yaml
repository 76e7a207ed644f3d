# Two plies are held between cold plates. No heat crosses between them, so they cool as one slab does.
# See docs/how-to/laminates.md. Bare numbers are mm, N, MPa, s, °C and W/(m² K).
format: 1
title: A slab cools between two plates

material:
  from: PP-GF-tape
  thermal: { conductivity: 0.3, specificHeat: 1500 }
  viscosityShift: { type: arrhenius, reference: 190, activationEnergy: 40, range: [20, 240] }
  bonding: { viscosity: 0.4, gapRatio: 1, heightRatio: 0.3 }

blank:
  outline: { type: rectangle, length: 20, width: 20 }
  thickness: 2
  plies: [0, 90]
  temperature: 200
  elementSize: 5
  thicknessPoints: 2
  imperfection: 0
  symmetry: quarter

plyContact: { friction: 0.1, conductance: 20000 }
air: { temperature: 20, convection: 10 }

friction: 0
tools:
  upper: { type: round-punch, diameter: 200, noseRadius: 40, temperature: 40, conductance: 600 }
  lower: { type: round-punch, diameter: 200, noseRadius: 40, side: below, temperature: 40, conductance: 600 }

stages:
  - { type: consolidate, duration: 5 }

measures:
  plies: { type: laminate, probes: { middle: [0, 0] } }

reference:
  - name: Mean temperature
    of: measures.plies.probes.middle.temperature.0
    value: 111.16
    tolerance: 1.4 # 2 % of its excess over the plates
    source: Closed form
