// Package config reads the daemon's settings from config.yaml and the environment.
//
// A setting is one tagged field of Config. Its key in the file, its variable,
// its default and its checks all follow from the tags:
//
//	key      its name, below the key of the struct that holds it
//	default  its value when nothing sets it
//	min max  bounds of a number or a length of time
//	oneof    the words that it may be, with spaces between them
//	as       a name in the table of forms, which checks and tidies text or each item of a list
//	secret   "true" to keep its spaces, and to let it come from a file
package config

import (
	_ "embed"
	"log/slog"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
)

// Starter is a commented config.yaml that changes no default.
//
//go:embed starter.yaml
var Starter []byte

// Config holds every setting. Its paths are resolved against the folder of the file.
type Config struct {
	Listen string `key:"listen" default:"127.0.0.1:8080" as:"address"`
	// MetricsListen is empty when metrics are off.
	MetricsListen string `key:"metrics_listen" default:"127.0.0.1:9090" as:"optional_address"`
	// PublicURL has no trailing slash.
	PublicURL    string `key:"public_url" as:"public_url"`
	DataDir      string `key:"data_dir" default:"data" as:"path"`
	Policy       string `key:"policy" default:"rbac.yaml" as:"path"`
	TemplatesDir string `key:"templates_dir" as:"existing_path"`
	// PolicyIsDefault says that nobody set Policy, so the file need not exist.
	PolicyIsDefault bool

	Database           Database       `key:"database"`
	SecretKey          string         `key:"secret_key" secret:"true" as:"secret_key"`
	PreviousSecretKeys []string       `key:"previous_secret_keys" secret:"true" as:"secret_key"`
	TrustedProxies     cidr.List      `key:"trusted_proxies"`
	Bootstrap          Bootstrap      `key:"bootstrap"`
	Tokens             Tokens         `key:"tokens"`
	SigningKeys        SigningKeys    `key:"signing_keys"`
	Mail               Mail           `key:"mail"`
	TLS                TLS            `key:"tls"`
	CORS               CORS           `key:"cors"`
	Console            Console        `key:"console"`
	Log                Log            `key:"log"`
	Audit              Audit          `key:"audit"`
	Invitations        Invitations    `key:"invitations"`
	AccessRequests     AccessRequests `key:"access_requests"`
	Throttle           Throttle       `key:"throttle"`
	Passkeys           Passkeys       `key:"passkeys"`
	Limits             Limits         `key:"limits"`
	Cache              Cache          `key:"cache"`
	Tenants            Tenants        `key:"tenants"`
	Branding           Branding       `key:"branding"`
	Apps               Apps           `key:"apps"`
	Webhooks           Webhooks       `key:"webhooks"`
	Outbound           Outbound       `key:"outbound"`
	Resources          []Resource     `key:"resources"`
	ClientMetadata     ClientMetadata `key:"client_metadata"`
	Signup             Signup         `key:"signup"`
	Providers          []*Provider    `key:"providers"`
	Compat             Compat         `key:"compat"`

	// Warnings are for the log: things that work, but probably not as meant.
	Warnings []string
}

// Database chooses PostgreSQL. With an empty URL the data lives in SQLite.
type Database struct {
	URL            string `key:"url" secret:"true" as:"database_url"`
	MaxConnections int    `key:"max_connections" default:"16" min:"2"`
	// PgBouncer says that a pooler in transaction mode stands in between.
	PgBouncer bool `key:"pgbouncer"`
}

// Bootstrap is the first admin. Both fields are set, or neither.
type Bootstrap struct {
	Email    string `key:"email" as:"email"`
	Password string `key:"password" secret:"true"`
}

// Tokens describes the built-in app.
type Tokens struct {
	Audience         string        `key:"audience"`
	AccessTTL        time.Duration `key:"access_ttl" default:"15m" min:"1s"`
	RefreshTTL       time.Duration `key:"refresh_ttl" default:"30d" min:"1s"`
	Algorithm        string        `key:"algorithm" default:"ES256" oneof:"ES256 EdDSA RS256"`
	PermissionFormat string        `key:"permission_format" default:"list" oneof:"list bits"`
	ClaimPrefix      string        `key:"claim_prefix"`
	RefreshNotBefore bool          `key:"refresh_not_before"`
}

// SigningKeys times the rotation of the keys that sign tokens.
type SigningKeys struct {
	// RotateEvery is 0 for never.
	RotateEvery time.Duration `key:"rotate_every"`
	// PublishAhead is how long a key is in the JWKS before it signs.
	PublishAhead time.Duration `key:"publish_ahead" default:"15m"`
}

// Mail says how mail leaves. With no SMTP host it is written to files.
type Mail struct {
	From string `key:"from" default:"Rolecall <rolecall@example.com>" as:"mailbox"`
	SMTP SMTP   `key:"smtp"`
}

// SMTP is the server that takes the mail.
type SMTP struct {
	Host     string `key:"host" as:"host"`
	Port     int    `key:"port" default:"587" min:"1" max:"65535"`
	TLS      string `key:"tls" default:"starttls" oneof:"starttls implicit none"`
	Username string `key:"username"`
	Password string `key:"password" secret:"true"`
	CAFile   string `key:"ca_file" as:"existing_path"`
	// OAuth replaces the password when it has a TokenURL.
	OAuth struct {
		TokenURL     string   `key:"token_url" as:"endpoint"`
		ClientID     string   `key:"client_id"`
		ClientSecret string   `key:"client_secret" secret:"true"`
		RefreshToken string   `key:"refresh_token" secret:"true"`
		Scopes       []string `key:"scopes"`
	} `key:"oauth"`
}

// TLS makes the daemon serve HTTPS itself. Both fields are set, or neither.
type TLS struct {
	CertFile string `key:"cert_file" as:"existing_path"`
	KeyFile  string `key:"key_file" as:"existing_path"`
}

// CORS lists the sites whose scripts may call the API, as browsers spell them in the Origin header.
type CORS struct {
	Origins []string `key:"origins" as:"origin"`
}

// Console lists copies of the admin console that are hosted elsewhere. Each URL ends in a slash.
type Console struct {
	URLs []string `key:"urls" as:"base_url"`
}

// Log shapes what goes to standard error.
type Log struct {
	Level  slog.Level `key:"level" default:"info"`
	Format string     `key:"format" default:"text" oneof:"text json"`
}

// Audit says how long the audit log is kept. A Retention of 0 keeps all of it.
type Audit struct {
	Retention time.Duration `key:"retention"`
}

// Invitations says how long an invitation's link works.
type Invitations struct {
	TTL time.Duration `key:"ttl" default:"7d" min:"1s"`
}

// AccessRequests says how long a request for a role waits for its answer.
type AccessRequests struct {
	TTL time.Duration `key:"ttl" default:"3d" min:"1s"`
}

// Throttle limits guessing and floods. A count of 0 is no limit.
type Throttle struct {
	// Window is the time over which failed sign-ins are counted.
	Window                       time.Duration `key:"window" default:"15m" min:"1s"`
	FailuresPerAccountAndAddress int           `key:"failures_per_account_and_address" default:"10"`
	FailuresPerAccount           int           `key:"failures_per_account" default:"50"`
	FailuresPerAddress           int           `key:"failures_per_address" default:"100"`
	WrongCodesPerAccount         int           `key:"wrong_codes_per_account" default:"10"`
	// MailsPerRecipient is counted by the hour.
	MailsPerRecipient int `key:"mails_per_recipient" default:"5"`
	// ResetsPerAddress and SignupsPerAddress are counted by the hour.
	ResetsPerAddress  int `key:"resets_per_address" default:"30"`
	SignupsPerAddress int `key:"signups_per_address" default:"30"`
	// InvitationsPerTenant is counted by the day.
	InvitationsPerTenant int `key:"invitations_per_tenant" default:"20000"`
	// ExchangesPerKey is counted by the minute.
	ExchangesPerKey int `key:"exchanges_per_key"`
}

// Branding is how the hosted pages and the mails look.
type Branding struct {
	Name string `key:"name" default:"Rolecall" as:"name"`
	// Logo is the path of an image file.
	Logo string `key:"logo" as:"existing_path"`
	// Color is always in the form #rrggbb.
	Color string `key:"color" default:"#3b5bdb" as:"color"`
}
