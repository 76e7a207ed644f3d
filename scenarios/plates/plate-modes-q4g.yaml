# A quarter of a simply supported square of side a = 1 m and thickness h = a / 10. Shear and rotary inertia lower
# its first frequency by 3.4 % from that of a thin plate.
title: First mode of a thick plate, Q4G

material:
  elastic: { E: 210 GPa, nu: 0.3 }
  density: 7800 kg/m3

structure:
  shape: { type: plate, length: 500, width: 500 }
  thickness: 100
  element: q4g
  divisions: 8
  supports:
    left: { where: left, fix: [x] }
    front: { where: front, fix: [y] }
    right: { where: right, fix: [z], fixTilt: [y] }
    back: { where: back, fix: [z], fixTilt: [x] }

stages:
  - { type: modes, modes: 1 }

reference:
  - name: First frequency
    of: stages.0.frequencies.0
    value: 476.44
    tolerance: 1 %
    source: Mindlin's theory, ω = 19.065 √(D / ρ h) / a²
