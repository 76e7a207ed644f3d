# A stocky cantilever, bent far in its own plane.
# The published curves are figures only, so the references are those of CalculiX: npm run structures:peers.
title: Cantilever bent in its plane

material:
  elastic: { E: 1e7, nu: 0.3 }

structure:
  shape: { type: plate, length: 1, width: 0.1 }
  thickness: 0.1
  element: ssh3d
  divisions: [10, 1]
  supports:
    root: { where: left }
  loads:
    shear: { type: edge, where: right, force: [0, 1000, 0] }
  probes:
    tip: { near: [1, 0, 0] }

stages:
  - { type: static, nonlinear: true, steps: 10 }

reference:
  - {
      name: Deflection at 500 N,
      of: stages.0.steps.5.probes.tip.y,
      value: 0.7916,
      tolerance: 2 %,
      source: &source 'CalculiX 2.20, C3D20R, 20 × 2 × 2',
    }
  - { name: Deflection at 1000 N, of: stages.0.probes.tip.y, value: 0.894, tolerance: 2 %, source: *source }
  - { name: Shortening at 1000 N, of: stages.0.probes.tip.x, value: -0.5484, tolerance: 2 %, source: *source }
