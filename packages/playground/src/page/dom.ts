export type Child = Node | string | false | null | undefined;

/** Strings become text nodes. The page is built with this alone, so no text can become markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  fill(made, ...children);
  return made;
}

export function fill(parent: Element, ...children: readonly Child[]): void {
  parent.replaceChildren(...children.flatMap((child) => child || []));
}

export function button(className: string, text: string, onClick: () => void): HTMLButtonElement {
  const made = element('button', className, text);
  made.addEventListener('click', onClick);
  return made;
}

/** A message, with what stands in backquotes set as code. */
export function prose(text: string): Child[] {
  return text
    .split(/`([^`]*)`/)
    .map((part, position) => (position % 2 === 1 ? element('code', '', part) : part));
}

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} called ${id}`);
  return found;
}
