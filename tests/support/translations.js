// Finds words that lack a language, in the sources of the page and of the core.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT } from './system.js';

const fromUi = createRequire(join(ROOT, 'ui/package.json'));
const [svelte, ts] = [fromUi('svelte/compiler'), fromUi('typescript')];

/** Names and loanwords, which both languages write alike. */
const SHARED = new Set(
  'açaí bmonkey cotejo error excel general https manual passkeys proxy push selfie token tokens total use'.split(
    ' ',
  ),
);
const ONLY_SPANISH = /[¿¡]|\b(el|los|las|del|que|una|por|para|con|sin|está)\b/;
const ONLY_ENGLISH = /\b(the|and|with|this|that|was|cannot|is|of)\b/;
const READ_ATTRIBUTES = ['alt', 'aria-label', 'hint', 'label', 'placeholder', 'title'];

/** The words of a text that a translator would change: not its names, acronyms, code or quotations. */
function ownWords(text) {
  const prose = text.replace(/\$?\{[^}]*\}|\\n|«[^»]*»|“[^”]*”/g, ' ');
  const words = prose.match(/(?<![\p{L}\d_./@-])\p{L}\p{Ll}{2,}(?![\p{L}\d_@]|[./-]\w)/gu) ?? [];
  return words.filter((word) => !SHARED.has(word.toLowerCase()));
}

function faultOfPair(es, en) {
  if (!es.trim() !== !en.trim()) return 'one language is empty';
  if (es === en) return ownWords(es).length ? 'both languages are the same' : undefined;
  const unquoted = (text) => text.replace(/\$?\{[^}]*\}|«[^»]*»|“[^”]*”/g, ' ');
  if (ONLY_SPANISH.test(unquoted(en))) return 'Spanish in the English';
  if (ONLY_ENGLISH.test(unquoted(es))) return 'English in the Spanish';
}

const describe = (pairs) =>
  pairs.flatMap(([es, en]) =>
    [faultOfPair(es, en)].filter(Boolean).map((fault) => `${fault}: ${es} | ${en}`),
  );

/** The two languages of every `text!` and `error!`. */
export function rustPairs(source) {
  const string = String.raw`"((?:[^"\\]|\\[^])*)"`;
  const call = new RegExp(String.raw`\b(?:text!\(|error!\(\s*\w+,\s*"\w+",)\s*${string},\s*${string}`, 'g');
  return [...source.matchAll(call)].map(([, es, en]) => [es, en]);
}

/** The two languages of every entry that is given to `phrases`. A language that is absent is empty. */
export function scriptPairs(source) {
  const pairs = [];
  const wording = (node, parts = []) => {
    if (node && (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node))) parts.push(node.text);
    node?.forEachChild((child) => void wording(child, parts));
    return parts.join(' ');
  };
  const visit = (node) => {
    if (ts.isCallExpression(node) && node.expression.text === 'phrases')
      for (const { initializer } of node.arguments[0].properties)
        pairs.push([0, 1].map((language) => wording(initializer.elements?.[language])));
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile('source.ts', source, ts.ScriptTarget.Latest));
  return pairs;
}

/** Words written straight into a component's markup, which therefore have one language. */
function bareWords(node, found = []) {
  if (node?.type === 'Attribute' && !READ_ATTRIBUTES.includes(node.name)) return found;
  if (node?.type === 'StyleDirective') return found;
  if (node?.type === 'Text' && ownWords(node.data).length)
    found.push(`written in the markup: ${node.data.trim()}`);
  if (node && typeof node === 'object') for (const child of Object.values(node)) bareWords(child, found);
  return found;
}

export function faultsIn(name, source) {
  if (name.endsWith('.rs')) return describe(rustPairs(source));
  if (name.endsWith('.ts')) return describe(scriptPairs(source));
  if (!name.endsWith('.svelte')) return [];
  const { instance, fragment } = svelte.parse(source, { modern: true });
  const script = instance ? source.slice(instance.content.start, instance.content.end) : '';
  return [...describe(scriptPairs(script)), ...bareWords(fragment)];
}
