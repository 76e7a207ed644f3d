# The dent resistance of a panel: a dome is bulged by a pressure and released, and then a pad presses on its pole.
# The structure has the thinning, the hardening and the residual stress that forming has left.
title: Dent resistance of a bulged dome

material:
  elastic: { E: 210 GPa, nu: 0.3 }
  density: 7850 kg/m3
  hardening: { type: swift, K: 530, e0: 0.006, n: 0.22 }

blank:
  outline: { type: circle, diameter: 200 }
  thickness: 0.8
  elementSize: 10
  symmetry: quarter

supports:
  clamp: { where: rim, hinged: true }

structure: # Places are those of the flat blank, and forces those of the whole part.
  supports:
    frame: { where: rim, hinged: true }
  loads:
    pad: { type: point, where: { x: [0, 10], y: [0, 10] }, force: [0, 0, -1200] }
  probes:
    pole: { near: [0, 0, 0] }

stages:
  - { type: form, pressure: { face: bottom, value: 1.5 } }
  - { type: springback }
  - { type: modes, modes: 2 }
  - { type: static, nonlinear: true, steps: 4 }
  - { type: static, nonlinear: true, steps: 2, loads: [] } # What stays is the dent.

# No experiment or other program has checked this part. The references are Presswork's own, on a mesh three times as
# fine. They differ from those with "elementSize: 5" by at most 0.6 %.
reference:
  - {
      name: First frequency,
      of: stages.2.frequencies.0,
      value: 2869,
      tolerance: 1 %,
      source: &source 'A converged run, with elementSize 3.333',
    }
  - {
      name: Travel of the pole under the pad,
      of: stages.3.probes.pole.z,
      value: -7.138,
      tolerance: 2 %,
      source: *source,
    }
  - { name: Depth of the dent, of: stages.4.probes.pole.z, value: -5.502, tolerance: 2 %, source: *source }
