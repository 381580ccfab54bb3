const pick = (object, keys) => Object.fromEntries(keys.split(' ').map((key) => [key, object[key]]));

/** What a workspace shows of each kind of record, less what changes with the date or the wording. */
export async function snapshot(cli) {
  const cases = [];
  for (const { id } of (await cli.ok('case', 'list')).cases) {
    const shown = await cli.case(id);
    cases.push({
      ...pick(shown, 'id provider reference status decision is_held flags person_name person_id request_id'),
      events: shown.events.map((event) => pick(event, 'at kind note')),
      approvals: shown.approvals.map((approval) => pick(approval, 'transaction_id ci approved_at')),
      files: shown.files.map((file) => pick(file, 'role sha256')),
      decisions: shown.decisions.map(({ reason }) => reason),
      fields: shown.review?.fields.map(({ value }) => value) ?? null,
      agreement: shown.consent?.agreement_id ?? null,
      accounts: shown.modo?.terms.accounts ?? null,
    });
  }
  const batches = [];
  for (const { number } of (await cli.ok('batch', 'list')).batches)
    batches.push(
      (await cli.ok('batch', 'show', `${number}`)).rows.map((row) => pick(row, 'line state values case_id')),
    );
  return {
    ...(batches.length && { batches }),
    cases,
    documents: (await cli.ok('search', 'préstamo')).documents.map(({ sha256 }) => sha256),
    deliveries: (await cli.ok('inbox', 'list', '--all')).deliveries.map((one) =>
      pick(one, 'id state sha256'),
    ),
    checks: (await cli.ok('modo', 'checks')).checks.map(({ rules }) =>
      rules.map(({ result }) => result).join(),
    ),
    secrets: (await cli.ok('settings', 'show', 'bmonkey')).secrets,
  };
}
