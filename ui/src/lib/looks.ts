import type { Component } from 'svelte';
import type { ConsentState, Decision, Flag, Provider, Status, Verdict } from './bindings';
import { phrases } from './i18n';
import {
  Archive,
  Ban,
  CircleCheck,
  CircleQuestionMark,
  CircleX,
  Clock,
  FileX,
  RotateCcw,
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

export const providerPurposes: Record<Provider, string> = phrases({
  agetic: [
    'Aprobación de documentos con Ciudadanía Digital (AGETIC, Bolivia).',
    'Document approval with Ciudadanía Digital (AGETIC, Bolivia).',
  ],
  idg: [
    'Verificación de identidad por enlace seguro (IDG, Paraguay).',
    'Identity check by secure link (IDG, Paraguay).',
  ],
  soyio: ['Consentimiento y datos verificados (Soyio, Chile).', 'Consent and verified data (Soyio, Chile).'],
  bmonkey: ['KYC y reuso de identidad (Bmonkey, Colombia).', 'KYC and identity reuse (Bmonkey, Colombia).'],
  modo: [
    'Consentimiento para debitar de una cuenta (MODO Conexiones, Argentina).',
    'Consent to debit an account (MODO Conexiones, Argentina).',
  ],
});

export const statusWords: Record<Status, string> = phrases({
  pending: ['En espera', 'Waiting'],
  completed: ['Completado', 'Completed'],
  rejected: ['Negativa', 'Refused'],
  failed: ['Falló', 'Failed'],
  expired: ['Vencido', 'Expired'],
  revoked: ['Revocado', 'Revoked'],
});

export const decisionLooks: Record<Decision, Look> = {
  approved: { tone: 'good', icon: CircleCheck },
  rejected: { tone: 'bad', icon: CircleX },
  redo: { tone: 'warn', icon: RotateCcw },
};

export const decisionWords: Record<Decision, string> = phrases({
  approved: ['Aprobado', 'Approved'],
  rejected: ['Rechazado', 'Rejected'],
  redo: ['A repetir', 'To redo'],
});

export const flagWords: Record<Flag, string> = phrases({
  sanctions_hit: ['Nombre en listas', 'List hit'],
  fraud_signal: ['Indicio de fraude', 'Fraud signal'],
  low_face_match: ['Rostro poco parecido', 'Low face match'],
  document_expired: ['Documento vencido', 'Expired document'],
  under_age: ['Menor de edad', 'Under age'],
  capture_quality: ['Foto defectuosa', 'Capture defects'],
  low_liveness: ['Prueba de vida baja', 'Low liveness'],
  document_mismatch: ['Datos distintos', 'Data mismatch'],
  low_assurance: ['Nivel insuficiente', 'Low assurance'],
  conflicting_results: ['Resultados distintos', 'Conflicting results'],
  consent_revoked: ['Permiso revocado', 'Consent revoked'],
  consent_expired: ['Permiso vencido', 'Consent expired'],
  token_breach: ['Token fuera de norma', 'Token breaks a rule'],
  different_approver: ['Aprobó otra persona', 'Different approver'],
  digest_mismatch: ['Huella distinta', 'Digest mismatch'],
});

export const consentLooks: Record<ConsentState, Look> = {
  active: statusLooks.completed,
  expired: { tone: 'warn', icon: Clock },
  revoked: { tone: 'bad', icon: Ban },
};

export const consentWords: Record<ConsentState, string> = phrases({
  active: ['Vigente', 'Active'],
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

export const PROVIDERS = ['agetic', 'idg', 'soyio', 'bmonkey', 'modo'] as const;
