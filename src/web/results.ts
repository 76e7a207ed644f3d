/** The right side of the studio: the set-up and each run under a tab, shown as their reports show them. */
import { comparisonOf } from '../output/report/comparison.ts';
import { pageBody, pageHtml } from '../output/report/document.ts';
import type { Page, PageAssets } from '../output/report/page.ts';
import { box, button, element, select } from '../output/report/viewer/dom.ts';
import { followPlots } from '../output/report/viewer/plot-pointer.ts';
import { Viewer } from '../output/report/viewer/viewer.ts';
import { download, zipOf } from './transfer.ts';

export interface Tab {
  readonly name: string;
  page: Page;
  /** The result files of a run that has ended. */
  files?: ReadonlyMap<string, Blob>;
}

const ALONE = 'Compare with…';

export class Results {
  readonly root: HTMLElement;
  readonly setUp: Tab = { name: 'Set-up', page: { title: '' } };
  private readonly tabs = [this.setUp];
  private readonly bar = box('tabs');
  private readonly body = box('page');
  private current = this.setUp;
  private against: Tab | undefined;
  /** It outlives a change of the tab's page, so that an edit does not turn the view back. */
  private shown: { readonly host: Element; readonly viewer: Viewer | undefined } | undefined;

  constructor(private readonly assets: PageAssets) {
    this.root = box('results', this.bar, box('scroller', this.body));
  }

  add(tab: Tab): void {
    this.tabs.push(tab);
    this.open(tab);
  }

  open(tab: Tab, against?: Tab): void {
    [this.current, this.against] = [tab, against];
    this.shown?.viewer?.dispose();
    this.shown = undefined;
    this.show();
  }

  /** Gives a tab a new page, and its files if it is a run's last. */
  update(tab: Tab, page: Page, files?: Tab['files']): void {
    Object.assign(tab, { page, files });
    if (tab === this.current) this.show();
    else this.showBar();
  }

  /** The scene of this tab's page has gained a frame. */
  grow(tab: Tab): void {
    if (tab === this.current) this.shown?.viewer?.show();
  }

  private get page(): Page {
    return this.against ? comparisonOf(this.against, this.current) : this.current.page;
  }

  private show(): void {
    const { page } = this;
    // Every text in it has been escaped.
    this.body.innerHTML = pageBody(this.against ? page : { ...page, listings: [] }, this.assets.version).text;
    const host = this.body.querySelector('.viewer');
    if (host && this.shown) {
      host.replaceWith(this.shown.host);
      this.shown.viewer?.replace(page.scenes ?? []);
    } else if (host) this.shown = { host, viewer: Viewer.mount(host, page.scenes ?? []) };
    followPlots(this.body);
    this.showBar();
  }

  private showBar(): void {
    const tabs = this.tabs.map((tab) =>
      Object.assign(
        button(tab.name, () => this.open(tab)),
        {
          role: 'tab',
          ariaSelected: String(tab === this.current),
        },
      ),
    );
    this.bar.replaceChildren(element('div', { role: 'tablist' }, ...tabs), box('group', ...this.actions()));
  }

  private actions(): HTMLElement[] {
    const { name, files } = this.current;
    if (!files) return [];
    const others = this.tabs.filter((tab) => tab.files && tab !== this.current);
    const compare = select('Compare with', [ALONE, ...others.map((tab) => tab.name)], (chosen) => {
      this.open(
        this.current,
        others.find((tab) => tab.name === chosen),
      );
    });
    Object.assign(compare, { value: this.against?.name ?? ALONE, disabled: others.length === 0 });
    const stem = name.toLowerCase().replace(' ', '-');
    const report = (): Blob => new Blob([pageHtml(this.page, this.assets)], { type: 'text/html' });
    return [
      compare,
      button('Download report', () => download(this.against ? 'comparison.html' : `${stem}.html`, report())),
      button('Download all results', () => void zipOf(files).then((zip) => download(`${stem}.zip`, zip))),
    ];
  }
}
