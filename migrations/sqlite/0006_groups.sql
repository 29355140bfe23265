-- +goose Up
CREATE TABLE tenant_groups (
    id          TEXT PRIMARY KEY,
    tenant_id   TEXT NOT NULL REFERENCES tenants ON DELETE CASCADE,
    name        TEXT NOT NULL,
    -- The folded name.
    search      TEXT NOT NULL,
    description TEXT NOT NULL,
    created_at  INTEGER NOT NULL
) STRICT;
CREATE UNIQUE INDEX tenant_groups_name ON tenant_groups (tenant_id, search);

CREATE TABLE group_members (
    -- No foreign key: a deleted group's rows count for nothing, and go a few at a time.
    group_id   TEXT NOT NULL,
    tenant_id  TEXT NOT NULL,
    account_id TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    PRIMARY KEY (group_id, account_id),
    FOREIGN KEY (tenant_id, account_id) REFERENCES memberships ON DELETE CASCADE
) STRICT;
CREATE INDEX group_members_member ON group_members (account_id, tenant_id);

CREATE TABLE group_grants (
    id         TEXT PRIMARY KEY,
    tenant_id  TEXT NOT NULL,
    group_id   TEXT NOT NULL REFERENCES tenant_groups ON DELETE CASCADE,
    role       TEXT NOT NULL,
    params     TEXT,
    label      TEXT NOT NULL,
    expires_at INTEGER NOT NULL,
    created_at INTEGER NOT NULL
) STRICT;
CREATE INDEX group_grants_group ON group_grants (group_id);

CREATE TABLE tenant_roles (
    id          TEXT PRIMARY KEY,
    tenant_id   TEXT NOT NULL REFERENCES tenants ON DELETE CASCADE,
    -- As in grants, with custom: in front.
    role        TEXT NOT NULL,
    description TEXT NOT NULL,
    permissions TEXT NOT NULL,
    created_at  INTEGER NOT NULL
) STRICT;
CREATE UNIQUE INDEX tenant_roles_role ON tenant_roles (tenant_id, role);

CREATE TABLE access_requests (
    id         TEXT PRIMARY KEY,
    tenant_id  TEXT NOT NULL,
    account_id TEXT NOT NULL,
    role       TEXT NOT NULL,
    params     TEXT,
    duration   INTEGER NOT NULL,
    reason     TEXT NOT NULL,
    state      TEXT NOT NULL,
    decided_by TEXT NOT NULL,
    decided_at INTEGER NOT NULL,
    note       TEXT NOT NULL,
    grant_id   TEXT NOT NULL,
    search     TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    -- Until when it can be answered.
    expires_at INTEGER NOT NULL,
    FOREIGN KEY (tenant_id, account_id) REFERENCES memberships ON DELETE CASCADE
) STRICT;
CREATE INDEX access_requests_created ON access_requests (tenant_id, created_at, id);
CREATE INDEX access_requests_member ON access_requests (account_id, tenant_id);

ALTER TABLE grants ADD COLUMN request_id TEXT NOT NULL DEFAULT '';
ALTER TABLE invitations ADD COLUMN group_ids TEXT NOT NULL DEFAULT '[]';
ALTER TABLE apps ADD COLUMN groups_claim INTEGER NOT NULL DEFAULT FALSE;
