# A molten tape of polypropylene and glass fibres is pressed between matched double-dome tools, in one second and
# without a holder (Mitsch, Schäfer and Kärger). See docs/how-to/composites.md. Bare numbers are mm, N, MPa and s.
format: 1
title: Double dome, PP-GF tape, Cross viscosity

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

# The die is 60 deep, and the sheet is squeezed from 0.3 to 0.2.
stages:
  - { type: form, move: { punch: 60.1 }, duration: 1 }

measures:
  drawIn: { type: draw-in }
  outline: { type: flange-radius }
  fibres: { type: fibres, probes: { floor: [30, 5], outside: [240, 145] } }
  wrinkles: { type: wrinkles, strokes: [70 %, 80 %, 90 %, 100 %] }

reference:
  - name: Draw-in along the fibres
    of: measures.drawIn.x
    value: 27.5
    tolerance: 5 %
    source: An inextensible line on the die
  - name: Thickness on the floor
    of: measures.fibres.probes.floor.thickness
    value: 0.2
    tolerance: 0.01
    source: Mitsch, Schäfer and Kärger
  - name: Thickness outside the mould
    of: measures.fibres.probes.outside.thickness
    value: 0.3
    tolerance: 0.01
    source: Mitsch, Schäfer and Kärger
