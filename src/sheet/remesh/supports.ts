/** Supports are chosen on the blank's first mesh, and hold the same material on every later one. */
import { descendantsOf, type BlankMesh } from '../../mesh/mesh.ts';
import type { Support } from '../supports.ts';

/** A hanging point is left out, since it follows the ends of its edge. */
export function supportsOn<S extends Support>(mesh: BlankMesh, supports: readonly S[]): S[] {
  const hanging = new Set(mesh.hanging?.map(([point]) => point));
  return supports.map((support) => ({
    ...support,
    nodePairs: descendantsOf(mesh, support.nodePairs).filter((nodePair) => !hanging.has(nodePair)),
  }));
}
