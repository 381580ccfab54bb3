-- `options` is what all the rows share, such as a template. `digest` is the same for the same rows.
CREATE TABLE batches (
    seq        INTEGER PRIMARY KEY AUTOINCREMENT,
    kind       TEXT NOT NULL,
    origin     TEXT NOT NULL,
    name       TEXT NOT NULL,
    digest     TEXT NOT NULL,
    options    TEXT NOT NULL,
    fields     TEXT NOT NULL,
    is_running INTEGER NOT NULL DEFAULT 0,
    problem    TEXT,
    created_at TEXT NOT NULL
) STRICT;
CREATE INDEX batches_by_digest ON batches (digest);

-- `case_id` is chosen before anything is sent, so the case exists if and only if the row was tried.
-- Rows that ask for the same thing share `digest` and that case. `subjects` lists the ID numbers and
-- documents by which an erasure finds the row.
CREATE TABLE batch_rows (
    batch    INTEGER NOT NULL REFERENCES batches (seq),
    line     INTEGER NOT NULL,
    state    TEXT NOT NULL,
    case_id  TEXT,
    digest   TEXT,
    given    TEXT NOT NULL,
    sent     TEXT NOT NULL,
    subjects TEXT NOT NULL,
    problems TEXT NOT NULL,
    finding  TEXT,
    PRIMARY KEY (batch, line)
) STRICT;
CREATE INDEX batch_rows_by_state ON batch_rows (batch, state, line);
CREATE INDEX batch_rows_by_digest ON batch_rows (digest, batch);
CREATE INDEX batch_rows_by_case ON batch_rows (case_id);

-- Which generation of readers made a document's text. An older text stays searchable until it is read again.
ALTER TABLE documents ADD COLUMN text_version INTEGER NOT NULL DEFAULT 0;
DROP INDEX documents_to_index;
CREATE INDEX documents_by_text_version ON documents (text_version);

-- `spellings` has identifiers without their separators, and the words that only the second reader found.
-- Without the prefix indexes, the first letters of a word would each read most of the index.
ALTER TABLE document_text RENAME TO earlier_text;
CREATE VIRTUAL TABLE document_text USING fts5 (
    name, body, spellings, tokenize = 'unicode61 remove_diacritics 2', prefix = '2 3 4'
);
INSERT INTO document_text (rowid, name, body, spellings) SELECT rowid, name, body, '' FROM earlier_text;
DROP TABLE earlier_text;

-- The next three index other tables' columns, and triggers keep them in step.
CREATE VIRTUAL TABLE document_names USING fts5 (
    name, content = documents, content_rowid = id, tokenize = 'unicode61 remove_diacritics 2'
);
CREATE TRIGGER document_added AFTER INSERT ON documents BEGIN
    INSERT INTO document_names (rowid, name) VALUES (new.id, new.name);
END;
CREATE TRIGGER document_removed AFTER DELETE ON documents BEGIN
    INSERT INTO document_names (document_names, rowid, name) VALUES ('delete', old.id, old.name);
END;

CREATE VIRTUAL TABLE approval_text USING fts5 (
    name, ci, description, content = approvals, content_rowid = id, tokenize = 'unicode61 remove_diacritics 2'
);
CREATE TRIGGER approval_added AFTER INSERT ON approvals BEGIN
    INSERT INTO approval_text (rowid, name, ci, description) VALUES (new.id, new.name, new.ci, new.description);
END;
CREATE TRIGGER approval_changed AFTER UPDATE OF name, ci, description ON approvals BEGIN
    INSERT INTO approval_text (approval_text, rowid, name, ci, description)
        VALUES ('delete', old.id, old.name, old.ci, old.description);
    INSERT INTO approval_text (rowid, name, ci, description) VALUES (new.id, new.name, new.ci, new.description);
END;
CREATE TRIGGER approval_removed AFTER DELETE ON approvals BEGIN
    INSERT INTO approval_text (approval_text, rowid, name, ci, description)
        VALUES ('delete', old.id, old.name, old.ci, old.description);
END;

-- Trigrams, so that any part of a reference or an ID number finds its case.
CREATE VIRTUAL TABLE case_text USING fts5 (
    search_text, person_key, content = cases, content_rowid = seq, tokenize = 'trigram'
);
CREATE TRIGGER case_added AFTER INSERT ON cases BEGIN
    INSERT INTO case_text (rowid, search_text, person_key) VALUES (new.seq, new.search_text, new.person_key);
END;
CREATE TRIGGER case_changed AFTER UPDATE OF search_text, person_key ON cases BEGIN
    INSERT INTO case_text (case_text, rowid, search_text, person_key)
        VALUES ('delete', old.seq, old.search_text, old.person_key);
    INSERT INTO case_text (rowid, search_text, person_key) VALUES (new.seq, new.search_text, new.person_key);
END;
CREATE TRIGGER case_removed AFTER DELETE ON cases BEGIN
    INSERT INTO case_text (case_text, rowid, search_text, person_key)
        VALUES ('delete', old.seq, old.search_text, old.person_key);
END;

INSERT INTO document_names (document_names) VALUES ('rebuild');
INSERT INTO approval_text (approval_text) VALUES ('rebuild');
INSERT INTO case_text (case_text) VALUES ('rebuild');
-- Or erased words would stay in an index until its next merge.
INSERT INTO document_text (document_text, rank) VALUES ('secure-delete', 1);
INSERT INTO document_names (document_names, rank) VALUES ('secure-delete', 1);
INSERT INTO approval_text (approval_text, rank) VALUES ('secure-delete', 1);
INSERT INTO case_text (case_text, rank) VALUES ('secure-delete', 1);

-- One for each view of the cases, with what its filters need, so that neither a page nor a count reads the table.
CREATE INDEX cases_in_review ON cases (seq, provider, status, decision, flags)
    WHERE status IN ('completed', 'rejected', 'revoked') AND NOT is_decided;
CREATE INDEX cases_in_flagged ON cases (seq, provider, status, decision, flags)
    WHERE flags != '[]' AND NOT is_decided;
CREATE INDEX cases_in_waiting ON cases (seq, provider, status, decision, flags)
    WHERE status = 'pending' AND NOT is_decided AND replaced_by IS NULL;
CREATE INDEX cases_in_stalled ON cases (seq, provider, status, decision, flags)
    WHERE iif(is_decided, decision = 'redo', status IN ('failed', 'expired')) AND replaced_by IS NULL;
CREATE INDEX cases_in_decided ON cases (seq, provider, status, decision, flags) WHERE is_decided;
CREATE INDEX cases_in_all ON cases (seq, provider, status, decision, flags);

-- It has more columns than the next, or the planner would prefer that one to find a provider's reference.
DROP INDEX cases_by_reference;
CREATE INDEX cases_by_reference ON cases (reference, provider, origin, status);
CREATE INDEX cases_by_provider ON cases (provider, status, updated_at);
DROP INDEX cases_by_expiry;
CREATE INDEX cases_by_expiry ON cases (status, link_expires_at) WHERE status = 'pending';
CREATE INDEX cases_by_age ON cases (provider, created_at, updated_at) WHERE NOT is_held;
CREATE INDEX cases_held ON cases (seq) WHERE is_held;
CREATE INDEX cases_without_link ON cases (provider, status) WHERE link IS NULL;
CREATE INDEX case_files_to_fetch ON case_files (added_at) WHERE sha256 IS NULL;
CREATE INDEX requests_with_code ON requests (case_id) WHERE detail ->> 'code' IS NOT NULL;
