import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** Runs `code` with `given` in scope, and returns its `result`. Debian's packages belong to the system's Python. */
export function python(code, given) {
  const program = `import json, sys\ngiven = json.load(sys.stdin)\nresult = None\n${code}\nprint(json.dumps(result))`;
  const env = { ...process.env, PYTHONPATH: join(import.meta.dirname, '../.python') };
  const options = { input: JSON.stringify(given), env, maxBuffer: 2 ** 28, stdio: 'pipe' };
  return JSON.parse(execFileSync('/usr/bin/python3', ['-c', program], options));
}
