# The thin twisted beam, bent far one way, let go, and bent far the other way.
# The published curves are figures only, so the references are those of CalculiX: npm run structures:peers.
title: Twisted beam, large deflection

material:
  elastic: { E: 29e6, nu: 0.22 }

structure:
  shape: { type: twisted-strip, length: 12, width: 1.1, twist: 90 }
  thickness: 0.05
  divisions: [24, 4]
  supports:
    root: { where: left }
  loads:
    along width: { type: point, where: { near: [12, 0, 0] }, force: [0, 0, 60] }
    along thickness: { type: point, where: { near: [12, 0, 0] }, force: [0, 60, 0] }
  probes:
    tip: { near: [12, 0, 0] }

stages:
  - { type: static, nonlinear: true, steps: 3, loads: [along width] }
  - { type: static, nonlinear: true, steps: 3, loads: [] }
  - { type: static, nonlinear: true, steps: 3, loads: [along thickness] }

reference:
  - {
      name: Along the width at 20 N,
      of: stages.0.steps.1.probes.tip.z,
      value: 9.289,
      tolerance: 1 %,
      source: &source 'CalculiX 2.20, C3D20R, 48 × 4 × 1',
    }
  - { name: Along the width at 60 N, of: stages.0.probes.tip.z, value: 10.59, tolerance: 1 %, source: *source }
  - {
      name: Along the thickness at 20 N,
      of: stages.2.steps.1.probes.tip.y,
      value: 5.523,
      tolerance: 1 %,
      source: *source,
    }
  - { name: Along the thickness at 60 N, of: stages.2.probes.tip.y, value: 7.846, tolerance: 1 %, source: *source }
