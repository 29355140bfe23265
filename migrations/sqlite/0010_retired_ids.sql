-- +goose Up
-- The ids of deleted accounts, tenants, apps and groups, in lower case. No import may give one to something else.
CREATE TABLE retired_ids (
    id TEXT PRIMARY KEY
) STRICT;
INSERT INTO retired_ids (id)
SELECT DISTINCT lower(target_id) FROM journal
WHERE action IN ('user.deleted', 'service_account.deleted', 'tenant.deleted', 'app.deleted', 'group.deleted')
    OR action = 'service_account.created' AND tenant_id NOT IN (SELECT id FROM tenants WHERE NOT deleted);
