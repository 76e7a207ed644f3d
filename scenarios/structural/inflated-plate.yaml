# A quarter of a simply supported plate that a pressure blows into a pillow.
# The published curves are figures only, so the references are those of CalculiX: npm run structures:peers.
# Beyond 0.1 MPa this mesh is too stiff: at 0.2 MPa it rises by 51 mm, one of 16 divisions by 60 mm,
# and CalculiX by 58 mm.
title: Inflated elastoplastic plate

material:
  elastic: { E: 6.9e4, nu: 0.3 }
  hardening: { type: linear, Y0: 248, H: 0 }

structure:
  shape: { type: plate, length: 254, width: 254 }
  thickness: 2.54
  element: shb20 # as in the paper. With q1sts no equilibrium is found beyond a third of the pressure
  divisions: 8
  supports:
    left: { where: left, fix: [x] }
    front: { where: front, fix: [y] }
    edges: { where: [right, back], fix: [z], hinged: true }
  loads:
    pressure: { type: pressure, face: bottom, value: 0.6 }
  probes:
    centre: { near: [0, 0, 0] }

stages:
  - { type: static, nonlinear: true, steps: 12 }

reference:
  - {
      name: Rise at 0.05 MPa,
      of: stages.0.steps.1.probes.centre.z,
      value: 19.52,
      tolerance: 3 %,
      source: &source 'CalculiX 2.20, C3D20R, 12 × 12 × 2',
    }
  - { name: Rise at 0.1 MPa, of: stages.0.steps.2.probes.centre.z, value: 28.36, tolerance: 3 %, source: *source }
  - { name: Rise at 0.2 MPa, of: stages.0.steps.4.probes.centre.z, value: 57.73, tolerance: 3 %, source: *source }
