/** The scenario format as a JSON Schema for editors, and as a page of the manual. Both follow from the zod schema. */
import { z } from 'zod';
import { FIELD_FACTS, type Range } from '../src/input/fields.ts';
import { type Dimension, unitsOf } from '../src/input/units.ts';
import { blankScenario, shapeScenario } from '../src/run/scenario.ts';

type Json = z.core.JSONSchema.BaseSchema;

function quantityText(dimension: Dimension, { whole, above, from, to }: Range): string {
  const unit = dimension === 'density' ? 'with its unit' : unitsOf(dimension)[0];
  const kind = whole ? 'whole number' : dimension === 'number' ? 'number' : `${dimension} (${unit ?? ''})`;
  const bounds = Object.entries({ '>': above, '≥': from, '≤': to }).filter(([, bound]) => bound !== undefined);
  return [kind, ...bounds.map(([sign, bound]) => `${sign} ${bound ?? ''}`)].join(' ');
}

function jsonOf(schema: z.ZodType): Json {
  const json = z.toJSONSchema(schema, {
    io: 'input',
    target: 'draft-7',
    override: ({ zodSchema, jsonSchema }) => {
      if (zodSchema instanceof z.ZodDefault) jsonSchema.default = zodSchema.def.defaultValue;
      // Editors differ in what they make of letter classes.
      delete jsonSchema.propertyNames;
      const facts = FIELD_FACTS.get(zodSchema);
      if (!facts) return;
      if ('forms' in facts) jsonSchema.anyOf = facts.forms.filter((form) => !(form instanceof z.ZodNever)).map(jsonOf);
      else jsonSchema.description = quantityText(facts.dimension, facts.range);
    },
  });
  delete json.$schema;
  return json;
}

const asJson = (value: unknown): Json => (typeof value === 'object' && value !== null ? (value as Json) : {});

/** One schema for forming, structures and both in a row. `presswork check` is stricter about what goes together. */
export function scenarioJsonSchema(): Json {
  const [forming = {}, structural = {}] = [blankScenario, shapeScenario].map((schema) => jsonOf(schema).properties);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Presswork scenario',
    type: 'object',
    properties: {
      ...forming,
      material: { anyOf: [{ type: 'string', description: "a grade's or a file's name" }, asJson(forming.material)] },
      structure: { anyOf: [asJson(structural.structure), asJson(forming.structure)] },
      stages: { type: 'array', items: asJson(forming.stages).items },
    },
    required: ['stages'],
    additionalProperties: false,
  };
}

const formsOf = (json: Json): Json[] =>
  json.description === undefined && (json.anyOf ?? json.oneOf)
    ? (json.anyOf ?? json.oneOf ?? []).flatMap(formsOf)
    : [json];

function valueText(json: Json): string {
  const texts = formsOf(json).map((form): string => {
    if (form.description) return form.description;
    const words = form.enum ?? (form.const === undefined ? undefined : [form.const]);
    if (words) return [...new Set(words.map((word) => `\`${String(word)}\``))].join(', ');
    if (form.type !== 'array')
      return { object: 'keys', boolean: '`true`, `false`', null: '' }[String(form.type)] ?? 'text';
    return `list of ${form.minItems === form.maxItems && form.minItems ? `${form.minItems} × ` : ''}[${valueText(asJson(form.items))}]`;
  });
  return [...new Set(texts)].filter(Boolean).join(' or ');
}

/** @param seen where each large group of keys was listed first */
function keyLines(json: Json, depth: number, path: string, seen: Map<string, string>): string[] {
  const bullet = (level: number, text: string): string => `${'  '.repeat(level)}- ${text}`;
  const [text, earlier] = [
    JSON.stringify({ ...json, default: undefined }),
    seen.get(JSON.stringify({ ...json, default: undefined })),
  ];
  if (earlier !== undefined) return [bullet(depth, `as in \`${earlier}\``)];
  const lines = formsOf(json).flatMap((form) => {
    const inner = asJson(form.items ?? form.additionalProperties);
    if (!form.properties) return Object.keys(inner).length > 0 ? keyLines(inner, depth, path, seen) : [];
    const type = asJson(form.properties.type).const;
    const [level, within] = type === undefined ? [depth, path] : [depth + 1, `${path} (${String(type)})`];
    const keys = Object.entries(form.properties).filter(([key]) => type === undefined || key !== 'type');
    return [
      ...(type === undefined ? [] : [bullet(depth, `**\`type: ${String(type)}\`**`)]),
      ...keys.flatMap(([key, value]) => [
        bullet(level, keyText(key, asJson(value), form.required?.includes(key))),
        ...keyLines(asJson(value), level + 1, `${within}.${key}`, seen),
      ]),
    ];
  });
  if (lines.length > 3 && !seen.has(text)) seen.set(text, path);
  return lines;
}

function keyText(key: string, json: Json, isRequired = false): string {
  const isNamed = formsOf(json).every((form) => typeof form.additionalProperties === 'object');
  const value = isNamed
    ? `names of your own, each with ${valueText(asJson(json.additionalProperties))}`
    : valueText(json);
  const given = json.default === undefined ? '{}' : JSON.stringify(json.default);
  const note = isRequired ? '; required' : ['{}', '[]'].includes(given) ? '' : `; by default \`${given}\``;
  return `\`${key}\`: ${value}${note}`;
}

export function keysPage(): string {
  const seen = new Map<string, string>();
  const sections = Object.entries(scenarioJsonSchema().properties ?? {}).flatMap(([key, json]) => [
    `## ${key}`,
    keyText(key, asJson(json)),
    keyLines(asJson(json), 0, key, seen).join('\n'),
  ]);
  const head = [
    '# All scenario keys',
    '`npm run keys` makes this page from the schema. [scenario.md](scenario.md) and the pages that it links say what the\n' +
      'keys mean. A unit in brackets is that of a bare number.',
  ];
  return `${[...head, ...sections].filter(Boolean).join('\n\n')}\n`;
}
