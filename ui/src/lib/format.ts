import { appearance } from './appearance.svelte';
import type { Time } from './bindings';

const locale = () => (appearance.language === 'es' ? 'es' : 'en-GB');

/** Making a formatter takes far longer than using one, which shows in a list that is redrawn often. */
const timeFormats = new Map<string, Intl.DateTimeFormat>();

/** In this computer's zone, which is always named. */
export function when(time: Time, { seconds = false } = {}): string {
  const date = new Date(time);
  // A formatter keeps the zone that it was made in, so the offset is part of its key.
  const [offset, key] = [-date.getTimezoneOffset(), [locale(), seconds, date.getTimezoneOffset()].join()];
  const format =
    timeFormats.get(key) ??
    new Intl.DateTimeFormat(locale(), {
      day: 'numeric',
      month: 'short',
      year: 'numeric',
      hour: '2-digit',
      minute: '2-digit',
      second: seconds ? '2-digit' : undefined,
    });
  timeFormats.set(key, format);
  return `${format.format(date)} ${zone(offset)}`;
}

/** A calendar day, which has no zone. */
export function day(iso: string): string {
  return new Date(iso).toLocaleDateString(locale(), {
    day: 'numeric',
    month: 'short',
    year: 'numeric',
    timeZone: 'UTC',
  });
}

/** `2030-06` in words. */
export function month(iso: string): string {
  const words = new Date(`${iso}-01`).toLocaleDateString(locale(), {
    month: 'long',
    year: 'numeric',
    timeZone: 'UTC',
  });
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function whole(value: number): string {
  return value.toLocaleString(locale());
}

export function acai(amount: number): string {
  return `${whole(amount)} Açaí`;
}

export function decimal(value: number): string {
  return value.toLocaleString(locale(), { minimumFractionDigits: 2, maximumFractionDigits: 3 });
}

/** A stored number with its digits untouched, so that it can be edited. */
export function withDecimalMark(stored: string): string {
  return stored.replace('.', decimal(0).charAt(1));
}

function zone(offsetMinutes: number): string {
  if (offsetMinutes === 0) return 'UTC';
  const [hours, minutes] = [Math.floor(Math.abs(offsetMinutes) / 60), Math.abs(offsetMinutes) % 60];
  return `UTC${offsetMinutes < 0 ? '−' : '+'}${hours}${minutes ? `:${minutes}` : ''}`;
}

export function size(bytes: number): string {
  const units = ['B', 'KB', 'MB', 'GB'];
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), units.length - 1);
  return `${(bytes / 1024 ** power).toLocaleString(locale(), { maximumFractionDigits: 1 })} ${units[power]}`;
}

export function fileName(path: string): string {
  return path.split(/[\\/]/).pop() || path;
}

/** As it is printed in Argentina: 20-12345678-9. */
export function cuit(digits: string): string {
  return digits.replace(/^(\d\d)(\d{8})(\d)$/, '$1-$2-$3');
}

/** A provider's value, with an ISO date put into words. */
export function readable(value: string): string {
  return /^\d{4}-\d\d-\d\d$/.test(value) && Date.parse(value) ? day(value) : value;
}
