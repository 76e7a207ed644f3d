/** The scenario's text with line numbers, and its problems at their lines. */
import { box, button, element } from '../output/report/viewer/dom.ts';

export interface Problem {
  readonly tone: 'bad' | 'caution';
  /** As the command line words it: `FILE:LINE: cause`. */
  readonly message: string;
}

export class Editor {
  readonly root: HTMLElement;
  /** It is invisible, and lies over a copy of its text that has the numbers and colours. */
  private readonly input = element('textarea', { spellcheck: false, ariaLabel: 'Scenario' });
  private readonly lines = box('lines');
  private readonly problems = element('div', { className: 'problems', role: 'status' });

  constructor(onEdit: () => void) {
    this.input.oninput = () => {
      this.copy();
      onEdit();
    };
    this.root = box('editor', box('scroller', box('sheet', this.lines, this.input)), this.problems);
  }

  get text(): string {
    return this.input.value;
  }

  set text(text: string) {
    this.input.value = text;
    this.copy();
  }

  showProblems(file: string, problems: readonly Problem[]): void {
    this.copy();
    const items = problems.map(({ tone, message }) => {
      const [, number, cause] = (message.startsWith(file) && /^:(\d+): (.*)/s.exec(message.slice(file.length))) || [];
      const line = this.lines.children[Number(number) - 1];
      if (!line) return box(tone, message);
      if (!line.classList.contains('bad')) line.className = tone;
      return box(
        tone,
        button(`Line ${number ?? ''}`, () => this.goTo(Number(number))),
        cause ?? '',
      );
    });
    this.problems.replaceChildren(...items);
    if (document.activeElement !== this.input) this.lines.querySelector('.bad')?.scrollIntoView({ block: 'nearest' });
  }

  private goTo(number: number): void {
    const end = this.text.split('\n').slice(0, number).join('\n').length;
    this.input.focus({ preventScroll: true });
    this.input.setSelectionRange(end, end);
    this.lines.children[number - 1]?.scrollIntoView({ block: 'center' });
  }

  private copy(): void {
    const copies = document.createDocumentFragment();
    for (const line of this.text.split('\n')) {
      const comment = /(^|\s)#.*/.exec(line)?.[0] ?? '';
      copies.append(box('', line.slice(0, line.length - comment.length), element('i', {}, comment)));
    }
    this.lines.replaceChildren(copies);
  }
}
