# checkpoint-hot-stack-1 is of this scenario, half way through its first stage.
format: 1
material: PP-GF-tape-hot
blank:
  outline: { type: rectangle, length: 24, width: 8 }
  thickness: 0.6
  plies: [0, 90]
  temperature: 200
  elementSize: 4
  thicknessPoints: 2
  symmetry: quarter
plyContact: { friction: 0.1, viscousStress: 2 kPa, rateExponent: 0.6, conductance: 1000 }
air: { temperature: 25, convection: 10 }
friction: 0.1
tools:
  punch: { type: channel-punch, width: 10, noseRadius: 4, temperature: 185, conductance: 500 }
  die: { type: channel-die, width: 12, shoulderRadius: 4, temperature: 185, conductance: 500 }
grippers:
  end: { at: [12, 0], width: 8, force: 1, stiffness: 0.1 }
stages:
  - { type: form, move: { punch: 2 }, gravity: true, duration: 1, steps: 3300 }
  - { type: consolidate, duration: 5, force: { punch: 1 }, steps: 1000 }
measures:
  plies: { type: laminate }
