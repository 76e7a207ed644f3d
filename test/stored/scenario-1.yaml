# A scenario of format 1. Later releases must read this file as it is.
format: 1
title: Format 1
material:
  elastic: { E: 206 GPa, nu: 0.3 }
  density: 7.85 g/cm3
  hardening: { type: swift, K: 565 MPa, e0: 0.007, n: 0.26 }
  yield: { type: hill48, r0: 1.79, r45: 1.51, r90: 2.27 }
blank:
  outline: { type: rectangle, length: 80, width: 80 }
  thickness: 1
  element: shb8ps
  elementSize: [5, 4]
  thicknessPoints: 3
  symmetry: half
friction: 0.1
tools:
  punch: { type: round-punch, diameter: 40, noseRadius: 10, side: above, position: as-given, offset: [0.5, 0, 1] }
  die: { type: round-die, diameter: 44, shoulderRadius: 10, outerDiameter: 120, position: touching }
  holder: { type: ring-holder, innerDiameter: 44, outerDiameter: 120 }
supports:
  stop: { where: left, fix: [x], hinged: true }
  pin: { where: { x: [40, 40], y: [0, 0] }, fix: [y] }
stages:
  - { type: form, move: { punch: 8 }, force: { holder: 5 kN }, minGap: { holder: 0.9 }, drive: { stop: { x: 0.1 } }, steps: 20000 }
  - { type: form, move: { punch: 0.1 }, force: { holder: 5 kN }, minGap: 0.9, massScaling: selective, duration: 0.2 ms, hourglassDamping: 0.05 }
measures:
  rim: { type: earing, stage: 0 }
