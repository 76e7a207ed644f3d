/** How the part is drawn: its field's colours, a light at the eye, element edges, and the face of a cut. */
import { DataTexture, DoubleSide, NoBlending, ShaderMaterial, Vector2 } from 'three';
import { range } from '../../../geometry/lists.ts';
import type { Field } from '../scene.ts';
import { colourAt, type Range } from './colours.ts';

/** Stands for a value that a frame does not have. A shader cannot be relied on to know NaN. */
export const MISSING = 1e30;
const SHADES = 256;

const vertexShader = /* glsl */ `
  #include <clipping_planes_pars_vertex>
  attribute float value;
  attribute vec4 fromEdges;
  varying float vValue;
  varying vec4 vFromEdges;
  varying vec3 vNormal;
  flat varying vec4 vIdentity;
  void main() {
    vValue = value;
    vFromEdges = fromEdges;
    vNormal = normalMatrix * normal;
    int face = gl_VertexID / 4 + 1;
    vec3 mirrored = step(vec3(modelMatrix[0][0], modelMatrix[1][1], modelMatrix[2][2]), vec3(0.0));
    vIdentity = vec4(face & 255, (face >> 8) & 255, face >> 16, dot(mirrored, vec3(1, 2, 4))) / 255.0;
    vec4 mvPosition = modelViewMatrix * vec4(position, 1.0);
    gl_Position = projectionMatrix * mvPosition;
    #include <clipping_planes_vertex>
  }`;

const fragmentShader = /* glsl */ `
  #include <clipping_planes_pars_fragment>
  uniform sampler2D shades;
  uniform vec2 range;
  uniform bool showsEdges, isCut, isPicking;
  varying float vValue;
  varying vec4 vFromEdges;
  varying vec3 vNormal;
  flat varying vec4 vIdentity;
  void main() {
    vec4 perPixel = max(fwidth(vFromEdges), 1e-6);
    #include <clipping_planes_fragment>
    vec3 colour = textureLod(shades, vec2((vValue - range.x) / (range.y - range.x), 0.5), 0.0).rgb;
    if (vValue > 1e20) colour = vec3(0.72, 0.76, 0.8);
    float facing = abs(dot(normalize(vNormal), normalize(vec3(-0.4, 0.55, 0.73))));
    colour = colour * (0.55 + 0.45 * facing) + 0.16 * pow(facing, 12.0);
    // Edges fade where the elements are too small on the screen to leave room for colour.
    vec4 lines = (1.0 - smoothstep(0.2, 0.9, vFromEdges / perPixel)) * (1.0 - smoothstep(0.2, 0.55, perPixel));
    if (showsEdges) colour *= 1.0 - 0.4 * max(max(lines.x, lines.y), max(lines.z, lines.w));
    // The inside of a closed body is seen only through a cut, so it serves as the cut's face.
    if (isCut && !gl_FrontFacing) colour = vec3(0.16, 0.18, 0.21);
    gl_FragColor = isPicking ? vIdentity : vec4(colour, 1.0);
  }`;

export class PartMaterial {
  private readonly shades = new Uint8Array(4 * SHADES);
  readonly uniforms = {
    shades: { value: new DataTexture(this.shades, SHADES, 1) },
    range: { value: new Vector2(0, 1) },
    showsEdges: { value: false },
    isCut: { value: false },
    /** Draws each face's number from 1 as its colour, and the axes that mirror it as its alpha. */
    isPicking: { value: false },
  };
  readonly material = new ShaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms: this.uniforms,
    side: DoubleSide,
    blending: NoBlending,
    clipping: true,
    polygonOffset: true,
    polygonOffsetFactor: 0.5,
    polygonOffsetUnits: 1,
  });

  colourBy(style: Pick<Field, 'isSigned' | 'classes'>, limits: Range): void {
    this.shades.set(range(SHADES).flatMap((i) => [...colourAt(style, limits, i / (SHADES - 1)), 255]));
    this.uniforms.shades.value.needsUpdate = true;
    this.uniforms.range.value.set(...limits);
  }
}
