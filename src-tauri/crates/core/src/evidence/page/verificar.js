// The rules are those of verify/kinship.rs and documents/fingerprint.rs, less the path, which a browser does not tell.
const HEAD_BYTES = 512;
const ID_SEARCH_BYTES = 256 * 1024;
const ESCAPES = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };

const { words, documents } = JSON.parse(document.getElementById('pack').textContent);
const hex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
const sha256 = async (bytes) => hex(new Uint8Array(await crypto.subtle.digest('SHA-256', bytes)));

function lastId(bytes) {
  const text = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  const entry = /\/ID[\s\0]*\[[\s\0]*(?:<([^>]{0,1024})>|\(((?:\\[^]|[^\\)]){0,1024})\))/g;
  const [, digits, literal] = [...text.matchAll(entry)].at(-1) ?? [];
  if (literal === undefined) return digits?.replace(/\s/g, '').toLowerCase();
  const plain = literal.replace(/\\([0-7]{1,3})|\\([^])/g, (_, octal, other) =>
    octal ? String.fromCharCode(parseInt(octal, 8) & 255) : (ESCAPES[other] ?? other),
  );
  return hex(Array.from(plain, (symbol) => symbol.charCodeAt(0)));
}

async function trace(bytes) {
  const head = await sha256(bytes.subarray(0, HEAD_BYTES));
  const shorter = documents.filter((one) => one.size < bytes.length && (one.head ?? head) === head);
  for (const one of shorter.sort((a, b) => b.size - a.size)) {
    if ((await sha256(bytes.subarray(0, one.size))) === one.sha256) return `${one.name}. ${words.appended}`;
  }
  const id = lastId(bytes.subarray(-ID_SEARCH_BYTES)) ?? lastId(bytes.subarray(0, ID_SEARCH_BYTES));
  const kin = id && documents.find((one) => one.pdfId === id);
  return kin && `${kin.name}. ${words.sameId}`;
}

async function judge(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const digest = [words.digest, await sha256(bytes)];
  const same = documents.find((one) => one.sha256 === digest[1]);
  if (same) {
    const facts = [[words.document, same.name], ...same.approvals, digest];
    return [same.approvals.length ? 'approved' : 'archived', facts];
  }
  const original = await trace(bytes);
  return original ? ['altered', [[words.original, original], digest]] : ['unknown', [digest]];
}

function element(name, ...children) {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

async function show(files) {
  const results = document.getElementById('results');
  results.replaceChildren();
  for (const file of files) {
    const [verdict, facts] = await judge(file).catch(() => ['unreadable', []]);
    const rows = [...facts, ...words[verdict].facts].flatMap(([label, value]) => [
      element('dt', label),
      element('dd', value),
    ]);
    const title = element('h2', words[verdict].title);
    const section = element('section', title, element('strong', file.name), element('dl', ...rows));
    section.dataset.verdict = verdict;
    results.append(section);
  }
}

document.getElementById('files').addEventListener('change', ({ target }) => {
  const files = [...target.files];
  // Or choosing the same file again, once it has been changed, would do nothing.
  target.value = '';
  show(files);
});
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  event.preventDefault();
  show([...event.dataTransfer.files]);
});
