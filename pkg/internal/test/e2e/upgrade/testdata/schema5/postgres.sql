SELECT pg_catalog.set_config('search_path', '', false);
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
    proof_at bigint DEFAULT 0 NOT NULL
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
    roles_claim text DEFAULT ''::text NOT NULL
);
CREATE TABLE public.assignments (
    app_id text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C",
    attributes text NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE public.consents (
    id text NOT NULL COLLATE pg_catalog."C",
    app_id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C",
    permissions text NOT NULL,
    created_at bigint NOT NULL,
    proof_methods bigint DEFAULT 0 NOT NULL,
    proof_at bigint DEFAULT 0 NOT NULL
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
    created_at bigint NOT NULL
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
    address text DEFAULT ''::text NOT NULL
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
    methods bigint DEFAULT 0 NOT NULL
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
CREATE TABLE public.tenant_limits (
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    raised_to bigint NOT NULL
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
INSERT INTO public.accounts VALUES ('01a2aa8c-6582-74dd-b8a4-b00e9087a194', 'user', '', 'active', 'root@example.com', 1798157657473, 'root@example.com', '', '$argon2id$v=19$m=19456,t=2,p=1$VGh9jr+e4Vw22gibFo044A$ZN2i0xALS574A/3bgD89MJ0zsVq6jCBc+T3r5vAz31M', 1798157657546, NULL, NULL, false, NULL, false, false);
INSERT INTO public.accounts VALUES ('01a2aa8c-6616-78e6-a473-bd9b86fe1985', 'user', '', 'active', 'owner@acme.example', 1798157657620, 'owner@acme.example', '', '$argon2id$v=19$m=19456,t=2,p=1$Nz7vnLhg1qvsKS6CKT3BeQ$WaRNvBtlSc5ZVSQ43zMnlcNq6sEycvDDljQppzvKVN0', 1798157657644, NULL, NULL, false, NULL, false, false);
INSERT INTO public.accounts VALUES ('01a2aa8c-66af-7a6b-b394-f4d8833bc878', 'service', 'machine', 'active', 'machine 01a2aa8c-66af-7a6b-b394-f4d8833bc878', 1798157657775, '', '', '', 0, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', '[]', false, NULL, false, false);
INSERT INTO public.accounts VALUES ('01a2aa8c-667f-763c-ab39-e63af525102d', 'user', '', 'active', 'pat@example.com', 1798157657721, 'pat@example.com', '', '$argon2id$v=19$m=19456,t=2,p=1$96LWVxYFilhHIKo5MofisA$oB8Of+gXwh0ENBh8wx0KHcUQ8RDGgwJKs2PM7ld9N+U', 1798157657931, NULL, NULL, false, NULL, false, false);
INSERT INTO public.active_policy VALUES (1, '\x232057686f206d617920646f20776861742e205065726d697373696f6e732061726520737472696e6773207468617420656e6420757020696e206120746f6b656e2c20616e64206120726f6c6520697320610a23206e616d656420736574206f66207468656d2e2054656e616e74206f776e6572732068616e64206f757420726f6c65733b2073657276696365732072656164207065726d697373696f6e732e0a2320646f63732f7265666572656e63652f706f6c6963792e6d64206465736372696265732074686520666f726d61742e0a230a23202020726f6c6563616c6c20706f6c69637920636865636b2020202066696e6473206d697374616b657320696e20746869732066696c650a23202020726f6c6563616c6c20706f6c6963792074657374202020202072756e73207468652074657374732061742069747320656e640a23202020726f6c6563616c6c20706f6c69637920706c616e202020202073686f77732077686f6d2061206368616e676520776f756c642072656163680a230a2320546865206461656d6f6e2072656c6f61647320746869732066696c65207768656e206974206368616e6765732c20616e64206b65657073207468652061637469766520706f6c6963792069662069742069732062726f6b656e2e0a0a232054686520707265666978206f6620746865206461656d6f6e2773206f776e207065726d697373696f6e732c207375636820617320636f6d2e656361646c6162732e75736572732e726561645f73656c662e0a232054686f7365206e656564206e6f206465636c61726174696f6e2e0a6e616d6573706163653a20636f6d2e656361646c6162730a61646d696e5f726f6c653a2061646d696e2020202320746865206669727374206163636f756e74277320726f6c6520696e207468652074656e616e74206073797374656d600a6f776e65725f726f6c653a206f776e65722020202320612074656e616e74206e65766572206c6f73657320697473206c61737420686f6c6465720a0a2320596f757220736572766963657327207065726d697373696f6e732e2054686573652074687265652062656c6f6e6720746f20746865206578616d706c6520736572766963652c20636d642f70696e6765722e0a7065726d697373696f6e733a0a2020232041206e616d6520616e642061206465736372697074696f6e2061726520656e6f75676820666f7220612073657276696365207468617420636865636b732074686520737472696e6720697473656c663a0a202023206e65742e6578616d706c652e7265706f72742e726561643a2056696577207265706f7274730a0a20202320576974682072756c65732c20612067617465776179206f72207468652067756172642063616e206a756467652061207265717565737420627920697473206d6574686f6420616e6420706174682e0a20206e65742e6578616d706c652e70696e672e726561643a0a202020206465736372697074696f6e3a20566965772070696e67207265636f7264730a2020202061756469656e63653a2070696e676572202020202020202020202020202023207468652072756c6573206170706c7920746f20746869732073657276696365206f6e6c790a2020202072756c65733a0a2020202020202d206d6574686f64733a205b4745542c20484541445d0a2020202020202020706174683a202f76312f70696e6773282f5b5e2f5d2b293f202023205245322c206d61746368656420616761696e7374207468652077686f6c6520706174680a20206e65742e6578616d706c652e70696e672e6372656174653a0a202020206465736372697074696f6e3a2053656e6420612070696e670a2020202061756469656e63653a2070696e6765720a2020202072756c65733a0a2020202020202d206d6574686f64733a205b504f53545d0a2020202020202020706174683a202f76312f70696e67730a20206e65742e6578616d706c652e70696e672e64656c6574653a0a202020206465736372697074696f6e3a2044656c6574652070696e67207265636f7264730a2020202061756469656e63653a2070696e6765720a2020202072756c65733a0a2020202020202d206d6574686f64733a205b44454c4554455d0a2020202020202020706174683a202f76312f70696e6773282f5b5e2f5d2b293f0a0a726f6c65733a0a20207669657765723a0a202020206465736372697074696f6e3a204c6f6f6b732061742070696e677320616e64206d616e61676573207468656972206f776e206163636f756e740a2020202064656661756c743a207472756520202020202020202020202020202020202320676976656e20627920616e20696e7669746174696f6e2074686174206e616d6573206e6f20726f6c650a202020207065726d697373696f6e733a0a2020202020202d206e65742e6578616d706c652e70696e672e726561640a2020202020202d20636f6d2e656361646c6162732e75736572732e726561645f73656c660a2020202020202d20636f6d2e656361646c6162732e75736572732e77726974655f73656c660a0a20206f70657261746f723a0a202020206465736372697074696f6e3a2053656e647320616e642064656c657465732070696e67730a20202020696e636c756465733a205b7669657765725d0a202020207065726d697373696f6e733a0a2020202020202d206e65742e6578616d706c652e70696e672e2a202020202020202023206120747261696c696e67202a206d617463686573206279207072656669780a0a20206f776e65723a0a202020206465736372697074696f6e3a204d616e61676573206f6e652074656e616e742c20697473206d656d6265727320616e64206974732073657276696365206163636f756e74730a20202020696e636c756465733a205b6f70657261746f725d0a202020207065726d697373696f6e733a0a2020202020202d20636f6d2e656361646c6162732e74656e616e74732e726561645f6f776e65640a2020202020202d20636f6d2e656361646c6162732e74656e616e74732e77726974655f6f776e65640a2020202020202d20636f6d2e656361646c6162732e75736572732e726561640a2020202020202d20636f6d2e656361646c6162732e75736572732e726561645f6c6f67730a2020202020202d20636f6d2e656361646c6162732e736572766963655f6163636f756e74732e66756c6c5f636f6e74726f6c0a202020202020232054686520726f6c6573207468617420616e206f776e6572206d6179206769766520616e642074616b6520617761792e2041646420796f7572206e657720726f6c657320686572652e0a2020202020202d20636f6d2e656361646c6162732e75736572732e64656c65676174653a7669657765720a2020202020202d20636f6d2e656361646c6162732e75736572732e64656c65676174653a6f70657261746f720a2020202020202d20636f6d2e656361646c6162732e75736572732e64656c65676174653a6f776e65720a0a202023204120746f6b656e2072656163686573206f6e6c7920697473206f776e2074656e616e742c20756e6c65737320746861742074656e616e74206973206073797374656d602e0a202061646d696e3a0a202020206465736372697074696f6e3a2052756e732074686520696e7374616c6c6174696f6e0a202020207065726d697373696f6e733a205b222a225d20202020202020202020202023206576657279207065726d697373696f6e20616e642065766572792064656c65676174696f6e0a0a20202320466f7220612073657276696365206163636f756e7420696e206073797374656d602c207769746820776869636820612073657276696365206865617273206f66207265766f6b656420746f6b656e732e0a2020736572766963653a0a202020206465736372697074696f6e3a20466f6c6c6f7773207265766f636174696f6e7320616e64207065726d697373696f6e2072756c65730a202020207065726d697373696f6e733a205b636f6d2e656361646c6162732e666565642e726561645d0a0a23204120706f6c6963792077686f7365207465737473206661696c206973206e6f74207075626c69736865642e0a74657374733a0a20202d206e616d653a2076696577657273206f6e6c79206c6f6f6b0a20202020726f6c65733a205b7669657765725d0a20202020616c6c6f773a205b6e65742e6578616d706c652e70696e672e726561642c20474554202f76312f70696e67735d0a2020202064656e793a205b6e65742e6578616d706c652e70696e672e6372656174652c20504f5354202f76312f70696e67732c2044454c455445202f76312f70696e67735d0a0a20202d206e616d653a206f70657261746f72732072756e207468652070696e67657220627574206e6f74207468652074656e616e740a20202020726f6c65733a205b6f70657261746f725d0a20202020616c6c6f773a205b474554202f76312f70696e67732c20504f5354202f76312f70696e67732c2044454c455445202f76312f70696e67735d0a2020202064656e793a205b636f6d2e656361646c6162732e74656e616e74732e77726974655f6f776e65645d0a0a20202d206e616d653a206f776e6572732063616e6e6f74206d616b652061646d696e730a20202020726f6c65733a205b6f776e65725d0a20202020616c6c6f773a205b636f6d2e656361646c6162732e74656e616e74732e77726974655f6f776e65642c2022636f6d2e656361646c6162732e75736572732e64656c65676174653a6f776e6572225d0a2020202064656e793a205b22636f6d2e656361646c6162732e75736572732e64656c65676174653a61646d696e225d0a', 1798157657322);
INSERT INTO public.api_keys VALUES ('01a2aa8c-66cc-7451-bb9c-d91dac7b3f0f', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', '01a2aa8c-66af-7a6b-b394-f4d8833bc878', '', 'rck_LEOQI5VL', 'c9b08e09f30803dbbb900549faa5a2ccd602a980d297154bc310a49fe42a5201', '["net.example.ping.read"]', '["192.0.2.0/24"]', 'rck_leoqi5vl', 0, 1798157657804, 0, '', 0, NULL, 0, 0);
INSERT INTO public.apps VALUES ('01a2aa8c-66e3-70ae-9575-ec572ce47691', 'Wiki', '', 'b66c5efa2a5a62890857449ad287b7e7aa81be9f7ada1597f9e92f5ad40f67e6', false, true, false, '["https://app.example.com/callback"]', NULL, '["net.example.ping.read"]', '[]', '{"desk":"string"}', '', '', '01a2aa8c-66e3-70ae-9575-ec572ce47691', 900, 2592000, false, 'ES256', 'list', '', '', 1798157657827, '[]', '', false, true, '', '');
INSERT INTO public.assignments VALUES ('01a2aa8c-66e3-70ae-9575-ec572ce47691', '01a2aa8c-667f-763c-ab39-e63af525102d', '{"desk":"Åby 7"}', 1798157657842);
INSERT INTO public.consents VALUES ('01a2aa8c-6766-7833-94e1-4ed2ce84dd03', '01a2aa8c-66e3-70ae-9575-ec572ce47691', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', '01a2aa8c-667f-763c-ab39-e63af525102d', '["net.example.ping.read"]', 1798157657954, 1, 1798157657);
INSERT INTO public.grants VALUES ('01a2aa8c-658d-74dd-8c87-f899b3f399c9', '01a2aa8c-64bf-7a70-81ab-fcd804edf069', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', 'admin', '{}', '', 0, 1798157657473);
INSERT INTO public.grants VALUES ('01a2aa8c-6619-7010-ae29-3efb069e2b0c', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', 'owner', '{}', '', 0, 1798157657620);
INSERT INTO public.grants VALUES ('01a2aa8c-6684-77bf-b510-e796ce0641a4', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', '01a2aa8c-667f-763c-ab39-e63af525102d', 'viewer', '{}', '', 0, 1798157657721);
INSERT INTO public.grants VALUES ('01a2aa8c-668f-710e-88ae-76e40db315be', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', '01a2aa8c-667f-763c-ab39-e63af525102d', 'operator', '{}', 'on call', 1798200857000, 1798157657743);
INSERT INTO public.grants VALUES ('01a2aa8c-66b7-7098-9997-cee9035997d0', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', '01a2aa8c-66af-7a6b-b394-f4d8833bc878', 'viewer', '{}', '', 0, 1798157657779);
INSERT INTO public.invitations VALUES ('01a2aa8c-65d5-7f3b-89b2-7fafabc55fd9', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'owner@acme.example', '["owner"]', 'accepted', '', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', '01a2aa8c-64bf-7a70-81ab-fcd804edf069', 'root@example.com', '01a2aa8c-65d6-702d-9f47-d928a494fb06', 1798157657551, 1798762457551, '');
INSERT INTO public.invitations VALUES ('01a2aa8c-6648-76da-b5a1-6ff34ef52fa6', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'pat@example.com', '["viewer"]', 'accepted', '', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'owner@acme.example', '01a2aa8c-6648-7715-aabe-1b6b29ee6b5b', 1798157657667, 1798762457667, '');
INSERT INTO public.invitations VALUES ('01a2aa8c-66a3-739e-b870-7dcd725d0524', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'sam@example.com', '["viewer"]', 'pending', '', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'owner@acme.example', '01a2aa8c-66a3-73f6-92e8-be2023b60916', 1798157657756, 1798762457756, '');
INSERT INTO public.journal VALUES (1798157657278, 1798157657278, '01a2aa8c-64bf-7a70-81ab-fcd804edf069', 'system', 'tenant.created', 'daemon', '', '', 'tenant', '01a2aa8c-64bf-7a70-81ab-fcd804edf069', 'system', '01a2aa8c-64bf-7a70-81ab-fcd804edf069', '', '', 'null', '{"ceiling":null,"name":"System","status":"active"}', 'tenant.created  system system', 'da55439d6a2aacb0431a6c333854f3491ce76a9f4aa798f0288a755048117326', '', '');
INSERT INTO public.journal VALUES (1798157657279, 1798157657278, '', '', 'signing_key.created', 'daemon', '', '', 'signing_key', '01a2aa8c-64c3-78e3-87f1-45d58a84c8f9', '01a2aa8c-64c3-78e3-87f1-45d58a84c8f9', '01a2aa8c-64c3-78e3-87f1-45d58a84c8f9', '', '', 'null', '{"activates_at":"2026-12-25T00:14:17.278Z","algorithm":"ES256","app":"rolecall"}', 'signing_key.created  01a2aa8c-64c3-78e3-87f1-45d58a84c8f9', '7fdc80a3974f2645578786c98284634532e0e813ae3795a6672327df3cf95fc3', '', '');
INSERT INTO public.journal VALUES (1798157657322, 1798157657322, '', '', 'policy.published', 'daemon', '', '', 'policy', '14115105ab7fe9dfa5e062d3605fd44ae835859a19122b21554e783306a22948', 'rbac.yaml', '14115105ab7fe9dfa5e062d3605fd44ae835859a19122b21554e783306a22948', '', '', 'null', '{"digest":"14115105ab7fe9dfa5e062d3605fd44ae835859a19122b21554e783306a22948","version":0}', 'policy.published  rbac.yaml', 'b2d36054155382b9b82c84235d634e4ba49446329e6a9cdb9cfe12fdbbe06402', '', '');
INSERT INTO public.journal VALUES (1798157657473, 1798157657473, '', '', 'user.created', 'daemon', '', '', 'user', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', 'root@example.com', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', '', '', 'null', '{"email":"root@example.com","name":"","status":"active","username":""}', 'user.created  root@example.com', '4c015d3573cea19024fa49ea587f495fde43afda843f2270333a19d60cc4cc62', '', '');
INSERT INTO public.journal VALUES (1798157657474, 1798157657473, '01a2aa8c-64bf-7a70-81ab-fcd804edf069', 'system', 'member.added', 'daemon', '', '', 'user', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', 'root@example.com', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', '', '', 'null', '{"roles":["admin"]}', 'member.added  root@example.com system', 'd6558ca7b466d49be91571e186b87525feadf126381f7c58fd2d9faa2683548c', '', '');
INSERT INTO public.journal VALUES (1798157657551, 1798157657546, '01a2aa8c-64bf-7a70-81ab-fcd804edf069', 'system', 'session.started', 'user', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', 'root@example.com', 'user', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', 'root@example.com', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', '127.0.0.1', '5aaf154870af0f85', 'null', '{"app":"rolecall","session":"01a2aa8c-65ca-7a5d-a2b6-09b0cd4536ff"}', 'session.started root@example.com root@example.com system 127.0.0.1', 'bc140a57013deb939f1af22d300b9552c260c170856318e2d24e76483bb56e42', '', '');
INSERT INTO public.journal VALUES (1798157657552, 1798157657551, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'tenant.created', 'user', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', 'root@example.com', 'tenant', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', '127.0.0.1', '1f61901563e7afbc', 'null', '{"ceiling":null,"name":"acme","status":"active"}', 'tenant.created root@example.com acme acme 127.0.0.1', 'b5283e5b6d7fd902f2170bbe8c8e00d92889fb86867a76d4ba87989f33b0ac1d', '', '');
INSERT INTO public.journal VALUES (1798157657553, 1798157657551, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'invitation.created', 'user', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', 'root@example.com', 'invitation', '01a2aa8c-65d5-7f3b-89b2-7fafabc55fd9', 'owner@acme.example', '01a2aa8c-65d5-7f3b-89b2-7fafabc55fd9', '127.0.0.1', '1f61901563e7afbc', 'null', '{"roles":["owner"]}', 'invitation.created root@example.com owner@acme.example acme 127.0.0.1', '626f9454b66f2ba6f9275fc0eb3d53e5aa12fdb9588e712ff83150b4d073ef3c', '', '');
INSERT INTO public.journal VALUES (1798157657620, 1798157657620, '', '', 'user.created', 'user', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', 'owner@acme.example', 'user', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', 'owner@acme.example', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', '127.0.0.1', 'c6e68a898c7dd06f', 'null', '{"email":"owner@acme.example","name":"","status":"active","username":""}', 'user.created owner@acme.example owner@acme.example  127.0.0.1', '97564c41af9214e6d5ed39c78cdcf353198e8e510afa4c16c3f93d76a2cf46e4', '', '');
INSERT INTO public.journal VALUES (1798157657621, 1798157657620, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'invitation.accepted', 'user', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', 'owner@acme.example', 'invitation', '01a2aa8c-65d5-7f3b-89b2-7fafabc55fd9', 'owner@acme.example', '01a2aa8c-65d5-7f3b-89b2-7fafabc55fd9', '127.0.0.1', 'c6e68a898c7dd06f', 'null', '{"roles":["owner"]}', 'invitation.accepted owner@acme.example owner@acme.example acme 127.0.0.1', '80129d8be5cc1fbe8a7e3671827f1c89a25fd6731ef023be257a41bd462d6920', '', '');
INSERT INTO public.journal VALUES (1798157657622, 1798157657620, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'member.added', 'user', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', 'owner@acme.example', 'user', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', 'owner@acme.example', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', '127.0.0.1', 'c6e68a898c7dd06f', 'null', '{"roles":["owner"]}', 'member.added owner@acme.example owner@acme.example acme 127.0.0.1', 'ed5a74932883ea279c818af4267c3cc309249d50428d8a40173434ec9565a0d4', '', '');
INSERT INTO public.journal VALUES (1798157657650, 1798157657644, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'session.started', 'user', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', 'owner@acme.example', 'user', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', 'owner@acme.example', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', '127.0.0.1', 'c6e68a898c7dd06f', 'null', '{"app":"rolecall","session":"01a2aa8c-662d-7312-955b-4a9754e620d6"}', 'session.started owner@acme.example owner@acme.example acme 127.0.0.1', 'e4ee2f83d5e699ef6127d312a81de35d00b1d73839779ec388871a77618c2624', '', '');
INSERT INTO public.journal VALUES (1798157657651, 1798157657650, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'tenant.updated', 'user', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', 'root@example.com', 'tenant', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', '127.0.0.1', 'e26150ba75d5762a', '{"ceiling":null,"name":"acme"}', '{"ceiling":["net.example.*"],"name":"Åse \u0026 Co"}', 'tenant.updated root@example.com acme acme 127.0.0.1', 'b04ac8defa95afbecfae3f85fbd6bde7d96f64b736e1c8a9fa04f09312a1608c', '', '');
INSERT INTO public.journal VALUES (1798157657667, 1798157657667, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'invitation.created', 'user', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', 'owner@acme.example', 'invitation', '01a2aa8c-6648-76da-b5a1-6ff34ef52fa6', 'pat@example.com', '01a2aa8c-6648-76da-b5a1-6ff34ef52fa6', '127.0.0.1', 'ca5dc5a8d31611c6', 'null', '{"roles":["viewer"]}', 'invitation.created owner@acme.example pat@example.com acme 127.0.0.1', 'cdb18fd8fcda18a29f9ec36c2b0a3dc7c94df3efedc8dceb278fb4dffbb946ae', '', '');
INSERT INTO public.journal VALUES (1798157657721, 1798157657721, '', '', 'user.created', 'user', '01a2aa8c-667f-763c-ab39-e63af525102d', 'pat@example.com', 'user', '01a2aa8c-667f-763c-ab39-e63af525102d', 'pat@example.com', '01a2aa8c-667f-763c-ab39-e63af525102d', '127.0.0.1', '636fa61f98bf28f3', 'null', '{"email":"pat@example.com","name":"","status":"active","username":""}', 'user.created pat@example.com pat@example.com  127.0.0.1', 'e451a854e9218edefeb86e12fa4fd92c36ccdbb365fa695c7f235636013154a2', '', '');
INSERT INTO public.journal VALUES (1798157657722, 1798157657721, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'invitation.accepted', 'user', '01a2aa8c-667f-763c-ab39-e63af525102d', 'pat@example.com', 'invitation', '01a2aa8c-6648-76da-b5a1-6ff34ef52fa6', 'pat@example.com', '01a2aa8c-6648-76da-b5a1-6ff34ef52fa6', '127.0.0.1', '636fa61f98bf28f3', 'null', '{"roles":["viewer"]}', 'invitation.accepted pat@example.com pat@example.com acme 127.0.0.1', '542b3064892e0cd6b8e95126a2a48e8308b35de1e01591cf186f5dc4b8934199', '', '');
INSERT INTO public.journal VALUES (1798157657723, 1798157657721, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'member.added', 'user', '01a2aa8c-667f-763c-ab39-e63af525102d', 'pat@example.com', 'user', '01a2aa8c-667f-763c-ab39-e63af525102d', 'pat@example.com', '01a2aa8c-667f-763c-ab39-e63af525102d', '127.0.0.1', '636fa61f98bf28f3', 'null', '{"roles":["viewer"]}', 'member.added pat@example.com pat@example.com acme 127.0.0.1', 'bb4c3ccdd340363f77b209c5b84eb165341d3c397754761621e8b0604edb02c2', '', '');
INSERT INTO public.journal VALUES (1798157657743, 1798157657739, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'session.started', 'user', '01a2aa8c-667f-763c-ab39-e63af525102d', 'pat@example.com', 'user', '01a2aa8c-667f-763c-ab39-e63af525102d', 'pat@example.com', '01a2aa8c-667f-763c-ab39-e63af525102d', '127.0.0.1', '636fa61f98bf28f3', 'null', '{"app":"rolecall","session":"01a2aa8c-668b-7b6f-b8ca-93ea21ab14c2"}', 'session.started pat@example.com pat@example.com acme 127.0.0.1', '6dfdc1241bdbb91698a1adcf9e28c63adc62f7e67d1410499d6193960e65b7f6', '', '');
INSERT INTO public.journal VALUES (1798157657744, 1798157657743, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'grant.created', 'user', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', 'owner@acme.example', 'user', '01a2aa8c-667f-763c-ab39-e63af525102d', 'pat@example.com', '01a2aa8c-667f-763c-ab39-e63af525102d', '127.0.0.1', '778b31f861d3cf43', 'null', '{"expires_at":"2026-12-25T12:14:17Z","label":"on call","params":{},"role":"operator"}', 'grant.created owner@acme.example pat@example.com acme 127.0.0.1', '7fb69dfe798b05ea01d23b2eae6bbaa0702dbda51d4930dc68727c37b2f2c9f0', '', '');
INSERT INTO public.journal VALUES (1798157657804, 1798157657804, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'key.created', 'user', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', 'owner@acme.example', 'key', '01a2aa8c-66cc-7451-bb9c-d91dac7b3f0f', '(rck_LEOQI5VL…)', '01a2aa8c-66af-7a6b-b394-f4d8833bc878', '127.0.0.1', '5f6041e65c4624d1', 'null', '{"allowed_cidrs":["192.0.2.0/24"],"expires_at":null,"owner":"machine","permissions":["net.example.ping.read"],"prefix":"rck_LEOQI5VL"}', 'key.created owner@acme.example (rck_leoqi5vl...) acme 127.0.0.1', '5af9f96c866e50aac2c47583a16e13dd5ffb34718e5ae656523b77ca30338537', '', '');
INSERT INTO public.journal VALUES (1798157657827, 1798157657827, '', '', 'signing_key.created', 'user', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', 'root@example.com', 'signing_key', '01a2aa8c-66e6-72c4-8dbe-1197efacf104', '01a2aa8c-66e6-72c4-8dbe-1197efacf104', '01a2aa8c-66e6-72c4-8dbe-1197efacf104', '127.0.0.1', 'ce5391e284efe20d', 'null', '{"activates_at":"2026-12-25T00:14:17.827Z","algorithm":"ES256","app":"01a2aa8c-66e3-70ae-9575-ec572ce47691"}', 'signing_key.created root@example.com 01a2aa8c-66e6-72c4-8dbe-1197efacf104  127.0.0.1', '8a46181fb52d89cc9dc4c0f8d984ef94fdf8f6e4c34e988b609d485c6314f0fa', '', '');
INSERT INTO public.journal VALUES (1798157657828, 1798157657827, '', '', 'app.created', 'user', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', 'root@example.com', 'app', '01a2aa8c-66e3-70ae-9575-ec572ce47691', 'Wiki', '01a2aa8c-66e3-70ae-9575-ec572ce47691', '127.0.0.1', 'ce5391e284efe20d', 'null', '{"access_ttl":900,"algorithm":"ES256","any_loopback_port":true,"assigned_only":false,"attributes":{"desk":"string"},"audience":"01a2aa8c-66e3-70ae-9575-ec572ce47691","backchannel_logout_url":"","ceiling":null,"claim_prefix":"","home_url":"","id_token_algorithm":"","logout_urls":[],"name":"Wiki","optional_permissions":[],"permission_format":"list","public":false,"redirect_urls":["https://app.example.com/callback"],"refresh_not_before":false,"refresh_ttl":2592000,"require_pkce":false,"required_permissions":["net.example.ping.read"],"roles_claim":"","service_account":"","tenant":"","third_party":true,"versions":""}', 'app.created root@example.com wiki  127.0.0.1', '9eaf45a880c26399c5a5df114a87b777fcaee0d76a0ba31d118ff6cf9c8dbb90', '', '');
INSERT INTO public.journal VALUES (1798157657829, 1798157657827, '', '', 'app.link_key_added', 'user', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', 'root@example.com', 'app', '01a2aa8c-66e3-70ae-9575-ec572ce47691', 'Wiki', '01a2aa8c-66e3-70ae-9575-ec572ce47691', '127.0.0.1', 'ce5391e284efe20d', 'null', '{"algorithm":"HS256","link_key":"01a2aa8c-66e7-7941-ac6f-96c7ba178f61"}', 'app.link_key_added root@example.com wiki  127.0.0.1', 'efefcbe2c34083c71a3697f2720697d7c3d6a6278069613b674fde0d38f217df', '', '');
INSERT INTO public.journal VALUES (1798157657954, 1798157657931, '', '', 'session.started', 'user', '01a2aa8c-667f-763c-ab39-e63af525102d', 'pat@example.com', 'user', '01a2aa8c-667f-763c-ab39-e63af525102d', 'pat@example.com', '01a2aa8c-667f-763c-ab39-e63af525102d', '127.0.0.1', '00708edd4e36b3c4', 'null', '{"app":"01a2aa8c-66e3-70ae-9575-ec572ce47691","session":"01a2aa8c-674b-7d34-9afe-0b1d8054ef46"}', 'session.started pat@example.com pat@example.com  127.0.0.1', 'a0244eb90817a480eae8a45a252f4250c130d032ba3902d0080103e34196aa70', '', '');
INSERT INTO public.journal VALUES (1798157657955, 1798157657954, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'consent.given', 'user', '01a2aa8c-667f-763c-ab39-e63af525102d', 'pat@example.com', 'user', '01a2aa8c-667f-763c-ab39-e63af525102d', 'pat@example.com', '01a2aa8c-667f-763c-ab39-e63af525102d', '127.0.0.1', 'b2f92ed6bc42f1e1', 'null', '{"app":"01a2aa8c-66e3-70ae-9575-ec572ce47691","app_name":"Wiki","permissions":["net.example.ping.read"]}', 'consent.given pat@example.com pat@example.com acme 127.0.0.1', '44c0e126a2eca969d48630bf44a184f51e74fae98365b0b2352cf1edf1d00e34', '', '');
INSERT INTO public.journal VALUES (1798157657967, 1798157657967, '', '', 'webhook.created', 'user', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', 'root@example.com', 'app', '01a2aa8c-66e3-70ae-9575-ec572ce47691', 'Wiki', '01a2aa8c-66e3-70ae-9575-ec572ce47691', '127.0.0.1', '1138967809ba4bef', 'null', '{"host":"127.0.0.1"}', 'webhook.created root@example.com wiki  127.0.0.1', '6a58bb25898bfe022655519f455686e6e6734c43d997df5f3aa4b411fdc74f0a', '', '');
INSERT INTO public.journal VALUES (1798157657756, 1798157657756, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'invitation.created', 'user', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', 'owner@acme.example', 'invitation', '01a2aa8c-66a3-739e-b870-7dcd725d0524', 'sam@example.com', '01a2aa8c-66a3-739e-b870-7dcd725d0524', '127.0.0.1', '1c63fe0a3321dc3d', 'null', '{"roles":["viewer"]}', 'invitation.created owner@acme.example sam@example.com acme 127.0.0.1', 'c581e0d33cb30db4e54dce2dfc344bcdb2c3757f614fbf1c72963306bca1f5e1', '', '');
INSERT INTO public.journal VALUES (1798157657779, 1798157657779, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'service_account.created', 'user', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', 'owner@acme.example', 'service', '01a2aa8c-66af-7a6b-b394-f4d8833bc878', 'machine', '01a2aa8c-66af-7a6b-b394-f4d8833bc878', '127.0.0.1', 'cfa11265b25926f7', 'null', '{"address_login":false,"allowed_cidrs":[],"name":"machine","roles":["viewer"],"status":"active"}', 'service_account.created owner@acme.example machine acme 127.0.0.1', '93a6e6c8398c0aac1c29e15a89032377d1d3cdc5d82900a7615aaf69d97fac39', '', '');
INSERT INTO public.journal VALUES (1798157657792, 1798157657792, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'key.created', 'user', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', 'owner@acme.example', 'key', '01a2aa8c-66c0-70aa-b37f-e5e463b114d9', '(rck_DPAU45NK…)', '01a2aa8c-66af-7a6b-b394-f4d8833bc878', '127.0.0.1', 'b7de8aca1faac115', 'null', '{"allowed_cidrs":[],"expires_at":null,"owner":"machine","permissions":null,"prefix":"rck_DPAU45NK"}', 'key.created owner@acme.example (rck_dpau45nk...) acme 127.0.0.1', '580d8f6c54f124e56e5204a78b67c08e8ede401c1b03fa2688df3e93958ca5c0', '', '');
INSERT INTO public.journal VALUES (1798157657820, 1798157657820, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'key.revoked', 'user', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', 'owner@acme.example', 'key', '01a2aa8c-66c0-70aa-b37f-e5e463b114d9', '(rck_DPAU45NK…)', '01a2aa8c-66af-7a6b-b394-f4d8833bc878', '127.0.0.1', 'bf66d74e4ed3f9f8', '{"allowed_cidrs":[],"expires_at":null,"owner":"machine","permissions":null,"prefix":"rck_DPAU45NK"}', 'null', 'key.revoked owner@acme.example (rck_dpau45nk...) acme 127.0.0.1', '3f59bc1098a1ad1d0ec75d7c331b37f173226c12b13165858bfb349f82673a11', '', '');
INSERT INTO public.journal VALUES (1798157657842, 1798157657842, '', '', 'assignment.created', 'user', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', 'root@example.com', 'user', '01a2aa8c-667f-763c-ab39-e63af525102d', 'pat@example.com', '01a2aa8c-667f-763c-ab39-e63af525102d', '127.0.0.1', '63c630f8d260e7fd', 'null', '{"app":"01a2aa8c-66e3-70ae-9575-ec572ce47691","app_name":"Wiki","attributes":{"desk":"Åby 7"}}', 'assignment.created root@example.com pat@example.com  127.0.0.1', '32329a58cf236dca5f618a6519f7561194dd6da5e44fa9390512626484e79257', '', '');
INSERT INTO public.journal_head VALUES (1, 1798157657967, '13b65af7ed279a44aaed131d333aa0892e300bdf562f12a72e3c425b99b48393', 0, '', '', 900000);
INSERT INTO public.link_keys VALUES ('01a2aa8c-66e7-7941-ac6f-96c7ba178f61', '01a2aa8c-66e3-70ae-9575-ec572ce47691', 'HS256', '0876e70ca897.TR/ZU8mkyPcd29fS9tY3RXXELOB5T0XD7GI2pAI6I2DuA287dUK/8f38cjw/2J30vWv9UGAFzld7BysNydKznwFXZFnSbmCs2ffCQcSPnZgcPmEnXp8HkGUibFo', 1798157657827);
INSERT INTO public.memberships VALUES ('01a2aa8c-64bf-7a70-81ab-fcd804edf069', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', 'root@example.com', 'active', 1798157657473, 1798157657546);
INSERT INTO public.memberships VALUES ('01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', 'owner@acme.example', 'active', 1798157657620, 1798157657644);
INSERT INTO public.memberships VALUES ('01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', '01a2aa8c-667f-763c-ab39-e63af525102d', 'pat@example.com', 'active', 1798157657721, 1798157657739);
INSERT INTO public.memberships VALUES ('01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', '01a2aa8c-66af-7a6b-b394-f4d8833bc878', '', 'active', 1798157657779, 0);
INSERT INTO public.outbox VALUES ('01a2aa8c-65d6-702d-9f47-d928a494fb06', '', 'sent', 1, '', 1798157777561, 1798762457551, 1798157657558, 1798157657562, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', false);
INSERT INTO public.outbox VALUES ('01a2aa8c-6648-7715-aabe-1b6b29ee6b5b', '', 'sent', 1, '', 1798157777679, 1798762457667, 1798157657672, 1798157657683, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', false);
INSERT INTO public.outbox VALUES ('01a2aa8c-66a3-73f6-92e8-be2023b60916', '', 'sent', 1, '', 1798157777769, 1798762457756, 1798157657763, 1798157657771, '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', false);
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
INSERT INTO public.permission_bits VALUES (13, 'com.ecadlabs.users.delegate:admin');
INSERT INTO public.permission_bits VALUES (14, 'com.ecadlabs.users.delegate:operator');
INSERT INTO public.permission_bits VALUES (15, 'com.ecadlabs.users.delegate:owner');
INSERT INTO public.permission_bits VALUES (16, 'com.ecadlabs.users.delegate:service');
INSERT INTO public.permission_bits VALUES (17, 'com.ecadlabs.users.delegate:viewer');
INSERT INTO public.permission_bits VALUES (18, 'com.ecadlabs.users.full_control');
INSERT INTO public.permission_bits VALUES (19, 'com.ecadlabs.users.read');
INSERT INTO public.permission_bits VALUES (20, 'com.ecadlabs.users.read_logs');
INSERT INTO public.permission_bits VALUES (21, 'com.ecadlabs.users.read_self');
INSERT INTO public.permission_bits VALUES (22, 'com.ecadlabs.users.write');
INSERT INTO public.permission_bits VALUES (23, 'com.ecadlabs.users.write_self');
INSERT INTO public.permission_bits VALUES (24, 'net.example.ping.create');
INSERT INTO public.permission_bits VALUES (25, 'net.example.ping.delete');
INSERT INTO public.permission_bits VALUES (26, 'net.example.ping.read');
INSERT INTO public.refresh_tokens VALUES ('f3b6ea03a3e4bdb36aa9b5b720eca527913d8f8d0ab1e6b81814d0c5863d3980', '01a2aa8c-65ca-7a5d-a2b6-09b0cd4536ff', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', '01a2aa8c-64bf-7a70-81ab-fcd804edf069', 'rolecall', NULL, 0, '', '', 1798157657546, 1800749657546, true, false, '', '');
INSERT INTO public.refresh_tokens VALUES ('40119ba6e4c7e59569cc1c7b0b78a73f3e28de818c737ea70ab526cdd2e56e22', '01a2aa8c-662d-7312-955b-4a9754e620d6', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'rolecall', NULL, 1, '', '1798157657663', 1798157657663, 1800749657663, true, false, '', '');
INSERT INTO public.refresh_tokens VALUES ('75ce1ceb11f1481fbb53668fc091ceac4bfdfe758690756b145d76017d5f51f3', '01a2aa8c-668b-7b6f-b8ca-93ea21ab14c2', '01a2aa8c-667f-763c-ab39-e63af525102d', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'rolecall', NULL, 1, '', '1798157657980', 1798157657980, 1800749657980, true, false, '', '');
INSERT INTO public.revocations VALUES (1798157657651, '', '', '', '01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', '', '', '', 1798158857650, '');
INSERT INTO public.revocations VALUES (1798157657820, '', '01a2aa8c-66c0-70aa-b37f-e5e463b114d9', '', '', '', '', '', 1798158857820, '');
INSERT INTO public.rolecall_schema_version VALUES (1, 0, true, '2026-12-25 00:14:17.057798');
INSERT INTO public.rolecall_schema_version VALUES (2, 1, true, '2026-12-25 00:14:17.070048');
INSERT INTO public.rolecall_schema_version VALUES (3, 2, true, '2026-12-25 00:14:17.162242');
INSERT INTO public.rolecall_schema_version VALUES (4, 3, true, '2026-12-25 00:14:17.180531');
INSERT INTO public.rolecall_schema_version VALUES (5, 4, true, '2026-12-25 00:14:17.203899');
INSERT INTO public.rolecall_schema_version VALUES (6, 5, true, '2026-12-25 00:14:17.217028');
INSERT INTO public.secrets VALUES ('journal', '0876e70ca897.tQlKTE4w7tKU2HTTwFDdmUsTUQa7d3hm3PcqrqBBiWu6CJmXacfFkqPqXL8QyxMhkI5dcEacPsiZWyNTwyPTeW3Nge/EFx5JwR+frbq3A6o');
INSERT INTO public.secrets VALUES ('refresh tokens', '0876e70ca897.5Rk8F5XRqb7dkJ52LAL/eg8HPzJ2KqQM+twphVOUOuUDCzptIRIIk1KbVEVcVP0LZxkiUiftmjoNqcy90zqumwT4T+O7qg9HFLJmuOKiTYA');
INSERT INTO public.sessions VALUES ('01a2aa8c-65ca-7a5d-a2b6-09b0cd4536ff', '01a2aa8c-6582-74dd-b8a4-b00e9087a194', '', 0, '', '', '127.0.0.1', 'Go-http-client/1.1', '127.0.0.1 go-http-client/1.1', 1798157657546, 1798157657543, '', 1);
INSERT INTO public.sessions VALUES ('01a2aa8c-662d-7312-955b-4a9754e620d6', '01a2aa8c-6616-78e6-a473-bd9b86fe1985', '', 0, '', '', '127.0.0.1', 'Go-http-client/1.1', '127.0.0.1 go-http-client/1.1', 1798157657644, 1798157657631, '', 1);
INSERT INTO public.sessions VALUES ('01a2aa8c-668b-7b6f-b8ca-93ea21ab14c2', '01a2aa8c-667f-763c-ab39-e63af525102d', '', 0, '', '', '127.0.0.1', 'Go-http-client/1.1', '127.0.0.1 go-http-client/1.1', 1798157657739, 1798157657736, '', 1);
INSERT INTO public.sessions VALUES ('01a2aa8c-674b-7d34-9afe-0b1d8054ef46', '01a2aa8c-667f-763c-ab39-e63af525102d', '87ae1874edb5af202c1103ef9dfbb99f41801a491aad66823e431e4637132bb7', 1800749657930, '', '', '127.0.0.1', 'Go-http-client/1.1', '127.0.0.1 go-http-client/1.1', 1798157657931, 1798157657930, '', 1);
INSERT INTO public.signing_keys VALUES ('01a2aa8c-64c3-78e3-87f1-45d58a84c8f9', 'rolecall', 'ES256', 900000, '0876e70ca897.1c4uOAqgf3xXmaOTbjt03I0D8NaD8pxUmlz0xB0Sv3DAqz+o79gE13hICSIfti0GQp6Po0CgLuqWKjP3w+nwmXZxyyDXJgJEmbVW1J2BWVcQG+S+MX7UzsvYyYLc14bEO0hGbt0OdZ0SaEWoz8ngFrIq7gR7Qk/3lJtiAapQB7D9kCwHhZiIQLEkYQZtZbKvY3pDOsQW2LfpOhnGU9tsgXmP6EkrEQ', 1798157657278, 1798157657278);
INSERT INTO public.signing_keys VALUES ('01a2aa8c-66e6-72c4-8dbe-1197efacf104', '01a2aa8c-66e3-70ae-9575-ec572ce47691', 'ES256', 900000, '0876e70ca897.HV/WQ+xLiRkZsg7AvAsWZrKmTWQ3yL4EV8lQcZBNi2JEtdHfttwvN0QiqjudsWOZ6QsCJMAYpf6xc5BctRLi6GRAA7LNrcgKnlGpynrf+InVBqz9wzqq+7oY4z0ECfSxkP6hhWWhYuYhRtiUKlpFAWF3PAj0I4D93nprdTp9hN7TcpayHk1LsjwaFVexxguGefOZWDKAtxTvc146JInaLiQIPn5RSA', 1798157657827, 1798157657827);
INSERT INTO public.slugs VALUES ('system');
INSERT INTO public.slugs VALUES ('acme');
INSERT INTO public.tenants VALUES ('01a2aa8c-64bf-7a70-81ab-fcd804edf069', 'system', 'System', 'active', NULL, 'system system', 1798157657278, '', '', false, NULL);
INSERT INTO public.tenants VALUES ('01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be', 'acme', 'Åse & Co', 'active', '["net.example.*"]', 'åse & co acme', 1798157657551, '', '', false, NULL);
INSERT INTO public.throttles VALUES ('2476b89fe87adc61f91e0db95b6dd8ad1f9073c6c6c6cd50364542a0bafb9cba', 0, 1805933657542);
INSERT INTO public.throttles VALUES ('af2a888f904a5570a2dc3517f777238ea0ffe52b367e6463ae07d02ba6d941f9', 1, 1798161257557);
INSERT INTO public.throttles VALUES ('7b3510cfc341d33c9da2670db44b93f4eb7d199891aaab5cde426467598f0529', 0, 1805933657625);
INSERT INTO public.throttles VALUES ('7ed81931e38d156ee3bcc8df08c7834cad8346521a3723c31ea71ba3b9aa502f', 1, 1798161257672);
INSERT INTO public.throttles VALUES ('74ace929f504af0061268680cf6db5107df1092b22a7fb01b1ab8ef8984b2426', 1, 1798161257672);
INSERT INTO public.throttles VALUES ('4a3cf75e149c5585fcc3c70992a5573766b4ecbd1c9ab34236aca28e65ab88ff', 0, 1805933657732);
INSERT INTO public.throttles VALUES ('1d303edfdbfa4e008baf3ceffc820b7c8e86d877009791f70f66d6aadc6577ec', 3, 1798244057556);
INSERT INTO public.throttles VALUES ('1d8aec7a1b25d89eb15c81ba953822ff43c141b8e32c66e6ca5a073377d07796', 1, 1798161257762);
INSERT INTO public.throttles VALUES ('76d28081e1e8f805e5747d4304b10d1efcef3b1ae58283dbecfddc32111f88da', 1, 1798161257762);
INSERT INTO public.tickets VALUES ('9c36acffc06d0912fd97ca73e6efdd53bf886564551fc33d201df4cc94e17268', 'invite', '01a2aa8c-65d5-7f3b-89b2-7fafabc55fd9', '', 'used', 1798762457551);
INSERT INTO public.tickets VALUES ('188df7f1bc1e99919c24831cf1aeb32389d49edc1aab8afe20395f743c40c656', 'invite', '01a2aa8c-6648-76da-b5a1-6ff34ef52fa6', '', 'used', 1798762457667);
INSERT INTO public.tickets VALUES ('7f2f0e26a71b0dcd9f9b48c9b29527455dc53cb6f2d76ea0da3477e6eaaf2c94', 'invite', '01a2aa8c-66a3-739e-b870-7dcd725d0524', '', 'open', 1798762457756);
INSERT INTO public.tickets VALUES ('a674200dd375c2c4c64f0b354ddc88bb754c0164485a5cb5247eba34a6ac727c', 'code', '01a2aa8c-674b-7d34-9afe-0b1d8054ef46', '{"app":"01a2aa8c-66e3-70ae-9575-ec572ce47691","redirect_uri":"https://app.example.com/callback","challenge":"W3YItq-1wPsLLyBcIBjh4H_LS3T9vHvk7f7lVcYeIkY","nonce":"","scope":"openid","tenant":"01a2aa8c-65cf-7b5d-ae72-37ebbe4f89be","address":"127.0.0.1"}', 'open', 1798157717964);
INSERT INTO public.webhooks VALUES ('01a2aa8c-66e3-70ae-9575-ec572ce47691', 'https://127.0.0.1/hooks', '0876e70ca897.usFMHkbh0X7amTYUWjGd7MDg43MyScdyT3vKs6dgVBYafNkwMt34FSu4RwyDw82T9ckhvqLymQH1z3K6WIS9Q46HbbCQtbyLuBhnRrH/ZfZYdIJfkZoy5DRgNd1jLsw1EZNWhi2H5Jzj4Q1s54RyH25jE72jMTzsJ8hhwXJb/O9+rbE36u/hsOW4+hxX1jMxfPg', 1798157657967, 0);
SELECT pg_catalog.setval('public.rolecall_schema_version_id_seq', 6, true);
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.active_policy
    ADD CONSTRAINT active_policy_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_hash_key UNIQUE (hash);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.app_sign_ins
    ADD CONSTRAINT app_sign_ins_pkey PRIMARY KEY (session_id, app_id, tenant_id);
ALTER TABLE ONLY public.apps
    ADD CONSTRAINT apps_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.assignments
    ADD CONSTRAINT assignments_pkey PRIMARY KEY (app_id, account_id);
ALTER TABLE ONLY public.consents
    ADD CONSTRAINT consents_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.factors
    ADD CONSTRAINT factors_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_pkey PRIMARY KEY (id);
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
ALTER TABLE ONLY public.tenant_limits
    ADD CONSTRAINT tenant_limits_pkey PRIMARY KEY (tenant_id, name);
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
CREATE INDEX accounts_created ON public.accounts USING btree (kind, created_at, id);
CREATE UNIQUE INDEX accounts_email ON public.accounts USING btree (email) WHERE (email <> ''::text);
CREATE INDEX accounts_search ON public.accounts USING btree (kind, search, id);
CREATE INDEX accounts_tenant ON public.accounts USING btree (tenant_id, created_at, id) WHERE (tenant_id IS NOT NULL);
CREATE INDEX accounts_tenant_search ON public.accounts USING btree (tenant_id, search, id) WHERE (tenant_id IS NOT NULL);
CREATE UNIQUE INDEX accounts_username ON public.accounts USING btree (username) WHERE (username <> ''::text);
CREATE INDEX api_keys_member ON public.api_keys USING btree (account_id, tenant_id);
CREATE INDEX api_keys_tenant ON public.api_keys USING btree (tenant_id);
CREATE INDEX app_sign_ins_account ON public.app_sign_ins USING btree (account_id);
CREATE INDEX app_sign_ins_tenant ON public.app_sign_ins USING btree (tenant_id);
CREATE INDEX assignments_account ON public.assignments USING btree (account_id);
CREATE UNIQUE INDEX consents_app ON public.consents USING btree (app_id, account_id, tenant_id);
CREATE INDEX consents_member ON public.consents USING btree (account_id, tenant_id);
CREATE INDEX factors_account ON public.factors USING btree (account_id);
CREATE UNIQUE INDEX factors_credential ON public.factors USING btree (credential) WHERE (credential <> ''::text);
CREATE INDEX factors_pending ON public.factors USING btree (pending_in) WHERE (pending_in IS NOT NULL);
CREATE INDEX grants_expiry ON public.grants USING btree (expires_at) WHERE (expires_at <> 0);
CREATE INDEX grants_member ON public.grants USING btree (account_id, tenant_id);
CREATE INDEX grants_role ON public.grants USING btree (tenant_id, role, account_id);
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
CREATE INDEX revocations_rev ON public.revocations USING btree (rev);
CREATE INDEX sessions_account ON public.sessions USING btree (account_id, created_at, id);
CREATE UNIQUE INDEX sessions_cookie ON public.sessions USING btree (cookie) WHERE (cookie <> ''::text);
CREATE INDEX sessions_first ON public.sessions USING btree (first_id) WHERE (first_id <> ''::text);
CREATE INDEX tenants_created ON public.tenants USING btree (created_at, id);
CREATE INDEX tenants_founder ON public.tenants USING btree (founder_id);
CREATE INDEX tenants_search ON public.tenants USING btree (search, id);
CREATE INDEX tickets_subject ON public.tickets USING btree (subject, purpose);
CREATE INDEX webhook_deliveries_app ON public.webhook_deliveries USING btree (app_id, created_at, id);
CREATE INDEX webhook_deliveries_due ON public.webhook_deliveries USING btree (app_id, channel, next_attempt_at, id) WHERE (status = 'pending'::text);
CREATE INDEX webhook_deliveries_pause ON public.webhook_deliveries USING btree (app_id, channel, pause_until) WHERE (pause_until > 0);
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_tenant_id_fkey FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_tenant_id_account_id_fkey FOREIGN KEY (tenant_id, account_id) REFERENCES public.memberships(tenant_id, account_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.app_sign_ins
    ADD CONSTRAINT app_sign_ins_app_id_fkey FOREIGN KEY (app_id) REFERENCES public.apps(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.assignments
    ADD CONSTRAINT assignments_account_id_fkey FOREIGN KEY (account_id) REFERENCES public.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.assignments
    ADD CONSTRAINT assignments_app_id_fkey FOREIGN KEY (app_id) REFERENCES public.apps(id);
ALTER TABLE ONLY public.consents
    ADD CONSTRAINT consents_app_id_fkey FOREIGN KEY (app_id) REFERENCES public.apps(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.consents
    ADD CONSTRAINT consents_tenant_id_account_id_fkey FOREIGN KEY (tenant_id, account_id) REFERENCES public.memberships(tenant_id, account_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.factors
    ADD CONSTRAINT factors_account_id_fkey FOREIGN KEY (account_id) REFERENCES public.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.factors
    ADD CONSTRAINT factors_pending_in_fkey FOREIGN KEY (pending_in) REFERENCES public.sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_tenant_id_account_id_fkey FOREIGN KEY (tenant_id, account_id) REFERENCES public.memberships(tenant_id, account_id) ON DELETE CASCADE;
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
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_account_id_fkey FOREIGN KEY (account_id) REFERENCES public.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tenant_limits
    ADD CONSTRAINT tenant_limits_tenant_id_fkey FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tenants
    ADD CONSTRAINT tenants_slug_fkey FOREIGN KEY (slug) REFERENCES public.slugs(slug);
ALTER TABLE ONLY public.webhook_deliveries
    ADD CONSTRAINT webhook_deliveries_app_id_fkey1 FOREIGN KEY (app_id) REFERENCES public.apps(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_id_fkey FOREIGN KEY (id) REFERENCES public.apps(id) ON DELETE CASCADE;
