format: 1
source: Numisheet 2002, as in Salahouelhadj, Abed-Meraim, Chalal and Balan (2012)
elastic: { E: 70.5 GPa, nu: 0.342 }
density: 2700 kg/m3 # usual for the metal; the source gives none
hardening: { type: swift, K: 550.4, e0: 0.0093, n: 0.223 }
yield: { type: hill48, r0: 0.894, r45: 0.611, r90: 0.66 }
