# Every section of material format 1. Later releases must read this file as it is.
format: 1
name: Format 1
source: made up
from: mild-steel-Numisheet93
elastic: { E: 206 GPa, nu: 0.3, degradation: { Ea: 160 GPa, xi: 30 } }
density: 7850 kg/m3
hardening: { type: swift-voce, weight: 0.5, swift: { K: 500, e0: 0.005, n: 0.25 }, voce: { Y0: 130, Rsat: 250, C: 10 } }
kinematic: { type: chaboche, terms: [{ C: 10000, gamma: 300 }, { C: 500, gamma: 15 }] }
rate: { type: cowper-symonds, C: 40, p: 5 }
yield: { type: yld2000, exponent: 6, coefficients: [1.02, 1.08, 0.9, 0.9, 0.92, 0.85, 1, 1.05] }
formingLimit: { type: curve, minor: [-0.3, 0, 0.4], major: [0.6, 0.3, 0.45] }
