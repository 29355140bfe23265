SELECT pg_catalog.set_config('search_path', '', false);
CREATE TABLE public.access_requests (
    id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C",
    role text NOT NULL,
    params text,
    duration bigint NOT NULL,
    reason text NOT NULL,
    state text NOT NULL,
    decided_by text NOT NULL,
    decided_at bigint NOT NULL,
    note text NOT NULL,
    grant_id text NOT NULL,
    search text NOT NULL,
    created_at bigint NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE public.accounts (
    id text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL,
    name text NOT NULL,
    status text NOT NULL,
    search text NOT NULL COLLATE pg_catalog."C",
    created_at bigint NOT NULL,
    email text DEFAULT ''::text NOT NULL COLLATE pg_catalog."C",
    username text DEFAULT ''::text NOT NULL COLLATE pg_catalog."C",
    password_hash text DEFAULT ''::text NOT NULL,
    last_sign_in_at bigint DEFAULT 0 NOT NULL,
    tenant_id text COLLATE pg_catalog."C",
    allowed_cidrs text,
    address_login boolean DEFAULT false NOT NULL,
    makers text,
    was_restricted boolean DEFAULT false NOT NULL,
    has_factor boolean DEFAULT false NOT NULL,
    CONSTRAINT accounts_check CHECK (((kind = 'service'::text) = (tenant_id IS NOT NULL))),
    CONSTRAINT accounts_check1 CHECK (((kind = 'user'::text) = (email <> ''::text))),
    CONSTRAINT accounts_kind_check CHECK ((kind = ANY (ARRAY['user'::text, 'service'::text]))),
    CONSTRAINT accounts_status_check CHECK ((status = ANY (ARRAY['active'::text, 'disabled'::text])))
);
CREATE TABLE public.active_policy (
    id bigint NOT NULL,
    source bytea NOT NULL,
    published_at bigint NOT NULL,
    CONSTRAINT active_policy_id_check CHECK ((id = 1))
);
CREATE TABLE public.api_keys (
    id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    prefix text NOT NULL,
    hash text NOT NULL COLLATE pg_catalog."C",
    permissions text,
    allowed_cidrs text NOT NULL,
    search text NOT NULL COLLATE pg_catalog."C",
    expires_at bigint NOT NULL,
    created_at bigint NOT NULL,
    last_used_at bigint NOT NULL,
    last_address text NOT NULL,
    authority_until bigint DEFAULT 0 NOT NULL,
    makers text,
    proof_methods bigint DEFAULT 0 NOT NULL,
    proof_at bigint DEFAULT 0 NOT NULL,
    proof_link text COLLATE pg_catalog."C",
    trust text COLLATE pg_catalog."C",
    refusals text COLLATE pg_catalog."C"
);
CREATE TABLE public.app_ids (
    id text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.app_sign_ins (
    session_id text NOT NULL COLLATE pg_catalog."C",
    app_id text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.apps (
    id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    home_url text NOT NULL,
    secret_hash text NOT NULL,
    public boolean NOT NULL,
    third_party boolean NOT NULL,
    assigned_only boolean NOT NULL,
    redirect_urls text NOT NULL,
    ceiling text,
    required_permissions text NOT NULL,
    optional_permissions text NOT NULL,
    attributes text NOT NULL,
    tenant_id text NOT NULL,
    service_account_id text NOT NULL,
    audience text NOT NULL,
    access_ttl bigint NOT NULL,
    refresh_ttl bigint NOT NULL,
    refresh_not_before boolean NOT NULL,
    algorithm text NOT NULL,
    permission_format text NOT NULL,
    claim_prefix text NOT NULL,
    versions text NOT NULL,
    created_at bigint NOT NULL,
    logout_urls text DEFAULT '[]'::text NOT NULL,
    backchannel_logout_url text DEFAULT ''::text NOT NULL,
    require_pkce boolean DEFAULT false NOT NULL,
    any_loopback_port boolean DEFAULT false NOT NULL,
    id_token_algorithm text DEFAULT ''::text NOT NULL,
    roles_claim text DEFAULT ''::text NOT NULL,
    groups_claim boolean DEFAULT false NOT NULL,
    device_flow boolean DEFAULT false NOT NULL
);
CREATE TABLE public.assignments (
    app_id text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C",
    attributes text NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE public.connection_groups (
    connection_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    group_id text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.connection_links (
    id text NOT NULL COLLATE pg_catalog."C",
    connection_id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C",
    domain_id text COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    created_at bigint NOT NULL
);
CREATE TABLE public.connections (
    id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    type text NOT NULL,
    issuer text NOT NULL,
    client_id text NOT NULL,
    sealed text NOT NULL,
    metadata_url text NOT NULL,
    peer text NOT NULL,
    checked_at bigint NOT NULL,
    joins boolean NOT NULL,
    trust_mfa boolean NOT NULL,
    problem text NOT NULL,
    problem_at bigint NOT NULL,
    warned_at bigint NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE public.consents (
    id text NOT NULL COLLATE pg_catalog."C",
    app_id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C",
    permissions text NOT NULL COLLATE pg_catalog."C",
    created_at bigint NOT NULL,
    proof_methods bigint DEFAULT 0 NOT NULL,
    proof_at bigint DEFAULT 0 NOT NULL,
    proof_link text COLLATE pg_catalog."C",
    resource text DEFAULT ''::text NOT NULL COLLATE pg_catalog."C",
    app_name text DEFAULT ''::text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.device_codes (
    hash text NOT NULL COLLATE pg_catalog."C",
    user_code text NOT NULL COLLATE pg_catalog."C",
    state text NOT NULL COLLATE pg_catalog."C",
    request text NOT NULL COLLATE pg_catalog."C",
    session_id text NOT NULL COLLATE pg_catalog."C",
    polled_at bigint NOT NULL,
    slowed boolean NOT NULL,
    expires_at bigint NOT NULL,
    CONSTRAINT device_codes_state_check CHECK ((state = ANY (ARRAY['pending'::text, 'approved'::text, 'denied'::text])))
);
CREATE TABLE public.directories (
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    id text NOT NULL COLLATE pg_catalog."C",
    token_hash text NOT NULL,
    token_created_at bigint NOT NULL,
    maker_id text NOT NULL,
    maker_tenant_id text NOT NULL,
    old_token_hash text NOT NULL,
    old_token_expires_at bigint NOT NULL,
    allowed_cidrs text NOT NULL,
    users bigint NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE public.directory_emails (
    user_id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    email text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.directory_groups (
    id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    external_id text NOT NULL COLLATE pg_catalog."C",
    document text NOT NULL,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL
);
CREATE TABLE public.directory_members (
    group_id text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.directory_requests (
    id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    outcome text NOT NULL,
    at bigint NOT NULL,
    method text NOT NULL,
    path text NOT NULL,
    status bigint NOT NULL,
    problem text NOT NULL,
    address text NOT NULL,
    search text NOT NULL
);
CREATE TABLE public.directory_users (
    id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    external_id text NOT NULL COLLATE pg_catalog."C",
    document text NOT NULL,
    email text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C",
    active boolean NOT NULL,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL
);
CREATE TABLE public.domains (
    id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    challenge text NOT NULL,
    auto_join boolean NOT NULL,
    verified_at bigint NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE public.factors (
    id text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C",
    pending_in text COLLATE pg_catalog."C",
    type text NOT NULL,
    name text NOT NULL,
    sealed text NOT NULL,
    credential text NOT NULL COLLATE pg_catalog."C",
    counter bigint NOT NULL,
    created_at bigint NOT NULL,
    last_used_at bigint NOT NULL
);
CREATE TABLE public.grants (
    id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C",
    role text NOT NULL COLLATE pg_catalog."C",
    params text,
    label text NOT NULL,
    expires_at bigint NOT NULL,
    created_at bigint NOT NULL,
    request_id text DEFAULT ''::text NOT NULL
);
CREATE TABLE public.group_grants (
    id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    group_id text NOT NULL COLLATE pg_catalog."C",
    role text NOT NULL COLLATE pg_catalog."C",
    params text,
    label text NOT NULL,
    expires_at bigint NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE public.group_members (
    group_id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C",
    created_at bigint NOT NULL,
    source text DEFAULT ''::text NOT NULL
);
CREATE TABLE public.home_tenants (
    account_id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    deleted_as text
);
CREATE TABLE public.identities (
    id text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C",
    provider text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    email text NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE public.invitations (
    id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    email text NOT NULL COLLATE pg_catalog."C",
    roles text NOT NULL,
    state text NOT NULL,
    app_id text NOT NULL,
    inviter_id text NOT NULL COLLATE pg_catalog."C",
    inviter_tenant_id text NOT NULL COLLATE pg_catalog."C",
    inviter_name text NOT NULL,
    mail_id text NOT NULL COLLATE pg_catalog."C",
    created_at bigint NOT NULL,
    expires_at bigint NOT NULL,
    inviter_key_id text DEFAULT ''::text NOT NULL,
    group_ids text DEFAULT '[]'::text NOT NULL,
    CONSTRAINT invitations_state_check CHECK ((state = ANY (ARRAY['pending'::text, 'accepted'::text, 'revoked'::text])))
);
CREATE TABLE public.job_chunks (
    job_id text NOT NULL COLLATE pg_catalog."C",
    seq bigint NOT NULL,
    payload text NOT NULL
);
CREATE TABLE public.jobs (
    id text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL,
    header text NOT NULL,
    accepted boolean NOT NULL,
    touched_at bigint NOT NULL
);
CREATE TABLE public.journal (
    rev bigint NOT NULL,
    at bigint NOT NULL,
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    tenant_slug text NOT NULL,
    action text NOT NULL COLLATE pg_catalog."C",
    actor_type text NOT NULL,
    actor_id text NOT NULL COLLATE pg_catalog."C",
    actor_name text NOT NULL,
    target_type text NOT NULL,
    target_id text NOT NULL COLLATE pg_catalog."C",
    target_name text NOT NULL,
    account_id text NOT NULL COLLATE pg_catalog."C",
    address text NOT NULL,
    request_id text NOT NULL,
    old_values text NOT NULL,
    new_values text NOT NULL,
    search text NOT NULL,
    hash text NOT NULL,
    actor_key text DEFAULT ''::text NOT NULL,
    actor_app text DEFAULT ''::text NOT NULL
);
CREATE TABLE public.journal_head (
    id bigint NOT NULL,
    last_rev bigint DEFAULT 0 NOT NULL,
    link text DEFAULT ''::text NOT NULL,
    trimmed_rev bigint DEFAULT 0 NOT NULL,
    trimmed_link text DEFAULT ''::text NOT NULL,
    trimmed_seal text DEFAULT ''::text NOT NULL,
    token_life bigint DEFAULT 0 NOT NULL,
    CONSTRAINT journal_head_id_check CHECK ((id = 1))
);
CREATE TABLE public.journal_inbox (
    id text NOT NULL COLLATE pg_catalog."C",
    entry text NOT NULL,
    seal text NOT NULL
);
CREATE TABLE public.link_keys (
    id text NOT NULL COLLATE pg_catalog."C",
    app_id text NOT NULL COLLATE pg_catalog."C",
    algorithm text NOT NULL,
    sealed text NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE public.memberships (
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C",
    email text NOT NULL COLLATE pg_catalog."C",
    status text NOT NULL,
    created_at bigint NOT NULL,
    last_used_at bigint DEFAULT 0 NOT NULL,
    CONSTRAINT memberships_status_check CHECK ((status = ANY (ARRAY['active'::text, 'suspended'::text])))
);
CREATE TABLE public.outbox (
    id text NOT NULL COLLATE pg_catalog."C",
    sealed text NOT NULL,
    state text NOT NULL,
    attempts bigint NOT NULL,
    last_error text NOT NULL,
    next_attempt_at bigint NOT NULL,
    expires_at bigint NOT NULL,
    created_at bigint NOT NULL,
    sent_at bigint NOT NULL,
    tenant_id text DEFAULT ''::text NOT NULL,
    held boolean DEFAULT false NOT NULL,
    CONSTRAINT outbox_state_check CHECK ((state = ANY (ARRAY['queued'::text, 'sent'::text, 'failed'::text, 'cancelled'::text])))
);
CREATE TABLE public.permission_bits (
    "bit" bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.recovery_codes (
    account_id text NOT NULL COLLATE pg_catalog."C",
    hash text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.refresh_tokens (
    hash text NOT NULL COLLATE pg_catalog."C",
    session_id text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    app text NOT NULL COLLATE pg_catalog."C",
    scope text,
    generation bigint NOT NULL,
    last_token text NOT NULL,
    rotations text NOT NULL,
    last_used_at bigint NOT NULL,
    expires_at bigint NOT NULL,
    scope_fixed boolean DEFAULT false NOT NULL,
    open_id boolean DEFAULT false NOT NULL,
    standard_scope text DEFAULT ''::text NOT NULL,
    address text DEFAULT ''::text NOT NULL,
    resource text DEFAULT ''::text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.removals (
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    email text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.retired_ids (
    id text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.revocations (
    rev bigint NOT NULL,
    session text NOT NULL,
    key text NOT NULL,
    account text NOT NULL,
    tenant text NOT NULL,
    app text NOT NULL,
    role text NOT NULL,
    signing_key text NOT NULL,
    expires_at bigint NOT NULL,
    kind text DEFAULT ''::text NOT NULL
);
CREATE TABLE public.rolecall_schema_version (
    id integer NOT NULL,
    version_id bigint NOT NULL,
    is_applied boolean NOT NULL,
    tstamp timestamp without time zone DEFAULT now() NOT NULL
);
ALTER TABLE public.rolecall_schema_version ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.rolecall_schema_version_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.secrets (
    id text NOT NULL COLLATE pg_catalog."C",
    sealed text NOT NULL
);
CREATE TABLE public.sessions (
    id text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C",
    cookie text NOT NULL COLLATE pg_catalog."C",
    cookie_until bigint NOT NULL,
    key_id text NOT NULL COLLATE pg_catalog."C",
    device text NOT NULL,
    address text NOT NULL,
    user_agent text NOT NULL,
    search text NOT NULL,
    created_at bigint NOT NULL,
    proved_at bigint DEFAULT 0 NOT NULL,
    first_id text DEFAULT ''::text NOT NULL COLLATE pg_catalog."C",
    methods bigint DEFAULT 0 NOT NULL,
    link_id text COLLATE pg_catalog."C"
);
CREATE TABLE public.signing_keys (
    id text NOT NULL COLLATE pg_catalog."C",
    app text NOT NULL COLLATE pg_catalog."C",
    algorithm text NOT NULL,
    token_life bigint NOT NULL,
    sealed text NOT NULL,
    created_at bigint NOT NULL,
    activates_at bigint NOT NULL
);
CREATE TABLE public.slugs (
    slug text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.tenant_groups (
    id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    search text NOT NULL COLLATE pg_catalog."C",
    description text NOT NULL,
    created_at bigint NOT NULL,
    synced boolean DEFAULT false NOT NULL
);
CREATE TABLE public.tenant_limits (
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    raised_to bigint NOT NULL
);
CREATE TABLE public.tenant_roles (
    id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    role text NOT NULL COLLATE pg_catalog."C",
    description text NOT NULL,
    permissions text NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE public.tenants (
    id text NOT NULL COLLATE pg_catalog."C",
    slug text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    status text NOT NULL,
    ceiling text,
    search text NOT NULL COLLATE pg_catalog."C",
    created_at bigint NOT NULL,
    founder_id text DEFAULT ''::text NOT NULL,
    founded_by text DEFAULT ''::text NOT NULL,
    deleted boolean DEFAULT false NOT NULL,
    sign_in text,
    CONSTRAINT tenants_status_check CHECK ((status = ANY (ARRAY['active'::text, 'suspended'::text])))
);
CREATE TABLE public.throttles (
    id text NOT NULL COLLATE pg_catalog."C",
    hits bigint NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE public.tickets (
    hash text NOT NULL COLLATE pg_catalog."C",
    purpose text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    payload text NOT NULL,
    state text NOT NULL,
    expires_at bigint NOT NULL,
    CONSTRAINT tickets_state_check CHECK ((state = ANY (ARRAY['open'::text, 'used'::text, 'revoked'::text, 'replaced'::text])))
);
CREATE TABLE public.webhook_deliveries (
    id text NOT NULL COLLATE pg_catalog."C",
    app_id text NOT NULL COLLATE pg_catalog."C",
    type text NOT NULL,
    payload text NOT NULL,
    status text NOT NULL,
    attempts bigint NOT NULL,
    last_status bigint NOT NULL,
    last_error text NOT NULL,
    search text NOT NULL,
    created_at bigint NOT NULL,
    last_attempt_at bigint NOT NULL,
    next_attempt_at bigint NOT NULL,
    channel text NOT NULL COLLATE pg_catalog."C",
    pause_until bigint NOT NULL,
    CONSTRAINT webhook_deliveries_status_check1 CHECK ((status = ANY (ARRAY['pending'::text, 'delivered'::text, 'failed'::text])))
);
CREATE TABLE public.webhooks (
    id text NOT NULL COLLATE pg_catalog."C",
    url text NOT NULL,
    sealed text NOT NULL,
    created_at bigint NOT NULL,
    disabled_at bigint DEFAULT 0 NOT NULL
);
INSERT INTO public.accounts VALUES ('01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', 'user', '', 'active', 'root@example.com', 1798171567902, 'root@example.com', '', '$argon2id$v=19$m=19456,t=2,p=1$kvwUndqBKa3YHvTolcAgdw$/YWkaZaQdvUSkY7n4jdA1d71njS/+vmRXoYOJOMO9MQ', 1798171567942, NULL, NULL, false, NULL, false, false);
INSERT INTO public.accounts VALUES ('01a2ab60-a783-7745-a84e-8143e5989cf9', 'user', '', 'active', 'owner@acme.example', 1798171568000, 'owner@acme.example', '', '$argon2id$v=19$m=19456,t=2,p=1$qjLxvJGgAebCO9YJOqkyqw$5B3SWNpARXhasyxiQ3fYgam9N/hItBrf5OLFJYSQXAs', 1798171568009, NULL, NULL, false, NULL, false, false);
INSERT INTO public.accounts VALUES ('01a2ab60-a7e2-7a25-b193-213d87180ab1', 'service', 'machine', 'active', 'machine 01a2ab60-a7e2-7a25-b193-213d87180ab1', 1798171568098, '', '', '', 0, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', '[]', false, NULL, false, false);
INSERT INTO public.accounts VALUES ('01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', 'user', '', 'active', 'pat@example.com', 1798171568065, 'pat@example.com', '', '$argon2id$v=19$m=19456,t=2,p=1$CKigFKpZ9b1ptMwxP9qYRA$q8rgREQTTrQkqNeAczPSoM32cGJoTni5ls7tbSXHHPs', 1798171568164, NULL, NULL, false, NULL, false, false);
INSERT INTO public.active_policy VALUES (1, '\x232057686f206d617920646f20776861742e205065726d697373696f6e732061726520737472696e6773207468617420656e6420757020696e206120746f6b656e2c20616e64206120726f6c6520697320610a23206e616d656420736574206f66207468656d2e2054656e616e74206f776e6572732068616e64206f757420726f6c65733b2073657276696365732072656164207065726d697373696f6e732e0a2320646f63732f7265666572656e63652f706f6c6963792e6d64206465736372696265732074686520666f726d61742e0a230a23202020726f6c6563616c6c20706f6c69637920636865636b2020202066696e6473206d697374616b657320696e20746869732066696c650a23202020726f6c6563616c6c20706f6c6963792074657374202020202072756e73207468652074657374732061742069747320656e640a23202020726f6c6563616c6c20706f6c69637920706c616e202020202073686f77732077686f6d2061206368616e676520776f756c642072656163680a230a2320546865206461656d6f6e2072656c6f61647320746869732066696c65207768656e206974206368616e6765732c20616e64206b65657073207468652061637469766520706f6c6963792069662069742069732062726f6b656e2e0a0a232054686520707265666978206f6620746865206461656d6f6e2773206f776e207065726d697373696f6e732c207375636820617320636f6d2e656361646c6162732e75736572732e726561645f73656c662e0a232054686f7365206e656564206e6f206465636c61726174696f6e2e0a6e616d6573706163653a20636f6d2e656361646c6162730a61646d696e5f726f6c653a2061646d696e2020202320746865206669727374206163636f756e74277320726f6c6520696e207468652074656e616e74206073797374656d600a6f776e65725f726f6c653a206f776e65722020202320612074656e616e74206e65766572206c6f73657320697473206c61737420686f6c6465720a0a2320596f757220736572766963657327207065726d697373696f6e732e2054686573652074687265652062656c6f6e6720746f20746865206578616d706c6520736572766963652c20636d642f70696e6765722e0a7065726d697373696f6e733a0a2020232041206e616d6520616e642061206465736372697074696f6e2061726520656e6f75676820666f7220612073657276696365207468617420636865636b732074686520737472696e6720697473656c663a0a202023206e65742e6578616d706c652e7265706f72742e726561643a2056696577207265706f7274730a0a20202320576974682072756c65732c20612067617465776179206f72207468652067756172642063616e206a756467652061207265717565737420627920697473206d6574686f6420616e6420706174682e0a20206e65742e6578616d706c652e70696e672e726561643a0a202020206465736372697074696f6e3a20566965772070696e67207265636f7264730a2020202061756469656e63653a2070696e676572202020202020202020202020202023207468652072756c6573206170706c7920746f20746869732073657276696365206f6e6c790a2020202072756c65733a0a2020202020202d206d6574686f64733a205b4745542c20484541445d0a2020202020202020706174683a202f76312f70696e6773282f5b5e2f5d2b293f202023205245322c206d61746368656420616761696e7374207468652077686f6c6520706174680a20206e65742e6578616d706c652e70696e672e6372656174653a0a202020206465736372697074696f6e3a2053656e6420612070696e670a2020202061756469656e63653a2070696e6765720a2020202072756c65733a0a2020202020202d206d6574686f64733a205b504f53545d0a2020202020202020706174683a202f76312f70696e67730a20206e65742e6578616d706c652e70696e672e64656c6574653a0a202020206465736372697074696f6e3a2044656c6574652070696e67207265636f7264730a2020202023206d66613a2074727565202020202020202020202020202020202020202320757365727320776f756c6420686f6c64206974206f6e6c792061667465722061207365636f6e6420666163746f720a2020202061756469656e63653a2070696e6765720a2020202072756c65733a0a2020202020202d206d6574686f64733a205b44454c4554455d0a2020202020202020706174683a202f76312f70696e6773282f5b5e2f5d2b293f0a0a726f6c65733a0a20207669657765723a0a202020206465736372697074696f6e3a204c6f6f6b732061742070696e677320616e64206d616e61676573207468656972206f776e206163636f756e740a2020202064656661756c743a207472756520202020202020202020202020202020202320676976656e20627920616e20696e7669746174696f6e2074686174206e616d6573206e6f20726f6c650a202020207065726d697373696f6e733a0a2020202020202d206e65742e6578616d706c652e70696e672e726561640a2020202020202d20636f6d2e656361646c6162732e75736572732e726561645f73656c660a2020202020202d20636f6d2e656361646c6162732e75736572732e77726974655f73656c660a0a20206f70657261746f723a0a202020206465736372697074696f6e3a2053656e647320616e642064656c657465732070696e67730a20202020696e636c756465733a205b7669657765725d0a202020206d61785f726571756573743a20386820202020202020202020202020202023206d656d626572732063616e2061736b20666f722069742c20666f7220757020746f2074686973206c6f6e670a202020207065726d697373696f6e733a0a2020202020202d206e65742e6578616d706c652e70696e672e2a202020202020202023206120747261696c696e67202a206d617463686573206279207072656669780a0a20206f776e65723a0a202020206465736372697074696f6e3a204d616e61676573206f6e652074656e616e742c20697473206d656d6265727320616e64206974732073657276696365206163636f756e74730a20202020696e636c756465733a205b6f70657261746f725d0a202020207065726d697373696f6e733a0a2020202020202d20636f6d2e656361646c6162732e74656e616e74732e726561645f6f776e65640a2020202020202d20636f6d2e656361646c6162732e74656e616e74732e77726974655f6f776e65640a2020202020202d20636f6d2e656361646c6162732e74656e616e74732e77726974655f726f6c65732020202320657869737473206f6e6c792062656361757365206974206973206e616d656420686572650a2020202020202d20636f6d2e656361646c6162732e74656e616e74732e77726974655f73736f20202020202320616e6420736f20646f657320746869730a2020202020202d20636f6d2e656361646c6162732e75736572732e726561640a2020202020202d20636f6d2e656361646c6162732e75736572732e726561645f6c6f67730a2020202020202d20636f6d2e656361646c6162732e736572766963655f6163636f756e74732e66756c6c5f636f6e74726f6c0a202020202020232054686520726f6c6573207468617420616e206f776e6572206d6179206769766520616e642074616b6520617761792e2041646420796f7572206e657720726f6c657320686572652e0a2020202020202d20636f6d2e656361646c6162732e75736572732e64656c65676174653a7669657765720a2020202020202d20636f6d2e656361646c6162732e75736572732e64656c65676174653a6f70657261746f720a2020202020202d20636f6d2e656361646c6162732e75736572732e64656c65676174653a6f776e65720a0a202023204120746f6b656e2072656163686573206f6e6c7920697473206f776e2074656e616e742c20756e6c65737320746861742074656e616e74206973206073797374656d602e0a202061646d696e3a0a202020206465736372697074696f6e3a2052756e732074686520696e7374616c6c6174696f6e0a202020207065726d697373696f6e733a205b222a225d20202020202020202020202023206576657279207065726d697373696f6e20616e642065766572792064656c65676174696f6e0a0a20202320466f7220612073657276696365206163636f756e7420696e206073797374656d602c207769746820776869636820612073657276696365206865617273206f66207265766f6b656420746f6b656e732e0a2020736572766963653a0a202020206465736372697074696f6e3a20466f6c6c6f7773207265766f636174696f6e7320616e64207065726d697373696f6e2072756c65730a202020207065726d697373696f6e733a205b636f6d2e656361646c6162732e666565642e726561645d0a0a2320576861742074656e616e7473206d6179206d616b6520726f6c6573206f66207468656972206f776e2066726f6d2e20576974686f75742074686973206b657920746865792068617665206e6f6e652e0a74656e616e745f726f6c65733a0a20207065726d697373696f6e733a205b6e65742e6578616d706c652e2a2c20636f6d2e656361646c6162732e75736572732e726561645f6c6f67735d0a20206d61783a2035300a0a23204120706f6c6963792077686f7365207465737473206661696c206973206e6f74207075626c69736865642e0a74657374733a0a20202d206e616d653a2076696577657273206f6e6c79206c6f6f6b0a20202020726f6c65733a205b7669657765725d0a20202020616c6c6f773a205b6e65742e6578616d706c652e70696e672e726561642c20474554202f76312f70696e67735d0a2020202064656e793a205b6e65742e6578616d706c652e70696e672e6372656174652c20504f5354202f76312f70696e67732c2044454c455445202f76312f70696e67735d0a0a20202d206e616d653a206e6f2077696c6463617264206769766573206f70657261746f7273206d6f7265207468616e20746869730a20202020726f6c65733a205b6f70657261746f725d0a202020206d66613a2074727565202020202020202020202020202020202020202020232061732061667465722061207369676e2d696e20776974682061207365636f6e6420666163746f720a2020202065786163746c793a0a2020202020202d206e65742e6578616d706c652e70696e672e726561640a2020202020202d206e65742e6578616d706c652e70696e672e6372656174650a2020202020202d206e65742e6578616d706c652e70696e672e64656c6574650a2020202020202d20636f6d2e656361646c6162732e75736572732e726561645f73656c660a2020202020202d20636f6d2e656361646c6162732e75736572732e77726974655f73656c660a0a20202d206e616d653a206f70657261746f72732072756e207468652070696e67657220627574206e6f74207468652074656e616e740a20202020726f6c65733a205b6f70657261746f725d0a202020206d66613a20747275650a20202020616c6c6f773a205b474554202f76312f70696e67732c20504f5354202f76312f70696e67732c2044454c455445202f76312f70696e67735d0a2020202064656e793a205b636f6d2e656361646c6162732e74656e616e74732e77726974655f6f776e65645d0a0a20202d206e616d653a206f776e6572732063616e6e6f74206d616b652061646d696e730a20202020726f6c65733a205b6f776e65725d0a20202020616c6c6f773a205b636f6d2e656361646c6162732e74656e616e74732e77726974655f6f776e65642c2022636f6d2e656361646c6162732e75736572732e64656c65676174653a6f776e6572225d0a2020202064656e793a205b22636f6d2e656361646c6162732e75736572732e64656c65676174653a61646d696e225d0a', 1798171567859);
INSERT INTO public.api_keys VALUES ('01a2ab60-a7f0-7bca-b318-5f8159fea4bf', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', '01a2ab60-a7e2-7a25-b193-213d87180ab1', '', 'rck_HMM3KBRA', '16d165dc888383759206948a63a8d3014b22790d1f6d89663d71932f3d0138c6', '["net.example.ping.read"]', '["192.0.2.0/24"]', 'rck_hmm3kbra', 0, 1798171568112, 0, '', 0, NULL, 0, 0, NULL, NULL, NULL);
INSERT INTO public.app_ids VALUES ('01a2ab60-a7fa-7dda-8fd4-b9e94334edb5');
INSERT INTO public.apps VALUES ('01a2ab60-a7fa-7dda-8fd4-b9e94334edb5', 'Wiki', '', '6c74b9f503de40b54d9e1c1a83b48f7e715942de1478e5b36d625ee9a68fdb34', false, true, false, '["https://app.example.com/callback"]', NULL, '["net.example.ping.read"]', '[]', '{"desk":"string"}', '', '', '01a2ab60-a7fa-7dda-8fd4-b9e94334edb5', 900, 2592000, false, 'ES256', 'list', '', '', 1798171568122, '[]', '', false, true, '', '', false, false);
INSERT INTO public.assignments VALUES ('01a2ab60-a7fa-7dda-8fd4-b9e94334edb5', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', '{"desk":"Åby 7"}', 1798171568129);
INSERT INTO public.consents VALUES ('01a2ab60-a82d-7d74-aa05-a66da3ad1f24', '01a2ab60-a7fa-7dda-8fd4-b9e94334edb5', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', '["net.example.ping.read"]', 1798171568172, 1, 1798171568, NULL, '', 'Wiki');
INSERT INTO public.grants VALUES ('01a2ab60-a723-73ce-b14d-51d6f27975b6', '01a2ab60-a6eb-709a-995c-8b9b2b0132f9', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', 'admin', '{}', '', 0, 1798171567902, '');
INSERT INTO public.grants VALUES ('01a2ab60-a785-7641-ba79-6fa846c3e1b6', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', '01a2ab60-a783-7745-a84e-8143e5989cf9', 'owner', '{}', '', 0, 1798171568000, '');
INSERT INTO public.grants VALUES ('01a2ab60-a7c5-7d9d-aae3-eaef865fdb94', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', 'viewer', '{}', '', 0, 1798171568065, '');
INSERT INTO public.grants VALUES ('01a2ab60-a7d2-7cab-9c17-e171dd8674f9', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', 'operator', '{}', 'on call', 1798214768000, 1798171568080, '');
INSERT INTO public.grants VALUES ('01a2ab60-a7e5-76e5-abf2-af8e01ff110d', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', '01a2ab60-a7e2-7a25-b193-213d87180ab1', 'viewer', '{}', '', 0, 1798171568098, '');
INSERT INTO public.invitations VALUES ('01a2ab60-a74f-7b2a-b163-40f136407275', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'owner@acme.example', '["owner"]', 'accepted', '', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', '01a2ab60-a6eb-709a-995c-8b9b2b0132f9', 'root@example.com', '01a2ab60-a74f-7b57-9a5c-b9eab226d49c', 1798171567946, 1798776367946, '', '[]');
INSERT INTO public.invitations VALUES ('01a2ab60-a79d-7d58-a02d-a42e4e0378fa', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'pat@example.com', '["viewer"]', 'accepted', '', '01a2ab60-a783-7745-a84e-8143e5989cf9', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'owner@acme.example', '01a2ab60-a79d-7d89-942a-e507182cc6cb', 1798171568023, 1798776368023, '', '[]');
INSERT INTO public.invitations VALUES ('01a2ab60-a7dc-7a47-99f0-193804963069', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'sam@example.com', '["viewer"]', 'pending', '', '01a2ab60-a783-7745-a84e-8143e5989cf9', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'owner@acme.example', '01a2ab60-a7dc-7a7d-88fb-a3a5f423ac59', 1798171568087, 1798776368087, '', '[]');
INSERT INTO public.journal VALUES (1798171567849, 1798171567849, '01a2ab60-a6eb-709a-995c-8b9b2b0132f9', 'system', 'tenant.created', 'daemon', '', '', 'tenant', '01a2ab60-a6eb-709a-995c-8b9b2b0132f9', 'system', '01a2ab60-a6eb-709a-995c-8b9b2b0132f9', '', '', 'null', '{"ceiling":null,"name":"System","status":"active"}', 'tenant.created  system system', '55181a85ba24b6eb2ff58f21a50852f07c44e0e1f9dd689c13d524ae03a8c1bb', '', '');
INSERT INTO public.journal VALUES (1798171567850, 1798171567849, '', '', 'signing_key.created', 'daemon', '', '', 'signing_key', '01a2ab60-a6eb-7e0a-8d99-fc3edfa91adb', '01a2ab60-a6eb-7e0a-8d99-fc3edfa91adb', '01a2ab60-a6eb-7e0a-8d99-fc3edfa91adb', '', '', 'null', '{"activates_at":"2026-12-25T04:06:07.849Z","algorithm":"ES256","app":"rolecall"}', 'signing_key.created  01a2ab60-a6eb-7e0a-8d99-fc3edfa91adb', 'c731a2da9b40f50f713b85f307649d6882bfd1d3e94e196f1c7e7ca46ea0cc28', '', '');
INSERT INTO public.journal VALUES (1798171567859, 1798171567859, '', '', 'policy.published', 'daemon', '', '', 'policy', 'ad3d967f921524b86505b5dd280614040c1c521bad9085a2abfe20b9a71f1ce0', 'rbac.yaml', 'ad3d967f921524b86505b5dd280614040c1c521bad9085a2abfe20b9a71f1ce0', '', '', 'null', '{"digest":"ad3d967f921524b86505b5dd280614040c1c521bad9085a2abfe20b9a71f1ce0","version":0}', 'policy.published  rbac.yaml', '3b113ef27268808096444f4363ed21b8546108eaf344becb76be3d539e97799d', '', '');
INSERT INTO public.journal VALUES (1798171567902, 1798171567902, '', '', 'user.created', 'daemon', '', '', 'user', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', 'root@example.com', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', '', '', 'null', '{"email":"root@example.com","name":"","status":"active","username":""}', 'user.created  root@example.com', 'da2ef7d800c284129b3130fa6f893eacb049606d104bc864a5aa2f2b68b9085c', '', '');
INSERT INTO public.journal VALUES (1798171567903, 1798171567902, '01a2ab60-a6eb-709a-995c-8b9b2b0132f9', 'system', 'member.added', 'daemon', '', '', 'user', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', 'root@example.com', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', '', '', 'null', '{"roles":["admin"]}', 'member.added  root@example.com system', '5c7c77116c155b347e44cad282af590cfeb0e1703e0df377ee6d965728a25c0f', '', '');
INSERT INTO public.journal VALUES (1798171567946, 1798171567942, '01a2ab60-a6eb-709a-995c-8b9b2b0132f9', 'system', 'session.started', 'user', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', 'root@example.com', 'user', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', 'root@example.com', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', '127.0.0.1', 'e1e9b880103674c0', 'null', '{"app":"rolecall","session":"01a2ab60-a746-7cc3-b5b2-48748114aa78"}', 'session.started root@example.com root@example.com system 127.0.0.1', '1e9c421f54806440b2bc47653b069e66f6cd4cc5cf11478d558a9efd78c29055', '', '');
INSERT INTO public.journal VALUES (1798171567947, 1798171567946, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'tenant.created', 'user', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', 'root@example.com', 'tenant', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', '127.0.0.1', '126d4666ec134b99', 'null', '{"ceiling":null,"name":"acme","status":"active"}', 'tenant.created root@example.com acme acme 127.0.0.1', 'd71c4887984136db1a8cbdaac72477aa182eb60c5dad05cdcdc3739acf9d8fa8', '', '');
INSERT INTO public.journal VALUES (1798171567948, 1798171567946, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'invitation.created', 'user', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', 'root@example.com', 'invitation', '01a2ab60-a74f-7b2a-b163-40f136407275', 'owner@acme.example', '01a2ab60-a74f-7b2a-b163-40f136407275', '127.0.0.1', '126d4666ec134b99', 'null', '{"roles":["owner"]}', 'invitation.created root@example.com owner@acme.example acme 127.0.0.1', '1f9d091c2bc8e0c244acdc492959aca287693371697d06a8749d3e48fc677f3b', '', '');
INSERT INTO public.journal VALUES (1798171568000, 1798171568000, '', '', 'user.created', 'user', '01a2ab60-a783-7745-a84e-8143e5989cf9', 'owner@acme.example', 'user', '01a2ab60-a783-7745-a84e-8143e5989cf9', 'owner@acme.example', '01a2ab60-a783-7745-a84e-8143e5989cf9', '127.0.0.1', 'c14efb65fc4d1c9d', 'null', '{"email":"owner@acme.example","name":"","status":"active","username":""}', 'user.created owner@acme.example owner@acme.example  127.0.0.1', 'c9e5a38b00b10340ff0950c7f8e35fe8e1bf4d314d837bfbf7ffe43403421c1d', '', '');
INSERT INTO public.journal VALUES (1798171568001, 1798171568000, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'invitation.accepted', 'user', '01a2ab60-a783-7745-a84e-8143e5989cf9', 'owner@acme.example', 'invitation', '01a2ab60-a74f-7b2a-b163-40f136407275', 'owner@acme.example', '01a2ab60-a74f-7b2a-b163-40f136407275', '127.0.0.1', 'c14efb65fc4d1c9d', 'null', '{"roles":["owner"]}', 'invitation.accepted owner@acme.example owner@acme.example acme 127.0.0.1', '0101414a330060a22f632f52e878be8d358a4d66cc6d3768b2cf88113a4b7ecd', '', '');
INSERT INTO public.journal VALUES (1798171568002, 1798171568000, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'member.added', 'user', '01a2ab60-a783-7745-a84e-8143e5989cf9', 'owner@acme.example', 'user', '01a2ab60-a783-7745-a84e-8143e5989cf9', 'owner@acme.example', '01a2ab60-a783-7745-a84e-8143e5989cf9', '127.0.0.1', 'c14efb65fc4d1c9d', 'null', '{"roles":["owner"]}', 'member.added owner@acme.example owner@acme.example acme 127.0.0.1', '4d4c78e68749605be0c251ff9a57645e74a3e3f05e2d334d2d11bf97367d0519', '', '');
INSERT INTO public.journal VALUES (1798171568012, 1798171568009, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'session.started', 'user', '01a2ab60-a783-7745-a84e-8143e5989cf9', 'owner@acme.example', 'user', '01a2ab60-a783-7745-a84e-8143e5989cf9', 'owner@acme.example', '01a2ab60-a783-7745-a84e-8143e5989cf9', '127.0.0.1', 'c14efb65fc4d1c9d', 'null', '{"app":"rolecall","session":"01a2ab60-a789-782b-bcda-4b3dfe83c227"}', 'session.started owner@acme.example owner@acme.example acme 127.0.0.1', '4e307fc3bbf17f172881e707f9275dc813a888facd08e5793f93f74b9ee19028', '', '');
INSERT INTO public.journal VALUES (1798171568013, 1798171568012, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'tenant.updated', 'user', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', 'root@example.com', 'tenant', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', '127.0.0.1', '16309a96866663cf', '{"ceiling":null,"name":"acme"}', '{"ceiling":["net.example.*"],"name":"Åse \u0026 Co"}', 'tenant.updated root@example.com acme acme 127.0.0.1', 'b61379bc770121448d6bb3fef64f4ceb07ca13f195651fa63b7cd310b96aee67', '', '');
INSERT INTO public.journal VALUES (1798171568023, 1798171568023, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'invitation.created', 'user', '01a2ab60-a783-7745-a84e-8143e5989cf9', 'owner@acme.example', 'invitation', '01a2ab60-a79d-7d58-a02d-a42e4e0378fa', 'pat@example.com', '01a2ab60-a79d-7d58-a02d-a42e4e0378fa', '127.0.0.1', 'bc7934a38a97e8a4', 'null', '{"roles":["viewer"]}', 'invitation.created owner@acme.example pat@example.com acme 127.0.0.1', '0257d311ded7f4e3c36c5be82c0ebd5eae9c7c6f00f82740dec86a17b3f130b5', '', '');
INSERT INTO public.journal VALUES (1798171568065, 1798171568065, '', '', 'user.created', 'user', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', 'pat@example.com', 'user', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', 'pat@example.com', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', '127.0.0.1', '7aa34e8c6c50ae5d', 'null', '{"email":"pat@example.com","name":"","status":"active","username":""}', 'user.created pat@example.com pat@example.com  127.0.0.1', 'f1928292848559293d758bdc691926849398ef98dcef1e6ea6c303348f878ba7', '', '');
INSERT INTO public.journal VALUES (1798171568066, 1798171568065, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'invitation.accepted', 'user', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', 'pat@example.com', 'invitation', '01a2ab60-a79d-7d58-a02d-a42e4e0378fa', 'pat@example.com', '01a2ab60-a79d-7d58-a02d-a42e4e0378fa', '127.0.0.1', '7aa34e8c6c50ae5d', 'null', '{"roles":["viewer"]}', 'invitation.accepted pat@example.com pat@example.com acme 127.0.0.1', '7b97259040dcf940cf58321ffd5c9dcd0bd6224b43b52d4f5db11a14c49987f7', '', '');
INSERT INTO public.journal VALUES (1798171568067, 1798171568065, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'member.added', 'user', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', 'pat@example.com', 'user', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', 'pat@example.com', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', '127.0.0.1', '7aa34e8c6c50ae5d', 'null', '{"roles":["viewer"]}', 'member.added pat@example.com pat@example.com acme 127.0.0.1', 'b42793996575c15cb88e56e6dbf4150643332b61bea03173e6b70ccb10503600', '', '');
INSERT INTO public.journal VALUES (1798171568080, 1798171568076, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'session.started', 'user', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', 'pat@example.com', 'user', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', 'pat@example.com', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', '127.0.0.1', '7aa34e8c6c50ae5d', 'null', '{"app":"rolecall","session":"01a2ab60-a7cc-7c60-999b-13bf3d29acae"}', 'session.started pat@example.com pat@example.com acme 127.0.0.1', '4cd362a878fd2bbcb83b0c1fe7cba2c72519e975d421146fabb2375c4732ef1c', '', '');
INSERT INTO public.journal VALUES (1798171568081, 1798171568080, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'grant.created', 'user', '01a2ab60-a783-7745-a84e-8143e5989cf9', 'owner@acme.example', 'user', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', 'pat@example.com', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', '127.0.0.1', 'a439982b0efd79f2', 'null', '{"expires_at":"2026-12-25T16:06:08Z","label":"on call","params":{},"role":"operator"}', 'grant.created owner@acme.example pat@example.com acme 127.0.0.1', '2c0d16c26ae783f5aa3448c8b29e5180768247cc527a9914f9f67b2146caab3c', '', '');
INSERT INTO public.journal VALUES (1798171568087, 1798171568087, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'invitation.created', 'user', '01a2ab60-a783-7745-a84e-8143e5989cf9', 'owner@acme.example', 'invitation', '01a2ab60-a7dc-7a47-99f0-193804963069', 'sam@example.com', '01a2ab60-a7dc-7a47-99f0-193804963069', '127.0.0.1', '387a6611df662db2', 'null', '{"roles":["viewer"]}', 'invitation.created owner@acme.example sam@example.com acme 127.0.0.1', 'b6be56494bd51f98334e0a98bd04efc1f2a5aca1258a4fdd1d0c56cca9c94913', '', '');
INSERT INTO public.journal VALUES (1798171568098, 1798171568098, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'service_account.created', 'user', '01a2ab60-a783-7745-a84e-8143e5989cf9', 'owner@acme.example', 'service', '01a2ab60-a7e2-7a25-b193-213d87180ab1', 'machine', '01a2ab60-a7e2-7a25-b193-213d87180ab1', '127.0.0.1', 'b792445e675b5f2e', 'null', '{"address_login":false,"allowed_cidrs":[],"name":"machine","roles":["viewer"],"status":"active"}', 'service_account.created owner@acme.example machine acme 127.0.0.1', 'ebe1111dd961f8b9f58e5848c5b5fd1c4c4532e5712c0bd2bf4a4edc696b4e2f', '', '');
INSERT INTO public.journal VALUES (1798171568105, 1798171568105, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'key.created', 'user', '01a2ab60-a783-7745-a84e-8143e5989cf9', 'owner@acme.example', 'key', '01a2ab60-a7e8-7d42-b18a-d5635f7ca80c', '(rck_MIAPENGJ…)', '01a2ab60-a7e2-7a25-b193-213d87180ab1', '127.0.0.1', 'bbe068a10cb0a00c', 'null', '{"allowed_cidrs":[],"expires_at":null,"owner":"machine","permissions":null,"prefix":"rck_MIAPENGJ"}', 'key.created owner@acme.example (rck_miapengj...) acme 127.0.0.1', '77231d62b8b5029cc399b4ce28298684356f8934ebac15848870e85ae607af42', '', '');
INSERT INTO public.journal VALUES (1798171568122, 1798171568122, '', '', 'signing_key.created', 'user', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', 'root@example.com', 'signing_key', '01a2ab60-a7fc-7248-9ad7-c6f80696dca2', '01a2ab60-a7fc-7248-9ad7-c6f80696dca2', '01a2ab60-a7fc-7248-9ad7-c6f80696dca2', '127.0.0.1', '10e5958d759651e9', 'null', '{"activates_at":"2026-12-25T04:06:08.122Z","algorithm":"ES256","app":"01a2ab60-a7fa-7dda-8fd4-b9e94334edb5"}', 'signing_key.created root@example.com 01a2ab60-a7fc-7248-9ad7-c6f80696dca2  127.0.0.1', 'e6d1de3d001ffd58c073877dbf1411cd573ff1d76603a2b1b6994a88d2782828', '', '');
INSERT INTO public.journal VALUES (1798171568123, 1798171568122, '', '', 'app.created', 'user', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', 'root@example.com', 'app', '01a2ab60-a7fa-7dda-8fd4-b9e94334edb5', 'Wiki', '01a2ab60-a7fa-7dda-8fd4-b9e94334edb5', '127.0.0.1', '10e5958d759651e9', 'null', '{"access_ttl":900,"algorithm":"ES256","any_loopback_port":true,"assigned_only":false,"attributes":{"desk":"string"},"audience":"01a2ab60-a7fa-7dda-8fd4-b9e94334edb5","backchannel_logout_url":"","ceiling":null,"claim_prefix":"","device_flow":false,"groups_claim":false,"home_url":"","id_token_algorithm":"","logout_urls":[],"name":"Wiki","optional_permissions":[],"permission_format":"list","public":false,"redirect_urls":["https://app.example.com/callback"],"refresh_not_before":false,"refresh_ttl":2592000,"require_pkce":false,"required_permissions":["net.example.ping.read"],"roles_claim":"","service_account":"","tenant":"","third_party":true,"versions":""}', 'app.created root@example.com wiki  127.0.0.1', '1772977c92631135d714f637e8c2bce2c3399e08e712387a7c345a159510d45d', '', '');
INSERT INTO public.journal VALUES (1798171568124, 1798171568122, '', '', 'app.link_key_added', 'user', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', 'root@example.com', 'app', '01a2ab60-a7fa-7dda-8fd4-b9e94334edb5', 'Wiki', '01a2ab60-a7fa-7dda-8fd4-b9e94334edb5', '127.0.0.1', '10e5958d759651e9', 'null', '{"algorithm":"HS256","link_key":"01a2ab60-a7fd-7967-99ec-4599a5da1397"}', 'app.link_key_added root@example.com wiki  127.0.0.1', 'da0ddfbe1db3e81117a917eeb6e36e49c6a493f712c6a891aaa752094b975c85', '', '');
INSERT INTO public.journal VALUES (1798171568129, 1798171568129, '', '', 'assignment.created', 'user', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', 'root@example.com', 'user', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', 'pat@example.com', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', '127.0.0.1', '85a51e77b2754982', 'null', '{"app":"01a2ab60-a7fa-7dda-8fd4-b9e94334edb5","app_name":"Wiki","attributes":{"desk":"Åby 7"}}', 'assignment.created root@example.com pat@example.com  127.0.0.1', '349a5ba84a0a6ff1d8cd82e25527c4a8995fa68000a0c7a8700e405e0799e8cd', '', '');
INSERT INTO public.journal VALUES (1798171568172, 1798171568164, '', '', 'session.started', 'user', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', 'pat@example.com', 'user', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', 'pat@example.com', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', '127.0.0.1', 'bac6310d3eacc3bf', 'null', '{"app":"01a2ab60-a7fa-7dda-8fd4-b9e94334edb5","session":"01a2ab60-a825-72ae-bc22-781dfbfd3af8"}', 'session.started pat@example.com pat@example.com  127.0.0.1', '8be38e2683c1be425f9241e388e56980db842681f61949484e6b2397aa8536e5', '', '');
INSERT INTO public.journal VALUES (1798171568173, 1798171568172, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'consent.given', 'user', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', 'pat@example.com', 'user', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', 'pat@example.com', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', '127.0.0.1', '6b590756042cc274', 'null', '{"app":"01a2ab60-a7fa-7dda-8fd4-b9e94334edb5","app_name":"Wiki","permissions":["net.example.ping.read"]}', 'consent.given pat@example.com pat@example.com acme 127.0.0.1', '2aa2b30e180eba38376d88c18d72452e613d329d3d74409731eb85376f30a7c2', '', '');
INSERT INTO public.journal VALUES (1798171568178, 1798171568178, '', '', 'webhook.created', 'user', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', 'root@example.com', 'app', '01a2ab60-a7fa-7dda-8fd4-b9e94334edb5', 'Wiki', '01a2ab60-a7fa-7dda-8fd4-b9e94334edb5', '127.0.0.1', '589dae72945e8991', 'null', '{"host":"127.0.0.1"}', 'webhook.created root@example.com wiki  127.0.0.1', '38d87d84a508b168c9d9b52564edfb712fc4fa42f44f1639213924c1599e5085', '', '');
INSERT INTO public.journal VALUES (1798171568113, 1798171568113, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'key.created', 'user', '01a2ab60-a783-7745-a84e-8143e5989cf9', 'owner@acme.example', 'key', '01a2ab60-a7f0-7bca-b318-5f8159fea4bf', '(rck_HMM3KBRA…)', '01a2ab60-a7e2-7a25-b193-213d87180ab1', '127.0.0.1', '0c432dbaf117a6aa', 'null', '{"allowed_cidrs":["192.0.2.0/24"],"expires_at":null,"owner":"machine","permissions":["net.example.ping.read"],"prefix":"rck_HMM3KBRA"}', 'key.created owner@acme.example (rck_hmm3kbra...) acme 127.0.0.1', 'ea19829323cdde144832ce568705eb2bfb9bcb3deb206a07b3d7eb7cdeb700aa', '', '');
INSERT INTO public.journal VALUES (1798171568119, 1798171568119, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'key.revoked', 'user', '01a2ab60-a783-7745-a84e-8143e5989cf9', 'owner@acme.example', 'key', '01a2ab60-a7e8-7d42-b18a-d5635f7ca80c', '(rck_MIAPENGJ…)', '01a2ab60-a7e2-7a25-b193-213d87180ab1', '127.0.0.1', '558909126b22f653', '{"allowed_cidrs":[],"expires_at":null,"owner":"machine","permissions":null,"prefix":"rck_MIAPENGJ"}', 'null', 'key.revoked owner@acme.example (rck_miapengj...) acme 127.0.0.1', '36d314640c8502f97a3a73aa3e2effda2dc367c035c7b0ec5459f7932452ea82', '', '');
INSERT INTO public.journal_head VALUES (1, 1798171568178, '69bb47c25368d5d3061b640fb96a38eae17ae860a0803efcc323ca48e26078ab', 0, '', '', 900000);
INSERT INTO public.link_keys VALUES ('01a2ab60-a7fd-7967-99ec-4599a5da1397', '01a2ab60-a7fa-7dda-8fd4-b9e94334edb5', 'HS256', '0876e70ca897.vJ8ivz4REsY87wQajNgo/uHbNjqULCYEd7dc6088NZnJHrB1NkXvbotril3Gt7JOoaOi9LzPrznQZqTPxsjySxiogicmDhOqm0Sc5r58jS9EjvwNv8Qh7dcgS5A', 1798171568122);
INSERT INTO public.memberships VALUES ('01a2ab60-a6eb-709a-995c-8b9b2b0132f9', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', 'root@example.com', 'active', 1798171567902, 1798171567942);
INSERT INTO public.memberships VALUES ('01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', '01a2ab60-a783-7745-a84e-8143e5989cf9', 'owner@acme.example', 'active', 1798171568000, 1798171568009);
INSERT INTO public.memberships VALUES ('01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', 'pat@example.com', 'active', 1798171568065, 1798171568076);
INSERT INTO public.memberships VALUES ('01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', '01a2ab60-a7e2-7a25-b193-213d87180ab1', '', 'active', 1798171568098, 0);
INSERT INTO public.outbox VALUES ('01a2ab60-a74f-7b57-9a5c-b9eab226d49c', '', 'sent', 1, '', 1798171687955, 1798776367946, 1798171567951, 1798171567956, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', false);
INSERT INTO public.outbox VALUES ('01a2ab60-a79d-7d89-942a-e507182cc6cb', '', 'sent', 1, '', 1798171688033, 1798776368023, 1798171568029, 1798171568035, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', false);
INSERT INTO public.outbox VALUES ('01a2ab60-a7dc-7a7d-88fb-a3a5f423ac59', '', 'sent', 1, '', 1798171688096, 1798776368087, 1798171568092, 1798171568097, '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', false);
INSERT INTO public.permission_bits VALUES (0, 'com.ecadlabs.apps.read');
INSERT INTO public.permission_bits VALUES (1, 'com.ecadlabs.apps.write');
INSERT INTO public.permission_bits VALUES (2, 'com.ecadlabs.feed.read');
INSERT INTO public.permission_bits VALUES (3, 'com.ecadlabs.keys.write');
INSERT INTO public.permission_bits VALUES (4, 'com.ecadlabs.service_accounts.full_control');
INSERT INTO public.permission_bits VALUES (5, 'com.ecadlabs.service_accounts.read');
INSERT INTO public.permission_bits VALUES (6, 'com.ecadlabs.service_accounts.write');
INSERT INTO public.permission_bits VALUES (7, 'com.ecadlabs.tenants.create');
INSERT INTO public.permission_bits VALUES (8, 'com.ecadlabs.tenants.full_control');
INSERT INTO public.permission_bits VALUES (9, 'com.ecadlabs.tenants.read');
INSERT INTO public.permission_bits VALUES (10, 'com.ecadlabs.tenants.read_owned');
INSERT INTO public.permission_bits VALUES (11, 'com.ecadlabs.tenants.write');
INSERT INTO public.permission_bits VALUES (12, 'com.ecadlabs.tenants.write_owned');
INSERT INTO public.permission_bits VALUES (13, 'com.ecadlabs.tenants.write_roles');
INSERT INTO public.permission_bits VALUES (14, 'com.ecadlabs.tenants.write_sso');
INSERT INTO public.permission_bits VALUES (15, 'com.ecadlabs.users.delegate:admin');
INSERT INTO public.permission_bits VALUES (16, 'com.ecadlabs.users.delegate:operator');
INSERT INTO public.permission_bits VALUES (17, 'com.ecadlabs.users.delegate:owner');
INSERT INTO public.permission_bits VALUES (18, 'com.ecadlabs.users.delegate:service');
INSERT INTO public.permission_bits VALUES (19, 'com.ecadlabs.users.delegate:viewer');
INSERT INTO public.permission_bits VALUES (20, 'com.ecadlabs.users.full_control');
INSERT INTO public.permission_bits VALUES (21, 'com.ecadlabs.users.read');
INSERT INTO public.permission_bits VALUES (22, 'com.ecadlabs.users.read_logs');
INSERT INTO public.permission_bits VALUES (23, 'com.ecadlabs.users.read_self');
INSERT INTO public.permission_bits VALUES (24, 'com.ecadlabs.users.write');
INSERT INTO public.permission_bits VALUES (25, 'com.ecadlabs.users.write_self');
INSERT INTO public.permission_bits VALUES (26, 'net.example.ping.create');
INSERT INTO public.permission_bits VALUES (27, 'net.example.ping.delete');
INSERT INTO public.permission_bits VALUES (28, 'net.example.ping.read');
INSERT INTO public.refresh_tokens VALUES ('55925b2d96129a84ff5fc0150cb4f98497658c9ba84beee15f02f601b35435f0', '01a2ab60-a746-7cc3-b5b2-48748114aa78', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', '01a2ab60-a6eb-709a-995c-8b9b2b0132f9', 'rolecall', NULL, 0, '', '', 1798171567942, 1800763567942, true, false, '', '', '');
INSERT INTO public.refresh_tokens VALUES ('8e13ed355a64789748dbe87dfbbaf3ea7f4360bd46df55c47a6510c0ff14c022', '01a2ab60-a789-782b-bcda-4b3dfe83c227', '01a2ab60-a783-7745-a84e-8143e5989cf9', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'rolecall', NULL, 1, '', '1798171568020', 1798171568020, 1800763568020, true, false, '', '', '');
INSERT INTO public.refresh_tokens VALUES ('22c6cbbdd94d7b575fa2ea80e0894be45af1f16f347d6e436225f3b7ae6195f7', '01a2ab60-a7cc-7c60-999b-13bf3d29acae', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'rolecall', NULL, 1, '', '1798171568183', 1798171568183, 1800763568183, true, false, '', '', '');
INSERT INTO public.revocations VALUES (1798171568013, '', '', '', '01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', '', '', '', 1798172768012, '');
INSERT INTO public.revocations VALUES (1798171568119, '', '01a2ab60-a7e8-7d42-b18a-d5635f7ca80c', '', '', '', '', '', 1798172768119, '');
INSERT INTO public.rolecall_schema_version VALUES (1, 0, true, '2026-12-25 04:06:07.688983');
INSERT INTO public.rolecall_schema_version VALUES (2, 1, true, '2026-12-25 04:06:07.694446');
INSERT INTO public.rolecall_schema_version VALUES (3, 2, true, '2026-12-25 04:06:07.745903');
INSERT INTO public.rolecall_schema_version VALUES (4, 3, true, '2026-12-25 04:06:07.758535');
INSERT INTO public.rolecall_schema_version VALUES (5, 4, true, '2026-12-25 04:06:07.770889');
INSERT INTO public.rolecall_schema_version VALUES (6, 5, true, '2026-12-25 04:06:07.775572');
INSERT INTO public.rolecall_schema_version VALUES (7, 6, true, '2026-12-25 04:06:07.78441');
INSERT INTO public.rolecall_schema_version VALUES (8, 7, true, '2026-12-25 04:06:07.795491');
INSERT INTO public.rolecall_schema_version VALUES (9, 8, true, '2026-12-25 04:06:07.810687');
INSERT INTO public.rolecall_schema_version VALUES (10, 9, true, '2026-12-25 04:06:07.82404');
INSERT INTO public.rolecall_schema_version VALUES (11, 10, true, '2026-12-25 04:06:07.832068');
INSERT INTO public.rolecall_schema_version VALUES (12, 11, true, '2026-12-25 04:06:07.833876');
INSERT INTO public.secrets VALUES ('journal', '0876e70ca897.VEA4IlYh3RIYbfzwl0Qyb++ETtX0in2bQFe2YrYzLB4DjqlJIyBqXC+cXXO8UQOmVgkR4L1k4edHeUyE3D7NXNPbNzcn+RfiBwTfr+j1iWo');
INSERT INTO public.secrets VALUES ('refresh tokens', '0876e70ca897.rigtZO3+fLjW7JjwWykJ/zAyTTDEr9RGhCwxv7zwPuZjVbX4NhGDyssZwy67msM0b50uupGroNolDCeVeFH3zdRJPpAiRSlhFTskUCoS56Q');
INSERT INTO public.secrets VALUES ('token seals', '0876e70ca897.65iqPv7tkRutAfXmKbwSLPmjaejMV+oxzDdG84DofmEIpCYndpTtQOG42tt6eHdQp60Nxm+XjdQ+njU4ultJGlhA3XcUhl9MVrvY0Vv9LsY');
INSERT INTO public.sessions VALUES ('01a2ab60-a746-7cc3-b5b2-48748114aa78', '01a2ab60-a71f-70de-bc5e-4c15fbcd6d61', '', 0, '', '', '127.0.0.1', 'Go-http-client/1.1', '127.0.0.1 go-http-client/1.1', 1798171567942, 1798171567938, '', 1, NULL);
INSERT INTO public.sessions VALUES ('01a2ab60-a789-782b-bcda-4b3dfe83c227', '01a2ab60-a783-7745-a84e-8143e5989cf9', '', 0, '', '', '127.0.0.1', 'Go-http-client/1.1', '127.0.0.1 go-http-client/1.1', 1798171568009, 1798171568008, '', 1, NULL);
INSERT INTO public.sessions VALUES ('01a2ab60-a7cc-7c60-999b-13bf3d29acae', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', '', 0, '', '', '127.0.0.1', 'Go-http-client/1.1', '127.0.0.1 go-http-client/1.1', 1798171568076, 1798171568073, '', 1, NULL);
INSERT INTO public.sessions VALUES ('01a2ab60-a825-72ae-bc22-781dfbfd3af8', '01a2ab60-a7c3-7cb7-8b0b-7b010cd15b57', '8aad111d894845b08873d85da047e10d050be93e0557cded26abe0fa9d0b495a', 1800763568164, '', '', '127.0.0.1', 'Go-http-client/1.1', '127.0.0.1 go-http-client/1.1', 1798171568164, 1798171568164, '', 1, NULL);
INSERT INTO public.signing_keys VALUES ('01a2ab60-a6eb-7e0a-8d99-fc3edfa91adb', 'rolecall', 'ES256', 900000, '0876e70ca897.l0vgU2CDeysyfF/KpMe7dwISrReZdQFfMdiKQwJsCpF37XXRq3AmJKuBe+YEe8Rmwf9XISsGb1a3S4J9EY/yxNeamVpTOwaxD7AqIqbrQPL+qQ6WiAvLREBFnuPBC81vrZ6sMwPIEh5nssAjABLGL7olNTi6Prh9SNZeF2jfe3U5GjGXU256X2NqsL4+H4QfXdHRNoTx0AMDRbJaM5qX7kLgKKr17w', 1798171567849, 1798171567849);
INSERT INTO public.signing_keys VALUES ('01a2ab60-a7fc-7248-9ad7-c6f80696dca2', '01a2ab60-a7fa-7dda-8fd4-b9e94334edb5', 'ES256', 900000, '0876e70ca897.oy+wm9BDf48to7lE3wgPagJTgsimI3f2ZX1lMmf82+W+VtJJq97gKj3rBPjpQ0UYu4Qpv/+RPY7z2VwhwcsHIx/MlRm/FM/Nrz9/Ng/cSJcgsOYieYjOtdmx6I2WhE/kF6JqGedkNpzR0sbjM2OeRaq2y07epJ7bx8/vqVRhF8tG6n7utkJrwGPqNi8sNwzzeiTXL+yG03yHMUp+BzS5I+qQfZAjVA', 1798171568122, 1798171568122);
INSERT INTO public.slugs VALUES ('system');
INSERT INTO public.slugs VALUES ('acme');
INSERT INTO public.tenants VALUES ('01a2ab60-a6eb-709a-995c-8b9b2b0132f9', 'system', 'System', 'active', NULL, 'system system', 1798171567849, '', '', false, NULL);
INSERT INTO public.tenants VALUES ('01a2ab60-a74a-78e2-a6f3-ce1086b2c77f', 'acme', 'Åse & Co', 'active', '["net.example.*"]', 'åse & co acme', 1798171567946, '', '', false, NULL);
INSERT INTO public.throttles VALUES ('2476b89fe87adc61f91e0db95b6dd8ad1f9073c6c6c6cd50364542a0bafb9cba', 0, 1805947567938);
INSERT INTO public.throttles VALUES ('e1e9b29d63f345198e300eb5a599a2dd421cda658eb0f4d88111cd4616446848', 1, 1798175167951);
INSERT INTO public.throttles VALUES ('7b3510cfc341d33c9da2670db44b93f4eb7d199891aaab5cde426467598f0529', 0, 1805947568006);
INSERT INTO public.throttles VALUES ('fa2df6a175b3a64bf20370e038346c05b9e2f308158117c9fd9c9460b3ccdff4', 1, 1798175168029);
INSERT INTO public.throttles VALUES ('595112be925e6a5dd13aea647423cb2be98c807dc75ccadc94e45921b15e2bec', 1, 1798175168029);
INSERT INTO public.throttles VALUES ('4a3cf75e149c5585fcc3c70992a5573766b4ecbd1c9ab34236aca28e65ab88ff', 0, 1805947568070);
INSERT INTO public.throttles VALUES ('ec912b0f0941933b2b8db54683fbbb09abe04519d27dff42a8c34112535c8a8d', 3, 1798257967950);
INSERT INTO public.throttles VALUES ('2ddbf9e8bb4e0511f477c8c06993990f415ce5035201842b2aa42afeda833d17', 1, 1798175168092);
INSERT INTO public.throttles VALUES ('2419af6fd5ee1c37caca6db72c7331e6d64ab9b5c1a3140e0cb7b3be0f0fb1e0', 1, 1798175168092);
INSERT INTO public.tickets VALUES ('89fb78477cde376f89f405bce9aec456b71c628557387a12424851e6cd0da136', 'invite', '01a2ab60-a74f-7b2a-b163-40f136407275', '', 'used', 1798776367946);
INSERT INTO public.tickets VALUES ('83115c6b50d91e02184156eb740f07d2aee4c4b49af5945a99d98701674f3c2c', 'invite', '01a2ab60-a79d-7d58-a02d-a42e4e0378fa', '', 'used', 1798776368023);
INSERT INTO public.tickets VALUES ('376a3a54bd35eb26087c86a3791d49d250ff65346fc63b23d5c93bcf4451d35e', 'invite', '01a2ab60-a7dc-7a47-99f0-193804963069', '', 'open', 1798776368087);
INSERT INTO public.tickets VALUES ('24f99647bea06acf745f2c1006e32fefbe40212acc02dd894fdb8608c039adbf', 'code', '01a2ab60-a825-72ae-bc22-781dfbfd3af8', '{"app":"01a2ab60-a7fa-7dda-8fd4-b9e94334edb5","redirect_uri":"https://app.example.com/callback","challenge":"W3YItq-1wPsLLyBcIBjh4H_LS3T9vHvk7f7lVcYeIkY","nonce":"","scope":"openid","tenant":"01a2ab60-a74a-78e2-a6f3-ce1086b2c77f","address":"127.0.0.1"}', 'open', 1798171628177);
INSERT INTO public.webhooks VALUES ('01a2ab60-a7fa-7dda-8fd4-b9e94334edb5', 'https://127.0.0.1/hooks', '0876e70ca897.9tn5vsYqpmvkqfpWpaM1wIiK7nBRZFrKgxGWfWSfe6Mu1mdgJV1q2z+tXl69Oy6/wYLfdbNBXfFd7Ebdxc/BieH2i0Y1RBwsn/ESCC+T17Vdaho9/dQfTciKiBAxUiZsD5ybEwe9CNdXlE16Hz8EPFze8/7CRtZ1XjzFhZUUNZ51XKMLylqADm+n6te/IVqfVys', 1798171568178, 0);
SELECT pg_catalog.setval('public.rolecall_schema_version_id_seq', 12, true);
ALTER TABLE ONLY public.access_requests
    ADD CONSTRAINT access_requests_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.active_policy
    ADD CONSTRAINT active_policy_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_hash_key UNIQUE (hash);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.app_ids
    ADD CONSTRAINT app_ids_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.app_sign_ins
    ADD CONSTRAINT app_sign_ins_pkey PRIMARY KEY (session_id, app_id, tenant_id);
ALTER TABLE ONLY public.apps
    ADD CONSTRAINT apps_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.assignments
    ADD CONSTRAINT assignments_pkey PRIMARY KEY (app_id, account_id);
ALTER TABLE ONLY public.connection_groups
    ADD CONSTRAINT connection_groups_pkey PRIMARY KEY (connection_id, name);
ALTER TABLE ONLY public.connection_links
    ADD CONSTRAINT connection_links_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.connections
    ADD CONSTRAINT connections_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.consents
    ADD CONSTRAINT consents_pkey1 PRIMARY KEY (id);
ALTER TABLE ONLY public.device_codes
    ADD CONSTRAINT device_codes_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.device_codes
    ADD CONSTRAINT device_codes_user_code_key UNIQUE (user_code);
ALTER TABLE ONLY public.directories
    ADD CONSTRAINT directories_pkey PRIMARY KEY (tenant_id);
ALTER TABLE ONLY public.directory_emails
    ADD CONSTRAINT directory_emails_pkey PRIMARY KEY (user_id, email);
ALTER TABLE ONLY public.directory_groups
    ADD CONSTRAINT directory_groups_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.directory_members
    ADD CONSTRAINT directory_members_pkey PRIMARY KEY (group_id, user_id);
ALTER TABLE ONLY public.directory_requests
    ADD CONSTRAINT directory_requests_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.directory_users
    ADD CONSTRAINT directory_users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.domains
    ADD CONSTRAINT domains_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.factors
    ADD CONSTRAINT factors_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.group_grants
    ADD CONSTRAINT group_grants_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT group_members_pkey PRIMARY KEY (group_id, account_id);
ALTER TABLE ONLY public.home_tenants
    ADD CONSTRAINT home_tenants_pkey PRIMARY KEY (account_id);
ALTER TABLE ONLY public.identities
    ADD CONSTRAINT identities_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT invitations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.job_chunks
    ADD CONSTRAINT job_chunks_pkey PRIMARY KEY (job_id, seq);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.journal_head
    ADD CONSTRAINT journal_head_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.journal_inbox
    ADD CONSTRAINT journal_inbox_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.journal
    ADD CONSTRAINT journal_pkey PRIMARY KEY (rev);
ALTER TABLE ONLY public.link_keys
    ADD CONSTRAINT link_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.memberships
    ADD CONSTRAINT memberships_pkey PRIMARY KEY (tenant_id, account_id);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT outbox_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.permission_bits
    ADD CONSTRAINT permission_bits_name_key UNIQUE (name);
ALTER TABLE ONLY public.permission_bits
    ADD CONSTRAINT permission_bits_pkey PRIMARY KEY ("bit");
ALTER TABLE ONLY public.recovery_codes
    ADD CONSTRAINT recovery_codes_pkey PRIMARY KEY (account_id, hash);
ALTER TABLE ONLY public.refresh_tokens
    ADD CONSTRAINT refresh_tokens_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.removals
    ADD CONSTRAINT removals_pkey PRIMARY KEY (tenant_id, email, account_id);
ALTER TABLE ONLY public.retired_ids
    ADD CONSTRAINT retired_ids_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rolecall_schema_version
    ADD CONSTRAINT rolecall_schema_version_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.secrets
    ADD CONSTRAINT secrets_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.signing_keys
    ADD CONSTRAINT signing_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.slugs
    ADD CONSTRAINT slugs_pkey PRIMARY KEY (slug);
ALTER TABLE ONLY public.tenant_groups
    ADD CONSTRAINT tenant_groups_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenant_limits
    ADD CONSTRAINT tenant_limits_pkey PRIMARY KEY (tenant_id, name);
ALTER TABLE ONLY public.tenant_roles
    ADD CONSTRAINT tenant_roles_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants
    ADD CONSTRAINT tenants_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants
    ADD CONSTRAINT tenants_slug_key UNIQUE (slug);
ALTER TABLE ONLY public.throttles
    ADD CONSTRAINT throttles_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tickets
    ADD CONSTRAINT tickets_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.webhook_deliveries
    ADD CONSTRAINT webhook_deliveries_pkey1 PRIMARY KEY (id);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (id);
CREATE INDEX access_requests_created ON public.access_requests USING btree (tenant_id, created_at, id);
CREATE INDEX access_requests_member ON public.access_requests USING btree (account_id, tenant_id);
CREATE INDEX accounts_created ON public.accounts USING btree (kind, created_at, id);
CREATE UNIQUE INDEX accounts_email ON public.accounts USING btree (email) WHERE (email <> ''::text);
CREATE INDEX accounts_search ON public.accounts USING btree (kind, search, id);
CREATE INDEX accounts_tenant ON public.accounts USING btree (tenant_id, created_at, id) WHERE (tenant_id IS NOT NULL);
CREATE INDEX accounts_tenant_search ON public.accounts USING btree (tenant_id, search, id) WHERE (tenant_id IS NOT NULL);
CREATE UNIQUE INDEX accounts_username ON public.accounts USING btree (username) WHERE (username <> ''::text);
CREATE INDEX api_keys_link ON public.api_keys USING btree (proof_link) WHERE (proof_link IS NOT NULL);
CREATE INDEX api_keys_member ON public.api_keys USING btree (account_id, tenant_id);
CREATE INDEX api_keys_tenant ON public.api_keys USING btree (tenant_id);
CREATE INDEX app_sign_ins_account ON public.app_sign_ins USING btree (account_id);
CREATE INDEX app_sign_ins_tenant ON public.app_sign_ins USING btree (tenant_id);
CREATE INDEX assignments_account ON public.assignments USING btree (account_id);
CREATE INDEX connection_groups_group ON public.connection_groups USING btree (group_id);
CREATE UNIQUE INDEX connection_links_account ON public.connection_links USING btree (account_id, connection_id);
CREATE INDEX connection_links_domain ON public.connection_links USING btree (domain_id);
CREATE UNIQUE INDEX connection_links_subject ON public.connection_links USING btree (connection_id, subject);
CREATE INDEX connections_tenant ON public.connections USING btree (tenant_id);
CREATE UNIQUE INDEX consents_app ON public.consents USING btree (app_id, account_id, tenant_id, resource);
CREATE INDEX consents_link ON public.consents USING btree (proof_link) WHERE (proof_link IS NOT NULL);
CREATE INDEX consents_member ON public.consents USING btree (account_id, tenant_id);
CREATE INDEX directory_emails_email ON public.directory_emails USING btree (email, tenant_id);
CREATE INDEX directory_groups_external ON public.directory_groups USING btree (external_id, tenant_id);
CREATE INDEX directory_groups_name ON public.directory_groups USING btree (name, tenant_id);
CREATE INDEX directory_groups_order ON public.directory_groups USING btree (tenant_id, id);
CREATE INDEX directory_members_user ON public.directory_members USING btree (user_id, group_id);
CREATE INDEX directory_requests_at ON public.directory_requests USING btree (tenant_id, at, id);
CREATE INDEX directory_users_account ON public.directory_users USING btree (account_id, tenant_id);
CREATE UNIQUE INDEX directory_users_email ON public.directory_users USING btree (email, tenant_id);
CREATE INDEX directory_users_external ON public.directory_users USING btree (external_id, tenant_id);
CREATE UNIQUE INDEX directory_users_name ON public.directory_users USING btree (name, tenant_id);
CREATE INDEX directory_users_order ON public.directory_users USING btree (tenant_id, id);
CREATE UNIQUE INDEX domains_held ON public.domains USING btree (name) WHERE (verified_at <> 0);
CREATE UNIQUE INDEX domains_name ON public.domains USING btree (tenant_id, name);
CREATE INDEX factors_account ON public.factors USING btree (account_id);
CREATE UNIQUE INDEX factors_credential ON public.factors USING btree (credential) WHERE (credential <> ''::text);
CREATE INDEX factors_pending ON public.factors USING btree (pending_in) WHERE (pending_in IS NOT NULL);
CREATE INDEX grants_expiry ON public.grants USING btree (expires_at) WHERE (expires_at <> 0);
CREATE INDEX grants_member ON public.grants USING btree (account_id, tenant_id);
CREATE INDEX grants_role ON public.grants USING btree (tenant_id, role, account_id);
CREATE INDEX group_grants_group ON public.group_grants USING btree (group_id);
CREATE INDEX group_members_member ON public.group_members USING btree (account_id, tenant_id);
CREATE INDEX identities_account ON public.identities USING btree (account_id);
CREATE UNIQUE INDEX identities_subject ON public.identities USING btree (provider, subject);
CREATE INDEX invitations_created ON public.invitations USING btree (tenant_id, created_at, id);
CREATE INDEX invitations_email ON public.invitations USING btree (tenant_id, email, id);
CREATE INDEX invitations_key ON public.invitations USING btree (inviter_key_id) WHERE (inviter_key_id <> ''::text);
CREATE UNIQUE INDEX invitations_pending ON public.invitations USING btree (tenant_id, email) WHERE (state = 'pending'::text);
CREATE INDEX journal_account ON public.journal USING btree (account_id, rev);
CREATE INDEX journal_actor ON public.journal USING btree (actor_id, rev);
CREATE INDEX journal_key ON public.journal USING btree (actor_key, rev) WHERE (actor_key <> ''::text);
CREATE INDEX journal_target ON public.journal USING btree (target_id, rev);
CREATE INDEX journal_tenant ON public.journal USING btree (tenant_id, rev);
CREATE INDEX memberships_account ON public.memberships USING btree (account_id);
CREATE INDEX memberships_created ON public.memberships USING btree (tenant_id, created_at, account_id);
CREATE INDEX memberships_email ON public.memberships USING btree (tenant_id, email, account_id);
CREATE INDEX outbox_due ON public.outbox USING btree (next_attempt_at) WHERE (state = 'queued'::text);
CREATE INDEX refresh_tokens_session ON public.refresh_tokens USING btree (session_id);
CREATE INDEX removals_account ON public.removals USING btree (tenant_id, account_id);
CREATE INDEX revocations_rev ON public.revocations USING btree (rev);
CREATE INDEX sessions_account ON public.sessions USING btree (account_id, created_at, id);
CREATE UNIQUE INDEX sessions_cookie ON public.sessions USING btree (cookie) WHERE (cookie <> ''::text);
CREATE INDEX sessions_first ON public.sessions USING btree (first_id) WHERE (first_id <> ''::text);
CREATE INDEX sessions_link ON public.sessions USING btree (link_id) WHERE (link_id IS NOT NULL);
CREATE UNIQUE INDEX tenant_groups_name ON public.tenant_groups USING btree (tenant_id, search);
CREATE UNIQUE INDEX tenant_roles_role ON public.tenant_roles USING btree (tenant_id, role);
CREATE INDEX tenants_created ON public.tenants USING btree (created_at, id);
CREATE INDEX tenants_founder ON public.tenants USING btree (founder_id);
CREATE INDEX tenants_search ON public.tenants USING btree (search, id);
CREATE INDEX tickets_subject ON public.tickets USING btree (subject, purpose);
CREATE INDEX webhook_deliveries_app ON public.webhook_deliveries USING btree (app_id, created_at, id);
CREATE INDEX webhook_deliveries_due ON public.webhook_deliveries USING btree (app_id, channel, next_attempt_at, id) WHERE (status = 'pending'::text);
CREATE INDEX webhook_deliveries_pause ON public.webhook_deliveries USING btree (app_id, channel, pause_until) WHERE (pause_until > 0);
ALTER TABLE ONLY public.access_requests
    ADD CONSTRAINT access_requests_tenant_id_account_id_fkey FOREIGN KEY (tenant_id, account_id) REFERENCES public.memberships(tenant_id, account_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_tenant_id_fkey FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_proof_link_fkey FOREIGN KEY (proof_link) REFERENCES public.connection_links(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_tenant_id_account_id_fkey FOREIGN KEY (tenant_id, account_id) REFERENCES public.memberships(tenant_id, account_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.app_sign_ins
    ADD CONSTRAINT app_sign_ins_app_id_fkey FOREIGN KEY (app_id) REFERENCES public.apps(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.assignments
    ADD CONSTRAINT assignments_account_id_fkey FOREIGN KEY (account_id) REFERENCES public.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.assignments
    ADD CONSTRAINT assignments_app_id_fkey FOREIGN KEY (app_id) REFERENCES public.apps(id);
ALTER TABLE ONLY public.connection_groups
    ADD CONSTRAINT connection_groups_connection_id_fkey FOREIGN KEY (connection_id) REFERENCES public.connections(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.connection_groups
    ADD CONSTRAINT connection_groups_group_id_fkey FOREIGN KEY (group_id) REFERENCES public.tenant_groups(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.connection_links
    ADD CONSTRAINT connection_links_account_id_fkey FOREIGN KEY (account_id) REFERENCES public.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.connection_links
    ADD CONSTRAINT connection_links_connection_id_fkey FOREIGN KEY (connection_id) REFERENCES public.connections(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.connection_links
    ADD CONSTRAINT connection_links_domain_id_fkey FOREIGN KEY (domain_id) REFERENCES public.domains(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.connections
    ADD CONSTRAINT connections_tenant_id_fkey FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.consents
    ADD CONSTRAINT consents_proof_link_fkey1 FOREIGN KEY (proof_link) REFERENCES public.connection_links(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.consents
    ADD CONSTRAINT consents_tenant_id_account_id_fkey1 FOREIGN KEY (tenant_id, account_id) REFERENCES public.memberships(tenant_id, account_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.directories
    ADD CONSTRAINT directories_tenant_id_fkey FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.directory_emails
    ADD CONSTRAINT directory_emails_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.directory_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.directory_groups
    ADD CONSTRAINT directory_groups_id_fkey FOREIGN KEY (id) REFERENCES public.tenant_groups(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.directory_groups
    ADD CONSTRAINT directory_groups_tenant_id_fkey FOREIGN KEY (tenant_id) REFERENCES public.directories(tenant_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.directory_members
    ADD CONSTRAINT directory_members_group_id_fkey FOREIGN KEY (group_id) REFERENCES public.directory_groups(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.directory_members
    ADD CONSTRAINT directory_members_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.directory_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.directory_requests
    ADD CONSTRAINT directory_requests_tenant_id_fkey FOREIGN KEY (tenant_id) REFERENCES public.directories(tenant_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.directory_users
    ADD CONSTRAINT directory_users_tenant_id_fkey FOREIGN KEY (tenant_id) REFERENCES public.directories(tenant_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.domains
    ADD CONSTRAINT domains_tenant_id_fkey FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.factors
    ADD CONSTRAINT factors_account_id_fkey FOREIGN KEY (account_id) REFERENCES public.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.factors
    ADD CONSTRAINT factors_pending_in_fkey FOREIGN KEY (pending_in) REFERENCES public.sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_tenant_id_account_id_fkey FOREIGN KEY (tenant_id, account_id) REFERENCES public.memberships(tenant_id, account_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.group_grants
    ADD CONSTRAINT group_grants_group_id_fkey FOREIGN KEY (group_id) REFERENCES public.tenant_groups(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT group_members_tenant_id_account_id_fkey FOREIGN KEY (tenant_id, account_id) REFERENCES public.memberships(tenant_id, account_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.home_tenants
    ADD CONSTRAINT home_tenants_account_id_fkey FOREIGN KEY (account_id) REFERENCES public.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.identities
    ADD CONSTRAINT identities_account_id_fkey FOREIGN KEY (account_id) REFERENCES public.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT invitations_tenant_id_fkey FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.job_chunks
    ADD CONSTRAINT job_chunks_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.jobs(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.link_keys
    ADD CONSTRAINT link_keys_app_id_fkey FOREIGN KEY (app_id) REFERENCES public.apps(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.memberships
    ADD CONSTRAINT memberships_account_id_fkey FOREIGN KEY (account_id) REFERENCES public.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.memberships
    ADD CONSTRAINT memberships_tenant_id_fkey FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.recovery_codes
    ADD CONSTRAINT recovery_codes_account_id_fkey FOREIGN KEY (account_id) REFERENCES public.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.refresh_tokens
    ADD CONSTRAINT refresh_tokens_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.removals
    ADD CONSTRAINT removals_tenant_id_fkey FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_account_id_fkey FOREIGN KEY (account_id) REFERENCES public.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_link_id_fkey FOREIGN KEY (link_id) REFERENCES public.connection_links(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tenant_groups
    ADD CONSTRAINT tenant_groups_tenant_id_fkey FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tenant_limits
    ADD CONSTRAINT tenant_limits_tenant_id_fkey FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tenant_roles
    ADD CONSTRAINT tenant_roles_tenant_id_fkey FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tenants
    ADD CONSTRAINT tenants_slug_fkey FOREIGN KEY (slug) REFERENCES public.slugs(slug);
ALTER TABLE ONLY public.webhook_deliveries
    ADD CONSTRAINT webhook_deliveries_app_id_fkey1 FOREIGN KEY (app_id) REFERENCES public.apps(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_id_fkey FOREIGN KEY (id) REFERENCES public.apps(id) ON DELETE CASCADE;
