# The hemispherical cup of Numisheet 1999, as in Ben Bettaieb et al. The blank's diameter and the die's shoulder radius
# are not in that source and are assumed. Bare numbers are mm, N, MPa and s.
format: 1
title: Numisheet 1999 hemispherical cup, DDQ steel

material: DDQ-Numisheet99 # it comes with a forming limit curve, so the part gets a verdict

blank:
  outline: { type: circle, diameter: 200 }
  thickness: 1
  elementSize: 3
  symmetry: quarter

friction: 0.15

tools:
  punch: { type: round-punch, diameter: 100, noseRadius: 50 }
  die: { type: round-die, diameter: 102.4, shoulderRadius: 10, outerDiameter: 220 }
  holder: { type: ring-holder, innerDiameter: 102.4 }

stages:
  - type: form
    move: { punch: 85 }
    force: { holder: 80 kN }

measures:
  drawIn: { type: draw-in }
  strains: { type: forming-limit }
  wall: { type: section, angle: 0 }
