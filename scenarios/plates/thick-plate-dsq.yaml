# A quarter of a simply supported square of side a = 1 m, a fifth as thick, under an even pressure q.
# Shear adds a fifth to the deflection of a thin plate.
title: Thick plate under pressure, DSQ

material:
  elastic: { E: 210 GPa, nu: 0.3 }

structure:
  shape: { type: plate, length: 500, width: 500 }
  thickness: 200
  element: dsq
  divisions: 8
  supports:
    left: { where: left, fix: [x] }
    front: { where: front, fix: [y] }
    right: { where: right, fix: [z], fixTilt: [y] }
    back: { where: back, fix: [z], fixTilt: [x] }
  loads:
    pressure: { type: pressure, face: bottom, value: 10 }
  probes:
    centre: { near: [0, 0, 0] }

stages:
  - { type: static }

reference:
  - name: Deflection
    of: stages.0.probes.centre.z
    value: 0.31878
    tolerance: 1 %
    source: Navier's series in Mindlin's theory, 0.00490431 q a⁴ / D
