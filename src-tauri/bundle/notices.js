// Lists what the programs contain. `node notices.js FILE` writes every licence text; with no file, it prints the manual's page.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

const ROOT = resolve(import.meta.dirname, '../..');
const TARGETS = [
  'x86_64-pc-windows-msvc',
  'aarch64-apple-darwin',
  'x86_64-apple-darwin',
  'x86_64-unknown-linux-gnu',
];
const LICENCE_FILE = /licen[cs]e|^copying|^notice/i;
/** Where a crate keeps the licence of the C library or the fonts that it carries. */
const CARRIED = {
  'openssl-src': 'openssl',
  'aws-lc-sys': 'aws-lc',
  dejavu: 'assets/dejavu-fonts-ttf-2.37',
  'sqlcipher-src': 'sqlcipher',
  'hayro-font': 'assets',
  'hayro-cmap': 'assets',
  'hayro-interpret': 'assets',
};
/** The npm packages that end up in the page. */
const inPage = (name, manifest) => name in manifest.dependencies || ['clsx', 'esm-env'].includes(name);

const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), 'utf8'));
const cargo = (...words) =>
  execFileSync('cargo', [...words, '--locked', '--quiet'], {
    cwd: ROOT,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });

function crates() {
  const flags = (flag) => TARGETS.flatMap((target) => [flag, target]);
  const tree = [
    'tree',
    '--workspace',
    '--edges',
    'normal,no-proc-macro',
    '--prefix',
    'none',
    ...flags('--target'),
  ];
  const linked = new Set(cargo(...tree).match(/^\S+ v\S+/gm));
  return JSON.parse(cargo('metadata', '--format-version', '1', ...flags('--filter-platform')))
    .packages.filter(
      ({ name, version, source }) => source && (linked.has(`${name} v${version}`) || name in CARRIED),
    )
    .map((crate) => ({ ...crate, folder: dirname(crate.manifest_path) }));
}

function npmPackages() {
  const { packages } = readJson('ui/package-lock.json');
  return Object.entries(packages)
    .map(([path, entry]) => ({
      ...entry,
      name: path.replace('node_modules/', ''),
      folder: join(ROOT, 'ui', path),
    }))
    .filter(({ name }) => inPage(name, packages['']));
}

/** One spelling for `MIT/Apache-2.0` and `Apache-2.0 OR MIT`. */
function terms({ license }) {
  if (!license) return 'Its own licence file';
  return license.includes('AND')
    ? license
    : license
        .split(/\s*\/\s*| OR /)
        .sort()
        .join(' OR ');
}

function licenceTexts({ name, folder }) {
  const folders = [folder, ...(name in CARRIED ? [join(folder, CARRIED[name])] : [])];
  return folders
    .flatMap((path) => readdirSync(path, { withFileTypes: true }).map((entry) => ({ entry, path })))
    .filter(({ entry }) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map(({ entry, path }) => readFileSync(join(path, entry.name), 'utf8').replaceAll('\r', '').trim());
}

/** The names under each key that `keysOf` gives, in the order of the keys. */
function grouped(components, keysOf) {
  const groups = new Map();
  for (const component of components)
    for (const key of keysOf(component)) groups.set(key, (groups.get(key) ?? new Set()).add(component.name));
  return [...groups.keys()].sort().map((key) => [key, [...groups.get(key)].sort().join(', ')]);
}

function page(components) {
  const sections = grouped(components, (component) => [terms(component)]);
  return `# Third-party notices

Cotejo's programs contain these Rust crates and npm packages, on one system or another. Through them come SQLite (public domain),
SQLCipher (BSD-3-Clause), OpenSSL (Apache-2.0), AWS-LC (ISC and Apache-2.0) and the Inter, DejaVu and Foxit fonts. None is modified;
\`Cargo.lock\` and \`ui/package-lock.json\` give the version of each, whose source is in its registry. The web view is the system's.

Every installer carries \`LICENSES.txt\`, with the full texts and their copyright lines. \`scripts/notices\` rewrites this page.
${sections.map(([licence, names]) => `\n## ${licence}\n\n${names}\n`).join('')}`;
}

function everyText(components) {
  const textsOf = (component) => {
    const texts = licenceTexts(component);
    const holders = component.authors?.join(', ') || 'its authors';
    return texts.length
      ? texts
      : [`Copyright ${holders}. Published with no licence file, under ${terms(component)}.`];
  };
  const sections = [[readFileSync(join(ROOT, 'LICENSE'), 'utf8'), 'Cotejo'], ...grouped(components, textsOf)];
  return sections.map(([text, names]) => `${'='.repeat(78)}\n${names}\n\n${text}\n\n`).join('');
}

const [components, file] = [[...crates(), ...npmPackages()], process.argv[2]];
if (file) writeFileSync(file, everyText(components));
else process.stdout.write(page(components));
