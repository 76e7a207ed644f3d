# A strip of tape creeps under a dead load at its tip (Mitsch, Schäfer and Kärger), until only its elasticity holds it.
# See docs/how-to/composites.md. Bare numbers are mm, N, MPa and s.
format: 1
title: Composite coupon as a cantilever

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
  thicknessPoints: 3

supports:
  clamp: { where: left }
grippers:
  load: { at: [30, 0], width: 10, force: 0.002, direction: [0, 0, -1] }

# Twelve times the retardation time of bending at rest.
stages:
  - { type: form, duration: 60 }

measures:
  axis: { type: section, y: 0 }

reference:
  - { name: Tip deflection, of: measures.axis.z.12, value: -37.15, tolerance: 2 %, source: Elastica }
