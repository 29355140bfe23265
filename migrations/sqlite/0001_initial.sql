-- Times are milliseconds since 1970, and 0 means none. Lists and maps are JSON.
-- A search column holds its row's text, case-folded by the daemon.

-- +goose Up
CREATE TABLE secrets (
    id     TEXT PRIMARY KEY,
    sealed TEXT NOT NULL
) STRICT;

-- Every change locks this one row first, which numbers the journal in commit order.
CREATE TABLE journal_head (
    id           INTEGER PRIMARY KEY CHECK (id = 1),
    rev          INTEGER NOT NULL DEFAULT 0,
    link         TEXT NOT NULL DEFAULT '',
    trimmed_rev  INTEGER NOT NULL DEFAULT 0,
    trimmed_link TEXT NOT NULL DEFAULT '',
    trimmed_seal TEXT NOT NULL DEFAULT '',
    -- The longest life that any access token has been given, in milliseconds.
    token_life   INTEGER NOT NULL DEFAULT 0
) STRICT;
INSERT INTO journal_head (id) VALUES (1);

-- No foreign keys: an entry outlives what it speaks of.
CREATE TABLE journal (
    rev         INTEGER PRIMARY KEY,
    at          INTEGER NOT NULL,
    tenant_id   TEXT NOT NULL,
    tenant_slug TEXT NOT NULL,
    action      TEXT NOT NULL,
    actor_type  TEXT NOT NULL,
    actor_id    TEXT NOT NULL,
    actor_name  TEXT NOT NULL,
    target_type TEXT NOT NULL,
    target_id   TEXT NOT NULL,
    target_name TEXT NOT NULL,
    account_id  TEXT NOT NULL,
    address     TEXT NOT NULL,
    request_id  TEXT NOT NULL,
    old_values  TEXT NOT NULL,
    new_values  TEXT NOT NULL,
    search      TEXT NOT NULL,
    hash        TEXT NOT NULL
) STRICT;
CREATE INDEX journal_tenant ON journal (tenant_id, rev);
CREATE INDEX journal_actor ON journal (actor_id, rev);
CREATE INDEX journal_target ON journal (target_id, rev);
CREATE INDEX journal_account ON journal (account_id, rev);

CREATE TABLE revocations (
    rev         INTEGER NOT NULL,
    session     TEXT NOT NULL,
    key         TEXT NOT NULL,
    account     TEXT NOT NULL,
    tenant      TEXT NOT NULL,
    app         TEXT NOT NULL,
    role        TEXT NOT NULL,
    signing_key TEXT NOT NULL,
    expires_at  INTEGER NOT NULL
) STRICT;
CREATE INDEX revocations_rev ON revocations (rev);

CREATE TABLE active_policy (
    id           INTEGER PRIMARY KEY CHECK (id = 1),
    source       BLOB NOT NULL,
    published_at INTEGER NOT NULL
) STRICT;

-- The bit of each permission in permission_bits. Rows are never changed or deleted.
CREATE TABLE permission_bits (
    bit  INTEGER PRIMARY KEY,
    name TEXT NOT NULL UNIQUE
) STRICT;

CREATE TABLE signing_keys (
    id           TEXT PRIMARY KEY,
    app          TEXT NOT NULL,
    algorithm    TEXT NOT NULL,
    -- The longest life of a token that it may have signed, in milliseconds.
    token_life   INTEGER NOT NULL,
    sealed       TEXT NOT NULL,
    created_at   INTEGER NOT NULL,
    activates_at INTEGER NOT NULL
) STRICT;

-- A slug stays here after its tenant is deleted, so that it is never reused.
CREATE TABLE slugs (
    slug TEXT PRIMARY KEY
) STRICT;

CREATE TABLE tenants (
    id         TEXT PRIMARY KEY,
    slug       TEXT NOT NULL UNIQUE REFERENCES slugs,
    name       TEXT NOT NULL,
    status     TEXT NOT NULL CHECK (status IN ('active', 'suspended')),
    ceiling    TEXT,
    search     TEXT NOT NULL,
    created_at INTEGER NOT NULL
) STRICT;
CREATE INDEX tenants_created ON tenants (created_at, id);
CREATE INDEX tenants_search ON tenants (search, id);

CREATE TABLE accounts (
    id              TEXT PRIMARY KEY,
    kind            TEXT NOT NULL CHECK (kind IN ('user', 'service')),
    name            TEXT NOT NULL,
    status          TEXT NOT NULL CHECK (status IN ('active', 'disabled')),
    search          TEXT NOT NULL,
    created_at      INTEGER NOT NULL,
    -- Users only.
    email           TEXT NOT NULL DEFAULT '',
    username        TEXT NOT NULL DEFAULT '',
    password_hash   TEXT NOT NULL DEFAULT '',
    last_sign_in_at INTEGER NOT NULL DEFAULT 0,
    -- Service accounts only.
    tenant_id       TEXT REFERENCES tenants ON DELETE CASCADE,
    allowed_cidrs   TEXT,
    address_login   INTEGER NOT NULL DEFAULT FALSE,
    CHECK ((kind = 'service') = (tenant_id IS NOT NULL)),
    CHECK ((kind = 'user') = (email <> ''))
) STRICT;
CREATE UNIQUE INDEX accounts_email ON accounts (email) WHERE email <> '';
CREATE UNIQUE INDEX accounts_username ON accounts (username) WHERE username <> '';
CREATE INDEX accounts_created ON accounts (kind, created_at, id);
CREATE INDEX accounts_search ON accounts (kind, search, id);
CREATE INDEX accounts_tenant ON accounts (tenant_id, created_at, id) WHERE tenant_id IS NOT NULL;
CREATE INDEX accounts_tenant_search ON accounts (tenant_id, search, id) WHERE tenant_id IS NOT NULL;

CREATE TABLE memberships (
    tenant_id    TEXT NOT NULL REFERENCES tenants ON DELETE CASCADE,
    account_id   TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
    -- A copy of the account's email, so that a large tenant lists from one index.
    email        TEXT NOT NULL,
    status       TEXT NOT NULL CHECK (status IN ('active', 'suspended')),
    created_at   INTEGER NOT NULL,
    last_used_at INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (tenant_id, account_id)
) STRICT;
CREATE INDEX memberships_account ON memberships (account_id);
CREATE INDEX memberships_created ON memberships (tenant_id, created_at, account_id);
CREATE INDEX memberships_email ON memberships (tenant_id, email, account_id);

CREATE TABLE grants (
    id         TEXT PRIMARY KEY,
    tenant_id  TEXT NOT NULL,
    account_id TEXT NOT NULL,
    role       TEXT NOT NULL,
    params     TEXT,
    label      TEXT NOT NULL,
    expires_at INTEGER NOT NULL,
    created_at INTEGER NOT NULL,
    FOREIGN KEY (tenant_id, account_id) REFERENCES memberships ON DELETE CASCADE
) STRICT;
CREATE INDEX grants_member ON grants (account_id, tenant_id);
CREATE INDEX grants_role ON grants (tenant_id, role, account_id);
CREATE INDEX grants_expiry ON grants (expires_at) WHERE expires_at <> 0;

CREATE TABLE api_keys (
    id            TEXT PRIMARY KEY,
    tenant_id     TEXT NOT NULL,
    account_id    TEXT NOT NULL,
    name          TEXT NOT NULL,
    prefix        TEXT NOT NULL,
    hash          TEXT NOT NULL UNIQUE,
    permissions   TEXT,
    allowed_cidrs TEXT NOT NULL,
    search        TEXT NOT NULL,
    expires_at    INTEGER NOT NULL,
    created_at    INTEGER NOT NULL,
    last_used_at  INTEGER NOT NULL,
    last_address  TEXT NOT NULL,
    FOREIGN KEY (tenant_id, account_id) REFERENCES memberships ON DELETE CASCADE
) STRICT;
CREATE INDEX api_keys_member ON api_keys (account_id, tenant_id);

CREATE TABLE sessions (
    id           TEXT PRIMARY KEY,
    account_id   TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
    -- The hash of the hosted sign-in's cookie, and its expiry. A sign-in through the API has neither.
    cookie       TEXT NOT NULL,
    cookie_until INTEGER NOT NULL,
    -- The API key that the session was begun with, if any. It ends with that key.
    key_id       TEXT NOT NULL,
    device       TEXT NOT NULL,
    address      TEXT NOT NULL,
    user_agent   TEXT NOT NULL,
    search       TEXT NOT NULL,
    created_at   INTEGER NOT NULL
) STRICT;
CREATE INDEX sessions_account ON sessions (account_id, created_at, id);
CREATE UNIQUE INDEX sessions_cookie ON sessions (cookie) WHERE cookie <> '';

-- One row serves a refresh token and all its successors.
CREATE TABLE refresh_tokens (
    hash         TEXT PRIMARY KEY,
    session_id   TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
    account_id   TEXT NOT NULL,
    -- No foreign key: a session outlives its tenant, and can switch to another.
    tenant_id    TEXT NOT NULL,
    app          TEXT NOT NULL,
    scope        TEXT,
    generation   INTEGER NOT NULL,
    -- What refresh_not_before needs to know of the last access token.
    last_token   TEXT NOT NULL,
    rotations    TEXT NOT NULL,
    last_used_at INTEGER NOT NULL,
    expires_at   INTEGER NOT NULL
) STRICT;
CREATE INDEX refresh_tokens_session ON refresh_tokens (session_id);

CREATE TABLE apps (
    id                   TEXT PRIMARY KEY,
    name                 TEXT NOT NULL,
    home_url             TEXT NOT NULL,
    secret_hash          TEXT NOT NULL,
    public               INTEGER NOT NULL,
    third_party          INTEGER NOT NULL,
    assigned_only        INTEGER NOT NULL,
    redirect_urls        TEXT NOT NULL,
    ceiling              TEXT,
    required_permissions TEXT NOT NULL,
    optional_permissions TEXT NOT NULL,
    attributes           TEXT NOT NULL,
    -- No foreign keys: an app whose tenant is gone must stop, and not become open to all.
    tenant_id            TEXT NOT NULL,
    service_account_id   TEXT NOT NULL,
    audience             TEXT NOT NULL,
    -- In seconds. An access_ttl of 0 means for ever.
    access_ttl           INTEGER NOT NULL,
    refresh_ttl          INTEGER NOT NULL,
    refresh_not_before   INTEGER NOT NULL,
    algorithm            TEXT NOT NULL,
    permission_format    TEXT NOT NULL,
    claim_prefix         TEXT NOT NULL,
    versions             TEXT NOT NULL,
    created_at           INTEGER NOT NULL
) STRICT;

CREATE TABLE link_keys (
    id         TEXT PRIMARY KEY,
    app_id     TEXT NOT NULL REFERENCES apps ON DELETE CASCADE,
    algorithm  TEXT NOT NULL,
    -- A shared secret, or a public key in PKIX.
    sealed     TEXT NOT NULL,
    created_at INTEGER NOT NULL
) STRICT;

CREATE TABLE assignments (
    app_id     TEXT NOT NULL REFERENCES apps,
    account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
    attributes TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    PRIMARY KEY (app_id, account_id)
) STRICT;
CREATE INDEX assignments_account ON assignments (account_id);

CREATE TABLE consents (
    id          TEXT PRIMARY KEY,
    app_id      TEXT NOT NULL REFERENCES apps ON DELETE CASCADE,
    tenant_id   TEXT NOT NULL,
    account_id  TEXT NOT NULL,
    permissions TEXT NOT NULL,
    created_at  INTEGER NOT NULL,
    FOREIGN KEY (tenant_id, account_id) REFERENCES memberships ON DELETE CASCADE
) STRICT;
CREATE UNIQUE INDEX consents_app ON consents (app_id, account_id, tenant_id);
CREATE INDEX consents_member ON consents (account_id, tenant_id);

-- The id is the app's.
CREATE TABLE webhooks (
    id         TEXT PRIMARY KEY REFERENCES apps ON DELETE CASCADE,
    url        TEXT NOT NULL,
    -- The secret, and for a while the one before it.
    sealed     TEXT NOT NULL,
    created_at INTEGER NOT NULL
) STRICT;

CREATE TABLE webhook_deliveries (
    id              TEXT PRIMARY KEY,
    app_id          TEXT NOT NULL REFERENCES webhooks ON DELETE CASCADE,
    type            TEXT NOT NULL,
    payload         TEXT NOT NULL,
    status          TEXT NOT NULL CHECK (status IN ('pending', 'delivered', 'failed')),
    attempts        INTEGER NOT NULL,
    last_status     INTEGER NOT NULL,
    last_error      TEXT NOT NULL,
    search          TEXT NOT NULL,
    created_at      INTEGER NOT NULL,
    last_attempt_at INTEGER NOT NULL,
    -- While a replica is sending it, the end of that replica's claim.
    next_attempt_at INTEGER NOT NULL
) STRICT;
CREATE INDEX webhook_deliveries_app ON webhook_deliveries (app_id, created_at, id);
CREATE INDEX webhook_deliveries_due ON webhook_deliveries (app_id, next_attempt_at, id) WHERE status = 'pending';

-- Accounts at outside providers that sign a user in.
CREATE TABLE identities (
    id         TEXT PRIMARY KEY,
    account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
    provider   TEXT NOT NULL,
    subject    TEXT NOT NULL,
    email      TEXT NOT NULL,
    created_at INTEGER NOT NULL
) STRICT;
CREATE UNIQUE INDEX identities_subject ON identities (provider, subject);
CREATE INDEX identities_account ON identities (account_id);

CREATE TABLE outbox (
    id              TEXT PRIMARY KEY,
    -- The message. It is emptied once the state is no longer 'queued'.
    sealed          TEXT NOT NULL,
    state           TEXT NOT NULL CHECK (state IN ('queued', 'sent', 'failed', 'cancelled')),
    attempts        INTEGER NOT NULL,
    last_error      TEXT NOT NULL,
    next_attempt_at INTEGER NOT NULL,
    expires_at      INTEGER NOT NULL,
    created_at      INTEGER NOT NULL,
    sent_at         INTEGER NOT NULL
) STRICT;
CREATE INDEX outbox_due ON outbox (next_attempt_at) WHERE state = 'queued';

CREATE TABLE invitations (
    id                TEXT PRIMARY KEY,
    tenant_id         TEXT NOT NULL REFERENCES tenants ON DELETE CASCADE,
    email             TEXT NOT NULL,
    roles             TEXT NOT NULL,
    state             TEXT NOT NULL CHECK (state IN ('pending', 'accepted', 'revoked')),
    -- Where the person lands after accepting, if anywhere.
    app_id            TEXT NOT NULL,
    -- Whose authority it rests on, and in which tenant they hold it.
    inviter_id        TEXT NOT NULL,
    inviter_tenant_id TEXT NOT NULL,
    inviter_name      TEXT NOT NULL,
    mail_id           TEXT NOT NULL,
    created_at        INTEGER NOT NULL,
    expires_at        INTEGER NOT NULL
) STRICT;
CREATE UNIQUE INDEX invitations_pending ON invitations (tenant_id, email) WHERE state = 'pending';
CREATE INDEX invitations_created ON invitations (tenant_id, created_at, id);
CREATE INDEX invitations_email ON invitations (tenant_id, email, id);

-- The secrets in mailed and printed links. A dead one stays a while, to say why it no longer works.
CREATE TABLE tickets (
    hash       TEXT PRIMARY KEY,
    purpose    TEXT NOT NULL,
    subject    TEXT NOT NULL,
    payload    TEXT NOT NULL,
    state      TEXT NOT NULL CHECK (state IN ('open', 'used', 'revoked', 'replaced')),
    expires_at INTEGER NOT NULL
) STRICT;
CREATE INDEX tickets_subject ON tickets (subject, purpose);

CREATE TABLE throttles (
    id         TEXT PRIMARY KEY,
    hits       INTEGER NOT NULL,
    expires_at INTEGER NOT NULL
) STRICT;
