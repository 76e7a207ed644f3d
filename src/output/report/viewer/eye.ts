/** The camera that all panes share. It is orthographic, so that lengths can be compared across the picture. */
import { Box3, OrthographicCamera, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Vec3 } from '../../../geometry/vectors.ts';

const MARGIN = 1.12;

export class Eye {
  readonly camera = new OrthographicCamera();
  private readonly orbit: OrbitControls;
  private aspect = 1;
  /** Until the reader takes over, the view widens to hold whatever is shown. */
  isAutomatic = true;

  constructor(surface: HTMLElement, onChange: () => void) {
    this.camera.up.set(0, 0, 1);
    this.orbit = new OrbitControls(this.camera, surface);
    this.orbit.zoomToCursor = true;
    this.orbit.addEventListener('change', onChange);
    this.orbit.addEventListener('start', () => (this.isAutomatic = false));
    // The wheel scrolls the page until the view has been clicked.
    this.orbit.enableZoom = false;
    surface.tabIndex = 0;
    surface.addEventListener('pointerdown', () => surface.focus({ preventScroll: true }));
    surface.addEventListener('focus', () => (this.orbit.enableZoom = true));
    surface.addEventListener('blur', () => (this.orbit.enableZoom = false));
    this.orbit.listenToKeyEvents(surface);
  }

  /** The width of the view in mm. */
  get width(): number {
    return (2 * this.camera.right) / this.camera.zoom;
  }

  resize(aspect: number): void {
    this.aspect = aspect;
    this.setHalfHeight(this.camera.top);
  }

  /** @param from the direction from the points to the eye; by default the present one */
  fit(points: readonly Vec3[], from?: Vec3): void {
    if (points.length === 0) return;
    const { camera, orbit } = this;
    const towardsEye = from ? new Vector3(...from).normalize() : camera.getWorldDirection(new Vector3()).negate();
    camera.position.copy(towardsEye);
    camera.lookAt(0, 0, 0);
    const intoView = camera.quaternion.clone().invert();
    const seen = new Box3().setFromPoints(points.map((point) => new Vector3(...point).applyQuaternion(intoView)));
    const size = seen.getSize(new Vector3());
    const distance = 10 * (size.length() || 1);
    orbit.target.copy(seen.getCenter(new Vector3()).applyQuaternion(camera.quaternion));
    camera.position.copy(orbit.target).addScaledVector(towardsEye, distance);
    [camera.far, camera.zoom, this.isAutomatic] = [2 * distance, 1, true];
    this.setHalfHeight((MARGIN * Math.max(size.y, size.x / this.aspect)) / 2 || 1);
    orbit.update();
    camera.updateMatrixWorld();
  }

  hold(points: readonly Vec3[]): void {
    const seen = new Vector3();
    const isOutside = (point: Vec3): boolean => {
      const { x, y } = seen.set(...point).project(this.camera);
      return Math.max(Math.abs(x), Math.abs(y)) > 0.97;
    };
    if (!this.isAutomatic || !points.some(isOutside)) return;
    const before = this.camera.top;
    this.fit(points);
    this.setHalfHeight(Math.max(before, this.camera.top));
  }

  private setHalfHeight(half: number): void {
    Object.assign(this.camera, { top: half, bottom: -half, right: half * this.aspect, left: -half * this.aspect });
    this.camera.updateProjectionMatrix();
  }
}
