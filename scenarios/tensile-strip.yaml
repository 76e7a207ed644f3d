# A strip of mild steel, pulled along its rolling direction. history.csv has the force on the grip.
# Bare numbers are mm, N, MPa and s.
format: 1
title: Tensile test of a mild steel strip

material:
  elastic: { E: 206 GPa, nu: 0.3 }
  density: 7850 kg/m3
  hardening: { type: swift, K: 565.32, e0: 0.007117, n: 0.2589 }
  yield: { type: hill48, r0: 1.79, r45: 1.51, r90: 2.27 }

blank:
  outline: { type: rectangle, length: 80, width: 20 }
  thickness: 0.78
  elementSize: 2.5
  symmetry: quarter # the other grip is the mirror image of this one

# The grip holds the right edge along x and z, and lets it narrow.
supports:
  grip: { where: right, fix: [x, z] }

stages:
  - type: form
    drive: { grip: { x: 4 } }
