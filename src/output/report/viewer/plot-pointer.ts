/** Reads a plot's nearest point under the pointer. The drawing itself is the data. */
import { numberText, roundStep } from '../../../formats/numbers.ts';
import { AREA, PLOT_WIDTH } from '../plot.ts';
import { element } from './dom.ts';

/** A point is read from at most this far, in the plot's own units of length. */
const REACH = 30;

function followPointer(svg: SVGSVGElement): void {
  const [left = 0, right = 1, bottom = 0, top = 1] = (svg.dataset.ranges ?? '').split(' ').map(Number);
  const tip = element('div', { className: 'tip point', hidden: true });
  svg.after(tip);
  const points = Array.from(svg.querySelectorAll<SVGPathElement>('[data-series]')).flatMap((path) =>
    [...(path.getAttribute('d') ?? '').matchAll(/([-\d.]+) ([-\d.]+)/g)].map(([, u, v]) => ({
      name: path.dataset.series ?? '',
      u: Number(u),
      v: Number(v),
    })),
  );
  const valueText = (from: number, to: number, share: number): string => {
    const decimals = Math.max(0, Math.ceil(-Math.log10(roundStep(to - from, 1000))));
    return numberText(Number((from + share * (to - from)).toFixed(decimals)), 6);
  };
  svg.addEventListener('pointerleave', () => (tip.hidden = true));
  svg.addEventListener('pointermove', ({ clientX, clientY }) => {
    const [frame, figure] = [svg.getBoundingClientRect(), (svg.parentElement ?? svg).getBoundingClientRect()];
    const scale = frame.width / PLOT_WIDTH;
    const [u, v] = [(clientX - frame.left) / scale, (clientY - frame.top) / scale];
    const distanceTo = (point: { u: number; v: number }): number => Math.hypot(point.u - u, point.v - v);
    const [nearest] = points.filter((point) => distanceTo(point) < REACH).sort((a, b) => distanceTo(a) - distanceTo(b));
    tip.hidden = !nearest;
    if (!nearest) return;
    const x = valueText(left, right, (nearest.u - AREA.left) / (AREA.right - AREA.left));
    const y = valueText(bottom, top, (AREA.bottom - nearest.v) / (AREA.bottom - AREA.top));
    tip.textContent = `${nearest.name}: ${y} at ${x}`;
    tip.style.cssText = `left: ${nearest.u * scale}px; top: ${frame.top - figure.top + nearest.v * scale}px`;
  });
}

export function followPlots(host: ParentNode): void {
  host.querySelectorAll<SVGSVGElement>('svg[data-ranges]').forEach(followPointer);
}
