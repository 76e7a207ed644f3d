/** What goes with what. All such refusals come from this table, and so does `docs/reference/compatibility.md`. */
import type { Capability } from '../elements/capabilities.ts';
import { ELEMENT_NAMES, type ElementName, offers } from '../elements/catalogue.ts';
import type { ElementKind } from '../elements/element.ts';
import type { KeyPath } from '../input/document.ts';
import { compositeSections } from '../materials/composite-schema.ts';
import type { Scenario, StructuralScenario } from '../scenario/scenario.ts';
import type { FormingData } from '../scenario/schema.ts';
import { loadingStages, sheetStages } from '../scenario/stage.ts';

export const BLANK_KINDS = ['metal', 'composite', 'stack'] as const;
type BlankKind = (typeof BLANK_KINDS)[number];

export interface BlankFeature {
  /** Its name in the manual's table. */
  readonly label: string;
  /** The keys by which a scenario asks for it. A stage, a measure or an export asks by itself. */
  readonly uses?: (data: FormingData) => KeyPath[];
  /** What the element must offer, in a metal and in a composite. Without it any will do. */
  readonly needs?: Capability | Readonly<Record<'metal' | 'composite', Capability>>;
  /** Completes "shb20 cannot ...". */
  readonly cannot?: string;
  /** Whether it only has no effect on an element that does not offer it, which is then a warning. */
  readonly isHarmless?: boolean;
  /** For each kind of blank that it does not go with: the cause and the remedy. What no composite takes, no stack does. */
  readonly notFor?: Partial<Readonly<Record<BlankKind, string>>>;
}

const given = (value: unknown, ...path: KeyPath): KeyPath[] => (value === undefined ? [] : [path]);
const ONLY_COMPOSITES = { metal: 'is for composites, and this material is a metal. Remove it.' };
const ONLY_TIMED_STAGES = {
  composite:
    'a composite takes form and consolidate stages only. To let it sag or relax, use a form stage with a duration ' +
    'and "gravity: true".',
};

export const BLANK_FEATURES = {
  regions: {
    label: '`blank.regions`',
    uses: ({ blank }) => Object.keys(blank.regions).map((name) => ['blank', 'regions', name]),
    needs: 'regions',
    cannot: 'make a tailored blank',
    notFor: { composite: 'regions are for metals only. Remove it.' },
  },
  'mesh-file': {
    label: '`blank.mesh`',
    uses: ({ blank }) => given(blank.mesh, 'blank', 'mesh'),
    needs: 'mesh-file',
    cannot: 'take its mesh from a file',
    notFor: { stack: "each ply is meshed along its own fibres. Give the blank's outline." },
  },
  fibres: {
    label: '`blank.plies`, `fibreAngle`, `imperfection`; the `fibres` and `laminate` measures',
    uses: ({ blank }) =>
      (['plies', 'fibreAngle', 'imperfection'] as const).flatMap((key) => given(blank[key], 'blank', key)),
    notFor: ONLY_COMPOSITES,
  },
  heat: {
    label: '`blank.temperature`',
    uses: ({ blank }) => given(blank.temperature, 'blank', 'temperature'),
    notFor: ONLY_COMPOSITES,
  },
  refinement: {
    label: '`refinement`',
    uses: ({ refinement }) => given(refinement, 'refinement'),
    needs: 'remeshing',
    cannot: 'be refined or trimmed',
    notFor: { composite: "a composite's mesh cannot be refined. Remove this, and set blank.elementSize." },
  },
  drawbeads: {
    label: '`drawbeads`',
    uses: ({ drawbeads }) => given(Object.keys(drawbeads)[0], 'drawbeads'),
    notFor: { stack: 'cannot hold a stack. Use a holder or grippers.' },
  },
  pressure: {
    label: '`pressure` in a `form` stage',
    needs: 'pressure',
    cannot: 'be formed by pressure',
    notFor: { stack: 'cannot act on a stack. Press it with a tool.' },
  },
  gravity: { label: '`gravity` in a `form` stage', needs: 'gravity', cannot: 'feel gravity' },
  'hourglass-damping': {
    label: '`hourglassDamping`',
    needs: 'hourglass-damping',
    cannot: 'use it, having no hourglass modes to damp',
    isHarmless: true,
  },
  sagging: { label: 'A `gravity` stage', needs: 'gravity', cannot: 'feel gravity', notFor: ONLY_TIMED_STAGES },
  springback: { label: 'A `springback` stage', notFor: ONLY_TIMED_STAGES },
  trim: { label: 'A `trim` stage', needs: 'remeshing', cannot: 'be trimmed', notFor: ONLY_TIMED_STAGES },
  consolidation: { label: 'A `consolidate` stage', notFor: ONLY_COMPOSITES },
  loading: {
    label: 'Structural stages after forming',
    needs: { metal: 'loading-formed-metal', composite: 'loading-formed-composite' },
    cannot: 'go on into a structural stage',
    notFor: {
      stack: 'structural stages cannot take over from a stack. Form one sheet, and give its plies in structure.layers.',
    },
  },
  'forming-limit': {
    label: 'The `forming-limit` measure',
    notFor: { composite: 'a composite has no forming limit curve. Use "fibres" for its shear angle.' },
  },
  'stress-export': {
    label: '`dynain` and `abaqus` exports',
    notFor: { composite: 'carries the stress and plastic strain of a metal, and this material is none. Use stl.' },
  },
} as const satisfies Record<string, BlankFeature>;

/** Why a kind of blank does not take a feature; undefined if it does. */
export function objectionTo({ notFor }: BlankFeature, kind: BlankKind): string | undefined {
  return notFor?.[kind] ?? (kind === 'stack' ? notFor?.composite : undefined);
}

/** The elements with which such a blank takes a feature. */
export function elementsFor({ needs }: Pick<BlankFeature, 'needs'>, kind: BlankKind): ElementName[] {
  const material = kind === 'metal' ? 'metal' : 'composite';
  const own = typeof needs === 'object' ? needs[material] : needs;
  const basic = kind === 'metal' ? 'forming' : 'composites';
  return ELEMENT_NAMES.filter((name) => offers(name, basic) && offers(name, own ?? basic));
}

function kindOf({ material, data }: Scenario): BlankKind {
  if (!Object.keys(compositeSections).some((key) => key in material)) return 'metal';
  return data.blank.plies === undefined ? 'composite' : 'stack';
}

/** "a, b or c" */
const choiceText = (names: readonly string[]): string => names.join(', ').replace(/, (?!.*,)/, ' or ');

/** Refuses a feature that the blank's material or element does not take. @param path of the key that asks for it */
export function checkFeature(scenario: Scenario, name: keyof typeof BLANK_FEATURES, path: KeyPath): void {
  const [feature, kind]: [BlankFeature, BlankKind] = [BLANK_FEATURES[name], kindOf(scenario)];
  const objection = objectionTo(feature, kind);
  if (objection) scenario.refuse(path, objection);
  const [{ element }, able] = [scenario.data.blank, elementsFor(feature, kind)];
  if (able.includes(element)) return;
  const other = `set blank.element to ${choiceText(able)} (${scenario.document.placeOf(['blank', 'element'])})`;
  const message = `${element} cannot ${feature.cannot ?? 'do this'}. Remove this${able.length > 0 ? `, or ${other}` : ''}.`;
  if (feature.isHarmless) scenario.warn(path, `has no effect: ${message}`);
  else scenario.refuse(path, message);
}

/** For the whole blank, and again for each region and ply, which may have a material of its own. */
export function checkBlankFeatures(scenario: Scenario): void {
  const { data } = scenario;
  const able = elementsFor({}, kindOf(scenario));
  if (!able.includes(data.blank.element))
    scenario.refuse(['blank', 'element'], `a composite needs ${choiceText(able)}. Name one of these.`);
  for (const [name, { uses }] of Object.entries<BlankFeature>(BLANK_FEATURES)) {
    for (const path of uses?.(data) ?? []) checkFeature(scenario, name as keyof typeof BLANK_FEATURES, path);
  }
  data.stages.forEach(({ needs, loading }, index) => {
    for (const { feature, key = 'type' } of needs) checkFeature(scenario, feature, ['stages', index, key]);
    if (loading) checkFeature(scenario, 'loading', data.blank.plies ? ['blank', 'plies'] : ['stages', index]);
  });
}

export interface StructureFeature {
  readonly label: string;
  readonly uses: (scenario: StructuralScenario) => KeyPath[];
  /** The family of elements that takes it. */
  readonly family: ElementKind['family'];
  /** The cause and the remedy for the other family. */
  readonly otherwise: string;
}

const ONLY_PLATES = 'is for plate elements. Set structure.element to one, such as q4g.';

export const STRUCTURE_FEATURES: readonly StructureFeature[] = [
  {
    label: '`nonlinear: true`, a `riks` stage, plastic buckling',
    uses: (scenario) =>
      loadingStages(scenario).flatMap(({ isNonlinear, index }) => (isNonlinear ? [['stages', index]] : [])),
    family: 'solid-shell',
    otherwise: 'is nonlinear, and plate elements are linear. Take a solid-shell such as q1sts, or a linear stage.',
  },
  {
    label: '`imperfection`',
    uses: (scenario) =>
      loadingStages(scenario).flatMap(({ imperfection, index }) =>
        given(imperfection, 'stages', index, 'imperfection'),
      ),
    family: 'solid-shell',
    otherwise: 'plate elements take none. Remove it, or take a solid-shell.',
  },
  {
    label: '`thicknessPoints`',
    uses: ({ data }) => given(data.structure.thicknessPoints, 'structure', 'thicknessPoints'),
    family: 'solid-shell',
    otherwise: 'plate elements integrate their plies exactly. Remove it.',
  },
  {
    label: '`offset`, `criterion`, `thermal`',
    uses: ({ data }) =>
      (['offset', 'criterion', 'thermal'] as const).flatMap((key) => given(data.structure[key], 'structure', key)),
    family: 'plate',
    otherwise: ONLY_PLATES,
  },
  {
    label: '`temperature` and `conduction` loads',
    uses: ({ data }) =>
      Object.entries(data.structure.loads).flatMap(([name, { type }]) =>
        type === 'temperature' || type === 'conduction' ? [['structure', 'loads', name]] : [],
      ),
    family: 'plate',
    otherwise: ONLY_PLATES,
  },
  {
    label: '`layers` for a formed part',
    uses: (scenario) =>
      sheetStages(scenario).length > 0 ? given(scenario.data.structure.layers, 'structure', 'layers') : [],
    family: 'plate',
    otherwise: ONLY_PLATES,
  },
];

export function checkStructureFeatures(scenario: StructuralScenario, family: ElementKind['family']): void {
  for (const feature of STRUCTURE_FEATURES.filter((each) => each.family !== family)) {
    for (const path of feature.uses(scenario)) scenario.refuse(path, feature.otherwise);
  }
  // A ply may well be described once, with its strength, and be used with either family.
  for (const [name, { strength }] of family === 'plate' ? [] : Object.entries(scenario.data.structure.plies)) {
    if (strength) scenario.warn(['structure', 'plies', name, 'strength'], `has no effect here: it ${ONLY_PLATES}`);
  }
}
