import { describe } from 'vitest';
import { ELEMENT_NAMES } from '../support/specimens.ts';
import { cantileverTests } from './suites/cantilever.ts';

// catalogue.long.test.ts runs the same on all other elements.
describe.each(ELEMENT_NAMES)('%s', cantileverTests);
