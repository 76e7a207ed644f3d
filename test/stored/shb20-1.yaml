# checkpoint-shb20-1 is of this scenario, half way through its stage.
format: 1
material: AA6111-T4
blank:
  outline: { type: rectangle, length: 64, width: 8 }
  thickness: 1
  element: shb20
  elementSize: 2
  thicknessPoints: 3
  symmetry: quarter
friction: 0.1
tools:
  punch: { type: channel-punch, width: 20, noseRadius: 5 }
  die: { type: channel-die, width: 23, shoulderRadius: 5 }
  holder: { type: channel-holder, width: 33 }
drawbeads:
  bead: { line: [[24, -10], [24, 10]], restraint: 10, uplift: 5 }
stages:
  - { type: form, move: { punch: 4 }, force: { holder: 1 kN }, steps: 2500 }
measures:
  profile: { type: section, y: 0 }
