# An unsymmetric panel in a double-action press, from the blank's sag on the die to trimming and springback.
# The part is our own; bench/panel-files.ts draws its tools and its blank. Bare numbers are mm, N, MPa and s.
format: 1
title: Unsymmetric panel with a curved binder and drawbeads

material: DDQ-Numisheet99

blank:
  outline: { type: file, file: panel/blank.csv }
  thickness: 1
  elementSize: 20
  thicknessPoints: 5

# The flange stays coarse. A mesh of 5 mm throughout finds wrinkles there; see docs/how-to/remeshing.md.
refinement: { smallestSize: 5 }

friction: 0.12

# The files show the closed press, with the crests of the binder at z = 0. The punch starts 47 mm above that.
tools:
  die: { type: mesh, file: panel/die.stl, side: below, position: as-given, offset: [0, 0, -0.6] }
  holder: { type: mesh, file: panel/holder.stl, side: above }
  punch: { type: mesh, file: panel/punch.stl, side: above, position: as-given, offset: [0, 0, 46.4] }

# Along the straight sides, which would otherwise draw in far more easily than the corners. Forces are in N/mm.
drawbeads:
  back: { line: [[86, 90], [-41, 112]], restraint: 130, uplift: 100 }
  left: { line: [[-135, 52], [-150, -2]], restraint: 100, uplift: 80 }
  front: { line: [[-70, -107], [62, -107]], restraint: 130, uplift: 100 }
  right: { line: [[141, -49], [151, -17]], restraint: 100, uplift: 80 }

# The holder closes on distance blocks, which leave the flange room to thicken.
stages:
  - type: gravity
  - { type: form, force: { holder: 100 kN }, minGap: 1.1, drawbeads: [] }
  - { type: form, force: { holder: 100 kN }, minGap: 1.1, move: { punch: 47 } }
  - type: trim
    cuts:
      # A narrow flange is left. Each point is x, y and the radius that rounds it off.
      edge:
        keep: inside
        curve:
          type: polyline
          points: [[176, 71, 80], [-113, 121, 80], [-175, -104, 80], [121, -104, 80], [176, 71]]
      opening: { keep: outside, curve: { type: rectangle, length: 60, width: 36, cornerRadius: 12, centre: [-30, 0] } }
      hole: { keep: outside, curve: { type: circle, diameter: 24, centre: [45, -8] } }
  - type: springback

measures:
  draw-in: { type: draw-in, stage: 2 }
  forming-limit: { type: forming-limit, stage: 2 }
  along: { type: section, y: 0 }
  springback: { type: springback }
