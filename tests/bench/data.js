// What the benchmarks run on. The same seed gives the same bytes, and everyone in them is invented.
import { createCipheriv, createHash } from 'node:crypto';
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Cli } from '../support/cli.js';
import { withDatabase } from '../support/database.js';
import { pdf, sha256, write } from '../support/samples.js';
import { scratch } from '../support/system.js';

const SEED = process.env.COTEJO_BENCH_SEED ?? '1';
const MEAN_PDF_BYTES = 240_000;
const WORDS_IN_A_DOCUMENT = 200;
const COMMON =
  `de la que el en y a los del se las por un para con no una su al es contrato cliente fecha pago partes presente
  cuenta firma servicio documento condiciones contratos contratante préstamo declaración obligación garantía interés`.split(
    /\s+/,
  );
const SYLLABLES =
  'ca co con de des es in la ma me pa pre pro ra re sa ta te ti to ven mi do ne ción dad'.split(' ');
const NAMES =
  'Ana Bruno Carla Darío Elena Fabián Gael Inés José Lucía Mateo Nora Óscar Paula Raúl Sofía'.split(' ');

/** `COTEJO_BENCH_DIR` keeps the data between runs. */
export const benchFolder = (t) => process.env.COTEJO_BENCH_DIR ?? scratch(t);

export class Random {
  constructor(purpose) {
    this.stream = createCipheriv(
      'aes-256-ctr',
      createHash('sha256').update(`${SEED} ${purpose}`).digest(),
      Buffer.alloc(16),
    );
    [this.pool, this.at] = [Buffer.alloc(0), 0];
  }

  bytes(count) {
    return this.stream.update(Buffer.alloc(count));
  }

  /** From 0 up to 1. */
  next() {
    if (this.at === this.pool.length) [this.pool, this.at] = [this.bytes(65536), 0];
    return this.pool.readUInt32LE((this.at += 4) - 4) / 2 ** 32;
  }

  below(limit) {
    return Math.floor(this.next() * limit);
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** As words fall in a text: the one of rank n about 1/n as often as the first. */
  zipf(items) {
    return items[Math.floor(((items.length + 2) / 2) ** this.next() * 2) - 2];
  }
}

function unlessBuilt(path, build) {
  const mark = join(dirname(path), `.built-${basename(path)}`);
  if (existsSync(mark)) return path;
  rmSync(path, { recursive: true, force: true });
  build();
  writeFileSync(mark, '');
  return path;
}

/** PDFs of 240 KB on average, most small and a few of megabytes, 100 to a folder. */
export function pdfs(root, count) {
  const folder = join(root, `${count}-pdfs`);
  return unlessBuilt(folder, () => {
    const random = new Random(`pdfs ${count}`);
    const weights = Array.from({ length: count }, () =>
      Math.exp(2 * (random.next() + random.next() + random.next())),
    );
    const scale = (count * MEAN_PDF_BYTES) / weights.reduce((sum, weight) => sum + weight);
    for (const [index, weight] of weights.entries()) {
      const padding = Math.round(weight * scale);
      const bytes = pdf(`Contrato ${index}`, { id: random.bytes(16).toString('hex'), padding });
      random.bytes(padding).copy(bytes, bytes.indexOf('....'));
      write(folder, `${Math.floor(index / 100)}/contrato ${index}.pdf`, bytes);
    }
  });
}

export function hugePdf(root, gibibytes) {
  const path = join(root, 'huge.pdf');
  return unlessBuilt(path, () => {
    mkdirSync(root, { recursive: true });
    const [random, file] = [new Random('huge'), openSync(path, 'w')];
    writeSync(file, '%PDF-1.4\n');
    for (let piece = 0; piece < gibibytes * 64; piece += 1) writeSync(file, random.bytes(2 ** 24));
    closeSync(file);
  });
}

/** The words, people and identifiers of a large workspace, so that searches can ask for them too. */
export function cast(count) {
  const random = new Random('cast');
  const invented = () => Array.from({ length: 2 + random.below(3) }, () => random.pick(SYLLABLES)).join('');
  const words = [...new Set([...COMMON, ...Array.from({ length: 60_000 }, invented)])];
  const surnames = Array.from({ length: 2000 }, invented).map(
    (word) => word[0].toUpperCase() + word.slice(1),
  );
  const people = Array.from({ length: count }, (_, index) => ({
    name: `${random.pick(NAMES)} ${random.zipf(surnames)} ${random.zipf(surnames)}`,
    number: String(10_000_000 + random.below(80_000_000)),
    reference: `Cliente ${2017 + Math.floor((index * 10) / count)}-${String(index).padStart(6, '0')}`,
    transaction: random.bytes(32).toString('hex'),
  }));
  const documents = people.map((person, index) => {
    const text = Array.from({ length: WORDS_IN_A_DOCUMENT }, () => random.zipf(words)).join(' ');
    const bytes = JSON.stringify([person.name, Number(person.number).toLocaleString('de'), text]);
    return { name: `${random.pick(COMMON.slice(20))} ${index}.json`, bytes, sha256: sha256(bytes) };
  });
  return { words, people, documents };
}

const CASES = `
import unicodedata
plain = lambda text: "".join(c for c in unicodedata.normalize("NFD", text).lower() if c.isalnum() or c == " ")
db.execute("PRAGMA cache_size = -500000")
db.execute("BEGIN")
for c in given["cases"]:
    order = {"kind": "kyc", "template": "persona", "answers": {"nombre_completo": c["name"]}}
    c["detail"] = json.dumps({"order": order, "subject_id": c["id"], "tries": 1, "went_smoothly": True, "polls": 0, "last_call": c["at"]})
    c["search_text"] = plain(" ".join([c["reference"], c["name"], c["number"]]))
    db.execute("""INSERT INTO cases (id, provider, origin, reference, status, decision, is_decided, flags, link, person_name,
        person_id, person_key, search_text, created_at, updated_at) VALUES (:id, :provider, 'sandbox', :reference, :status, :decision,
        :decision IS NOT NULL, :flags, 'http://127.0.0.1/enlace/' || :transaction, :name, :number, :number, :search_text, :at, :at)""", c)
    db.execute("""INSERT INTO requests (key, case_id, state, provider_id, detail, created_at)
        VALUES ('r' || :id, :id, 'sent', 'p' || :id, :detail, :at)""", c)
    for kind in ["created", "link_issued", "expired"]:
        db.execute("INSERT INTO case_events (case_id, at, kind, detail) VALUES (?, ?, ?, '{}')", [c["id"], c["at"], kind])
    if c["provider"] == "soyio" and c["status"] == "completed":
        db.execute("INSERT INTO case_consents (case_id, agreement_id, permissions) VALUES (:id, 'a' || :id, '[]')", c)
    if c["provider"] == "agetic" and c["status"] == "completed":
        db.execute("""INSERT INTO approvals (sha256, ledger_hash, origin, transaction_id, ci, name, description, recorded_at, case_id)
            VALUES (:sha256, :transaction || 'l', 'sandbox', :transaction, :number, :name, :reference, :at, :id)""", c)
db.execute("COMMIT")`;

/**
 * A workspace with a document and a case for each of `people`, over ten years. The documents are imported and
 * indexed by Cotejo. The cases are written straight to its database: nine in ten decided, and the rest in each other view.
 */
export async function largeWorkspace(t, root, { people, documents }) {
  const home = join(root, `workspace-${people.length}`);
  const cli = new Cli(t, { COTEJO_HOME: home });
  cli.home = home;
  if (existsSync(`${home}.key`))
    return cli.with({ COTEJO_RECOVERY_KEY: readFileSync(`${home}.key`, 'utf8') });
  rmSync(home, { recursive: true, force: true });
  const key = (cli.env.COTEJO_RECOVERY_KEY = (await cli.ok('init', '--no-keychain')).recovery_key);
  const [source, random] = [scratch(t), new Random('cases')];
  documents.forEach(({ name, bytes }, index) =>
    write(source, `${String(Math.floor(index / 500)).padStart(3, '0')}/${name}`, bytes),
  );
  const began = performance.now();
  await cli.ok('import', source);
  console.log(
    `Importing and indexing ${documents.length} small documents took ${Math.round((performance.now() - began) / 1000)} s`,
  );

  const open = ['pending', 'completed', 'completed', 'rejected', 'failed', 'expired'];
  const cases = people.map((person, index) => {
    const isDecided = random.next() < 0.9;
    return {
      ...person,
      id: random
        .bytes(16)
        .toString('hex')
        .replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
      provider: random.pick(['agetic', 'idg', 'idg', 'soyio', 'bmonkey']),
      status: isDecided ? 'completed' : random.pick(open),
      decision: isDecided ? random.zipf(['approved', 'approved', 'rejected']) : null,
      flags: random.next() < 0.05 ? '["sanctions_hit"]' : '[]',
      at: new Date(Date.UTC(2016, 0) + (index / people.length) * 3650 * 86_400_000).toISOString(),
      sha256: documents[index].sha256,
    };
  });
  withDatabase(cli, CASES, { cases });
  await cli.set('retention', { agetic: '10', idg: '5', soyio: '5', bmonkey: '10' });
  writeFileSync(`${home}.key`, key);
  return cli;
}
