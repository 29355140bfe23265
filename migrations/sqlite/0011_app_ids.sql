-- +goose Up
-- An id stays here after its app is deleted, so that it is never reused.
CREATE TABLE app_ids (
    id TEXT PRIMARY KEY
) STRICT;
INSERT INTO app_ids (id) SELECT id FROM apps UNION SELECT target_id FROM journal WHERE action = 'app.deleted';
