import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { compatibilityPage } from '../../bench/compatibility.ts';
import { keysPage, scenarioJsonSchema } from '../../bench/json-schema.ts';

const shipped = JSON.parse(readFileSync('scenario.schema.json', 'utf8'));
const accepts = new Ajv().compile(shipped);
const read = (name) => parse(readFileSync(`scenarios/${name}`, 'utf8'), { merge: true });

test('the JSON Schema and the generated pages are up to date (npm run keys)', () => {
  expect(shipped).toEqual(JSON.parse(JSON.stringify(scenarioJsonSchema())));
  expect(readFileSync('docs/reference/keys.md', 'utf8').replaceAll('\r', '')).toBe(keysPage());
  expect(readFileSync('docs/reference/compatibility.md', 'utf8').replaceAll('\r', '')).toBe(compatibilityPage());
});

test('it accepts every example', () => {
  const names = readdirSync('scenarios', { recursive: true }).filter((name) => name.endsWith('.yaml'));
  const scenarios = names.filter((name) => read(name).stages);
  expect(scenarios.length).toBeGreaterThan(20);
  expect(scenarios.filter((name) => !accepts(read(name)))).toEqual([]);
});

test('it refuses a misspelt key, also inside a choice of forms', () => {
  const cup = read('cup-aa2090-hill48.yaml');
  expect(accepts({ ...cup, blank: { ...cup.blank, thicknes: 1 } })).toBe(false);
  expect(accepts({ ...cup, supports: { edge: { where: { xx: [0, 1] } } } })).toBe(false);
});
