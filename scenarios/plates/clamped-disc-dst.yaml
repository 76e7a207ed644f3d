# A quarter of a thick clamped disc of radius R under an even pressure q. Shear makes 15 % of its deflection.
# The run warns, as it does wherever shear counts in DST: check its stresses with q4g.
title: Thick clamped disc, DST

material:
  elastic: { E: 210 GPa, nu: 0.3 }

structure:
  shape: { type: disc, radius: 100, angle: 90 }
  thickness: 20
  element: dst
  divisions: 8
  supports:
    start: { where: start, fix: [y] }
    end: { where: end, fix: [x] }
    rim: { where: outer }
  loads:
    pressure: { type: pressure, face: bottom, value: 10 }
  probes:
    centre: { near: [0, 0, 0] }

stages:
  - { type: static }

reference:
  - name: Deflection
    of: stages.0.probes.centre.z
    value: 0.12013
    tolerance: 1 %
    source: Mindlin's theory, q R⁴ / (64 D) + 0.3 q R² / (G h)
