-- +goose Up
-- What a user showed, as a set of bits. Keys and consents take it from the session that made them, with its time in seconds.
ALTER TABLE sessions ADD COLUMN methods BIGINT NOT NULL DEFAULT 0;
ALTER TABLE api_keys ADD COLUMN proof_methods BIGINT NOT NULL DEFAULT 0;
ALTER TABLE api_keys ADD COLUMN proof_at BIGINT NOT NULL DEFAULT 0;
ALTER TABLE consents ADD COLUMN proof_methods BIGINT NOT NULL DEFAULT 0;
ALTER TABLE consents ADD COLUMN proof_at BIGINT NOT NULL DEFAULT 0;

-- Whether the user has a confirmed factor. With it here, a sign-in without one needs no further query.
ALTER TABLE accounts ADD COLUMN has_factor BOOLEAN NOT NULL DEFAULT FALSE;

-- The tenant's sign-in rules as JSON, or NULL if it has none.
ALTER TABLE tenants ADD COLUMN sign_in TEXT;

-- Set if only the tokens of one kind of account are revoked.
ALTER TABLE revocations ADD COLUMN kind TEXT NOT NULL DEFAULT '';

-- For an app with a secret, the IP address of the browser that authorized it. Until now only that of the sign-in was kept.
ALTER TABLE refresh_tokens ADD COLUMN address TEXT NOT NULL DEFAULT '';
UPDATE refresh_tokens SET address = (SELECT address FROM sessions WHERE id = refresh_tokens.session_id)
WHERE session_id IN (SELECT id FROM sessions WHERE cookie <> '') AND app IN (SELECT id FROM apps WHERE secret_hash <> '');

CREATE TABLE factors (
    id           TEXT COLLATE "C" PRIMARY KEY,
    account_id   TEXT COLLATE "C" NOT NULL REFERENCES accounts ON DELETE CASCADE,
    -- Set until the factor is confirmed, which only that session can do.
    pending_in   TEXT COLLATE "C" REFERENCES sessions ON DELETE CASCADE,
    type         TEXT NOT NULL,
    name         TEXT NOT NULL,
    -- The TOTP secret, or the passkey's id and public key.
    sealed       TEXT NOT NULL,
    -- The hash of a passkey's id.
    credential   TEXT COLLATE "C" NOT NULL,
    -- The last TOTP step that was used, or the passkey's count of signatures.
    counter      BIGINT NOT NULL,
    created_at   BIGINT NOT NULL,
    last_used_at BIGINT NOT NULL
);
CREATE INDEX factors_account ON factors (account_id);
CREATE INDEX factors_pending ON factors (pending_in) WHERE pending_in IS NOT NULL;
CREATE UNIQUE INDEX factors_credential ON factors (credential) WHERE credential <> '';

CREATE TABLE recovery_codes (
    account_id TEXT COLLATE "C" NOT NULL REFERENCES accounts ON DELETE CASCADE,
    hash       TEXT COLLATE "C" NOT NULL,
    PRIMARY KEY (account_id, hash)
);
