/** Every element, by its name in a scenario. To add one, write its shader and give it an entry here. */
import type { StateField } from '../materials/material.ts';
import type { WantedCells } from '../mesh/fitting.ts';
import type { Capability } from './capabilities.ts';
import { type Counts, countsOf, type Element, type ElementKind, type Solid } from './element.ts';

type SolidShell = ElementKind & { readonly metal: Element; readonly solid: Solid };

const SCALAR: StateField = { kind: 'scalar' };
const IN_MATERIAL_AXES: StateField = { kind: 'tensor', frame: 'material' };
const IN_FIBRE_AXES: StateField = { kind: 'tensor', frame: 'blank' };

/** What an element offers in a blank if its nodes are those of the blank's quadrilaterals. */
const LINEAR: readonly Capability[] = ['forming', 'mesh-file', 'regions', 'gravity', 'pressure', 'structures'];

const ONE_POINT_COUNTS: Counts = { corners: 4, nodePairs: 4, columns: 1, enhanced: 1, isTied: false };
/** The one enhanced strain of SB7 is its unknown w*. */
const PRISM_COUNTS: Counts = { corners: 3, nodePairs: 3, columns: 1, enhanced: 1, isTied: false };

function cell(name: string, shape: Solid['shape'], counts: Counts): Solid {
  const chosen = { solid: `elements/cells/${name}`, cell: `elements/cells/${name}_tables` };
  return { ...counts, chosen, shape, leastPoints: 2, hasModifiedElasticity: false };
}

const QUADRILATERAL = {
  cell: cell('quadrilateral', 'quad4', ONE_POINT_COUNTS),
  span: 1,
  inertia: 'elements/shared/inertia',
} as const;
const QUARTET = {
  cell: cell('quartet', 'quad9', { ...ONE_POINT_COUNTS, nodePairs: 9, enhanced: 0 }),
  span: 2,
} as const;

function cellsOf({ corners, nodePairs }: Counts): WantedCells & Pick<Solid, 'shape'> {
  const isQuadratic = nodePairs > corners;
  const [triangle, quad] = isQuadratic ? (['tri6', 'quad8'] as const) : (['tri3', 'quad4'] as const);
  return corners === 3 ? { triangle, shape: triangle } : { quad, shape: quad };
}

/** Two prisms make up a quadrilateral of the blank. */
const partsOf = ({ corners }: Counts): number => (corners === 3 ? 2 : 1);

/** A hexahedron with one line of points at its centre, and a stabilisation of its hourglass modes. */
function onePoint(
  element: Pick<Element, 'shader' | 'state' | 'cost'>,
  {
    leastPoints = 2,
    composite,
  }: { leastPoints?: number; composite?: Pick<Element, 'shader' | 'inertia' | 'state' | 'cost'> } = {},
): SolidShell {
  const inBlank = { ...QUADRILATERAL, storedColumns: 1, leastPoints: 2 } as const;
  const forComposites: Capability[] = composite ? ['composites', 'loading-formed-composite'] : [];
  return {
    family: 'solid-shell',
    quad: 'quad4',
    offers: [...LINEAR, 'remeshing', 'hourglass-damping', 'loading-formed-metal', ...forComposites],
    solid: {
      ...ONE_POINT_COUNTS,
      chosen: { solid: 'elements/shared/one_point', element: element.shader },
      shape: 'quad4',
      leastPoints,
      hasModifiedElasticity: false,
    },
    metal: { ...element, ...inBlank },
    composite: composite && { ...inBlank, ...composite },
  };
}

/** A formulation for `shaders/elements/continuum/continuum.wgsl`, which integrates over the whole cell. */
function continuum(name: string, counts: Counts, cost: number): SolidShell {
  const formulation = `elements/continuum/${name}`;
  const { shape, ...cells } = cellsOf(counts);
  const isQuadratic = counts.nodePairs > counts.corners;
  const isPrism = counts.corners === 3;
  const leastPoints = isQuadratic ? 3 : 2;
  const linkage = {
    chosen: { formulation },
    conditions: { TIED: counts.isTied, PRISMS: isPrism },
    constants: { ...countsOf(counts), PARTS: partsOf(counts) },
  };
  // A quadrilateral keeps the mean of its lines of points for the output, and the lines themselves as its own history.
  const linear: Element = {
    shader: 'elements/continuum/forming',
    state: { parts: IN_MATERIAL_AXES },
    linkage,
    cost,
    storedColumns: 1 + partsOf(counts) * counts.columns,
    ...QUADRILATERAL,
    leastPoints,
  };
  const quadratic: Element = {
    shader: 'elements/continuum/quadratic',
    state: isPrism ? { edge: IN_MATERIAL_AXES, diagonal: IN_MATERIAL_AXES } : { gap: { kind: 'vector' } },
    linkage,
    cost,
    storedColumns: isPrism ? 3 : 1,
    ...QUARTET,
    leastPoints,
  };
  return {
    family: 'solid-shell',
    ...cells,
    offers: isQuadratic
      ? ['forming', 'structures', 'hourglass-damping']
      : [...LINEAR, ...(isPrism ? [] : (['loading-formed-metal'] as const))],
    solid: {
      ...counts,
      chosen: { solid: 'elements/continuum/continuum', formulation },
      shape,
      leastPoints,
      hasModifiedElasticity: !counts.isTied,
    },
    metal: isQuadratic ? quadratic : linear,
  };
}

/** A hexahedron with assumed natural strains, and so many enhanced strains. */
const tied = (enhanced: number): Counts => ({ corners: 4, nodePairs: 4, columns: 4, enhanced, isTied: true });

/** The mechanics of plates are in `plates/`, on the host. */
const plate = (cells: WantedCells, ...more: Capability[]): ElementKind => ({
  family: 'plate',
  ...cells,
  offers: ['structures', 'plate-sections', ...more],
});

const Q1STS_STATE = {
  strain: { ...IN_MATERIAL_AXES, sizePower: 1 },
  'strain[4]': { ...IN_MATERIAL_AXES, sizePower: 2 },
};

const Q1STS_COMPOSITE_STATE = {
  'centre.constant': IN_FIBRE_AXES,
  'centre.linear': IN_FIBRE_AXES,
  'centre.quadratic': IN_FIBRE_AXES,
  membraneStress: IN_FIBRE_AXES,
  'membrane.stress': IN_FIBRE_AXES,
  'membrane.rate': SCALAR,
  strain: { ...IN_FIBRE_AXES, sizePower: 1 },
  'strain[4]': { ...IN_FIBRE_AXES, sizePower: 2 },
  viscousStress: { ...IN_FIBRE_AXES, sizePower: 1 },
  'viscousStress[4]': { ...IN_FIBRE_AXES, sizePower: 2 },
  springEnergy: { ...SCALAR, sizePower: 2 },
};

const SHB8PS_STATE: Element['state'] = {
  xiEta: { kind: 'vector', frame: 'corotational', sizePower: 2 },
  xiEtaZeta: { kind: 'vector', frame: 'corotational', sizePower: 2 },
  checkerboard: { kind: 'vector', frame: 'corotational', sizePower: 1 },
};

const SB7_IN_BLANK = {
  linkage: { chosen: {}, conditions: {}, constants: { ...countsOf(PRISM_COUNTS), PARTS: 2 } },
  storedColumns: 3,
  ...QUADRILATERAL,
  leastPoints: 2,
} as const;

const SB7: SolidShell = {
  family: 'solid-shell',
  triangle: 'tri3',
  offers: [...LINEAR, 'composites', 'loading-formed-composite'],
  solid: {
    ...PRISM_COUNTS,
    chosen: { solid: 'elements/sb7/metal' },
    shape: 'tri3',
    leastPoints: 2,
    hasModifiedElasticity: false,
    feelsFaces: true,
  },
  metal: {
    ...SB7_IN_BLANK,
    shader: 'elements/sb7/forming',
    inertia: 'elements/sb7/inertia',
    state: { parts: IN_MATERIAL_AXES },
    cost: 1.6,
  },
  composite: {
    ...SB7_IN_BLANK,
    shader: 'elements/sb7/composite',
    inertia: 'elements/sb7/composite_inertia',
    state: {
      centre: IN_FIBRE_AXES,
      membraneStress: IN_FIBRE_AXES,
      springEnergy: { ...SCALAR, sizePower: 2 },
      membraneApart: { ...IN_FIBRE_AXES, sizePower: 1 },
      bendingApart: { ...IN_FIBRE_AXES, sizePower: 1 },
      parts: IN_FIBRE_AXES,
    },
    cost: 2.2,
  },
};

const SOLID_SHELLS = {
  q1sts: onePoint(
    { shader: 'elements/q1sts/metal', state: Q1STS_STATE, cost: 1 },
    {
      composite: {
        shader: 'elements/q1sts/composite',
        inertia: 'elements/q1sts/composite_inertia',
        state: Q1STS_COMPOSITE_STATE,
        cost: 1.9,
      },
    },
  ),
  shb8ps: onePoint({ shader: 'elements/shb8ps/shb8ps', state: SHB8PS_STATE, cost: 1 }),
  ress: onePoint({ shader: 'elements/ress/ress', state: Q1STS_STATE, cost: 1.5 }, { leastPoints: 3 }),
  ssh3d: continuum('ssh3d', tied(14), 7.5),
  eas3ans: continuum('eas3ans', tied(3), 7),
  eas7ans1: continuum('eas7ans1', tied(7), 7.5),
  eas7ans2: continuum('eas7ans2', tied(7), 8),
  shb6: continuum('shb6', PRISM_COUNTS, 2.1),
  shb15: continuum('shb15', { corners: 3, nodePairs: 6, columns: 3, enhanced: 0, isTied: false }, 2.7),
  shb20: continuum('shb20', { corners: 4, nodePairs: 8, columns: 4, enhanced: 0, isTied: false }, 2.3),
  sb7: SB7,
};

const PLATES = {
  dkt: plate({ triangle: 'tri3' }),
  dst: plate({ triangle: 'tri3' }),
  dkq: plate({ quad: 'quad4' }, 'formed-parts'),
  dsq: plate({ quad: 'quad4' }, 'formed-parts'),
  q4g: plate({ quad: 'quad4' }, 'formed-parts'),
  coque3d: plate({ triangle: 'tri6', quad: 'quad8' }),
  'coque3d-7': plate({ triangle: 'tri6' }),
};

/** Every solid-shell can make up a blank. */
export type FormingElementName = keyof typeof SOLID_SHELLS;
export type ElementName = FormingElementName | keyof typeof PLATES;

export const ELEMENTS: Readonly<Record<ElementName, ElementKind> & Record<FormingElementName, SolidShell>> = {
  ...SOLID_SHELLS,
  ...PLATES,
};

export const ELEMENT_NAMES = Object.keys(ELEMENTS) as ElementName[];
export const FORMING_ELEMENT_NAMES = Object.keys(SOLID_SHELLS) as FormingElementName[];

export const offers = (name: ElementName, capability: Capability): boolean =>
  ELEMENTS[name].offers.includes(capability);
