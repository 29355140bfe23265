package api_test

import (
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func (s *sizeWalk) factorSamples() map[string]sample {
	const all = "/v1/me/factors"
	// The confirmations count as guesses, and each request gets a user who has made none.
	fresh := func() *testd.Client { return s.admin.NewMember("acme", s.freshEmail()) }
	enrolled := fresh()
	phone := enrolled.Enrol()
	// Passkeys need a host name, which this daemon has not. Package factor tests them.
	page := func(req *request) { req.neverValid = true }
	return map[string]sample{
		"GET /oauth/passkey": page, "POST /oauth/passkey": page,
		"POST " + all:                func(req *request) { req.caller, req.body = enrolled, obj{"type": "totp", "name": "Name"} },
		"PATCH " + all + "/:id":      func(req *request) { req.caller, req.segments[4], req.body = enrolled, phone.ID, obj{"name": "Name"} },
		"POST /v1/me/recovery-codes": func(req *request) { req.caller = enrolled },
		"POST " + all + "/:id/confirm": func(req *request) {
			req.caller, req.singleUse = fresh(), true
			begun := req.caller.Post(all, obj{"type": "totp"})
			req.segments[4], req.body = begun.Str("id"), obj{"code": s.w.Phone(begun.Str("secret")).CodeAt(s.w.Clock.Now())}
		},
		"POST /v1/login/mfa": func(req *request) {
			code := enrolled.Post("/v1/me/recovery-codes", nil).Str("recovery_codes.0")
			req.body, req.singleUse = obj{"mfa_token": s.w.Anon().TryPassword(enrolled.Email, testd.Password).Str("mfa_token"), "code": code}, true
		},
	}
}
