format: 1
source: Numisheet 1999, as in Ben Bettaieb, Velosa de Sena, Alves de Sousa, Valente, Habraken and Duchêne
elastic: { E: 200 GPa, nu: 0.3 }
density: 7850 kg/m3 # usual for the metal; the source gives none
hardening: { type: swift, K: 557.11, e0: 0.001562, n: 0.2186 }
# These r-values follow from the source's F, G, H and N.
yield: { type: hill48, r0: 1.585, r45: 1.172, r90: 1.866 }
formingLimit: { type: keeler-brazier }
