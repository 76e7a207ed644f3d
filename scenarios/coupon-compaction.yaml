# A stack of prepreg is squeezed between two plates, without viscosity (Mitsch, Schäfer and Kärger).
# See docs/how-to/composites.md. Bare numbers are mm, N, MPa and s.
format: 1
title: Composite coupon in compaction

material:
  from: PP-GF-tape
  membraneViscosity: { type: none }
  bendingViscosity: { type: none }

blank:
  outline: { type: rectangle, length: 60, width: 60 }
  thickness: 2.05
  elementSize: 15
  symmetry: quarter

friction: 0
tools:
  upper: { type: round-punch, diameter: 200, noseRadius: 40 }
  lower: { type: round-punch, diameter: 200, noseRadius: 40, side: below }

stages:
  - { type: form, move: { upper: 0.4 } }
  - { type: form, move: { upper: 0.4 } }
  - { type: form, move: { upper: 0.2 } }
  - { type: form, move: { upper: 0.2 } }

measures:
  first: { type: force, tool: upper, stage: 0 }
  second: { type: force, tool: upper, stage: 1 }
  third: { type: force, tool: upper, stage: 2 }
  fourth: { type: force, tool: upper, stage: 3 }

reference:
  - { name: Force at 0.4 mm, of: measures.first.force, value: 20.04, tolerance: 2 %, source: Closed form }
  - { name: Force at 0.8 mm, of: measures.second.force, value: 760.1, tolerance: 2 %, source: Closed form }
  - { name: Force at 1.0 mm, of: measures.third.force, value: 2813, tolerance: 2 %, source: Closed form }
  - { name: Force at 1.2 mm, of: measures.fourth.force, value: 7620, tolerance: 2 %, source: Closed form }
