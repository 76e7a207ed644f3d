/** `npm run keys`: writes the JSON Schema and the page of all keys anew. A test fails while they are out of date. */
import { writeFileSync } from 'node:fs';
import { compatibilityPage } from './compatibility.ts';
import { keysPage, scenarioJsonSchema } from './json-schema.ts';

writeFileSync('scenario.schema.json', `${JSON.stringify(scenarioJsonSchema())}\n`);
writeFileSync('docs/reference/keys.md', keysPage());
writeFileSync('docs/reference/compatibility.md', compatibilityPage());
