/** A scene as objects of three.js: the part and its mirror images, tools, overlay and lines. */
import * as three from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import { at, range } from '../../../geometry/lists.ts';
import { add, type Vec3, ZERO } from '../../../geometry/vectors.ts';
import { cutSegments, mirrorImages, placed } from '../cut.ts';
import { type Packed, unpack } from '../packing.ts';
import { paletteColour } from '../plot.ts';
import type { Frame, Scene, Shape } from '../scene.ts';
import type { Range } from './colours.ts';
import { PartMaterial } from './part-material.ts';
import { Part, trianglesOf } from './part.ts';
import type { View } from './view.ts';

const INK = '#1c2128';
const OVERLAY_COLOUR = '#8b949e';
const LINE_COLOUR = '#b5179e';
const DIRECTION_COLOURS = ['#111111', '#ffffff'];
/** Radians. A tool's edge that turns by more is drawn sharp. */
const CREASE = 0.6;
/** The camera is fitted to at most this many points of each shape. */
const OUTLINE_POINTS = 4000;
const UNMIRRORED: Vec3 = [1, 1, 1];

/** A shape that is seen through. */
interface Glass extends Shape<Float32Array> {
  readonly geometry: three.BufferGeometry;
}

function glassOf(shape: Shape<Packed>, isCreased: boolean): Glass {
  const [points, quads] = [unpack(shape.points), unpack(shape.quads)];
  const geometry = new three.BufferGeometry().setAttribute('position', new three.BufferAttribute(points, 3));
  geometry.setIndex(trianglesOf(quads.length / 4, (corner) => at(quads, corner)));
  geometry.computeVertexNormals();
  return { points, quads, geometry: isCreased ? toCreasedNormals(geometry, CREASE) : geometry };
}

export class Model {
  readonly root = new three.Group();
  readonly paint = new PartMaterial();
  /** The images of the part alone. */
  readonly body = new three.Group();
  readonly extras = new three.Group();
  part: Part | undefined;
  /** Some points of all that is shown. */
  outline: Vec3[] = [];
  private painted = '';
  private readonly glasses = new Map<Shape<Packed>, Glass>();
  private readonly materials = new Map<string, three.Material>();
  /** Made for this view only. */
  private lineGeometries: three.BufferGeometry[] = [];

  constructor(readonly scene: Scene) {
    this.root.add(this.body, this.extras);
  }

  show(frame: Frame<Packed>, view: View, limits: Range): void {
    const part = this.partOf(frame, view, limits);
    const images = mirrorImages(view.isWhole ? this.scene.mirrors : []);
    this.body.clear();
    this.extras.clear();
    this.lineGeometries.splice(0).forEach((geometry) => geometry.dispose());
    this.outline = [];
    for (const image of images) {
      const mesh = new three.Mesh(part.geometry, this.paint.material);
      mesh.scale.set(...image);
      this.body.add(mesh);
      this.trace(part, view, INK, image, ZERO);
      if (frame.overlay && view.showsOverlay) this.addGlass(frame.overlay, view, OVERLAY_COLOUR, image, ZERO);
    }
    this.scene.tools?.forEach((tool, i) => {
      const shift = frame.shifts ? frame.shifts[i] : ZERO;
      if (shift && view.tools.has(tool.name)) this.addGlass(tool, view, paletteColour(i), UNMIRRORED, shift);
    });
    for (const { points, tool } of this.scene.lines ?? []) {
      const shift = tool === undefined ? ZERO : frame.shifts?.[tool];
      const ends = points.slice(1).flatMap((point, i) => [at(points, i), point]);
      if (shift)
        this.addLines(
          ends.map((end) => add(end, shift)),
          LINE_COLOUR,
          3,
        );
    }
    if (view.showsDirections) frame.directions?.forEach((vectors, i) => this.addDirections(part, vectors, i, images));
  }

  dispose(): void {
    this.root.removeFromParent();
    const own = [this.part?.geometry, this.paint.material, this.paint.uniforms.shades.value];
    const glasses = [...this.glasses.values()].map(({ geometry }) => geometry);
    for (const each of [...own, ...glasses, ...this.lineGeometries, ...this.materials.values()]) each?.dispose();
  }

  private partOf(frame: Frame<Packed>, view: View, limits: Range): Part {
    if (this.part?.frame !== frame || this.part.ply !== view.ply) {
      this.part?.geometry.dispose();
      [this.part, this.painted] = [new Part(frame, this.part, view.ply), ''];
    }
    const field = frame.fields.find(({ name }) => name === view.field);
    const painting = `${view.field} ${String(view.isSmooth)}`;
    if (painting !== this.painted) this.part.paint(field, view.isSmooth);
    this.painted = painting;
    this.paint.colourBy(field ?? {}, limits);
    this.paint.uniforms.showsEdges.value = view.showsEdges;
    this.paint.uniforms.isCut.value = view.cut !== undefined && frame.directors !== undefined;
    // A sheet is closed, so its inside needs drawing only where it is cut open.
    this.paint.material.side = frame.directors && !view.cut ? three.FrontSide : three.DoubleSide;
    return this.part;
  }

  private material<Kind extends three.Material>(key: string, make: () => Kind): Kind {
    if (!this.materials.has(key)) this.materials.set(key, make());
    return this.materials.get(key) as Kind;
  }

  private addGlass(shape: Shape<Packed>, view: View, color: string, image: Vec3, shift: Vec3): void {
    const glass = this.glasses.get(shape) ?? glassOf(shape, color !== OVERLAY_COLOUR);
    this.glasses.set(shape, glass);
    const look = { color, transparent: true, opacity: 0.3, depthWrite: false, side: three.DoubleSide };
    // Where it touches the sheet it falls behind, and does not flicker.
    const behind = { polygonOffset: true, polygonOffsetFactor: 2, polygonOffsetUnits: 4 };
    const material = this.material(`glass ${color}`, () => new three.MeshLambertMaterial({ ...look, ...behind }));
    const mesh = new three.Mesh(glass.geometry, material);
    mesh.scale.set(...image);
    mesh.position.set(...shift);
    this.extras.add(mesh);
    this.trace(glass, view, color, image, shift);
  }

  /** Adds a shape to the outline, and draws where it is cut. */
  private trace(shape: Shape, { cut }: View, colour: string, image: Vec3, shift: Vec3): void {
    const count = shape.points.length / 3;
    const [taken, pointAt] = [Math.min(count, OUTLINE_POINTS), placed(shape.points, image, shift)];
    this.outline.push(...range(taken).map((i) => pointAt(Math.floor((i * count) / taken))));
    // A hair behind the plane, or the lines would be cut away themselves.
    if (cut) this.addLines(cutSegments(shape, { ...cut, level: cut.level + 0.01 }, image, shift), colour, 1.6);
  }

  private addLines(ends: readonly Vec3[], color: string, linewidth: number): void {
    if (ends.length === 0) return;
    const geometry = new LineSegmentsGeometry().setPositions(ends.flat());
    // A drawbead is drawn over the sheet, which would hide it wherever the tools are still open.
    const inFront = { polygonOffset: true, polygonOffsetUnits: -2000, depthTest: color !== LINE_COLOUR };
    const look = { color, linewidth, transparent: true, ...inFront };
    this.lineGeometries.push(geometry);
    this.extras.add(
      new LineSegments2(
        geometry,
        this.material(`line ${color}`, () => new LineMaterial(look)),
      ),
    );
  }

  private addDirections(part: Part, vectors: Packed, family: number, images: readonly Vec3[]): void {
    const ends = new three.Float32BufferAttribute(part.directionLines(unpack(vectors)), 3);
    const geometry = new three.BufferGeometry().setAttribute('position', ends);
    const color = at(DIRECTION_COLOURS, family % DIRECTION_COLOURS.length);
    this.lineGeometries.push(geometry);
    for (const image of images) {
      const lines = new three.LineSegments(
        geometry,
        this.material(color, () => new three.LineBasicMaterial({ color })),
      );
      lines.scale.set(...image);
      this.extras.add(lines);
    }
  }
}
