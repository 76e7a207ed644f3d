# The cup of Younas, Chalal and Abed-Meraim (2020). Their Yld91 follows the sheet's yield stresses, not its r-values.
# Bare numbers are mm, N, MPa and s.
format: 1
title: AA2090-T3 cup, Yld91

material:
  from: AA2090-T3 # each section below replaces the grade's
  yield:
    type: yld91
    exponent: 8
    coefficients: { c1: 1.0674, c2: 0.8559, c3: 1.1296, xy: 1.297 }

blank:
  outline: { type: circle, diameter: 158.76 }
  thickness: 1.6
  elementSize: 2.5
  symmetry: quarter

friction: 0.1

tools:
  punch: { type: round-punch, diameter: 97.46, noseRadius: 12.7 }
  die: { type: round-die, diameter: 101.48, shoulderRadius: 12.7 }
  holder: { type: ring-holder, innerDiameter: 101.48 }

stages:
  - type: form
    move: { punch: 70 }
    force: { holder: 22.2 kN }

measures:
  earing: { type: earing }
  wall: { type: section, angle: 0 }
