# Unconstrained cylindrical bending of Numisheet 2002, as in Salahouelhadj, Abed-Meraim, Chalal and Balan (2012).
# The punch ends concentric with the die's cavity. Bare numbers are mm, N, MPa and s.
format: 1
title: Numisheet 2002 cylindrical bending, high-strength steel

material: HSS-Numisheet2002

blank:
  outline: { type: rectangle, length: 120, width: 30 }
  thickness: 1
  elementSize: [0.8, 7.5]
  symmetry: quarter

friction: 0.14812

tools:
  punch: { type: cylinder, radius: 23.5 }
  # A cavity of radius 25 that runs into shoulders of radius 4.
  die: { type: extruded, mirror: true, profile: [[0, -29], [25, -29, 25], [25, 0, 4], [70, 0]] }

stages:
  - type: form
    move: { punch: 28.5 }
    # A sheet that only bends takes up so little energy that inertia shows with fewer.
    steps: 300000
