/** The shapes that a cell can have, in a file or in a model. */

interface ShapeFacts {
  readonly nodes: number;
  readonly corners: number;
  /** Its number among the cell types of VTK. */
  readonly vtk: number;
}

/** Corner nodes come first, in the order of VTK, then those on edges, and then any at the centre. */
export const CELL_SHAPES = {
  point: { nodes: 1, corners: 1, vtk: 1 },
  line: { nodes: 2, corners: 2, vtk: 3 },
  tri3: { nodes: 3, corners: 3, vtk: 5 },
  tri6: { nodes: 6, corners: 3, vtk: 22 },
  tri7: { nodes: 7, corners: 3, vtk: 34 },
  quad4: { nodes: 4, corners: 4, vtk: 9 },
  quad8: { nodes: 8, corners: 4, vtk: 23 },
  quad9: { nodes: 9, corners: 4, vtk: 28 },
  tet4: { nodes: 4, corners: 4, vtk: 10 },
  tet10: { nodes: 10, corners: 4, vtk: 24 },
  prism6: { nodes: 6, corners: 6, vtk: 13 },
  prism15: { nodes: 15, corners: 6, vtk: 26 },
  hex8: { nodes: 8, corners: 8, vtk: 12 },
  hex20: { nodes: 20, corners: 8, vtk: 25 },
} as const satisfies Record<string, ShapeFacts>;

export type AnyShape = keyof typeof CELL_SHAPES;

/** The shapes that the readers give for shells, and for solids that can be stacked through a sheet's thickness. */
export const SHELL_SHAPES: readonly AnyShape[] = ['tri3', 'tri6', 'quad4', 'quad8', 'quad9'];
export const STACKED_SHAPES: readonly AnyShape[] = ['prism6', 'prism15', 'hex8', 'hex20'];
