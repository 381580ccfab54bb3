import type { Attachment } from 'svelte/attachments';

/** Moves through a list's rows with the arrow keys, selecting each. */
export const arrowKeys: Attachment<HTMLElement> = (list) => {
  const move = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const rows = [...list.querySelectorAll<HTMLElement>('.item')];
    const next = rows[rows.indexOf(event.target as HTMLElement) + step];
    next?.focus();
    next?.click();
  };
  list.addEventListener('keydown', move);
  return () => list.removeEventListener('keydown', move);
};

/** A handler for one-key shortcuts. They rest while the user types, or a dialog is open. */
export function letterKeys(actions: Partial<Record<string, () => unknown>>) {
  return (event: KeyboardEvent) => {
    const action = actions[event.key.toLowerCase()];
    const isTyping = event.target instanceof Element && event.target.matches('input, textarea, select');
    if (
      !action ||
      isTyping ||
      event.ctrlKey ||
      event.metaKey ||
      event.altKey ||
      document.querySelector('dialog[open]')
    )
      return;
    event.preventDefault();
    action();
  };
}
