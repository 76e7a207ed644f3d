# A quarter of a simply supported square of side a = 1 m, pushed along x. The factor is the line load in N/mm.
title: Buckling of a square plate, DKQ

material:
  elastic: { E: 210 GPa, nu: 0.3 }

structure:
  shape: { type: plate, length: 500, width: 500 }
  thickness: 10
  element: dkq
  divisions: 8
  supports:
    left: { where: left, fix: [x] }
    front: { where: front, fix: [y] }
    right: { where: right, fix: [z], fixTilt: [y] }
    back: { where: back, fix: [z], fixTilt: [x] }
  loads:
    push: { type: edge, where: right, force: [-500, 0, 0] }

stages:
  - { type: buckle, modes: 1 }

reference:
  - name: Buckling load
    of: stages.0.factors.0
    value: 759.2
    tolerance: 1 %
    source: Kirchhoff's theory, 4 π² D / a²
