import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, normalize } from 'node:path';
import { expect, test } from 'vitest';

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => ending.test(name))
    .map((name) => join(folder, name));
const read = (file) => readFileSync(file, 'utf8');
const PAGES = ['README.md', ...filesIn('docs', /\.md$/)];

/** As GitHub makes them. */
const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page) =>
  [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    page,
    target: path ? normalize(join(dirname(page), path)) : page,
    anchor,
  }));

test('every link in the manual leads to a file, and to a heading in it', () => {
  const isBroken = ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  expect(PAGES.flatMap(linksOf).filter(isBroken)).toEqual([]);
});

test("the manual's contents list every page", () => {
  const contents = join('docs', 'README.md');
  const listed = ['README.md', contents, ...linksOf(contents).map(({ target }) => target)];
  expect(PAGES.filter((page) => !listed.includes(page))).toEqual([]);
});

test('every file and folder that a page or a comment names is there', () => {
  // That tutorial names the files that its reader is to write.
  const pages = PAGES.filter((page) => !page.endsWith('extending.md'));
  const texts = [
    ...pages,
    ...filesIn('src', /\.ts$/),
    ...filesIn('shaders', /\.wgsl$/),
    ...filesIn('scenarios', /\.yaml$/),
  ];
  const named = texts.flatMap((file) =>
    [...read(file).matchAll(/(?<![\w/.-])(?:src|shaders|test|bench|docs)\/[\w/-]+(?:\.\w+)*(?:\/|(?<=\.\w+))/g)].map(
      ([path]) => ({ file, path }),
    ),
  );
  expect(named.length).toBeGreaterThan(50);
  expect(named.filter(({ path }) => !existsSync(path))).toEqual([]);
});
