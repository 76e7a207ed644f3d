# The square cup of Numisheet 1993. Blank, friction and stroke are as in Wang, Chalal and Abed-Meraim (2017), who print a
# holder force of 16.6 kN. The force here and the tools' sizes are the usual ones, not checked against the specification.
# Bare numbers are mm, N, MPa and s.
format: 1
title: Numisheet 1993 square cup, aluminium

material: aluminium-Numisheet93

blank:
  outline: { type: rectangle, length: 150, width: 150 }
  thickness: 0.81
  elementSize: 1.875
  symmetry: quarter

friction: 0.162

tools:
  punch: { type: rectangular-punch, length: 70, width: 70, cornerRadius: 10, noseRadius: 8 }
  die: { type: rectangular-die, length: 74, width: 74, cornerRadius: 12, shoulderRadius: 5 }
  holder: { type: rectangular-holder, length: 74, width: 74, cornerRadius: 12 }

stages:
  - type: form
    move: { punch: 15 }
    force: { holder: 19.6 kN }

measures:
  draw-in: { type: draw-in, stage: 0 }
  diagonal: { type: section, angle: 45, stage: 0 }

reference:
  - name: Draw-in Dx
    of: measures.draw-in.x
    low: 3.8
    high: 6.45
    source: Numisheet 93 experiments
    paper: { value: 5.61, source: 'SHB20, Wang et al. 2017' }
  - name: Draw-in Dy
    of: measures.draw-in.y
    low: 3.9
    high: 6.49
    source: Numisheet 93 experiments
    paper: { value: 5.61, source: 'SHB20, Wang et al. 2017' }
  - name: Draw-in Dd
    of: measures.draw-in.diagonal
    low: 2.3
    high: 3.79
    source: Numisheet 93 experiments
    paper: { value: 2.32, source: 'SHB20, Wang et al. 2017' }
