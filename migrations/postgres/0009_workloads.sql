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
ALTER TABLE consents DROP CONSTRAINT consents_app_id_fkey;
ALTER TABLE consents ADD COLUMN resource TEXT COLLATE "C" NOT NULL DEFAULT '';
ALTER TABLE consents ADD COLUMN app_name TEXT COLLATE "C" NOT NULL DEFAULT '';
DROP INDEX consents_app;
CREATE UNIQUE INDEX consents_app ON consents (app_id, account_id, tenant_id, resource);
