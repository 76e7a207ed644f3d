# The pinched cylinder, crushed to nine tenths of its radius. The force is four times that of the support "punch".
# The curve of Wriggers et al. (1996) is a figure only, so the references are those of CalculiX:
# npm run structures:peers. Beyond 50 mm this mesh is too stiff: at 100 mm it takes 554 N, one of 48 divisions 536 N,
# and CalculiX 499 N.
title: Elastoplastic pinched cylinder

material:
  elastic: { E: 3000, nu: 0.3 }
  hardening: { type: linear, Y0: 24.3, H: 300 }

structure:
  shape: { type: cylinder, radius: 300, length: 300, angle: 90 }
  thickness: 3
  divisions: 24
  supports:
    middle: { where: left, fix: [x] }
    top: { where: front, fix: [y] }
    side: { where: back, fix: [z] }
    diaphragm: { where: right, fix: [y, z] }
    punch: { where: { near: [0, 0, 300] }, fix: [z], hinged: true }
  probes:
    load: { near: [0, 0, 300] }

stages:
  - { type: static, nonlinear: true, steps: 27, drive: { punch: { z: -270 } } }

reference:
  - {
      name: Force at 50 mm,
      of: stages.0.steps.5.reactions.punch.z,
      value: -202.5,
      tolerance: 5 %,
      source: &source 'CalculiX 2.20, C3D20R, 16 × 16 × 2',
    }
  - { name: Force at 100 mm, of: stages.0.steps.10.reactions.punch.z, value: -499.2, tolerance: 5 %, source: *source }
