-- +goose Up
CREATE TABLE directories (
    tenant_id            TEXT PRIMARY KEY REFERENCES tenants ON DELETE CASCADE,
    -- Empty once sync is off, while its rows are cleared away.
    id                   TEXT NOT NULL,
    token_hash           TEXT NOT NULL,
    token_created_at     INTEGER NOT NULL,
    -- Who made the token, and the tenant that they were signed in to.
    maker_id             TEXT NOT NULL,
    maker_tenant_id      TEXT NOT NULL,
    old_token_hash       TEXT NOT NULL,
    old_token_expires_at INTEGER NOT NULL,
    allowed_cidrs        TEXT NOT NULL,
    -- How many rows it has in directory_users.
    users                INTEGER NOT NULL,
    created_at           INTEGER NOT NULL
) STRICT;

CREATE TABLE directory_users (
    id          TEXT PRIMARY KEY,
    tenant_id   TEXT NOT NULL REFERENCES directories ON DELETE CASCADE,
    -- The folded userName.
    name        TEXT NOT NULL,
    external_id TEXT NOT NULL,
    document    TEXT NOT NULL,
    email       TEXT NOT NULL,
    -- No foreign key: it counts only while that account is a member.
    account_id  TEXT NOT NULL,
    active      INTEGER NOT NULL,
    created_at  INTEGER NOT NULL,
    updated_at  INTEGER NOT NULL
) STRICT;
CREATE INDEX directory_users_order ON directory_users (tenant_id, id);
CREATE UNIQUE INDEX directory_users_name ON directory_users (name, tenant_id);
CREATE UNIQUE INDEX directory_users_email ON directory_users (email, tenant_id);
CREATE INDEX directory_users_external ON directory_users (external_id, tenant_id);
CREATE INDEX directory_users_account ON directory_users (account_id, tenant_id);

-- Each of a document's emails, folded, for filters.
CREATE TABLE directory_emails (
    user_id   TEXT NOT NULL REFERENCES directory_users ON DELETE CASCADE,
    tenant_id TEXT NOT NULL,
    email     TEXT NOT NULL,
    PRIMARY KEY (user_id, email)
) STRICT;
CREATE INDEX directory_emails_email ON directory_emails (email, tenant_id);

CREATE TABLE directory_groups (
    id          TEXT PRIMARY KEY REFERENCES tenant_groups ON DELETE CASCADE,
    tenant_id   TEXT NOT NULL REFERENCES directories ON DELETE CASCADE,
    -- The folded displayName.
    name        TEXT NOT NULL,
    external_id TEXT NOT NULL,
    document    TEXT NOT NULL,
    created_at  INTEGER NOT NULL,
    updated_at  INTEGER NOT NULL
) STRICT;
CREATE INDEX directory_groups_order ON directory_groups (tenant_id, id);
CREATE INDEX directory_groups_name ON directory_groups (name, tenant_id);
CREATE INDEX directory_groups_external ON directory_groups (external_id, tenant_id);

-- Whether a directory has ever managed the group. That outlasts the directory.
ALTER TABLE tenant_groups ADD COLUMN synced INTEGER NOT NULL DEFAULT 0;

-- Who the directory says is in a group, whether they are a member of the tenant yet or not.
CREATE TABLE directory_members (
    group_id TEXT NOT NULL REFERENCES directory_groups ON DELETE CASCADE,
    user_id  TEXT NOT NULL REFERENCES directory_users ON DELETE CASCADE,
    PRIMARY KEY (group_id, user_id)
) STRICT;
CREATE INDEX directory_members_user ON directory_members (user_id, group_id);

CREATE TABLE directory_requests (
    id        TEXT PRIMARY KEY,
    tenant_id TEXT NOT NULL REFERENCES directories ON DELETE CASCADE,
    outcome   TEXT NOT NULL,
    at        INTEGER NOT NULL,
    method    TEXT NOT NULL,
    path      TEXT NOT NULL,
    status    INTEGER NOT NULL,
    problem   TEXT NOT NULL,
    address   TEXT NOT NULL,
    search    TEXT NOT NULL
) STRICT;
CREATE INDEX directory_requests_at ON directory_requests (tenant_id, at, id);

-- The accounts that a tenant's directory or connection has made, and that have never joined another tenant.
CREATE TABLE home_tenants (
    account_id TEXT PRIMARY KEY REFERENCES accounts ON DELETE CASCADE,
    tenant_id  TEXT NOT NULL,
    -- The externalId of the user whom the directory has deleted, until someone takes their place.
    deleted_as TEXT
) STRICT;
