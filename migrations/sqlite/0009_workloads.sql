-- +goose Up
-- A trust is a key without a secret. Both columns are JSON.
ALTER TABLE api_keys ADD COLUMN trust TEXT;
ALTER TABLE api_keys ADD COLUMN refusals TEXT;

ALTER TABLE apps ADD COLUMN device_flow INTEGER NOT NULL DEFAULT FALSE;

CREATE TABLE device_codes (
    hash       TEXT PRIMARY KEY,
    user_code  TEXT NOT NULL UNIQUE,
    state      TEXT NOT NULL CHECK (state IN ('pending', 'approved', 'denied')),
    -- What the device asks for, and later what it has been given, as JSON.
    request    TEXT NOT NULL,
    session_id TEXT NOT NULL,
    polled_at  INTEGER NOT NULL,
    slowed     INTEGER NOT NULL,
    expires_at INTEGER NOT NULL
) STRICT;

ALTER TABLE refresh_tokens ADD COLUMN resource TEXT NOT NULL DEFAULT '';

-- A consent is for one resource, or for none. Its app may be a URL, which has no row, so the foreign key goes.
ALTER TABLE consents RENAME TO old_consents;
CREATE TABLE consents (
    id            TEXT PRIMARY KEY,
    app_id        TEXT NOT NULL,
    tenant_id     TEXT NOT NULL,
    account_id    TEXT NOT NULL,
    permissions   TEXT NOT NULL,
    created_at    INTEGER NOT NULL,
    proof_methods INTEGER NOT NULL DEFAULT 0,
    proof_at      INTEGER NOT NULL DEFAULT 0,
    proof_link    TEXT REFERENCES connection_links ON DELETE CASCADE,
    resource      TEXT NOT NULL DEFAULT '',
    app_name      TEXT NOT NULL DEFAULT '',
    FOREIGN KEY (tenant_id, account_id) REFERENCES memberships ON DELETE CASCADE
) STRICT;
INSERT INTO consents SELECT id, app_id, tenant_id, account_id, permissions, created_at, proof_methods, proof_at, proof_link, '', '' FROM old_consents;
DROP TABLE old_consents;
CREATE UNIQUE INDEX consents_app ON consents (app_id, account_id, tenant_id, resource);
CREATE INDEX consents_member ON consents (account_id, tenant_id);
CREATE INDEX consents_link ON consents (proof_link) WHERE proof_link IS NOT NULL;
