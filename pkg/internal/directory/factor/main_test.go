package factor_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

func TestMain(m *testing.M) { testdb.Main(m) }

type obj = testd.Obj

const (
	factors = "/v1/me/factors"
	acrMFA  = "urn:rolecall:acr:mfa"
)

func password(w *testd.World, email string) *testd.Reply {
	return w.Anon().TryPassword(email, testd.Password)
}

// wantProof insists on what a token says of its sign-in.
func wantProof(t *testing.T, c *testd.Client, level, amr string) {
	t.Helper()
	if got := fmt.Sprint(c.Claims()["acr"], " ", c.Claims()["amr"]); got != "urn:rolecall:acr:"+level+" ["+amr+"]" {
		t.Errorf("the token says %s, want %s [%s]", got, level, amr)
	}
}

func wantMail(t *testing.T, w *testd.World, to, subject string) {
	t.Helper()
	if m := w.SMTP.Next(t, to); !strings.Contains(m.Subject, subject) || !strings.Contains(m.Text, subject) {
		t.Errorf("the mail is %q, want %q there and in its text:\n%s", m.Subject, subject, m.Text)
	}
}
