// Package mail is the outbox. A feature queues a message in the transaction of
// its change, and Run delivers it afterwards, so neither a restart nor a mail
// server that is down loses anything.
package mail

import (
	"context"
	"io/fs"
	"log/slog"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/platform/vault"
)

// Kind says what a message is about. It names the template, mail/<kind>.tmpl.
type Kind string

// The kinds of message.
const (
	Invitation Kind = "invitation"
	Reset      Kind = "reset"
	// Welcome goes to a user whom an admin created. Its link sets a password.
	Welcome      Kind = "welcome"
	ConfirmEmail Kind = "confirm_email"
	// EmailChanged is the notice to the old address.
	EmailChanged    Kind = "email_changed"
	PasswordChanged Kind = "password_changed"
	AccountLinked   Kind = "account_linked"
	KeyCreated      Kind = "key_created"
	FactorChanged   Kind = "factor_changed"
	// AccessRequested goes to approvers, and AccessDecided to the member who asked.
	AccessRequested Kind = "access_requested"
	AccessDecided   Kind = "access_decided"
	// SignUp makes an account, and SignUpKnown goes in its place to an address that has one.
	SignUp              Kind = "signup"
	SignUpKnown         Kind = "signup_known"
	CertificateExpiring Kind = "certificate_expiring"
	AccountConnected    Kind = "account_connected"
)

var kinds = []Kind{
	Invitation, Reset, Welcome, ConfirmEmail, EmailChanged, PasswordChanged, AccountLinked, KeyCreated, FactorChanged,
	AccessRequested, AccessDecided, SignUp, SignUpKnown, CertificateExpiring, AccountConnected,
}

// Message holds the facts of one mail. It is put into words when it is sent.
type Message struct {
	// ID is made for a message that comes without one.
	ID     string `json:"-"`
	Kind   Kind   `json:"kind"`
	To     string `json:"to"`
	ToName string `json:"to_name,omitempty"`
	Link   string `json:"link,omitempty"`
	// ExpiresAt is when the link stops working, and delivery is given up.
	ExpiresAt time.Time `json:"expires_at,omitzero"`
	Inviter   string    `json:"inviter,omitempty"`
	Tenant    string    `json:"tenant,omitempty"`
	Roles     []string  `json:"roles,omitempty"`
	NewEmail  string    `json:"new_email,omitempty"`
	KeyPrefix string    `json:"key_prefix,omitempty"`
	Provider  string    `json:"provider,omitempty"`
	// Groups are the names of those that an invitation leads into, and GroupRoles what they give.
	Groups     []string `json:"groups,omitempty"`
	GroupRoles []string `json:"group_roles,omitempty"`
	// Change is the audit action of a change to a second factor, or what became of an access request.
	Change   string `json:"change,omitempty"`
	Factor   string `json:"factor,omitempty"`
	Duration string `json:"duration,omitempty"`
	Reason   string `json:"reason,omitempty"`
	// TenantID is the tenant in whose turn the mail is sent, and Held keeps it back until Hold releases it.
	TenantID string `json:"-"`
	Held     bool   `json:"-"`
}

// Brand is the name and look of the installation.
type Brand struct {
	Name string
	// Color is #rgb or #rrggbb.
	Color   string
	LogoURL string
}

// SMTP names the mail server.
type SMTP struct {
	Host string
	Port int
	// TLS is starttls (the default), implicit or none.
	TLS      string
	Username string
	Password string
	// CAFile holds certificates to trust beside the system's.
	CAFile string
	// OAuth replaces the password when it has a TokenURL.
	OAuth OAuth
}

// Options configures an Outbox.
type Options struct {
	From string
	SMTP SMTP
	// Dir receives .eml files when SMTP has no host.
	Dir       string
	PublicURL string
	Brand     Brand
	// Templates holds the folder mail.
	Templates fs.FS
	Now       func() time.Time
	Log       *slog.Logger
}

// Outbox queues mail and delivers it. Any number of replicas may run one on the same database.
type Outbox struct {
	db        *store.DB
	vault     *vault.Vault
	composer  *composer
	transport transport
	now       func() time.Time
	log       *slog.Logger
	wake      chan struct{}
}

// transport takes finished mails away. Only Run's goroutine uses it.
type transport interface {
	// open gets ready to send, unless it is so already.
	open(ctx context.Context) *failure
	send(ctx context.Context, l *letter) *failure
	close()
}

// New checks the options and the templates. It does not contact the mail server.
func New(db *store.DB, v *vault.Vault, opts Options) (*Outbox, error) {
	o := &Outbox{db: db, vault: v, now: opts.Now, log: opts.Log, wake: make(chan struct{}, 1)}
	if o.now == nil {
		o.now = time.Now
	}
	if o.log == nil {
		o.log = slog.Default()
	}
	var err error
	if o.composer, err = newComposer(opts); err != nil {
		return nil, err
	}
	if opts.SMTP.Host == "" {
		o.transport = &folder{dir: opts.Dir, log: o.log}
	} else if o.transport, err = newRelay(opts.SMTP, o.composer.domain); err != nil {
		return nil, err
	}
	return o, nil
}
