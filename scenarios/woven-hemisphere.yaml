# A dry fabric, held taut by grippers, is draped between matched hemispherical tools. It shears most on the diagonals.
# See docs/how-to/composites.md. Bare numbers are mm, N, MPa and s.
format: 1
title: Woven fabric in a hemisphere

material: glass-fabric

blank:
  outline: { type: rectangle, length: 240, width: 240 }
  thickness: 1
  elementSize: 5
  thicknessPoints: 2
  symmetry: quarter

friction: 0.2
tools:
  die: { type: hemisphere-die, diameter: 100, shoulderRadius: 10, plate: [260, 260] }
  punch: { type: hemisphere-punch, diameter: 100, shoulderRadius: 10, plate: [260, 260], cavity: 0.9 }

grippers:
  warp: { at: [120, 0], width: 240, force: 40, stiffness: 0.4 }
  weft: { at: [0, 120], width: 240, force: 40, stiffness: 0.4 }

# The die is 50 deep, and the fabric is squeezed from 1 to 0.9.
stages:
  - { type: form, move: { punch: 50.1 }, gravity: true, duration: 2 }

measures:
  drawIn: { type: draw-in }
  outline: { type: flange-radius }
  fibres: { type: fibres }
  wrinkles: { type: wrinkles, strokes: [50 %, 80 %, 100 %] }

reference:
  - name: Draw-in along the fibres
    of: measures.drawIn.x
    value: 25.04
    tolerance: 5 %
    source: An inextensible line in the mould
