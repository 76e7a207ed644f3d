# For "presswork laminate": a quasi-isotropic stack, pulled after it has cooled from its cure. See docs/how-to/plates.md.
title: Quasi-isotropic carbon and epoxy

plies:
  carbon: # Usual for such a ply. Put in your own.
    E1: 181 GPa
    E2: 10.3 GPa
    nu12: 0.28
    G12: 7.17 GPa
    strength: { Xt: 1500, Xc: 1500, Yt: 40, Yc: 246, S: 68 }
    expansion: [0.02e-6, 22.5e-6]
layers:
  - { ply: carbon, thickness: 0.125, layup: '[0/±45/90]s' }
load:
  N: [100, 0, 0]
  temperature: { change: -100 }
