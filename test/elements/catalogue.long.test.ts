import { describe } from 'vitest';
import { FORMING_ELEMENT_NAMES } from '../../src/elements/catalogue.ts';
import { ELEMENT_NAMES } from '../support/specimens.ts';
import { cantileverTests } from './suites/cantilever.ts';
import { patchTests } from './suites/patch.ts';
import { plasticityTests } from './suites/plasticity.ts';

describe.each(FORMING_ELEMENT_NAMES.filter((name) => !ELEMENT_NAMES.includes(name)))('%s', (element) => {
  patchTests(element);
  cantileverTests(element);
  plasticityTests(element);
});
