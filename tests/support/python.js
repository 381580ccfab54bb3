import { execFileSync } from 'node:child_process';

/** Runs `code` with `given` in scope, and returns its `result`. Debian's packages belong to the system's Python. */
export function python(code, given) {
  const program = `import json, sys\ngiven = json.load(sys.stdin)\n${code}\nprint(json.dumps(result))`;
  return JSON.parse(execFileSync('/usr/bin/python3', ['-c', program], { input: JSON.stringify(given) }));
}
