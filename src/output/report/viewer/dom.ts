/** Small builders of elements. Texts go in as text. */

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const box = (className: string, ...children: (Node | string)[]): HTMLDivElement =>
  element('div', { className }, ...children);

export const button = (text: string, onclick: () => void): HTMLButtonElement =>
  element('button', { type: 'button', onclick }, text);

export function checkbox(text: string, checked: boolean, change: (checked: boolean) => void): HTMLLabelElement {
  const input = element('input', { type: 'checkbox', checked, onchange: () => change(input.checked) });
  return element('label', {}, input, text);
}

export function select(name: string, options: readonly string[], change: (option: string) => void): HTMLSelectElement {
  const list = element('select', { ariaLabel: name, onchange: () => change(list.value) });
  list.append(...options.map((option) => new Option(option, option)));
  return list;
}
