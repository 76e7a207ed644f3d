format: 1
source: Younas, Chalal and Abed-Meraim (2020), after Yoon et al. (2006)
elastic: { E: 70.5 GPa, nu: 0.34 }
density: 2600 kg/m3 # usual for the metal; the source gives none
hardening: { type: swift, K: 646, e0: 0.025, n: 0.227 }
# The source misprints the first c23 as 1.00360.
yield:
  type: yld2004
  exponent: 8
  coefficients:
    first:
      {
        c12: -0.069888,
        c13: 0.936408,
        c21: 0.079143,
        c23: 1.00306,
        c31: 0.524741,
        c32: 1.36318,
        xy: 0.954322,
        xz: 1.06906,
        yz: 1.02377,
      }
    second:
      {
        c12: 0.981171,
        c13: 0.476741,
        c21: 0.575316,
        c23: 0.866827,
        c31: 1.14501,
        c32: -0.079294,
        xy: 1.40462,
        xz: 1.1471,
        yz: 1.05166,
      }
