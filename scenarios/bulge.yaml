# A hydraulic bulge test: oil presses a clamped sheet through a round die. Bare numbers are mm, N, MPa and s.
format: 1
title: Hydraulic bulge of mild steel

material: mild-steel-Numisheet93

blank:
  outline: { type: circle, diameter: 116 }
  thickness: 0.78
  elementSize: 2
  symmetry: quarter

friction: 0.144

tools:
  die: { type: round-die, diameter: 100, shoulderRadius: 6, side: above }

# The rim stands for the lock bead.
supports:
  bead: { where: rim }

stages:
  - type: form
    pressure: { face: bottom, value: 8 MPa }

measures:
  dome: { type: section, angle: 0 }
  strains: { type: forming-limit }
