/** The 3D view of the report and the studio: one pane for each scene, under one set of controls. */
import { at, largest, smallest } from '../../../geometry/lists.ts';
import type { Vec3 } from '../../../geometry/vectors.ts';
import type { Packed } from '../packing.ts';
import type { Field, Frame, Scene } from '../scene.ts';
import type { Range } from './colours.ts';
import { Controls, type Viewing } from './controls.ts';
import { box, element } from './dom.ts';
import { Eye } from './eye.ts';
import { legendOf } from './legend.ts';
import { Pane } from './pane.ts';
import { DIRECTIONS, frameAt, type View } from './view.ts';

const NO_WEBGL = 'The 3D view needs WebGL 2, which this browser does not offer. The rest of the page works without it.';

function firstView(scenes: readonly Scene[]): View {
  const { frames, tools = [], isSetUp = false } = at(scenes, 0);
  const hasFibres = !isSetUp && frames.some(({ directions }) => directions?.length);
  return {
    share: isSetUp ? 0 : 1,
    field: frames.at(-1)?.fields[0]?.name ?? '',
    range: 'This frame',
    ply: 0,
    isSmooth: true,
    isWhole: true,
    showsEdges: !hasFibres,
    showsOverlay: true,
    showsDirections: hasFibres,
    showsMarks: true,
    tools: new Set(isSetUp ? tools.map(({ name }) => name) : []),
    cut: undefined,
  };
}

function extremesOf(fields: readonly Field<Packed>[]): Range | undefined {
  const lists = fields.flatMap(({ values, top }) => (top ? [values, top] : [values]));
  return lists.length > 0 ? [smallest(lists.map(({ min }) => min)), largest(lists.map(({ max }) => max))] : undefined;
}

/** A field that is the same everywhere gets one colour, not that of its rounding errors. */
function widened([low, high]: Range): Range {
  const least = Math.max(1e-3 * Math.abs(high), 1e-9);
  const half = Math.abs(high) < 1e-9 ? 1 : least / 2;
  return high - low >= least ? [low, high] : [(low + high) / 2 - half, (low + high) / 2 + half];
}

export class Viewer implements Viewing {
  readonly view: View;
  private readonly panes: readonly Pane[];
  private readonly eye: Eye;
  private readonly controls: Controls;
  private readonly legend = box('legend');
  private readonly resizing = new ResizeObserver(() => this.resize());
  private size = '';
  private request: number | undefined;

  /** Puts a viewer into `host`, or a message if the browser cannot draw. Each scene has at least one frame. */
  static mount(host: Element, scenes: readonly Scene[]): Viewer | undefined {
    try {
      return new Viewer(host, scenes);
    } catch (error) {
      const isWebGl = error instanceof Error && /webgl/i.test(error.message);
      const text = isWebGl ? NO_WEBGL : `The 3D view failed: ${String(error)}`;
      host.replaceChildren(element('p', { className: 'message' }, text));
      return undefined;
    }
  }

  private constructor(
    host: Element,
    public scenes: readonly Scene[],
  ) {
    this.view = firstView(scenes);
    const surface = box('panes');
    this.eye = new Eye(surface, () => this.draw());
    this.panes = scenes.map((scene) => new Pane(scene, this.view, this.eye));
    this.controls = new Controls(this);
    surface.append(...this.panes.map(({ root }) => root));
    host.replaceChildren(this.controls.above, box('picture', surface, this.legend), this.controls.below);
    this.show();
    this.resize();
    this.look(DIRECTIONS['3D']);
    this.resizing.observe(surface);
  }

  /** Call it too after a scene has gained a frame. */
  show(): void {
    const { scenes, view } = this;
    const named = (frames: readonly (Frame<Packed> | undefined)[]): Field<Packed>[] =>
      frames.flatMap((frame) => frame?.fields.filter(({ name }) => name === view.field) ?? []);
    const all = named(scenes.flatMap(({ frames }) => frames));
    const found = extremesOf(named(scenes.map(({ frames }) => frameAt(frames, view.share))));
    const automatic = widened((view.range === 'This frame' ? found : undefined) ?? extremesOf(all) ?? [0, 1]);
    const [field] = all;
    const chosen = typeof view.range === 'string' ? automatic : view.range;
    const limits: Range = field?.classes ? [-0.5, field.classes.length - 0.5] : chosen;
    this.panes.forEach((pane, i) => pane.show(at(scenes, i), limits));
    this.controls.update(limits);
    this.legend.replaceChildren(...(field ? legendOf(field, limits, found) : []));
    this.eye.hold(this.outline());
    this.draw();
  }

  /** Shows as many other scenes, with the controls and the camera as the reader has set them. */
  replace(scenes: readonly Scene[]): void {
    const known = this.scenes.flatMap(({ tools = [] }) => tools.map(({ name }) => name));
    const first = firstView(scenes);
    for (const name of first.tools) if (!known.includes(name)) this.view.tools.add(name);
    this.view.field ||= first.field;
    this.scenes = scenes;
    this.show();
    if (this.eye.isAutomatic) this.eye.fit(this.outline());
  }

  outline(): Vec3[] {
    return this.panes.flatMap(({ model }) => model.outline);
  }

  look(from: Vec3): void {
    this.eye.fit(this.outline(), from);
    this.draw();
  }

  dispose(): void {
    cancelAnimationFrame(this.request ?? 0);
    this.resizing.disconnect();
    this.controls.dispose();
    for (const pane of this.panes) pane.dispose();
  }

  private resize(): void {
    const { clientWidth, clientHeight } = at(this.panes, 0).root;
    const size = `${clientWidth} ${clientHeight}`;
    if (clientWidth * clientHeight === 0 || size === this.size) return;
    this.size = size;
    this.eye.resize(clientWidth / clientHeight);
    this.eye.hold(this.outline());
    this.draw();
  }

  private draw(): void {
    this.request ??= requestAnimationFrame(() => {
      this.request = undefined;
      for (const pane of this.panes) pane.draw();
    });
  }
}
