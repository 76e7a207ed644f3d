# A cylindrical cup of AA2090-T3, drawn right through the die (Younas, Chalal and Abed-Meraim 2020).
# The tools' and the blank's sizes are those usually quoted for this test of Yoon et al. (2006).
# Bare numbers are mm, N, MPa and s. Any of them may carry a unit; the density must.
format: 1
title: AA2090-T3 cup, Hill48

material:
  elastic: { E: 70.5 GPa, nu: 0.34 }
  density: 2700 kg/m3
  # The flow stress along the rolling direction: K (e0 + plastic strain)^n.
  hardening: { type: swift, K: 646 MPa, e0: 0.025, n: 0.227 }
  # The r-values at 0, 45 and 90 degrees from rolling. { type: mises } gives a level rim.
  yield: { type: hill48, r0: 0.2115, r45: 1.5769, r90: 0.6923 }

# The blank lies in the plane z = 0, rolled along x.
blank:
  outline: { type: circle, diameter: 158.76 }
  thickness: 1.6
  element: q1sts # or shb8ps
  elementSize: 2.5 # about a fifth of the smallest tool radius
  symmetry: quarter # forces are still those of the whole cup

friction: 0.1

# The die lies below the blank, punch and holder above. All three start out touching it.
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
