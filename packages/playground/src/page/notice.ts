import { button, byId, type Child, element, fill } from './dom.js';

/** One message at a time, under the toolbar, until it is dismissed or replaced. */
export function notify(tone: 'info' | 'problem', text: string, action?: Child): void {
  const close = button('close', '×', dismissNotice);
  close.ariaLabel = 'Dismiss';
  fill(byId('notice', HTMLElement), element('div', tone, element('p', '', text), action, close));
}

export function dismissNotice(): void {
  fill(byId('notice', HTMLElement));
}
