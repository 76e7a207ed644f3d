# The middle one of three plies is drawn out from between the others, at the reference temperature of its laws.
# See docs/how-to/laminates.md. Bare numbers are mm, N, MPa and s.
format: 1
title: Pull-out of a ply

material: PP-GF-tape

blank:
  outline: { type: rectangle, length: 40, width: 10 }
  thickness: 0.9
  plies: [0, 0, 0]
  elementSize: 2.5
  thicknessPoints: 2
  imperfection: 0
  symmetry: half

plyContact: { friction: 0.1, viscousStress: 2 kPa, rateExponent: 0.6 }

friction: 0
tools:
  upper: { type: round-punch, diameter: 200, noseRadius: 40 }
  lower: { type: round-punch, diameter: 200, noseRadius: 40, side: below }

supports:
  clamp: { where: left, plies: [1, 3], fix: [x] }
  grip: { where: right, plies: [2], fix: [x] }

stages:
  - { type: form, force: { upper: 20 }, duration: 1 }
  - { type: form, force: { upper: 20 }, drive: { grip: { x: 8 } }, duration: 1 }

measures:
  plies: { type: laminate, probes: { middle: [0, 0] } }
