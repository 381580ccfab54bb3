-- Runs on SQLite and on PostgreSQL, where BLOB is read as BYTEA. Times are seconds since 1970.

CREATE TABLE mailbox (
    -- The unguessable part of the public URL.
    path         TEXT NOT NULL,
    last_seq     BIGINT NOT NULL,
    stored_bytes BIGINT NOT NULL
);

CREATE TABLE invitations (
    code_sha256 TEXT PRIMARY KEY,
    name        TEXT NOT NULL,
    expires_at  BIGINT NOT NULL
);

CREATE TABLE consoles (
    id           TEXT PRIMARY KEY,
    name         TEXT NOT NULL,
    token_sha256 TEXT NOT NULL UNIQUE,
    recipient    TEXT NOT NULL,
    joined_at    BIGINT NOT NULL,
    seen_at      BIGINT NOT NULL,
    -- How many deliveries ever expired before it collected them.
    missed       BIGINT NOT NULL,
    -- The highest that it has given with an acknowledgement.
    round        BIGINT NOT NULL
);

-- `is_anonymous` marks one that came to the root, where anyone can send.
CREATE TABLE deliveries (
    id           TEXT PRIMARY KEY,
    received_at  BIGINT NOT NULL,
    seq          BIGINT NOT NULL,
    is_anonymous BIGINT NOT NULL,
    size         BIGINT NOT NULL,
    sealed       BLOB NOT NULL
);
CREATE INDEX deliveries_by_age ON deliveries (received_at);
CREATE INDEX anonymous_deliveries ON deliveries (seq) WHERE is_anonymous = 1;

-- A row for each console that has yet to acknowledge a delivery.
CREATE TABLE waiting (
    delivery TEXT NOT NULL REFERENCES deliveries (id) ON DELETE CASCADE,
    console  TEXT NOT NULL REFERENCES consoles (id) ON DELETE CASCADE,
    seq      BIGINT NOT NULL,
    PRIMARY KEY (delivery, console)
);
CREATE INDEX waiting_by_console ON waiting (console, seq);
