# Unconstrained cylindrical bending of Numisheet 2002, as in Salahouelhadj, Abed-Meraim, Chalal and Balan (2012).
# The punch ends concentric with the die's cavity. Bare numbers are mm, N, MPa and s.
format: 1
title: Numisheet 2002 cylindrical bending, AA6111-T4

material: AA6111-T4

blank:
  outline: { type: rectangle, length: 120, width: 30 }
  thickness: 1
  elementSize: [0.8, 7.5]
  symmetry: quarter

friction: 0.1348

tools:
  punch: { type: cylinder, radius: 23.5 }
  # A cavity of radius 25 that runs into shoulders of radius 4.
  die: { type: extruded, mirror: true, profile: [[0, -29], [25, -29, 25], [25, 0, 4], [70, 0]] }

stages:
  - type: form
    move: { punch: 28.5 }
  - type: springback

measures:
  # The legs are straight from where they pass the die's shoulder, about 39 mm from the middle.
  loaded: { type: angle, first: [45, 60], second: mirror, stage: 0 }
  released: { type: angle, first: [45, 60], second: mirror, stage: 1 }
  wrap: { type: wrap, axis: { z: -4.5 }, stage: 0 } # the punch's axis at full stroke
  profile: { type: section, y: 0 }
  springback: { type: springback }

reference:
  - name: Opening angle, loaded
    of: measures.loaded.angle
    low: 19.48
    high: 21.01
    source: Numisheet 2002, four experiments
    paper: { value: 22.33, source: 'SHB8PS, Salahouelhadj et al. 2012' }
  - name: Opening angle, released
    of: measures.released.angle
    low: 53.53
    high: 55.78
    source: Numisheet 2002, four experiments
    paper: { value: 62.92, source: 'SHB8PS, Salahouelhadj et al. 2012' }
