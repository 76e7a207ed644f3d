/** The studio's page: a scenario on the left, what comes of it on the right. */
import { reasonOf } from '../formats/input-error.ts';
import { baseName } from '../formats/text.ts';
import type { Packed } from '../output/report/packing.ts';
import type { Page } from '../output/report/page.ts';
import type { Frame } from '../output/report/scene.ts';
import { box, button, element, select } from '../output/report/viewer/dom.ts';
import { Editor, type Problem } from './editor.ts';
import type { Job, Library, News } from './messages.ts';
import { type Project, projectOf, withFiles } from './project.ts';
import { Results, type Tab } from './results.ts';
import { Solver } from './solver.ts';
import { byName, download, dropped, type Incoming } from './transfer.ts';

const FIRST_EXAMPLE = 'cup-aa2090-hill48';
const OWN_FILE = 'Examples…';
const DEVICES: Readonly<Record<string, Job['backend']>> = { Automatic: 'auto', WebGPU: 'gpu', WebAssembly: 'cpu' };
/** Milliseconds without typing before the scenario is checked. */
const PAUSE = 500;

/** The core's advice names the command line's flags. */
const inStudioWords = (text: string): string =>
  text.replace(/(Run with|Use) --backend cpu/g, 'Choose WebAssembly as the device');

const notice = (title: string, tone: 'bad' | 'caution' | 'neutral', text: string): Page => ({
  title,
  verdict: { tone, text: inStudioWords(text) },
});

export class Studio {
  readonly root: HTMLElement;
  private project: Project = { name: '', text: '', files: new Map() };
  /** The text as it was last opened or saved. */
  private kept = '';
  private readonly editor = new Editor(() => this.checkSoon());
  private readonly results: Results;
  private readonly checker = new Solver();
  private readonly runner = new Solver();
  private readonly examples: HTMLSelectElement;
  private readonly device = select('Device', Object.keys(DEVICES), () => this.checkSoon());
  private readonly start = button('Run', () => this.guard(this.run()));
  private readonly cancel = button('Cancel', () => this.cancelRun());
  private readonly progress = element('progress', { hidden: true });
  private readonly status = element('span', { className: 'status', role: 'status' });
  private readonly fileList = box('files');
  private readonly alert = element('p', { className: 'alert bad', role: 'alert', hidden: true });
  private runs = 0;
  private timer: number | undefined;

  constructor(private readonly library: Library) {
    this.results = new Results(library.assets);
    this.examples = select('Example', [], (name) => this.guard(this.openExample(name)));
    this.examples.append(
      new Option(OWN_FILE, ''),
      ...library.examples.map(({ name, title }) => new Option(title || name, name)),
    );
    const picker = element('input', { type: 'file', multiple: true, hidden: true });
    picker.onchange = () => this.guard(this.take(byName(picker.files)).finally(() => (picker.value = '')));
    this.start.className = 'primary';
    this.cancel.hidden = true;
    const opening = [
      this.examples,
      button('Open files', () => picker.click()),
      picker,
      button('Save', () => this.save()),
    ];
    const running = [element('label', {}, 'Device ', this.device), this.start, this.cancel, this.progress, this.status];
    const header = element(
      'header',
      {},
      element('b', {}, 'Presswork'),
      box('group', ...opening),
      box('group', ...running),
    );
    const input = box('input', this.fileList, this.editor.root);
    this.root = box('studio', header, this.alert, box('halves', input, this.results.root));
    addEventListener('dragover', (event) => event.preventDefault());
    addEventListener('drop', (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      this.guard(dropped(event.dataTransfer).then((files) => this.take(files)));
    });
    addEventListener('beforeunload', (event) => (this.isEdited || this.start.hidden) && event.preventDefault());
    this.guard(this.openExample(FIRST_EXAMPLE));
  }

  private get isEdited(): boolean {
    return this.editor.text !== this.kept;
  }

  /** Whatever goes wrong is said on the page. */
  private guard(work: Promise<void>): void {
    this.alert.hidden = true;
    work.catch((error: unknown) => this.say(reasonOf(error)));
  }

  private say(text: string): void {
    Object.assign(this.alert, { textContent: text, hidden: false });
  }

  private async openExample(name: string): Promise<void> {
    const example = this.library.examples.find((each) => each.name === name);
    if (example) this.examples.value = this.open(await projectOf(example)) ? name : '';
  }

  private async take(incoming: Incoming): Promise<void> {
    const project = await withFiles(this.project, incoming);
    if (!incoming.has(project.name)) return this.setFiles(project.files);
    if (this.open(project)) this.examples.value = '';
  }

  private open(project: Project): boolean {
    if (this.isEdited && !confirm(`Discard your changes to ${this.project.name}?`)) return false;
    this.project = project;
    this.editor.text = project.text;
    this.kept = this.editor.text;
    this.setFiles(project.files);
    this.results.open(this.results.setUp);
    return true;
  }

  private save(): void {
    this.kept = this.editor.text;
    download(baseName(this.project.name), new Blob([this.kept]));
  }

  private setFiles(files: Project['files']): void {
    this.project = { ...this.project, files };
    const chips = [...files.keys()].map((path) => {
      const remove = button('×', () => this.setFiles(new Map([...files].filter(([own]) => own !== path))));
      return element('span', {}, path, Object.assign(remove, { ariaLabel: `Remove ${path}` }));
    });
    const hint = element('small', {}, 'Drop a scenario with its files, or their folder, on this page.');
    this.fileList.replaceChildren(element('b', {}, this.project.name), ...(chips.length > 0 ? chips : [hint]));
    this.results.update(this.results.setUp, notice(baseName(this.project.name), 'neutral', 'Setting up…'));
    this.guard(this.check());
  }

  private job(type: Job['type']): Job {
    const { name, files } = this.project;
    const backend = DEVICES[this.device.value] ?? 'auto';
    return { type, library: this.library, scenario: { name, text: this.editor.text }, files, backend };
  }

  private checkSoon(): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.guard(this.check()), PAUSE);
  }

  private async check(): Promise<void> {
    const outcome = await this.checker.start(this.job('check'));
    const { name, warning } = this.project;
    const problems = (tone: Problem['tone'], messages: readonly string[]): Problem[] =>
      messages.map((message) => ({ tone, message: inStudioWords(message) }));
    if (outcome?.type === 'refused') {
      this.editor.showProblems(name, problems('bad', outcome.message.split('\n')));
      const text = `This cannot run yet. ${outcome.message.split('\n')[0] ?? ''}`;
      this.results.update(this.results.setUp, notice(baseName(name), 'bad', text));
    } else if (outcome?.type === 'checked') {
      const { page, unused } = outcome;
      const idle = `Not used: ${unused.join(', ')}. It is no scenario, and this scenario does not name it.`;
      const warnings = [...(unused.length > 0 ? [idle] : []), ...(warning ? [warning] : []), ...(page.warnings ?? [])];
      this.editor.showProblems(name, problems('caution', warnings));
      this.results.update(this.results.setUp, page);
    }
  }

  private async run(): Promise<void> {
    const title = baseName(this.project.name);
    const tab: Tab = { name: `Run ${++this.runs}`, page: notice(title, 'neutral', 'Setting up…') };
    this.results.add(tab);
    this.showRunning(true);
    const outcome = await this.runner.start(this.job('run'), this.follower(tab));
    this.runner.stop();
    this.showRunning(false);
    if (outcome?.type === 'finished') {
      const { page, files } = outcome;
      const verdict = page.verdict && { ...page.verdict, text: inStudioWords(page.verdict.text) };
      return this.results.update(tab, { ...page, verdict }, files);
    }
    const text = outcome?.type === 'refused' ? outcome.message : 'The run was stopped, without results.';
    this.results.update(tab, notice(title, outcome ? 'bad' : 'caution', text));
  }

  /** Shows a run's frames as they come. */
  private follower(tab: Tab): (news: News) => void {
    const frames: Frame<Packed>[] = [];
    let live = tab.page;
    return (news) => {
      if (news.type === 'started') {
        live = { ...notice(news.title, 'neutral', `Solving, on ${news.device}.`), scenes: [{ ...news.scene, frames }] };
      } else if (news.type === 'progress') {
        this.progress.value = news.done;
        this.status.textContent = `${Math.floor(100 * news.done)} %`;
      } else if (frames.push(news.frame) === 1) this.results.update(tab, live);
      else this.results.grow(tab);
    };
  }

  private showRunning(isRunning: boolean): void {
    this.start.hidden = isRunning;
    this.cancel.hidden = this.progress.hidden = !isRunning;
    this.cancel.textContent = 'Cancel';
    this.status.textContent = '';
    this.progress.removeAttribute('value');
  }

  /** A second click does not wait for the step to end. */
  private cancelRun(): void {
    if (this.cancel.textContent !== 'Cancel') return this.runner.stop();
    this.cancel.textContent = 'Stop now';
    this.runner.cancel();
  }
}
