/** The script of the studio's page. */
import { reasonOf } from '../formats/input-error.ts';
import { element } from '../output/report/viewer/dom.ts';
import type { Library } from './messages.ts';
import { fetched } from './project.ts';
import { Studio } from './studio.ts';

async function start(): Promise<void> {
  if (location.protocol === 'file:') throw new Error('It needs a web server. "presswork studio" starts one.');
  const library = (await (await fetched('library.json')).json()) as Library;
  document.body.replaceChildren(new Studio(library).root);
}

start().catch((error: unknown) => {
  document.body.replaceChildren(element('p', { className: 'message' }, `The studio cannot start. ${reasonOf(error)}`));
});
