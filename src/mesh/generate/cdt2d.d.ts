declare module 'cdt2d' {
  /** The constrained Delaunay triangles. Without `exterior`, only those inside an odd number of loops of edges. */
  export default function cdt2d(
    points: readonly (readonly number[])[],
    edges: readonly (readonly number[])[],
    options: { readonly exterior: boolean },
  ): [number, number, number][];
}
