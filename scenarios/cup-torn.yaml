# A steel cup under far too much holder force. The flange cannot draw in, so the wall tears above the punch's nose.
# Try --set stages.0.force.holder=20000 for a sound cup. Bare numbers are mm, N, MPa and s.
format: 1
title: A cup that tears

material: mild-steel-Numisheet93

blank:
  outline: { type: circle, diameter: 120 }
  thickness: 0.78
  elementSize: 2
  symmetry: quarter

friction: 0.144

tools:
  punch: { type: round-punch, diameter: 60, noseRadius: 8 }
  die: { type: round-die, diameter: 62.4, shoulderRadius: 8 }
  holder: { type: ring-holder, innerDiameter: 62.4 }

stages:
  - type: form
    move: { punch: 35 }
    force: { holder: 250 kN }

measures:
  strains: { type: forming-limit }
