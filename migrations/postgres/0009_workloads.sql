-- +goose Up
-- A trust is a key without a secret. Both columns are JSON.
ALTER TABLE api_keys ADD COLUMN trust TEXT COLLATE "C";
ALTER TABLE api_keys ADD COLUMN refusals TEXT COLLATE "C";

ALTER TABLE apps ADD COLUMN device_flow BOOLEAN NOT NULL DEFAULT FALSE;

CREATE TABLE device_codes (
    hash       TEXT COLLATE "C" PRIMARY KEY,
    user_code  TEXT COLLATE "C" NOT NULL UNIQUE,
    state      TEXT COLLATE "C" NOT NULL CHECK (state IN ('pending', 'approved', 'denied')),
    -- What the device asks for, and later what it has been given, as JSON.
    request    TEXT COLLATE "C" NOT NULL,
    session_id TEXT COLLATE "C" NOT NULL,
    polled_at  BIGINT NOT NULL,
    slowed     BOOLEAN NOT NULL,
    expires_at BIGINT NOT NULL
);

ALTER TABLE refresh_tokens ADD COLUMN resource TEXT COLLATE "C" NOT NULL DEFAULT '';

-- A consent is for one resource, or for none. Its app may be a URL, which has no row, so the foreign key goes.
ALTER TABLE consents RENAME TO old_consents;
CREATE TABLE consents (
    id            TEXT COLLATE "C" PRIMARY KEY,
    app_id        TEXT COLLATE "C" NOT NULL,
    tenant_id     TEXT COLLATE "C" NOT NULL,
    account_id    TEXT COLLATE "C" NOT NULL,
    permissions   TEXT COLLATE "C" NOT NULL,
    created_at    BIGINT NOT NULL,
    proof_methods BIGINT NOT NULL DEFAULT 0,
    proof_at      BIGINT NOT NULL DEFAULT 0,
    proof_link    TEXT COLLATE "C" REFERENCES connection_links ON DELETE CASCADE,
    resource      TEXT COLLATE "C" NOT NULL DEFAULT '',
    app_name      TEXT COLLATE "C" NOT NULL DEFAULT '',
    FOREIGN KEY (tenant_id, account_id) REFERENCES memberships ON DELETE CASCADE
);
INSERT INTO consents SELECT id, app_id, tenant_id, account_id, permissions, created_at, proof_methods, proof_at, proof_link, '', '' FROM old_consents;
DROP TABLE old_consents;
CREATE UNIQUE INDEX consents_app ON consents (app_id, account_id, tenant_id, resource);
CREATE INDEX consents_member ON consents (account_id, tenant_id);
CREATE INDEX consents_link ON consents (proof_link) WHERE proof_link IS NOT NULL;
