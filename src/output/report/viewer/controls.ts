/** The controls of the 3D view. They write to the view, and ask for it to be shown. */
import { largest, smallest } from '../../../geometry/lists.ts';
import { dot, type Vec3 } from '../../../geometry/vectors.ts';
import { rounded } from '../../../formats/text.ts';
import { numberText } from '../../../formats/numbers.ts';
import { paletteColour } from '../plot.ts';
import type { Scene } from '../scene.ts';
import type { Range } from './colours.ts';
import { box, button, checkbox, element, select } from './dom.ts';
import { DIRECTIONS, frameAt, type View } from './view.ts';

/** Each normal points away from the eye of the first view, so that the cut is seen. */
const CUTS: Readonly<Record<string, Vec3 | undefined>> = {
  'No cut': undefined,
  'Cut along x': [0, 1, 0],
  'Cut along y': [-1, 0, 0],
  'Cut at 45°': [-Math.SQRT1_2, Math.SQRT1_2, 0],
  'Cut level': [0, 0, -1],
};
const CUT_STEPS = 200;
/** mm. A cut right on a plane of symmetry would flicker with the faces that lie there. */
const OFF_PLANE = 0.02;
const FRAME_MILLISECONDS = 120;
const NO_FIELD = 'No field';

type Switch = { [Key in keyof View]: View[Key] extends boolean ? Key : never }[keyof View];

export interface Viewing {
  readonly scenes: readonly Scene[];
  readonly view: View;
  show(): void;
  look(from: Vec3): void;
  /** Some points of all that is shown. */
  outline(): readonly Vec3[];
}

export class Controls {
  readonly above: HTMLElement;
  readonly below: HTMLElement;
  private readonly fields = select('Field', [], (field) => this.change({ field, range: this.keptRange() }));
  private readonly plies = select('Ply', [], () => this.change({ ply: this.plies.selectedIndex }));
  private readonly ranges = select('Range', ['This frame', 'All frames', 'Fixed'], () => this.chooseRange());
  private readonly limits = ['Lowest value', 'Highest value'].map((ariaLabel) =>
    element('input', { type: 'number', step: 'any', ariaLabel, onchange: () => this.fixRange() }),
  );
  private readonly stroke = element('input', { type: 'range', ariaLabel: 'Stroke', className: 'stroke' });
  private readonly play = button('Play', () => this.togglePlay());
  private readonly switches = box('group');
  private offered = '';
  private timer: number | undefined;

  constructor(private readonly viewing: Viewing) {
    const { stroke } = this;
    stroke.oninput = () => this.change({ share: stroke.valueAsNumber / Math.max(1, Number(stroke.max)) });
    const looks = Object.entries(DIRECTIONS).map(([name, from]) => button(name, () => viewing.look(from)));
    const colours = box('group colours', this.fields, this.ranges, ...this.limits, this.plies);
    this.above = box(
      '',
      box('controls', colours, this.cutControls()),
      box('controls', this.switches, box('group', ...looks)),
    );
    const hint = element('span', { className: 'hint' }, 'Drag to turn, right-drag to move, click and scroll to zoom');
    this.below = box('controls', this.play, stroke, hint);
  }

  /** Follows the view, and the scenes as they grow. */
  update(limits: Range): void {
    const { scenes, view } = this.viewing;
    const count = largest(scenes.map(({ frames }) => frames.length));
    this.stroke.max = String(count - 1);
    this.stroke.valueAsNumber = Math.round(view.share * (count - 1));
    this.stroke.ariaValueText = frameAt(scenes[0]?.frames ?? [], view.share)?.label ?? '';
    this.stroke.hidden = this.play.hidden = count < 2;
    this.offer();
    this.fields.value = view.field || NO_FIELD;
    this.ranges.value = typeof view.range === 'string' ? view.range : 'Fixed';
    const fields = scenes.flatMap(({ frames }) => frames.flatMap((frame) => frame.fields));
    const hasRange = fields.some(({ name, classes }) => name === view.field && !classes);
    this.ranges.hidden = !hasRange;
    this.limits.forEach((input, i) => {
      input.hidden = !hasRange;
      input.value = String(rounded(limits[i] ?? 0, typeof view.range === 'string' ? 4 : 12));
    });
  }

  dispose(): void {
    clearInterval(this.timer);
  }

  private change(changes: Partial<View>): void {
    Object.assign(this.viewing.view, changes);
    this.viewing.show();
  }

  /** A range that was typed for one field means nothing for the next. */
  private keptRange(): View['range'] {
    const { range } = this.viewing.view;
    return typeof range === 'string' ? range : 'This frame';
  }

  private chooseRange(): void {
    const { value } = this.ranges;
    if (value === 'This frame' || value === 'All frames') this.change({ range: value });
    else this.fixRange();
  }

  /** An end that is typed past the other takes that along. */
  private fixRange(): void {
    const [low = NaN, high = NaN] = this.limits.map((input) => input.valueAsNumber);
    if (low < high) return this.change({ range: [low, high] });
    const reach = Math.abs(low - high) || Math.abs(low) / 10 || 1;
    const range =
      document.activeElement === this.limits[1] ? ([high - reach, high] as const) : ([low, low + reach] as const);
    this.change(Number.isNaN(low + high) ? {} : { range });
  }

  /** Offers the fields and switches that the scenes have something for. */
  private offer(): void {
    const { scenes, view } = this.viewing;
    const frames = scenes.flatMap((scene) => scene.frames);
    const names = [...new Set(frames.toReversed().flatMap(({ fields }) => fields.map(({ name }) => name)))];
    const switches: [Switch, string | false | undefined][] = [
      ['isSmooth', frames.some(({ fields }) => fields.some(({ on }) => on === 'elements')) && 'Smooth'],
      ['showsEdges', 'Mesh'],
      ['isWhole', scenes.some(({ mirrors }) => mirrors.length > 0) && 'Whole part'],
      ['showsOverlay', [...new Set(frames.flatMap(({ overlay }) => overlay?.name ?? []))].join(' / ')],
      ['showsDirections', frames.some(({ directions }) => directions?.length) && 'Fibres'],
      ['showsMarks', frames.some(({ marks }) => marks?.length) && 'Marks'],
    ];
    const plies = frames.find((frame) => frame.plies)?.plies?.map((_, i) => `Ply ${i + 1}`) ?? [];
    const offered = JSON.stringify([names, plies, switches, scenes.map(({ tools }) => tools?.map(({ name }) => name))]);
    if (offered === this.offered) return;
    this.offered = offered;
    this.fields.replaceChildren(...[...names, NO_FIELD].map((name) => new Option(name, name)));
    this.fields.hidden = names.length === 0;
    this.plies.replaceChildren(
      ...['All plies', ...plies].map((name, i) => new Option(name, name, false, i === view.ply)),
    );
    this.plies.hidden = plies.length === 0;
    const boxes = switches.flatMap(([key, text]) =>
      text ? [checkbox(text, view[key], (checked) => this.change({ [key]: checked }))] : [],
    );
    this.switches.replaceChildren(...boxes, ...this.toolSwitches());
  }

  private toolSwitches(): HTMLElement[] {
    const { scenes, view } = this.viewing;
    const numbers = new Map(scenes.flatMap(({ tools = [] }) => tools.map(({ name }, i) => [name, i] as const)));
    return [...numbers].map(([name, i]) => {
      const label = checkbox(name, view.tools.has(name), (checked) => {
        view.tools[checked ? 'add' : 'delete'](name);
        this.change({});
      });
      label.className = 'tool';
      label.style.setProperty('--colour', paletteColour(i));
      return label;
    });
  }

  private cutControls(): HTMLElement {
    const place = element('input', { type: 'range', ariaLabel: 'Place of the cut' });
    const reading = element('span', { className: 'reading' });
    const face = button('Face it', () => {
      const [x, y, z] = CUTS[planes.value] ?? [0, 1, 0];
      this.viewing.look(z === 0 ? [-x, -y, 0] : DIRECTIONS.Top);
    });
    const apply = (): void => {
      const [normal, level] = [CUTS[planes.value], place.valueAsNumber];
      const axis = normal?.findIndex((component) => Math.abs(component) === 1) ?? -1;
      const distance = numberText(level * (normal?.[axis] ?? 1));
      reading.textContent = axis < 0 ? `${distance} mm off the axis` : `${'xyz'.charAt(axis)} = ${distance} mm`;
      this.change({ cut: normal && { normal, level: level + OFF_PLANE } });
    };
    const planes = select('Section', Object.keys(CUTS), (name) => {
      const normal = CUTS[name];
      place.hidden = reading.hidden = face.hidden = !normal;
      const levels = this.viewing.outline().map((point) => dot(point, normal ?? [1, 0, 0]));
      const [low, high] = [smallest(levels), largest(levels)];
      const step = 10 ** Math.floor(Math.log10((high - low) / CUT_STEPS || 1));
      Object.assign(place, { step, min: rounded(step * Math.floor(low / step), 9), max: high });
      place.valueAsNumber = normal?.[2] === 0 && low <= 0 && high >= 0 ? 0 : (low + high) / 2;
      apply();
    });
    place.oninput = apply;
    place.hidden = reading.hidden = face.hidden = true;
    return box('group', planes, place, reading, face);
  }

  private togglePlay(): void {
    const { view } = this.viewing;
    const wasPlaying = this.timer !== undefined;
    clearInterval(this.timer);
    this.timer = undefined;
    this.play.textContent = wasPlaying ? 'Play' : 'Pause';
    if (wasPlaying) return;
    if (view.share === 1) this.change({ share: 0 });
    this.timer = window.setInterval(() => {
      this.change({ share: Math.min(1, (this.stroke.valueAsNumber + 1) / Number(this.stroke.max)) });
      if (view.share === 1) this.togglePlay();
    }, FRAME_MILLISECONDS);
  }
}
