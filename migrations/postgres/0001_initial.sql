-- Times are milliseconds since 1970, and 0 means none. Lists and maps are JSON.
-- A search column holds its row's text, case-folded by the daemon.
-- Keys compare byte by byte (COLLATE "C"), as they do on SQLite.

-- +goose Up
CREATE TABLE secrets (
    id     TEXT COLLATE "C" PRIMARY KEY,
    sealed TEXT NOT NULL
);

-- Every change locks this one row first, which numbers the journal in commit order.
CREATE TABLE journal_head (
    id           BIGINT PRIMARY KEY CHECK (id = 1),
    rev          BIGINT NOT NULL DEFAULT 0,
    link         TEXT NOT NULL DEFAULT '',
    trimmed_rev  BIGINT NOT NULL DEFAULT 0,
    trimmed_link TEXT NOT NULL DEFAULT '',
    trimmed_seal TEXT NOT NULL DEFAULT '',
    -- The longest life that any access token has been given, in milliseconds.
    token_life   BIGINT NOT NULL DEFAULT 0
);
INSERT INTO journal_head (id) VALUES (1);

-- No foreign keys: an entry outlives what it speaks of.
CREATE TABLE journal (
    rev         BIGINT PRIMARY KEY,
    at          BIGINT NOT NULL,
    tenant_id   TEXT COLLATE "C" NOT NULL,
    tenant_slug TEXT NOT NULL,
    action      TEXT COLLATE "C" NOT NULL,
    actor_type  TEXT NOT NULL,
    actor_id    TEXT COLLATE "C" NOT NULL,
    actor_name  TEXT NOT NULL,
    target_type TEXT NOT NULL,
    target_id   TEXT COLLATE "C" NOT NULL,
    target_name TEXT NOT NULL,
    account_id  TEXT COLLATE "C" NOT NULL,
    address     TEXT NOT NULL,
    request_id  TEXT NOT NULL,
    old_values  TEXT NOT NULL,
    new_values  TEXT NOT NULL,
    search      TEXT NOT NULL,
    hash        TEXT NOT NULL
);
CREATE INDEX journal_tenant ON journal (tenant_id, rev);
CREATE INDEX journal_actor ON journal (actor_id, rev);
CREATE INDEX journal_target ON journal (target_id, rev);
CREATE INDEX journal_account ON journal (account_id, rev);

CREATE TABLE revocations (
    rev         BIGINT NOT NULL,
    session     TEXT NOT NULL,
    key         TEXT NOT NULL,
    account     TEXT NOT NULL,
    tenant      TEXT NOT NULL,
    app         TEXT NOT NULL,
    role        TEXT NOT NULL,
    signing_key TEXT NOT NULL,
    expires_at  BIGINT NOT NULL
);
CREATE INDEX revocations_rev ON revocations (rev);

CREATE TABLE active_policy (
    id           BIGINT PRIMARY KEY CHECK (id = 1),
    source       BYTEA NOT NULL,
    published_at BIGINT NOT NULL
);

-- The bit of each permission in permission_bits. Rows are never changed or deleted.
CREATE TABLE permission_bits (
    bit  BIGINT PRIMARY KEY,
    name TEXT COLLATE "C" NOT NULL UNIQUE
);

CREATE TABLE signing_keys (
    id           TEXT COLLATE "C" PRIMARY KEY,
    app          TEXT COLLATE "C" NOT NULL,
    algorithm    TEXT NOT NULL,
    -- The longest life of a token that it may have signed, in milliseconds.
    token_life   BIGINT NOT NULL,
    sealed       TEXT NOT NULL,
    created_at   BIGINT NOT NULL,
    activates_at BIGINT NOT NULL
);

-- A slug stays here after its tenant is deleted, so that it is never reused.
CREATE TABLE slugs (
    slug TEXT COLLATE "C" PRIMARY KEY
);

CREATE TABLE tenants (
    id         TEXT COLLATE "C" PRIMARY KEY,
    slug       TEXT COLLATE "C" NOT NULL UNIQUE REFERENCES slugs,
    name       TEXT NOT NULL,
    status     TEXT NOT NULL CHECK (status IN ('active', 'suspended')),
    ceiling    TEXT,
    search     TEXT COLLATE "C" NOT NULL,
    created_at BIGINT NOT NULL
);
CREATE INDEX tenants_created ON tenants (created_at, id);
CREATE INDEX tenants_search ON tenants (search, id);

CREATE TABLE accounts (
    id              TEXT COLLATE "C" PRIMARY KEY,
    kind            TEXT NOT NULL CHECK (kind IN ('user', 'service')),
    name            TEXT NOT NULL,
    status          TEXT NOT NULL CHECK (status IN ('active', 'disabled')),
    search          TEXT COLLATE "C" NOT NULL,
    created_at      BIGINT NOT NULL,
    -- Users only.
    email           TEXT COLLATE "C" NOT NULL DEFAULT '',
    username        TEXT COLLATE "C" NOT NULL DEFAULT '',
    password_hash   TEXT NOT NULL DEFAULT '',
    last_sign_in_at BIGINT NOT NULL DEFAULT 0,
    -- Service accounts only.
    tenant_id       TEXT COLLATE "C" REFERENCES tenants ON DELETE CASCADE,
    allowed_cidrs   TEXT,
    address_login   BOOLEAN NOT NULL DEFAULT FALSE,
    CHECK ((kind = 'service') = (tenant_id IS NOT NULL)),
    CHECK ((kind = 'user') = (email <> ''))
);
CREATE UNIQUE INDEX accounts_email ON accounts (email) WHERE email <> '';
CREATE UNIQUE INDEX accounts_username ON accounts (username) WHERE username <> '';
CREATE INDEX accounts_created ON accounts (kind, created_at, id);
CREATE INDEX accounts_search ON accounts (kind, search, id);
CREATE INDEX accounts_tenant ON accounts (tenant_id, created_at, id) WHERE tenant_id IS NOT NULL;
CREATE INDEX accounts_tenant_search ON accounts (tenant_id, search, id) WHERE tenant_id IS NOT NULL;

CREATE TABLE memberships (
    tenant_id    TEXT COLLATE "C" NOT NULL REFERENCES tenants ON DELETE CASCADE,
    account_id   TEXT COLLATE "C" NOT NULL REFERENCES accounts ON DELETE CASCADE,
    -- A copy of the account's email, so that a large tenant lists from one index.
    email        TEXT COLLATE "C" NOT NULL,
    status       TEXT NOT NULL CHECK (status IN ('active', 'suspended')),
    created_at   BIGINT NOT NULL,
    last_used_at BIGINT NOT NULL DEFAULT 0,
    PRIMARY KEY (tenant_id, account_id)
);
CREATE INDEX memberships_account ON memberships (account_id);
CREATE INDEX memberships_created ON memberships (tenant_id, created_at, account_id);
CREATE INDEX memberships_email ON memberships (tenant_id, email, account_id);

CREATE TABLE grants (
    id         TEXT COLLATE "C" PRIMARY KEY,
    tenant_id  TEXT COLLATE "C" NOT NULL,
    account_id TEXT COLLATE "C" NOT NULL,
    role       TEXT COLLATE "C" NOT NULL,
    params     TEXT,
    label      TEXT NOT NULL,
    expires_at BIGINT NOT NULL,
    created_at BIGINT NOT NULL,
    FOREIGN KEY (tenant_id, account_id) REFERENCES memberships ON DELETE CASCADE
);
CREATE INDEX grants_member ON grants (account_id, tenant_id);
CREATE INDEX grants_role ON grants (tenant_id, role, account_id);
CREATE INDEX grants_expiry ON grants (expires_at) WHERE expires_at <> 0;

CREATE TABLE api_keys (
    id            TEXT COLLATE "C" PRIMARY KEY,
    tenant_id     TEXT COLLATE "C" NOT NULL,
    account_id    TEXT COLLATE "C" NOT NULL,
    name          TEXT NOT NULL,
    prefix        TEXT NOT NULL,
    hash          TEXT COLLATE "C" NOT NULL UNIQUE,
    permissions   TEXT,
    allowed_cidrs TEXT NOT NULL,
    search        TEXT COLLATE "C" NOT NULL,
    expires_at    BIGINT NOT NULL,
    created_at    BIGINT NOT NULL,
    last_used_at  BIGINT NOT NULL,
    last_address  TEXT NOT NULL,
    FOREIGN KEY (tenant_id, account_id) REFERENCES memberships ON DELETE CASCADE
);
CREATE INDEX api_keys_member ON api_keys (account_id, tenant_id);

CREATE TABLE sessions (
    id           TEXT COLLATE "C" PRIMARY KEY,
    account_id   TEXT COLLATE "C" NOT NULL REFERENCES accounts ON DELETE CASCADE,
    -- The hash of the hosted sign-in's cookie, and its expiry. A sign-in through the API has neither.
    cookie       TEXT COLLATE "C" NOT NULL,
    cookie_until BIGINT NOT NULL,
    -- The API key that the session was begun with, if any. It ends with that key.
    key_id       TEXT COLLATE "C" NOT NULL,
    device       TEXT NOT NULL,
    address      TEXT NOT NULL,
    user_agent   TEXT NOT NULL,
    search       TEXT NOT NULL,
    created_at   BIGINT NOT NULL
);
CREATE INDEX sessions_account ON sessions (account_id, created_at, id);
CREATE UNIQUE INDEX sessions_cookie ON sessions (cookie) WHERE cookie <> '';

-- One row serves a refresh token and all its successors.
CREATE TABLE refresh_tokens (
    hash         TEXT COLLATE "C" PRIMARY KEY,
    session_id   TEXT COLLATE "C" NOT NULL REFERENCES sessions ON DELETE CASCADE,
    account_id   TEXT COLLATE "C" NOT NULL,
    -- No foreign key: a session outlives its tenant, and can switch to another.
    tenant_id    TEXT COLLATE "C" NOT NULL,
    app          TEXT COLLATE "C" NOT NULL,
    scope        TEXT,
    generation   BIGINT NOT NULL,
    -- What refresh_not_before needs to know of the last access token.
    last_token   TEXT NOT NULL,
    rotations    TEXT NOT NULL,
    last_used_at BIGINT NOT NULL,
    expires_at   BIGINT NOT NULL
);
CREATE INDEX refresh_tokens_session ON refresh_tokens (session_id);

CREATE TABLE apps (
    id                   TEXT COLLATE "C" PRIMARY KEY,
    name                 TEXT NOT NULL,
    home_url             TEXT NOT NULL,
    secret_hash          TEXT NOT NULL,
    public               BOOLEAN NOT NULL,
    third_party          BOOLEAN NOT NULL,
    assigned_only        BOOLEAN NOT NULL,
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
    access_ttl           BIGINT NOT NULL,
    refresh_ttl          BIGINT NOT NULL,
    refresh_not_before   BOOLEAN NOT NULL,
    algorithm            TEXT NOT NULL,
    permission_format    TEXT NOT NULL,
    claim_prefix         TEXT NOT NULL,
    versions             TEXT NOT NULL,
    created_at           BIGINT NOT NULL
);

CREATE TABLE link_keys (
    id         TEXT COLLATE "C" PRIMARY KEY,
    app_id     TEXT COLLATE "C" NOT NULL REFERENCES apps ON DELETE CASCADE,
    algorithm  TEXT NOT NULL,
    -- A shared secret, or a public key in PKIX.
    sealed     TEXT NOT NULL,
    created_at BIGINT NOT NULL
);

CREATE TABLE assignments (
    app_id     TEXT COLLATE "C" NOT NULL REFERENCES apps,
    account_id TEXT COLLATE "C" NOT NULL REFERENCES accounts ON DELETE CASCADE,
    attributes TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    PRIMARY KEY (app_id, account_id)
);
CREATE INDEX assignments_account ON assignments (account_id);

CREATE TABLE consents (
    id          TEXT COLLATE "C" PRIMARY KEY,
    app_id      TEXT COLLATE "C" NOT NULL REFERENCES apps ON DELETE CASCADE,
    tenant_id   TEXT COLLATE "C" NOT NULL,
    account_id  TEXT COLLATE "C" NOT NULL,
    permissions TEXT NOT NULL,
    created_at  BIGINT NOT NULL,
    FOREIGN KEY (tenant_id, account_id) REFERENCES memberships ON DELETE CASCADE
);
CREATE UNIQUE INDEX consents_app ON consents (app_id, account_id, tenant_id);
CREATE INDEX consents_member ON consents (account_id, tenant_id);

-- The id is the app's.
CREATE TABLE webhooks (
    id         TEXT COLLATE "C" PRIMARY KEY REFERENCES apps ON DELETE CASCADE,
    url        TEXT NOT NULL,
    -- The secret, and for a while the one before it.
    sealed     TEXT NOT NULL,
    created_at BIGINT NOT NULL
);

CREATE TABLE webhook_deliveries (
    id              TEXT COLLATE "C" PRIMARY KEY,
    app_id          TEXT COLLATE "C" NOT NULL REFERENCES webhooks ON DELETE CASCADE,
    type            TEXT NOT NULL,
    payload         TEXT NOT NULL,
    status          TEXT NOT NULL CHECK (status IN ('pending', 'delivered', 'failed')),
    attempts        BIGINT NOT NULL,
    last_status     BIGINT NOT NULL,
    last_error      TEXT NOT NULL,
    search          TEXT NOT NULL,
    created_at      BIGINT NOT NULL,
    last_attempt_at BIGINT NOT NULL,
    -- While a replica is sending it, the end of that replica's claim.
    next_attempt_at BIGINT NOT NULL
);
CREATE INDEX webhook_deliveries_app ON webhook_deliveries (app_id, created_at, id);
CREATE INDEX webhook_deliveries_due ON webhook_deliveries (app_id, next_attempt_at, id) WHERE status = 'pending';

-- Accounts at outside providers that sign a user in.
CREATE TABLE identities (
    id         TEXT COLLATE "C" PRIMARY KEY,
    account_id TEXT COLLATE "C" NOT NULL REFERENCES accounts ON DELETE CASCADE,
    provider   TEXT COLLATE "C" NOT NULL,
    subject    TEXT COLLATE "C" NOT NULL,
    email      TEXT NOT NULL,
    created_at BIGINT NOT NULL
);
CREATE UNIQUE INDEX identities_subject ON identities (provider, subject);
CREATE INDEX identities_account ON identities (account_id);

CREATE TABLE outbox (
    id              TEXT COLLATE "C" PRIMARY KEY,
    -- The message. It is emptied once the state is no longer 'queued'.
    sealed          TEXT NOT NULL,
    state           TEXT NOT NULL CHECK (state IN ('queued', 'sent', 'failed', 'cancelled')),
    attempts        BIGINT NOT NULL,
    last_error      TEXT NOT NULL,
    next_attempt_at BIGINT NOT NULL,
    expires_at      BIGINT NOT NULL,
    created_at      BIGINT NOT NULL,
    sent_at         BIGINT NOT NULL
);
CREATE INDEX outbox_due ON outbox (next_attempt_at) WHERE state = 'queued';

CREATE TABLE invitations (
    id                TEXT COLLATE "C" PRIMARY KEY,
    tenant_id         TEXT COLLATE "C" NOT NULL REFERENCES tenants ON DELETE CASCADE,
    email             TEXT COLLATE "C" NOT NULL,
    roles             TEXT NOT NULL,
    state             TEXT NOT NULL CHECK (state IN ('pending', 'accepted', 'revoked')),
    -- Where the person lands after accepting, if anywhere.
    app_id            TEXT NOT NULL,
    -- Whose authority it rests on, and in which tenant they hold it.
    inviter_id        TEXT COLLATE "C" NOT NULL,
    inviter_tenant_id TEXT COLLATE "C" NOT NULL,
    inviter_name      TEXT NOT NULL,
    mail_id           TEXT COLLATE "C" NOT NULL,
    created_at        BIGINT NOT NULL,
    expires_at        BIGINT NOT NULL
);
CREATE UNIQUE INDEX invitations_pending ON invitations (tenant_id, email) WHERE state = 'pending';
CREATE INDEX invitations_created ON invitations (tenant_id, created_at, id);
CREATE INDEX invitations_email ON invitations (tenant_id, email, id);

-- The secrets in mailed and printed links. A dead one stays a while, to say why it no longer works.
CREATE TABLE tickets (
    hash       TEXT COLLATE "C" PRIMARY KEY,
    purpose    TEXT COLLATE "C" NOT NULL,
    subject    TEXT COLLATE "C" NOT NULL,
    payload    TEXT NOT NULL,
    state      TEXT NOT NULL CHECK (state IN ('open', 'used', 'revoked', 'replaced')),
    expires_at BIGINT NOT NULL
);
CREATE INDEX tickets_subject ON tickets (subject, purpose);

CREATE TABLE throttles (
    id         TEXT COLLATE "C" PRIMARY KEY,
    hits       BIGINT NOT NULL,
    expires_at BIGINT NOT NULL
);
