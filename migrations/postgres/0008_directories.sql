-- +goose Up
CREATE TABLE directories (
    tenant_id            TEXT COLLATE "C" PRIMARY KEY REFERENCES tenants ON DELETE CASCADE,
    -- Empty once sync is off, while its rows are cleared away.
    id                   TEXT COLLATE "C" NOT NULL,
    token_hash           TEXT NOT NULL,
    token_created_at     BIGINT NOT NULL,
    -- Who made the token, and the tenant that they were signed in to.
    maker_id             TEXT NOT NULL,
    maker_tenant_id      TEXT NOT NULL,
    old_token_hash       TEXT NOT NULL,
    old_token_expires_at BIGINT NOT NULL,
    allowed_cidrs        TEXT NOT NULL,
    -- How many rows it has in directory_users.
    users                BIGINT NOT NULL,
    created_at           BIGINT NOT NULL
);

CREATE TABLE directory_users (
    id          TEXT COLLATE "C" PRIMARY KEY,
    tenant_id   TEXT COLLATE "C" NOT NULL REFERENCES directories ON DELETE CASCADE,
    -- The folded userName.
    name        TEXT COLLATE "C" NOT NULL,
    external_id TEXT COLLATE "C" NOT NULL,
    document    TEXT NOT NULL,
    email       TEXT COLLATE "C" NOT NULL,
    -- No foreign key: it counts only while that account is a member.
    account_id  TEXT COLLATE "C" NOT NULL,
    active      BOOLEAN NOT NULL,
    created_at  BIGINT NOT NULL,
    updated_at  BIGINT NOT NULL
);
CREATE INDEX directory_users_order ON directory_users (tenant_id, id);
CREATE UNIQUE INDEX directory_users_name ON directory_users (name, tenant_id);
CREATE UNIQUE INDEX directory_users_email ON directory_users (email, tenant_id);
CREATE INDEX directory_users_external ON directory_users (external_id, tenant_id);
CREATE INDEX directory_users_account ON directory_users (account_id, tenant_id);

-- Each of a document's emails, folded, for filters.
CREATE TABLE directory_emails (
    user_id   TEXT COLLATE "C" NOT NULL REFERENCES directory_users ON DELETE CASCADE,
    tenant_id TEXT COLLATE "C" NOT NULL,
    email     TEXT COLLATE "C" NOT NULL,
    PRIMARY KEY (user_id, email)
);
CREATE INDEX directory_emails_email ON directory_emails (email, tenant_id);

CREATE TABLE directory_groups (
    id          TEXT COLLATE "C" PRIMARY KEY REFERENCES tenant_groups ON DELETE CASCADE,
    tenant_id   TEXT COLLATE "C" NOT NULL REFERENCES directories ON DELETE CASCADE,
    -- The folded displayName.
    name        TEXT COLLATE "C" NOT NULL,
    external_id TEXT COLLATE "C" NOT NULL,
    document    TEXT NOT NULL,
    created_at  BIGINT NOT NULL,
    updated_at  BIGINT NOT NULL
);
CREATE INDEX directory_groups_order ON directory_groups (tenant_id, id);
CREATE INDEX directory_groups_name ON directory_groups (name, tenant_id);
CREATE INDEX directory_groups_external ON directory_groups (external_id, tenant_id);

-- Whether a directory has ever managed the group. That outlasts the directory.
ALTER TABLE tenant_groups ADD COLUMN synced BOOLEAN NOT NULL DEFAULT FALSE;

-- Who the directory says is in a group, whether they are a member of the tenant yet or not.
CREATE TABLE directory_members (
    group_id TEXT COLLATE "C" NOT NULL REFERENCES directory_groups ON DELETE CASCADE,
    user_id  TEXT COLLATE "C" NOT NULL REFERENCES directory_users ON DELETE CASCADE,
    PRIMARY KEY (group_id, user_id)
);
CREATE INDEX directory_members_user ON directory_members (user_id, group_id);

CREATE TABLE directory_requests (
    id        TEXT COLLATE "C" PRIMARY KEY,
    tenant_id TEXT COLLATE "C" NOT NULL REFERENCES directories ON DELETE CASCADE,
    outcome   TEXT NOT NULL,
    at        BIGINT NOT NULL,
    method    TEXT NOT NULL,
    path      TEXT NOT NULL,
    status    BIGINT NOT NULL,
    problem   TEXT NOT NULL,
    address   TEXT NOT NULL,
    search    TEXT NOT NULL
);
CREATE INDEX directory_requests_at ON directory_requests (tenant_id, at, id);

-- The accounts that a tenant's directory or connection has made, and that have never joined another tenant.
CREATE TABLE home_tenants (
    account_id TEXT COLLATE "C" PRIMARY KEY REFERENCES accounts ON DELETE CASCADE,
    tenant_id  TEXT COLLATE "C" NOT NULL,
    -- The externalId of the user whom the directory has deleted, until someone takes their place.
    deleted_as TEXT
);
