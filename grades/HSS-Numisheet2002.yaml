format: 1
source: Numisheet 2002, as in Salahouelhadj, Abed-Meraim, Chalal and Balan (2012)
elastic: { E: 217.5 GPa, nu: 0.3 }
density: 7850 kg/m3 # usual for the metal; the source gives none
hardening: { type: swift, K: 645.24, e0: 0.0102, n: 0.25177 }
# The source gives no r-values.
yield: { type: mises }
