import assert from 'node:assert/strict';
import test from 'node:test';
import { Cli } from '../support/cli.js';
import { python } from '../support/python.js';

/** Seeded values, about half of them valid, typed in several ways, each with python-stdnum's verdict. */
const CASES = `
import random
from stdnum.ar import cbu, cuit
from stdnum.cl import rut
random.seed(7)
digits = lambda count: "".join(random.choices("0123456789", k=count))
def sound():
    if given == "rut":
        body = digits(random.choice([6, 7, 8, 8, 9]))
        return body + rut.calc_check_digit(body)
    if given == "cuit":
        body = random.choice(["20", "23", "24", "27", "30", "33", "34", "50", "51", "55", digits(2)]) + digits(8)
        return body + cuit.calc_check_digit(body)
    return "".join(block + cbu.calc_check_digit(block) for block in [digits(7), digits(13)])
def typed(value):
    at = random.randrange(len(value))
    value = random.choice([value, value, value[:at] + random.choice("0123456789Kx") + value[at + 1:], value[:-1]])
    gap = random.choice(["", "-", " ", "\\u2013"])
    return random.choice([str.lower, str.upper])(value[:2] + gap + value[2:-1] + gap + value[-1:])
module = {"rut": rut, "cuit": cuit, "cbu": cbu}[given]
result = [[value, module.compact(value) if module.is_valid(value) else None] for value in (typed(sound()) for _ in range(2000))]`;

for (const kind of ['rut', 'cuit', 'cbu']) {
  test(`2,000 of each ${kind} get the verdict that python-stdnum gives`, async (t) => {
    const expected = python(CASES, kind);
    const { identifiers } = await new Cli(t).exits(1, 'check-id', kind, ...expected.map(([value]) => value));
    assert.deepEqual(
      identifiers.map(({ given, value }) => [given, value?.replace('-', '') ?? null]),
      expected,
    );
    const valid = identifiers.filter(({ valid }) => valid).length;
    assert.ok(valid > 500 && valid < 1500, `${valid} are valid`);
  });
}

test('dots and full-width digits are taken, and a CBU of zeros is not', async (t) => {
  const cli = new Cli(t);
  const { identifiers } = await cli.ok('check-id', 'rut', '11.111.111-1', '１１１１１１１１－１');
  assert.deepEqual(
    identifiers.map(({ value }) => value),
    ['11111111-1', '11111111-1'],
  );
  await cli.exits(1, 'check-id', 'cbu', '0'.repeat(22));
  await cli.exits(1, 'check-id', 'rut', '1111111ñ', '');
});
