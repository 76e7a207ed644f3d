# A quarter of a barrel roof on diaphragms, under its own weight. Sixteen curved shells are enough.
title: Scordelis-Lo roof, COQUE_3D

material:
  elastic: { E: 4.32e8, nu: 0 }

structure:
  shape: { type: cylinder, radius: 25, length: 25, angle: 40 }
  thickness: 0.25
  element: coque3d
  divisions: 4
  supports:
    middle: { where: left, fix: [x] }
    crown: { where: front, fix: [y] }
    diaphragm: { where: right, fix: [y, z] }
  loads:
    weight: { type: surface, traction: [0, 0, -90] }
  probes:
    edge: { near: [0, 16.07, 19.15] }

stages:
  - { type: static }

reference:
  - {
      name: Middle of the free edge,
      of: stages.0.probes.edge.z,
      value: -0.3024,
      tolerance: 1 %,
      source: 'MacNeal and Harder 1985',
    }
