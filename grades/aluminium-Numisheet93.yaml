format: 1
source: Numisheet 1993, as in Wang, Chalal and Abed-Meraim (2017)
elastic: { E: 71 GPa, nu: 0.33 }
density: 2700 kg/m3 # usual for the metal; the source gives none
hardening: { type: swift, K: 576.79, e0: 0.01658, n: 0.3593 }
yield: { type: hill48, r0: 0.71, r45: 0.58, r90: 0.7 }
