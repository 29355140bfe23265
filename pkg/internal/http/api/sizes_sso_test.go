package api_test

import (
	"time"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testsaml"
)

func (s *sizeWalk) ssoSamples() map[string]sample {
	const tenant, acme, page = "/v1/tenants/:tenant", "/v1/tenants/acme", "/oauth/connections/:connection"
	key := testsaml.NewKey(s.t, time.Hour)
	saml := s.admin.Post(acme+"/connections", obj{"name": "SAML", "type": "saml", "metadata": testsaml.Metadata(key)}).Want(201).Str("id")
	signUpLink := func() string {
		email := s.freshEmail()
		s.w.Anon().Post("/v1/signups", obj{"email": email}).Want(202)
		return s.w.SMTP.NextLink(s.t, email).Token()
	}
	return map[string]sample{
		"POST " + tenant + "/domains":     func(req *request) { req.body = obj{"name": s.fresh() + ".example"} },
		"POST " + tenant + "/connections": body(obj{"name": "Name", "type": "oidc"}),
		"PATCH " + tenant + "/connections/:id": func(req *request) {
			req.segments[5], req.body = s.admin.NewConnection("acme", s.provider, nil).ID, obj{"name": "Name"}
		},
		"POST /v1/signups":         func(req *request) { req.body = obj{"email": s.freshEmail()} },
		"POST /v1/signups/confirm": func(req *request) { req.body = obj{"token": signUpLink(), "password": testd.Password} },
		"POST /signup": func(req *request) {
			req.submit(s.w.Browser(), "/signup?token="+signUpLink(), obj{"password": testd.Password, "name": "Name"})
		},
		"GET " + page + "/callback": func(req *request) {
			req.caller, req.singleUse = s.w.Browser(), true
			sentTo := req.caller.Get("/oauth/connections/" + s.connection.ID).Redirect()
			req.at(s.connection.Provider.SignIn(sentTo, testd.Person("linked@acme.example")).RequestURI())
		},
		"GET " + page:               func(req *request) { req.segments[3] = s.connection.ID },
		"GET " + page + "/metadata": func(req *request) { req.segments[3] = saml },
		"POST " + page + "/acs": func(req *request) {
			form := testsaml.AnswerTo(s.t, s.w.Browser().Get("/oauth/connections/"+saml).Redirect(), s.freshEmail(), key).Form(s.t)
			req.segments[3] = saml
			req.form(obj{"SAMLResponse": form.Get("SAMLResponse"), "RelayState": form.Get("RelayState")})
		},
	}
}
