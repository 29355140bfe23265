-- +goose Up
CREATE TABLE domains (
    id          TEXT COLLATE "C" PRIMARY KEY,
    tenant_id   TEXT COLLATE "C" NOT NULL REFERENCES tenants ON DELETE CASCADE,
    name        TEXT COLLATE "C" NOT NULL,
    -- What the TXT record has to hold. It is no secret.
    challenge   TEXT NOT NULL,
    auto_join   BOOLEAN NOT NULL,
    verified_at BIGINT NOT NULL,
    created_at  BIGINT NOT NULL
);
CREATE UNIQUE INDEX domains_name ON domains (tenant_id, name);
CREATE UNIQUE INDEX domains_held ON domains (name) WHERE verified_at <> 0;

CREATE TABLE connections (
    id           TEXT COLLATE "C" PRIMARY KEY,
    tenant_id    TEXT COLLATE "C" NOT NULL REFERENCES tenants ON DELETE CASCADE,
    name         TEXT NOT NULL,
    type         TEXT NOT NULL,
    -- For SAML, the provider's entity id.
    issuer       TEXT NOT NULL,
    client_id    TEXT NOT NULL,
    -- The client secret.
    sealed       TEXT NOT NULL,
    metadata_url TEXT NOT NULL,
    -- What is needed of the provider's discovery document or metadata, as JSON, and when that was last looked after.
    peer         TEXT NOT NULL,
    checked_at   BIGINT NOT NULL,
    joins        BOOLEAN NOT NULL,
    trust_mfa    BOOLEAN NOT NULL,
    -- The last thing that went wrong, for the tenant's admins.
    problem      TEXT NOT NULL,
    problem_at   BIGINT NOT NULL,
    -- When the owners were last told that the certificates run out.
    warned_at    BIGINT NOT NULL,
    created_at   BIGINT NOT NULL
);
CREATE INDEX connections_tenant ON connections (tenant_id);

CREATE TABLE connection_groups (
    connection_id TEXT COLLATE "C" NOT NULL REFERENCES connections ON DELETE CASCADE,
    name          TEXT COLLATE "C" NOT NULL,
    group_id      TEXT COLLATE "C" NOT NULL REFERENCES tenant_groups ON DELETE CASCADE,
    PRIMARY KEY (connection_id, name)
);
CREATE INDEX connection_groups_group ON connection_groups (group_id);

-- Who a provider's subject is. Sessions, keys and consents that rest on a link go with it.
CREATE TABLE connection_links (
    id            TEXT COLLATE "C" PRIMARY KEY,
    connection_id TEXT COLLATE "C" NOT NULL REFERENCES connections ON DELETE CASCADE,
    tenant_id     TEXT COLLATE "C" NOT NULL,
    account_id    TEXT COLLATE "C" NOT NULL REFERENCES accounts ON DELETE CASCADE,
    -- The verified domain that the address was in, if any.
    domain_id     TEXT COLLATE "C" REFERENCES domains ON DELETE CASCADE,
    subject       TEXT COLLATE "C" NOT NULL,
    created_at    BIGINT NOT NULL
);
CREATE UNIQUE INDEX connection_links_subject ON connection_links (connection_id, subject);
CREATE UNIQUE INDEX connection_links_account ON connection_links (account_id, connection_id);
CREATE INDEX connection_links_domain ON connection_links (domain_id);

ALTER TABLE sessions ADD COLUMN link_id TEXT COLLATE "C" REFERENCES connection_links ON DELETE CASCADE;
CREATE INDEX sessions_link ON sessions (link_id) WHERE link_id IS NOT NULL;
ALTER TABLE api_keys ADD COLUMN proof_link TEXT COLLATE "C" REFERENCES connection_links ON DELETE CASCADE;
CREATE INDEX api_keys_link ON api_keys (proof_link) WHERE proof_link IS NOT NULL;
ALTER TABLE consents ADD COLUMN proof_link TEXT COLLATE "C" REFERENCES connection_links ON DELETE CASCADE;
CREATE INDEX consents_link ON consents (proof_link) WHERE proof_link IS NOT NULL;

-- The id of the connection that put the member there, or empty.
ALTER TABLE group_members ADD COLUMN source TEXT NOT NULL DEFAULT '';

-- Whom a tenant has removed. They do not join it again by their address alone.
CREATE TABLE removals (
    tenant_id  TEXT COLLATE "C" NOT NULL REFERENCES tenants ON DELETE CASCADE,
    email      TEXT COLLATE "C" NOT NULL,
    account_id TEXT COLLATE "C" NOT NULL,
    PRIMARY KEY (tenant_id, email, account_id)
);
CREATE INDEX removals_account ON removals (tenant_id, account_id);
INSERT INTO removals (tenant_id, email, account_id)
SELECT DISTINCT j.tenant_id, j.target_name, j.target_id FROM journal j JOIN tenants t ON t.id = j.tenant_id WHERE j.action = 'member.removed';
