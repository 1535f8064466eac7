const entities: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** HTML. Only `markup` and an explicit `new` make one, so any plain string is known to be text. */
export class Markup {
  constructor(readonly html: string) {}
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

/** A template whose holes are escaped, for an element's content or a quoted attribute. */
export function markup(parts: TemplateStringsArray, ...holes: readonly Content[]): Markup {
  return new Markup(parts.map((part, position) => part + render(holes[position])).join(''));
}

function render(content: Content): string {
  if (content === false || content === null || content === undefined) return '';
  if (content instanceof Markup) return content.html;
  if (typeof content === 'object') return content.map(render).join('');
  return `${content}`.replace(/[&<>"']/g, (character) => entities[character] ?? character);
}
