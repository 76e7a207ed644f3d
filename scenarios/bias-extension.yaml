# A strip of fabric with its fibres at ±45° is pulled by 7.5 mm. Its middle shears as a pin-jointed net does, by
# 90° - 2 acos((D + d) / (√2 D)), with D its length less its width. Beside each grip a triangle does not shear at all.
# See docs/how-to/composites.md. Bare numbers are mm, N, MPa and s.
format: 1
title: Bias extension of a woven fabric

material: glass-fabric

blank:
  outline: { type: rectangle, length: 100, width: 50 }
  thickness: 1
  fibreAngle: 45
  elementSize: 3.535534 # 5 / √2, so that a fibre of the mesh ends in each corner
  thicknessPoints: 2
  symmetry: quarter # the other grip is the mirror image of this one

supports:
  grip: { where: right }

stages:
  - { type: form, drive: { grip: { x: 3.75 } } }

measures:
  pull: { type: force, support: grip }
  fibres: { type: fibres, probes: { middle: [2.5, 0], half: [25, 17.5], grip: [42.5, 5] } }

reference:
  - {
      name: Shear in the middle,
      of: measures.fibres.probes.middle.shearAngle,
      value: 18.81,
      tolerance: 2,
      source: Pin-jointed net,
    }
  - {
      name: Shear beside it,
      of: measures.fibres.probes.half.shearAngle,
      value: 9.41,
      tolerance: 2,
      source: Pin-jointed net,
    }
  - {
      name: Shear at the grip,
      of: measures.fibres.probes.grip.shearAngle,
      value: 0,
      tolerance: 2,
      source: Pin-jointed net,
    }
