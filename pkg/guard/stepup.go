package guard

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// MFA requires that a user has signed in with a second factor, and otherwise answers 401 with the
// challenge of RFC 9470. A permission with mfa: true needs no such requirement. A service account passes.
func MFA() Requirement {
	return Requirement{check: func(_ *Guard, _ *http.Request, c *Claims) *Error {
		if level, _ := claims.ParseLevel(c.ACR); c.Account == claims.Service || level >= claims.LevelMFA {
			return nil
		}
		return needsFactor()
	}}
}

// MaxAge requires that a user has signed in no longer ago than this, and otherwise answers 401 with
// the challenge of RFC 9470. A refresh does not count as a sign-in. A service account passes.
func MaxAge(age time.Duration) Requirement {
	age = max(age.Truncate(time.Second), time.Second)
	return Requirement{check: func(g *Guard, _ *http.Request, c *Claims) *Error {
		if c.Account == claims.Service || g.config.Now().Truncate(time.Second).Sub(c.AuthTime) <= age {
			return nil
		}
		e := refuse(fault.CodeStepUp, "the request needs a more recent sign-in")
		e.maxAge = age
		return e
	}}
}

func needsFactor() *Error {
	e := refuse(fault.CodeStepUp, "the request needs a sign-in with a second factor")
	e.acr = claims.LevelMFA.ACR()
	return e
}

// meet checks the requirements. It asks for a new sign-in once, with all that this has to show, and only if that would help.
func (g *Guard) meet(r *http.Request, c *Claims, requirements []Requirement) (challenge *Error) {
	for _, requirement := range requirements {
		if challenge != nil && requirement.own {
			continue
		}
		refusal := requirement.check(g, r, c)
		if refusal == nil {
			continue
		}
		if len(c.stepUp) > 0 && !requirement.own && requirement.check(g, r, c.steppedUp()) == nil {
			refusal = needsFactor()
		}
		if refusal.Code != CodeInsufficientUserAuthentication {
			return refusal
		}
		challenge = cmp.Or(challenge, refusal)
		challenge.acr = cmp.Or(challenge.acr, refusal.acr)
		if challenge.maxAge == 0 || refusal.maxAge != 0 && refusal.maxAge < challenge.maxAge {
			challenge.maxAge = refusal.maxAge
		}
	}
	return challenge
}

// steppedUp returns the claims with the permissions that a second factor would add.
func (c *Claims) steppedUp() *Claims {
	stepped := *c
	stepped.permissions = slices.Concat(c.permissions, c.stepUp)
	slices.Sort(stepped.permissions)
	return &stepped
}

// stepUpParams returns what RFC 9470 adds to a challenge.
func (e *Error) stepUpParams() (params string) {
	if e.acr != "" {
		params += ", acr_values=" + quote(e.acr)
	}
	if e.maxAge != 0 {
		params += ", max_age=" + quote(strconv.Itoa(int(e.maxAge.Seconds())))
	}
	return params
}
