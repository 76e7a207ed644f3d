# A quarter of a hinged roof with a force at its centre. The factor is that force in N.
# The published curve is a figure only, so the reference is that of CalculiX: npm run structures:peers.
# This coarse mesh lies 2.0 % above it. With 32 divisions that is 1.3 %.
title: Thin hinged roof, elastoplastic

material:
  elastic: { E: 3102.75, nu: 0.3 }
  hardening: { type: voce, Y0: 27, Rsat: 9, C: 2 }

structure:
  shape: { type: cylinder, radius: 2540, length: 254, angle: 0.1 rad }
  thickness: 6.35
  divisions: 12
  supports:
    middle: { where: left, fix: [x] }
    crown: { where: front, fix: [y] }
    hinge: { where: back, hinged: true }
  loads:
    force: { type: point, where: { near: [0, 0, 2540] }, force: [0, 0, -0.25] }
  probes:
    centre: { near: [0, 0, 2540] }

stages:
  - { type: riks, until: { displacement: 30 } }

reference:
  - {
      name: Limit load,
      of: stages.0.limitPoints.0.factor,
      value: 579.1,
      tolerance: 2 %,
      source: 'CalculiX 2.20, C3D20R, 10 × 10 × 4',
    }
