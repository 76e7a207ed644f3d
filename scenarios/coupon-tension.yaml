# A strip of tape is pulled along its fibres (Mitsch, Schäfer and Kärger). The grip ends at rest, so its last force is
# the elastic one; history.csv has the viscous part on the way.
# See docs/how-to/composites.md. Bare numbers are mm, N, MPa and s.
format: 1
title: Composite coupon in tension

material:
  density: 1500 kg/m3
  membrane: { type: tape, fibreModulus: 980, matrixModulus: 20 }
  bending: { type: orthotropic, C11: 100, C22: 100, C44: 1 }
  compaction: { type: linear, C33: 20 }
  membraneViscosity: { type: cross, eta0: 4, etaInfinity: 1, m: 50.9773, n: 0.4655 }
  bendingViscosity: { type: cross, eta0: 500, etaInfinity: 10, m: 41.7412, n: 0.6877 }

blank:
  outline: { type: rectangle, length: 60, width: 10 }
  thickness: 0.3
  elementSize: 5

supports:
  clamp: { where: left }
  grip: { where: right }

stages:
  - { type: form, drive: { grip: { x: 10 } }, duration: 10 }

measures:
  pull: { type: force, support: grip }

reference:
  - { name: Force at rest, of: measures.pull.x, value: 631.9, tolerance: 2 %, source: Closed form }
