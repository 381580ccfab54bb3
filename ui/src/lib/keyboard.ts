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
