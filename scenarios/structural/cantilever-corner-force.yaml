# A plate that a force at one free corner bends and twists.
# The published curves are figures only, so the references are those of CalculiX: npm run structures:peers.
title: Cantilever plate with a corner force

material:
  elastic: { E: 1.2e8, nu: 0.3 }

structure:
  shape: { type: plate, length: 40, width: 30 }
  thickness: 0.4
  element: shb20
  divisions: [8, 6]
  supports:
    root: { where: left }
  loads:
    shear: { type: point, where: { near: [40, 0, 0] }, force: [0, 0, 4e4] }
  probes:
    tip: { near: [40, 0, 0] }

stages:
  - { type: static, nonlinear: true, steps: 4 }

reference:
  - {
      name: Deflection at 10 kN,
      of: stages.0.steps.1.probes.tip.z,
      value: 11.41,
      tolerance: 1 %,
      source: &source 'CalculiX 2.20, C3D20R, 20 × 15 × 1',
    }
  - { name: Deflection at 40 kN, of: stages.0.probes.tip.z, value: 26.27, tolerance: 1 %, source: *source }
  - { name: Shortening at 40 kN, of: stages.0.probes.tip.x, value: -12.06, tolerance: 1 %, source: *source }
