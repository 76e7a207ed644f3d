# The tape of double-dome.yaml is formed and becomes solid. It cools freely; then it is clamped, and a pressure acts
# on its outside. The plates have the formed shape, thickness and fibre directions. See docs/how-to/plates.md.
format: 1
title: Double dome, formed and then loaded

material: PP-GF-tape

blank:
  outline: { type: rectangle, length: 502, width: 310 }
  thickness: 0.3
  fibreAngle: 0 # along the length
  elementSize: 5
  thicknessPoints: 3
  symmetry: quarter

friction: 0.1
tools:
  die: { type: double-dome-die, plate: [470, 270] }
  punch: { type: double-dome-punch, plate: [390, 200], cavity: 0.2 }

structure: # Places are those of the flat blank.
  plies:
    solid: # Usual for such a tape when cold, and not measured. Put in your own.
      E1: 28 GPa
      E2: 3.2 GPa
      nu12: 0.32
      G12: 1.2 GPa
      density: 1500 kg/m3
      strength: { Xt: 700, Xc: 300, Yt: 12, Yc: 50, S: 18 }
      expansion: [8e-6, 80e-6]
  layers: [{ ply: solid, thickness: 0.3 }]
  criterion: tsai-hill
  supports:
    frame: { where: [{ x: [190, 251] }, { y: [120, 155] }] }
    stand: { where: { near: [0, 0, 0] }, fix: [z], hinged: true }
  loads:
    pressure: { type: pressure, face: bottom, value: 10 Pa } # It moves the flat walls by their thickness.
    cooling: { type: temperature, change: -100 }
  probes:
    floor: { near: [0, 0, 0] }

stages:
  - { type: form, move: { punch: 60.1 }, duration: 1 }
  - { type: static, supports: [stand], loads: [cooling] } # Spring-in and warpage
  - { type: buckle, supports: [frame], loads: [pressure], modes: 1 }
  - { type: static, supports: [frame], loads: [pressure] }
