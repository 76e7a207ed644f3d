# double-dome.yaml with constant viscosities (Mitsch, Schäfer and Kärger). Shear is then harder and bending easier, so
# the flange wrinkles. The run ends as suspect: these elements are too large for wrinkles that the mould irons flat.
# See docs/how-to/composites.md. Bare numbers are mm, N, MPa and s.
format: 1
title: Double dome, PP-GF tape, Newtonian viscosity

material:
  from: PP-GF-tape
  membraneViscosity: { type: newton, eta: 0.1 }
  bendingViscosity: { type: newton, eta: 10 }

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
