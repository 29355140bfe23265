package config

import (
	"bytes"
	"errors"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
)

const longKey = "0123456789abcdef0123456789abcdef"

func write(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func mustLoad(t *testing.T, text string, environ ...string) *Config {
	t.Helper()
	c, err := Load(write(t, "config.yaml", text), environ)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func expectRefusal(t *testing.T, want, text string, environ ...string) {
	t.Helper()
	_, err := Load(write(t, "config.yaml", text), environ)
	if problems, _ := errors.AsType[yamlfile.Problems](err); len(problems) != 1 || !strings.Contains(err.Error(), want) {
		t.Errorf("%q %v: got %v, want one problem with %q", text, environ, err, want)
	}
}

func expectEqual(t *testing.T, pairs ...any) {
	t.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		if !reflect.DeepEqual(pair[0], pair[1]) {
			t.Errorf("got %#v, want %#v", pair[0], pair[1])
		}
	}
}

func TestDefaultsNeedNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	c, err := Load("", nil)
	if err != nil {
		t.Fatal(err)
	}
	expectEqual(t,
		c.PublicURL, "http://localhost:8080", c.Policy, "rbac.yaml", c.PolicyIsDefault, true,
		c.Tokens, Tokens{"http://localhost:8080", 15 * time.Minute, 720 * time.Hour, "ES256", "list", "", false},
		c.Throttle, Throttle{15 * time.Minute, 10, 50, 100, 10, 5, 30, 30, 20000, 0})
}

func TestNamedFileMustExist(t *testing.T) {
	if _, err := Load(filepath.Join(t.TempDir(), "config.yaml"), nil); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}

func TestFileInTheWorkingDirectoryIsFound(t *testing.T) {
	t.Chdir(filepath.Dir(write(t, "config.yaml", "listen: localhost:81")))
	if c, err := Load("", nil); err != nil || c.PublicURL != "http://localhost:81" {
		t.Errorf("got %+v, %v", c, err)
	}
}

func TestStarterIsTheRepositorysFileAndChangesNoDefault(t *testing.T) {
	if shipped, err := os.ReadFile("../../../../config.yaml"); err != nil || !bytes.Equal(shipped, Starter) {
		t.Errorf("config.yaml differs from starter.yaml (%v); copy one over the other", err)
	}
	t.Chdir(t.TempDir())
	defaults, err := Load("", nil)
	expectEqual(t, err, nil)
	t.Chdir(filepath.Dir(write(t, "config.yaml", string(Starter))))
	c, err := Load("config.yaml", nil)
	expectEqual(t, err, nil, c, defaults)
}

func TestEveryKeyIsDocumentedAndHasItsOwnVariable(t *testing.T) {
	manual, err := os.ReadFile("../../../../docs/reference/configuration.md")
	if err != nil {
		t.Fatal(err)
	}
	l, taken := newLoader("."), map[string]bool{}
	for _, s := range leaves(l.settings) {
		if !bytes.Contains(manual, []byte("| `"+s.key+"` |")) {
			t.Errorf("docs/reference/configuration.md has no row for %s", s.key)
		}
		if form := s.tag.Get("as"); form != "" && l.forms(yamlfile.Node{})[form] == nil {
			t.Errorf("%s names the unknown form %q", s.key, form)
		}
		if taken[s.variable()] {
			t.Errorf("%s shares its variable with another key", s.key)
		}
		taken[s.variable()] = true
	}
}

func TestRelativePathsStartAtTheFilesFolder(t *testing.T) {
	path := write(t, "config.yaml", "policy: rbac.yaml\nbranding: {logo: /srv/logo.png}")
	c, err := Load(path, []string{"ROLECALL_TEMPLATES_DIR=mail/../templates"})
	if err != nil {
		t.Fatal(err)
	}
	dir := filepath.Dir(path)
	expectEqual(t, c.Policy, filepath.Join(dir, "rbac.yaml"), c.PolicyIsDefault, false, c.DataDir, filepath.Join(dir, "data"),
		c.TemplatesDir, filepath.Join(dir, "templates"), c.Branding.Logo, "/srv/logo.png", c.TLS.CertFile, "")
}

func TestValuesAreStoredInOneSpelling(t *testing.T) {
	c := mustLoad(t, `
public_url: https://Example.com/auth/
metrics_listen: off
database: {url: "postgres://a:5432,b:5432/db", pgbouncer: yes}
secret_key: `+longKey+`
trusted_proxies: [" 10.9.0.3/16 ", 192.0.2.7]
bootstrap: {email: " Pat@Example.COM ", password: " 0012 "}
tokens: {refresh_ttl: 2d, algorithm: eddsa, access_ttl: }
mail: {smtp: {host: "[2001:db8::1]", tls: Implicit}}
cors: {origins: ["https://App.example.com:443/"]}
console: {urls: [https://example.com/console]}
log: {level: WARN}
audit: {retention: 0}
branding: {color: "#ABC", name: ""}
`)
	expectEqual(t, c.PublicURL, "https://example.com/auth", c.MetricsListen, "", c.Database.PgBouncer, true,
		c.TrustedProxies.Strings(), []string{"10.9.0.0/16", "192.0.2.7/32"},
		c.Bootstrap, Bootstrap{"pat@example.com", " 0012 "},
		c.Tokens, Tokens{"https://example.com/auth", 15 * time.Minute, 48 * time.Hour, "EdDSA", "list", "", false},
		c.Mail.SMTP, SMTP{Host: "2001:db8::1", Port: 465, TLS: "implicit"},
		c.CORS.Origins, []string{"https://app.example.com"}, c.Console.URLs, []string{"https://example.com/console/"},
		c.Log.Level, slog.LevelWarn, c.Branding, Branding{Name: "Rolecall", Color: "#aabbcc"})
}

func TestBadValuesAreRefusedWithPlaceAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"tokens:\n  access_ttl: 3600":              "config.yaml:2:15: tokens.access_ttl: needs a unit",
		"tokens: {access_ttl: 0}":                  "at least 1s",
		"tokens: {algorithm: HS256}":               "must be one of ES256, EdDSA, RS256",
		"mail:\n  smtp:\n    hots: a":              `3:5: mail.smtp: unknown key "hots"; did you mean "host"?`,
		"mail: {smtp: {host: 'a:25'}}":             "the port has its own key",
		"mail: {smtp: {port: 70000}}":              "at most 65535",
		"mail: {smtp: {password: a}}":              "needs mail.smtp.username",
		"mail: {from: nobody}":                     "must be an address",
		"listen: 8080":                             "must be host:port",
		"listen: 127.0.0.1:9090":                   "must differ",
		"public_url: example.com":                  "starts with http://",
		"public_url: https://example.com/?a":       "a query",
		"public_url: https://example.com/a/../b":   "plain path",
		"public_url: https://example.com/oauth/x":  "/oauth, which is one of the daemon's own",
		"database: {url: 'postgres://db/x'}":       "needs secret_key",
		"secret_key: short":                        "at least 32 characters",
		"previous_secret_keys: ['']":               "is blank",
		"bootstrap: {email: a@example.com}":        "needs bootstrap.password",
		"bootstrap: {email: '', password: abc}":    "needs bootstrap.email",
		"tls: {key_file: a}":                       "needs tls.cert_file",
		"trusted_proxies: [10.0.0.0/33]":           "not an IP address",
		"trusted_proxies: 10.0.0.0/8":              "must be a list",
		"cors: {origins: [https://example.com/a]}": "without a path",
		"cors: {origins: ['https://*.a.example']}": "without a wildcard",
		"signing_keys: {rotate_every: 10m}":        "longer than signing_keys.publish_ahead",
		"throttle: {failures_per_account: -1}":     "at least 0",
		"branding:\n  color: #ff0000":              "in quotes",
		"branding: {color: 'red;x'}":               "must be a colour",
	} {
		expectRefusal(t, want, text)
	}
}

func TestDoubtfulSettingsOnlyWarn(t *testing.T) {
	for text, want := range map[string]string{
		"listen: ':80'":                "public_url is not set",
		"mail: {smtp: {host: a}}":      "mail.from is not set",
		"trusted_proxies: [0.0.0.0/0]": "trusts every caller",
		"templates_dir: missing":       "cannot be read",
	} {
		if got := mustLoad(t, text).Warnings; len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
