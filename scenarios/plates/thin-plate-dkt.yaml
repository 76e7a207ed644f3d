# A quarter of a simply supported square of side a = 1 m under an even pressure q, in thin triangles.
title: Thin plate under pressure, DKT

material:
  elastic: { E: 210 GPa, nu: 0.3 }

structure:
  shape: { type: plate, length: 500, width: 500 }
  thickness: 10
  element: dkt
  divisions: 8
  supports:
    left: { where: left, fix: [x] }
    front: { where: front, fix: [y] }
    right: { where: right, fix: [z], fixTilt: [y] }
    back: { where: back, fix: [z], fixTilt: [x] }
  loads:
    pressure: { type: pressure, face: bottom, value: 0.01 }
  probes:
    centre: { near: [0, 0, 0] }

stages:
  - { type: static }

reference:
  - name: Deflection
    of: stages.0.probes.centre.z
    value: 2.1124
    tolerance: 1 %
    source: Navier's series, 0.00406235 q a⁴ / D
  - name: Moment
    of: stages.0.sections.centre.M.0
    value: 478.86
    tolerance: 1 %
    source: Navier's series, 0.047886 q a²
