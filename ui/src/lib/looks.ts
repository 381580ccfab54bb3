import type { Component } from 'svelte';
import type { Provider, Status, Verdict } from './bindings';
import { phrases } from './i18n';
import {
  Archive,
  Ban,
  CircleCheck,
  CircleQuestionMark,
  CircleX,
  Clock,
  FileX,
  ShieldAlert,
  ShieldCheck,
  TriangleAlert,
} from './icons';

export type Tone = 'plain' | 'info' | 'good' | 'warn' | 'bad';

/** A state is always shown as an icon with a word, never by colour alone. */
export interface Look {
  tone: Tone;
  icon: Component<{ class?: string }>;
}

export const statusLooks: Record<Status, Look> = {
  pending: { tone: 'info', icon: Clock },
  completed: { tone: 'good', icon: CircleCheck },
  rejected: { tone: 'bad', icon: CircleX },
  failed: { tone: 'warn', icon: TriangleAlert },
  expired: { tone: 'plain', icon: Clock },
  revoked: { tone: 'plain', icon: Ban },
};

export const statusWords: Record<Status, string> = phrases({
  pending: ['En espera', 'Waiting'],
  completed: ['Completado', 'Completed'],
  rejected: ['Rechazado', 'Rejected'],
  failed: ['Falló', 'Failed'],
  expired: ['Vencido', 'Expired'],
  revoked: ['Revocado', 'Revoked'],
});

export const verdictLooks: Record<Verdict, Look> = {
  approved: { tone: 'good', icon: ShieldCheck },
  archived: { tone: 'info', icon: Archive },
  altered: { tone: 'bad', icon: ShieldAlert },
  unknown: { tone: 'warn', icon: CircleQuestionMark },
  unreadable: { tone: 'plain', icon: FileX },
};

export const verdictWords: Record<Verdict, string> = phrases({
  approved: ['Aprobado', 'Approved'],
  archived: ['Archivado', 'Archived'],
  altered: ['Alterado', 'Altered'],
  unknown: ['Desconocido', 'Unknown'],
  unreadable: ['Ilegible', 'Unreadable'],
});

export const providerNames: Record<Provider, string> = {
  agetic: 'AGETIC',
  idg: 'IDG',
  soyio: 'Soyio',
  bmonkey: 'Bmonkey',
  modo: 'MODO',
};
