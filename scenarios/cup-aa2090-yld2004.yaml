# The cup of Younas, Chalal and Abed-Meraim (2020). Only this criterion gives the measured ears at 0 and 180
# degrees. It also gives two of 0.4 mm at 90 and 270 degrees, which the measured cup does not have.
# Bare numbers are mm, N, MPa and s.
format: 1
title: AA2090-T3 cup, Yld2004-18p

material: AA2090-T3 # a grade of the library, with the published Yld2004-18p coefficients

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
