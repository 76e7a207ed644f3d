format: 1
source: Numisheet 1993, as in Wang, Chalal and Abed-Meraim (2017)
elastic: { E: 206 GPa, nu: 0.3 }
density: 7850 kg/m3 # usual for the metal; the source gives none
hardening: { type: swift, K: 565.32, e0: 0.007117, n: 0.2589 }
yield: { type: hill48, r0: 1.79, r45: 1.51, r90: 2.27 }
formingLimit: { type: keeler-brazier }
