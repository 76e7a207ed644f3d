/** A page as HTML. All but the 3D view is there without a script. */
import type { Plot } from '../../formats/plot.ts';
import { jsonChunks } from '../../formats/chunks.ts';
import { Markup, markup } from './markup.ts';
import type { Cell, Finding, Page, PageAssets, TextTable, Tone } from './page.ts';
import { gaugeSvg, plotSvg } from './plot.ts';

/** By this a file is known as one of ours. */
export const GENERATOR = '<meta name="generator" content="Presswork" />';

/** The browser itself then refuses any request to the network. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

/** A tone must also read in black and white. */
const SIGNS: Readonly<Record<Tone, string>> = { good: '✓', caution: '!', bad: '✕', neutral: '–' };

const sign = (tone: Tone): Markup => markup`<span class="sign" aria-hidden="true">${SIGNS[tone]}</span>`;

const findingMarkup = ({ topic, tone, answer, detail }: Finding): Markup =>
  markup`<div class="finding ${tone}"><dt>${topic}</dt><dd><b>${sign(tone)}${answer}</b>${detail}</dd></div>`;

const plotMarkup = (plot: Plot): Markup =>
  markup`<figure class="plot"><figcaption>${plot.title}</figcaption>${plotSvg(plot).svg}
    ${plot.note !== undefined && markup`<p class="note">${plot.note}</p>`}</figure>`;

function cellMarkup(cell: Cell): Markup {
  if (typeof cell === 'string') return markup`<td>${cell}</td>`;
  if ('value' in cell) return markup`<td>${gaugeSvg(cell)}</td>`;
  return markup`<td class="${cell.tone}">${sign(cell.tone)}${cell.text}</td>`;
}

const tableMarkup = ({ title, columns, rows }: TextTable): Markup =>
  markup`<div class="table"><h2>${title}</h2><table>
    <thead><tr>${columns.map((column) => markup`<th>${column}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => markup`<tr>${row.map(cellMarkup)}</tr>`)}</tbody></table></div>`;

export function pageBody(page: Page, version: string): Markup {
  const { title, verdict, findings = [], warnings = [], scenes = [], plots = [], tables = [], listings = [] } = page;
  const fallback = markup`<p class="message">The 3D view needs a browser that runs this page's script.</p>`;
  return markup`<h1>${title}</h1>
    ${verdict && markup`<p class="verdict ${verdict.tone}">${sign(verdict.tone)}<span>${verdict.text}</span></p>`}
    ${findings.length > 0 && markup`<dl class="findings">${findings.map(findingMarkup)}</dl>`}
    ${warnings.length > 0 && markup`<ul class="warnings">${warnings.map((text) => markup`<li>${text}</li>`)}</ul>`}
    ${scenes.length > 0 && markup`<section class="viewer">${fallback}</section>`}
    ${plots.length > 0 && markup`<section class="plots">${plots.map(plotMarkup)}</section>`}
    <section class="tables">${tables.filter(({ rows }) => rows.length > 0).map(tableMarkup)}</section>
    ${listings.map(({ name, text }) => markup`<section class="listing"><h2>${name}</h2><pre>\n${text}</pre></section>`)}
    <footer>Made by Presswork ${version}</footer>`;
}

/** One file that needs no other, in pieces. */
export function* pageChunks(page: Page, { script, style, version }: PageAssets): Generator<string> {
  const { scenes = [], plots = [] } = page;
  yield markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${new Markup(GENERATOR)}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${page.title}</title>
<link rel="icon" href="data:,">
<style>${new Markup(style)}</style>
</head>
<body>
<main class="page">${pageBody(page, version)}</main>
`.text;
  if (scenes.length + plots.length > 0) {
    yield '<script type="application/json" id="scenes">';
    // With no "<" in it, no text in the data can end its element.
    for (const chunk of jsonChunks(scenes)) yield chunk.replaceAll('<', '\\u003c');
    yield `</script>\n<script>${script}</script>`;
  }
  yield '\n</body>\n</html>\n';
}

export const pageHtml = (page: Page, assets: PageAssets): string => [...pageChunks(page, assets)].join('');
