import { type Draft, Drafts, titleOf } from '../drafts.js';
import { examples } from '../examples.js';
import { fragmentOf, LinkError, workOf } from '../link.js';
import type { Work } from '../protocol.js';
import { button, byId, element, fill } from './dom.js';
import { dismissNotice, notify } from './notice.js';

type Origin =
  | { readonly kind: 'example'; readonly index: number }
  | { readonly kind: 'draft'; readonly draft: Draft }
  | { readonly kind: 'link' };

const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'short', timeStyle: 'short' });

/**
 * Which program is open: an example, a link's, or a draft. An edit to either of the first two starts
 * a new draft, so nothing that is opened ever overwrites what the user wrote.
 */
export class Programs {
  private readonly drafts = new Drafts(() => localStorage);
  private readonly menu = byId('programs', HTMLSelectElement);
  private readonly deleteButton = byId('delete', HTMLButtonElement);
  private origin: Origin = { kind: 'example', index: 0 };

  constructor(private readonly onOpen: (work: Work, isExample: boolean) => void) {}

  async start(): Promise<void> {
    this.menu.addEventListener('change', () => this.choose(this.menu.value));
    this.deleteButton.addEventListener('click', () => this.deleteDraft());
    addEventListener('storage', () => this.listPrograms());
    addEventListener('hashchange', () => void this.openLink());
    if (!(await this.openLink())) this.openLatest();
  }

  edited(work: Work): void {
    const { origin, drafts } = this;
    const wereStored = drafts.areStored;
    const draft = drafts.save(work, origin.kind === 'draft' ? origin.draft : undefined);
    this.setOrigin({ kind: 'draft', draft });
    if (wereStored && !drafts.areStored)
      notify(
        'problem',
        'This browser cannot keep your draft. Use Share before you leave the page.',
      );
  }

  async share(work: Work): Promise<void> {
    const fragment = await fragmentOf(work).catch(report);
    if (!fragment) return;
    history.replaceState(null, '', fragment);
    const field = element('input', '');
    Object.assign(field, { value: location.href, readOnly: true, ariaLabel: 'Link' });
    try {
      await navigator.clipboard.writeText(field.value);
      notify('info', 'Link copied. It carries the program and its input.', field);
    } catch {
      notify('info', 'Copy this link. It carries the program and its input.', field);
      field.select();
    }
  }

  private async openLink(): Promise<boolean> {
    const work = await workOf(location.hash).catch(report);
    if (!work) return false;
    const drafts = this.drafts.all();
    const same = drafts.find(({ source, input }) => source === work.source && input === work.input);
    const left = this.origin.kind === 'draft' ? this.origin.draft : drafts[0];
    dismissNotice();
    this.open(work, same ? { kind: 'draft', draft: same } : { kind: 'link' });
    if (left && !same) {
      const back = button('link', 'Back to my draft', () => this.choose(left.key));
      notify('info', 'This program came from a link. Your drafts are kept in the menu.', back);
    }
    return true;
  }

  private openLatest(): void {
    const [draft] = this.drafts.all();
    if (draft) this.open(draft, { kind: 'draft', draft });
    else this.open(examples[0], { kind: 'example', index: 0 });
  }

  private choose(value: string): void {
    dismissNotice();
    const [draft, index] = [this.drafts.find(value), Number(value)];
    const example = examples[index];
    if (draft) this.open(draft, { kind: 'draft', draft });
    else if (example) this.open(example, { kind: 'example', index });
    else notify('problem', 'That draft was deleted in another tab.');
  }

  private deleteDraft(): void {
    if (this.origin.kind !== 'draft') return;
    const { draft } = this.origin;
    this.drafts.remove(draft);
    this.openLatest();
    const undo = button('link', 'Undo', () => this.choose(this.drafts.save(draft).key));
    notify('info', `Deleted “${titleOf(draft.source)}”.`, undo);
    undo.focus();
  }

  private open(work: Work, origin: Origin): void {
    this.setOrigin(origin);
    this.onOpen(work, origin.kind === 'example');
  }

  private setOrigin(origin: Origin): void {
    this.origin = origin;
    // The address must not go on naming a program that the page no longer shows.
    if (origin.kind !== 'link' && location.hash)
      history.replaceState(null, '', location.pathname + location.search);
    this.deleteButton.hidden = origin.kind !== 'draft';
    this.listPrograms();
  }

  private listPrograms(): void {
    const { origin, menu } = this;
    const group = (label: string, options: readonly HTMLOptionElement[]) =>
      options.length > 0 && Object.assign(element('optgroup', '', ...options), { label });
    const drafts = this.drafts
      .all()
      .map(
        ({ source, savedAt, key }) =>
          new Option(`${titleOf(source)} · ${dates.format(savedAt)}`, key),
      );
    fill(
      menu,
      origin.kind === 'link' && new Option('Shared program', 'link'),
      group(
        'Examples',
        examples.map(({ source }, index) => new Option(titleOf(source), `${index}`)),
      ),
      group('Your drafts', drafts),
    );
    menu.value =
      origin.kind === 'draft'
        ? origin.draft.key
        : origin.kind === 'link'
          ? 'link'
          : `${origin.index}`;
  }
}

function report(error: unknown): null {
  if (!(error instanceof LinkError)) throw error;
  notify('problem', error.message);
  return null;
}
