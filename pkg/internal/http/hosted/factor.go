package hosted

import (
	"cmp"
	"errors"
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/directory/factor"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
)

// passkeyForm is a form that the script shows, fills in and posts.
type passkeyForm struct {
	*factor.Challenge
	Step, Label string
	// Token is that of a sign-in that waits for a factor.
	Token string
	// Creates makes a new passkey, and Autofill offers one among the browser's suggestions. Only says that the page offers nothing else.
	Creates, Autofill, Only bool
}

// withScript lets the page load its script, or returns nil if there is no challenge.
func (f *signInFlow) withScript(form passkeyForm) *passkeyForm {
	if form.Challenge == nil {
		return nil
	}
	f.Nonce = cmp.Or(f.Nonce, secret.New())
	return &form
}

func (f *signInFlow) askPasskey(userID string, form passkeyForm) (_ *passkeyForm, err error) {
	form.Challenge, err = f.p.Factors.AskPasskey(f.c.Ctx(), f.p.csrfToken(f.visit), userID)
	return f.withScript(form), err
}

func (f *signInFlow) passkeyAnswer() factor.Answer {
	return factor.Answer{Ticket: f.form.Get("challenge"), Credential: f.form.Get("credential")}
}

func (f *signInFlow) passkey(token string) signin.Passkey {
	return signin.Passkey{Answer: f.passkeyAnswer(), Browser: f.p.csrfToken(f.visit), Token: token}
}

func (f *signInFlow) answerFactor() error {
	pending, err := f.p.SignIn.Waiting(f.form.Get("mfa_token"))
	if err != nil {
		return f.again(signin.ErrNotWaiting.Message)
	}
	return f.askFactor(pending)
}

func (f *signInFlow) askFactor(pending *signin.Pending) error {
	passkey, err := f.askPasskey(pending.UserID, passkeyForm{Step: "factor", Label: "Use a passkey", Token: pending.Token})
	if err != nil {
		return err
	}
	page := struct {
		Token          string
		TOTP, Recovery bool
		Passkey        *passkeyForm
	}{pending.Token, slices.Contains(pending.Methods, factor.TOTP), slices.Contains(pending.Methods, factor.RecoveryCode), passkey}
	return f.p.form(f.visit, "factor", page, func() error {
		var proof signin.Proof = signin.Code{Token: pending.Token, Code: f.form.Get("code")}
		if f.form.Get("credential") != "" {
			proof = f.passkey(pending.Token)
		}
		err := f.prove(proof)
		if errors.Is(err, signin.ErrNotWaiting) {
			return f.again(signin.ErrNotWaiting.Message)
		}
		return err
	})
}
