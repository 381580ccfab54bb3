-- Times are RFC 3339 in UTC with milliseconds, so they sort as text. Digests are lowercase hex.

CREATE TABLE audit_log (
    seq      INTEGER PRIMARY KEY,
    at       TEXT NOT NULL,
    actor    TEXT NOT NULL,
    channel  TEXT NOT NULL,
    action   TEXT NOT NULL,
    subject  TEXT NOT NULL,
    detail   TEXT NOT NULL,
    previous TEXT NOT NULL,
    hash     TEXT NOT NULL
) STRICT;
CREATE INDEX audit_log_by_subject ON audit_log (subject, seq);

-- Signed statements of where the chain stood.
CREATE TABLE audit_checkpoints (
    seq       INTEGER PRIMARY KEY,
    statement TEXT NOT NULL,
    signature TEXT NOT NULL
) STRICT;

-- The chain alone cannot show that its last entries were removed.
CREATE TABLE audit_head (
    only_row INTEGER PRIMARY KEY CHECK (only_row = 1),
    seq      INTEGER NOT NULL,
    hash     TEXT NOT NULL
) STRICT;

CREATE TABLE settings (
    section TEXT PRIMARY KEY,
    value   TEXT NOT NULL
) STRICT;

-- Working state that is not a record: a sign-in, the listener's address, last contacts.
CREATE TABLE state (
    key   TEXT PRIMARY KEY,
    value TEXT NOT NULL
) STRICT;

CREATE TABLE documents (
    id          INTEGER PRIMARY KEY,
    sha256      TEXT NOT NULL UNIQUE,
    agetic_hash TEXT NOT NULL UNIQUE,
    kind        TEXT NOT NULL,
    name        TEXT NOT NULL,
    size        INTEGER NOT NULL,
    head_sha256 TEXT,
    pdf_id      TEXT,
    text_state  TEXT NOT NULL,
    imported_at TEXT NOT NULL
) STRICT;
CREATE INDEX documents_by_head ON documents (head_sha256, size);
CREATE INDEX documents_by_pdf_id ON documents (pdf_id) WHERE pdf_id IS NOT NULL;
CREATE INDEX documents_to_index ON documents (id) WHERE text_state = 'pending';

CREATE TABLE document_paths (
    path    TEXT NOT NULL,
    sha256  TEXT NOT NULL REFERENCES documents (sha256),
    seen_at TEXT NOT NULL,
    PRIMARY KEY (path, sha256)
) STRICT;
CREATE INDEX document_paths_by_document ON document_paths (sha256);

-- The rowid is documents.id.
CREATE VIRTUAL TABLE document_text USING fts5 (name, body, tokenize = 'unicode61 remove_diacritics 2');
-- Or the words of an erased document would stay in the index until its next merge.
INSERT INTO document_text (document_text, rank) VALUES ('secure-delete', 1);

-- An erased case's number is never given to another.
CREATE TABLE cases (
    seq             INTEGER PRIMARY KEY AUTOINCREMENT,
    id              TEXT NOT NULL UNIQUE,
    provider        TEXT NOT NULL,
    origin          TEXT NOT NULL,
    reference       TEXT NOT NULL,
    status          TEXT NOT NULL,
    stage           TEXT,
    decision        TEXT,
    -- Whether `decision` still stands: news from the provider sends a case back to review.
    is_decided      INTEGER NOT NULL DEFAULT 0,
    is_held         INTEGER NOT NULL DEFAULT 0,
    flags           TEXT NOT NULL DEFAULT '[]',
    link            TEXT,
    link_expires_at TEXT,
    person_name     TEXT,
    person_id       TEXT,
    person_key      TEXT,
    search_text     TEXT NOT NULL,
    problem         TEXT,
    replaced_by     TEXT REFERENCES cases (id),
    created_at      TEXT NOT NULL,
    updated_at      TEXT NOT NULL
) STRICT;
CREATE INDEX cases_by_status ON cases (status, is_decided);
CREATE INDEX cases_by_person ON cases (person_key) WHERE person_key IS NOT NULL;
CREATE INDEX cases_by_reference ON cases (reference);
CREATE INDEX cases_by_replacement ON cases (replaced_by) WHERE replaced_by IS NOT NULL;
CREATE INDEX cases_by_expiry ON cases (link_expires_at) WHERE status = 'pending';

CREATE TABLE case_events (
    id          INTEGER PRIMARY KEY,
    case_id     TEXT NOT NULL REFERENCES cases (id),
    at          TEXT NOT NULL,
    kind        TEXT NOT NULL,
    officer     TEXT,
    words       TEXT,
    note        TEXT,
    problem     TEXT,
    detail      TEXT NOT NULL
) STRICT;
CREATE INDEX case_events_by_case ON case_events (case_id, id);

CREATE TABLE case_findings (
    case_id     TEXT PRIMARY KEY REFERENCES cases (id),
    findings    TEXT NOT NULL,
    recorded_at TEXT NOT NULL
) STRICT;

CREATE TABLE case_consents (
    case_id      TEXT PRIMARY KEY REFERENCES cases (id),
    agreement_id TEXT NOT NULL,
    version      INTEGER,
    permissions  TEXT NOT NULL,
    -- When the whole consent ends, and whether its case has been marked for that.
    valid_until  TEXT,
    has_lapsed   INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX case_consents_to_lapse ON case_consents (valid_until) WHERE NOT has_lapsed;
CREATE INDEX case_consents_by_agreement ON case_consents (agreement_id);

-- `sha256` is absent while the provider still holds the file, under `held_as`.
CREATE TABLE case_files (
    id       INTEGER PRIMARY KEY,
    case_id  TEXT NOT NULL REFERENCES cases (id),
    role     TEXT NOT NULL,
    name     TEXT NOT NULL,
    sha256   TEXT,
    size     INTEGER,
    held_as  TEXT,
    added_by TEXT,
    added_at TEXT NOT NULL
) STRICT;
CREATE INDEX case_files_by_case ON case_files (case_id, id);
CREATE INDEX case_files_by_content ON case_files (sha256);

-- Rulings and decisions are only added. The latest is the one that counts.
CREATE TABLE hit_rulings (
    id      INTEGER PRIMARY KEY,
    case_id TEXT NOT NULL REFERENCES cases (id),
    number  INTEGER NOT NULL,
    ruling  TEXT NOT NULL,
    reason  TEXT NOT NULL,
    officer TEXT NOT NULL,
    at      TEXT NOT NULL
) STRICT;
CREATE INDEX hit_rulings_by_hit ON hit_rulings (case_id, number, id);

CREATE TABLE decisions (
    id         INTEGER PRIMARY KEY,
    case_id    TEXT NOT NULL REFERENCES cases (id),
    decision   TEXT NOT NULL,
    reason     TEXT NOT NULL,
    officer    TEXT NOT NULL,
    at         TEXT NOT NULL,
    status     TEXT NOT NULL,
    thresholds TEXT NOT NULL,
    flags      TEXT NOT NULL,
    hits       TEXT NOT NULL
) STRICT;
CREATE INDEX decisions_by_case ON decisions (case_id, id);

-- One attempt at a provider, written before the call. `key` is its idempotency key, and
-- `secret_sha256` the digest of the secret that its callback must carry.
CREATE TABLE requests (
    seq           INTEGER PRIMARY KEY,
    key           TEXT NOT NULL UNIQUE,
    case_id       TEXT NOT NULL REFERENCES cases (id),
    state         TEXT NOT NULL,
    provider_id   TEXT,
    secret_sha256 TEXT UNIQUE,
    detail        TEXT NOT NULL,
    created_at    TEXT NOT NULL
) STRICT;
CREATE INDEX requests_by_case ON requests (case_id, seq);
CREATE INDEX requests_by_provider_id ON requests (provider_id) WHERE provider_id IS NOT NULL;
CREATE INDEX requests_unnamed ON requests (state) WHERE provider_id IS NULL;
CREATE INDEX requests_by_subject ON requests (detail ->> 'subject_id');

CREATE TABLE request_documents (
    key         TEXT PRIMARY KEY,
    request_key TEXT NOT NULL REFERENCES requests (key),
    position    INTEGER NOT NULL,
    sha256      TEXT NOT NULL REFERENCES documents (sha256),
    description TEXT NOT NULL,
    sent_hash   TEXT NOT NULL
) STRICT;
CREATE INDEX request_documents_by_request ON request_documents (request_key, position);
CREATE INDEX request_documents_by_document ON request_documents (sha256);

-- `sha256` is not a foreign key: a record may be kept for a file that cannot be archived.
CREATE TABLE approvals (
    id             INTEGER PRIMARY KEY,
    sha256         TEXT NOT NULL,
    ledger_hash    TEXT NOT NULL,
    origin         TEXT NOT NULL,
    transaction_id TEXT NOT NULL COLLATE NOCASE,
    operation_code TEXT COLLATE NOCASE,
    ledger_uuid    TEXT COLLATE NOCASE,
    ci             TEXT NOT NULL,
    name           TEXT NOT NULL,
    description    TEXT NOT NULL,
    requested_at   TEXT,
    ledger_at      TEXT,
    recorded_at    TEXT NOT NULL,
    confirmed_at   TEXT,
    ledger_record  TEXT,
    case_id        TEXT REFERENCES cases (id),
    UNIQUE (sha256, origin, transaction_id)
) STRICT;
CREATE INDEX approvals_by_ledger_hash ON approvals (ledger_hash);
CREATE INDEX approvals_by_transaction ON approvals (transaction_id);
CREATE INDEX approvals_by_operation ON approvals (operation_code);
CREATE INDEX approvals_by_ledger_uuid ON approvals (ledger_uuid);
CREATE INDEX approvals_by_case ON approvals (case_id);

-- Where AGETIC verifies a case's transactions: an address that lacks only the transaction id.
CREATE TABLE verification_pages (
    case_id TEXT PRIMARY KEY REFERENCES cases (id),
    prefix  TEXT NOT NULL
) STRICT;

-- The inbox: each call from outside, raw, stored before it is answered, and each reply that a case rests on.
-- `request_key` is the request whose secret the call carried. `arrived_at` is when it reached the relay, if it
-- came that way. `may_be_colleagues` marks one that other consoles got too, and that may well be theirs.
CREATE TABLE deliveries (
    id                INTEGER PRIMARY KEY AUTOINCREMENT,
    provider          TEXT NOT NULL,
    route             TEXT NOT NULL,
    received_at       TEXT NOT NULL,
    arrived_at        TEXT NOT NULL,
    relay_id          TEXT UNIQUE,
    state             TEXT NOT NULL,
    may_be_colleagues INTEGER NOT NULL DEFAULT 0,
    is_dismissed      INTEGER NOT NULL DEFAULT 0,
    case_id           TEXT REFERENCES cases (id),
    request_key       TEXT REFERENCES requests (key),
    sha256            TEXT NOT NULL,
    headers           TEXT NOT NULL,
    body              BLOB NOT NULL
) STRICT;
CREATE INDEX deliveries_by_state ON deliveries (state, id);
CREATE INDEX deliveries_by_case ON deliveries (case_id);
CREATE INDEX deliveries_by_request ON deliveries (request_key);

-- The events that were applied, by the provider's own identifier.
CREATE TABLE provider_events (
    provider TEXT NOT NULL,
    id       TEXT NOT NULL,
    PRIMARY KEY (provider, id)
) STRICT, WITHOUT ROWID;

-- Bmonkey cannot list its form templates, so these are this workspace's copies.
CREATE TABLE form_templates (
    origin   TEXT NOT NULL,
    code     TEXT NOT NULL,
    template TEXT NOT NULL,
    PRIMARY KEY (origin, code)
) STRICT;

-- The Açaí ledger. `reported` is absent where Bmonkey did not say what it debited.
CREATE TABLE charges (
    key        TEXT NOT NULL UNIQUE,
    origin     TEXT NOT NULL,
    operation  TEXT NOT NULL,
    month      TEXT NOT NULL,
    at         TEXT NOT NULL,
    list_price INTEGER NOT NULL,
    reported   INTEGER,
    case_id    TEXT REFERENCES cases (id)
) STRICT;
CREATE INDEX charges_by_month ON charges (origin, month);
CREATE INDEX charges_by_case ON charges (case_id) WHERE case_id IS NOT NULL;

-- Sign-ins at an assurance level. No password, code or token is in `record`.
CREATE TABLE sign_ins (
    seq          INTEGER PRIMARY KEY,
    origin       TEXT NOT NULL,
    reference    TEXT NOT NULL,
    challenge_id TEXT,
    session_id   TEXT,
    record       TEXT NOT NULL
) STRICT;
CREATE INDEX sign_ins_by_reference ON sign_ins (reference);
CREATE INDEX sign_ins_by_challenge ON sign_ins (challenge_id);
CREATE INDEX sign_ins_by_session ON sign_ins (session_id);

-- `record` holds the consent's tokens, until it is known to be over.
CREATE TABLE modo_consents (
    case_id TEXT PRIMARY KEY REFERENCES cases (id),
    record  TEXT NOT NULL
) STRICT;

CREATE TABLE pcp_checks (
    seq    INTEGER PRIMARY KEY,
    record TEXT NOT NULL
) STRICT;

-- All that is left of what was erased. `cases` is a list of their ids and numbers.
CREATE TABLE erasures (
    seq       INTEGER PRIMARY KEY,
    at        TEXT NOT NULL,
    officer   TEXT NOT NULL,
    reason    TEXT NOT NULL,
    cases     TEXT NOT NULL,
    documents INTEGER NOT NULL
) STRICT;

-- The keys and providers' identifiers of erased requests, by which a late answer is known and not kept.
CREATE TABLE erased_requests (id TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;

-- Files whose records were erased. A row outlives its file only after a crash.
CREATE TABLE files_to_remove (sha256 TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;
