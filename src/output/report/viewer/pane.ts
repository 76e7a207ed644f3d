/** One scene on its canvas, with what is written over it: marks, axes, a scale, and the value under the pointer. */
import * as three from 'three';
import { at } from '../../../geometry/lists.ts';
import { markup } from '../markup.ts';
import { numberText, roundStep, withUnit } from '../../../formats/numbers.ts';
import type { Scene } from '../scene.ts';
import type { Range } from './colours.ts';
import { box, element } from './dom.ts';
import type { Eye } from './eye.ts';
import { Model } from './model.ts';
import { frameAt, type View } from './view.ts';

/** More elements than this are hardly larger than pixels, and smoothing their edges would only cost time. */
const MOST_SMOOTHED = 100_000;
/** The height of a mark's label, in pixels. */
const LABEL_HEIGHT = 24;

export class Pane {
  readonly root: HTMLElement;
  model: Model;
  private readonly renderer: three.WebGLRenderer;
  private readonly world = new three.Scene();
  private readonly light = new three.DirectionalLight('#ffffff', 1.8);
  private readonly pixel = new three.WebGLRenderTarget(1, 1);
  private readonly caption = box('caption');
  private readonly marks = box('marks');
  private readonly compass = box('compass');
  private readonly ruler = box('ruler');
  private readonly tip = element('div', { className: 'tip', hidden: true });

  /** @throws if the browser has no WebGL 2 */
  constructor(
    scene: Scene,
    private readonly view: View,
    private readonly eye: Eye,
  ) {
    const drawnElements = ((scene.frames.at(-1)?.quads.length ?? 0) / 4) * 2 ** scene.mirrors.length;
    // The picture is kept after it has been shown, for printing.
    this.renderer = new three.WebGLRenderer({ antialias: drawnElements < MOST_SMOOTHED, preserveDrawingBuffer: true });
    this.renderer.setPixelRatio(Math.min(2, devicePixelRatio));
    this.model = new Model(scene);
    this.world.add(this.model.root, this.light, new three.AmbientLight('#ffffff', 1.2));
    const canvas = this.renderer.domElement;
    const lost = element('p', { className: 'message', hidden: true }, 'The graphics device was lost. Reload the page.');
    this.root = box('pane', canvas, this.caption, this.marks, this.compass, this.ruler, this.tip, lost);
    canvas.addEventListener('webglcontextlost', () => (lost.hidden = false));
    canvas.addEventListener('webglcontextrestored', () => {
      lost.hidden = true;
      this.draw();
    });
    canvas.addEventListener('pointermove', (event) => this.point(event));
    canvas.addEventListener('pointerleave', () => (this.tip.hidden = true));
  }

  show(scene: Scene, limits: Range): void {
    const { view } = this;
    if (scene !== this.model.scene) {
      this.model.dispose();
      this.model = new Model(scene);
      this.world.add(this.model.root);
    }
    const frame = frameAt(scene.frames, view.share);
    if (!frame) return;
    this.model.show(frame, view, limits);
    this.caption.replaceChildren(element('b', {}, scene.name ?? ''), frame.label);
    this.tip.hidden = true;
    this.renderer.clippingPlanes = view.cut
      ? [new three.Plane(new three.Vector3(...view.cut.normal), -view.cut.level)]
      : [];
  }

  draw(): void {
    const { renderer, eye } = this;
    const { clientWidth: width, clientHeight: height } = this.root;
    if (width === 0) return;
    if (!renderer.getSize(new three.Vector2()).equals(new three.Vector2(width, height)))
      renderer.setSize(width, height, false);
    this.root.style.setProperty('--aspect', String(width / height));
    this.light.position.set(-0.3, 0.45, 0.85).applyQuaternion(eye.camera.quaternion);
    renderer.setClearColor('#ffffff', 1);
    renderer.render(this.world, eye.camera);
    this.drawMarks();
    this.drawCompass();
    const length = roundStep(eye.width, 8);
    this.ruler.textContent = withUnit(length, 'mm');
    this.ruler.style.width = `${(100 * length) / eye.width}%`;
  }

  dispose(): void {
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  private drawMarks(): void {
    const { part } = this.model;
    const marks = (this.view.showsMarks && part?.frame.marks) || [];
    const spots = marks.map((mark) => {
      const place = 'element' in mark ? part?.centreOf(mark.element) : new three.Vector3(...mark.position);
      const { x, y } = (place ?? new three.Vector3()).project(this.eye.camera);
      return { text: mark.label, left: 50 + 50 * x, top: 50 - 50 * y };
    });
    // Defects often share a place, so each label stands above that of the spot below it.
    let ceiling = Infinity;
    const labels = spots
      .sort((a, b) => b.top - a.top)
      .map(({ text, left, top }) => {
        const level = (top / 100) * this.root.clientHeight;
        ceiling = Math.min(ceiling, level) - LABEL_HEIGHT;
        const label = box('mark', element('span', {}, text));
        label.style.cssText = `left: ${left}%; top: ${top}%; --rise: ${level - ceiling}px`;
        return label;
      });
    this.marks.replaceChildren(...labels);
  }

  private drawCompass(): void {
    const intoView = this.eye.camera.quaternion.clone().invert();
    const axes = ['x', 'y', 'z'].map((name, axis) => {
      const { x, y } = new three.Vector3().setComponent(axis, 1).applyQuaternion(intoView);
      const drawing = markup`<path d="M0 0L${24 * x} ${-24 * y}"/><text x="${33 * x}" y="${4 - 33 * y}">${name}</text>`;
      return Math.hypot(x, y) > 0.2 && drawing;
    });
    this.compass.innerHTML = markup`<svg viewBox="-42 -42 84 84">${axes}</svg>`.text;
  }

  /** Draws the one pixel under the pointer with the faces' numbers for colours. It is as quick for any mesh. */
  private faceAt(x: number, y: number): { face: number; mirrors: number } | undefined {
    const { renderer, model, pixel } = this;
    const camera = this.eye.camera.clone();
    camera.setViewOffset(this.root.clientWidth, this.root.clientHeight, x, y, 1, 1);
    const bytes = new Uint8Array(4);
    [model.paint.uniforms.isPicking.value, model.extras.visible] = [true, false];
    renderer.setRenderTarget(pixel);
    renderer.setClearColor('#000000', 0);
    renderer.render(this.world, camera);
    renderer.readRenderTargetPixels(pixel, 0, 0, 1, 1, bytes);
    renderer.setRenderTarget(null);
    [model.paint.uniforms.isPicking.value, model.extras.visible] = [false, true];
    const face = at(bytes, 0) + (at(bytes, 1) << 8) + (at(bytes, 2) << 16) - 1;
    return face < 0 ? undefined : { face, mirrors: at(bytes, 3) };
  }

  private point({ offsetX, offsetY, buttons }: PointerEvent): void {
    const { part } = this.model;
    const hit = buttons === 0 ? this.faceAt(offsetX, offsetY) : undefined;
    this.tip.hidden = !hit;
    if (!hit || !part) return;
    const { element: number, value, side } = part.read(hit.face);
    const field = part.frame.fields.find(({ name }) => name === this.view.field);
    const centre = [...part.centreOf(number)].map((each, axis) => ((hit.mirrors >> axis) & 1 ? -each : each));
    // The packed values hold no more than this; a further digit would be noise.
    const decimals = Math.max(0, Math.min(12, Math.floor(-Math.log10(field?.values.step ?? 1))));
    const amount = field?.classes?.[value ?? -1]?.name ?? withUnit(Number(value?.toFixed(decimals)), field?.unit ?? '');
    this.tip.replaceChildren(
      element('b', {}, field ? `${field.name}: ${amount}${side ? `, ${side} face` : ''}` : ''),
      `Element ${number} at (${centre.map((each) => numberText(Number(each.toFixed(1)), 6)).join(', ')}) mm`,
    );
    const aside = offsetX > this.root.clientWidth / 2 ? 'calc(-100% - 14px)' : '14px';
    this.tip.style.cssText = `left: ${offsetX}px; top: ${offsetY}px; translate: ${aside} -120%`;
  }
}
