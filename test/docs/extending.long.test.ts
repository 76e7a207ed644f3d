import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const COPIED = ['src', 'shaders', 'grades', 'package.json'];

/** Each block of code that follows "Write `file`:" or "Change `file`:". */
const STEPS = [
  ...readFileSync('docs/tutorials/extending.md', 'utf8').matchAll(/(Write|Change)\s`([^`]+)`:\n\n```\w+\n(.*?)\n```/gs),
].map(([, verb, file, code]) => ({ isNew: verb === 'Write', file, code }));

function changed(text, diff) {
  return diff.split('\n@@\n').reduce((sofar, hunk) => {
    const without = (sign) =>
      hunk
        .split('\n')
        .filter((line) => !line.startsWith(sign))
        .map((line) => line.slice(1))
        .join('\n');
    expect(sofar).toContain(without('+'));
    return sofar.replace(without('+'), without('-'));
  }, text);
}

test('the tutorial adds a law, an element, a measure and a stage with two files each, and they work', () => {
  const copy = mkdtempSync(join(tmpdir(), 'presswork-extending-'));
  onTestFinished(() => rmSync(copy, { recursive: true, force: true }));
  for (const name of COPIED) cpSync(name, join(copy, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
  expect(STEPS.filter(({ file }) => /^(src|shaders)\//.test(file))).toHaveLength(8);
  for (const { isNew, file, code } of STEPS)
    writeFileSync(join(copy, file), isNew ? code : changed(readFileSync(file, 'utf8'), code));

  const program = `import { run } from './src/index.ts';
    console.log(JSON.stringify((await run('annealed.yaml', { threads: 1 })).summary));`;
  const flags = ['--import', 'tsx', '--input-type', 'module', '--eval', program];
  const { status, measures } = JSON.parse(execFileSync(process.execPath, flags, { cwd: copy, encoding: 'utf8' }));
  expect(status).toBe('ok');
  expect(measures.bent.depth).toBeCloseTo(10, 1);
  expect(measures.released.depth).toBeCloseTo(measures.bent.depth, 3);
});
