format: 1
source: Wang, Chalal and Abed-Meraim (2017)
elastic: { E: 72.6 GPa, nu: 0.36 }
density: 2700 kg/m3 # usual for the metal; the source gives none
hardening: { type: swift, K: 180, e0: 0.00057, n: 0.229 }
# The source gives no r-values.
yield: { type: mises }
