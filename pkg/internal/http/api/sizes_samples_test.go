package api_test

import (
	"maps"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

type obj = testd.Obj

// allSamples has the routes that need more than a caller and real ids. The walk says when one is missing.
func (s *sizeWalk) allSamples() map[string][]sample {
	all := map[string][]sample{}
	for _, group := range []map[string]sample{s.apiSamples(), s.factorSamples(), s.groupSamples(), s.ssoSamples(), s.scimSamples(), s.pageSamples(), s.compatSamples(),
		s.ecadlabsSamples()} {
		for route, fill := range group {
			all[route] = []sample{fill}
		}
	}
	all["POST /oauth/token"] = s.grantSamples()
	all["POST /oauth/authorize"] = append(all["POST /oauth/authorize"], s.consentSample)
	return all
}

func body(fields obj) sample { return func(req *request) { req.body = fields } }

func (s *sizeWalk) apiSamples() map[string]sample {
	const tenant = "/v1/tenants/:tenant"
	mover, named := s.admin.NewMember("acme", s.freshEmail()), body(obj{"name": "Name"})
	attributes := obj{"book": "string"}
	// Each change gets an app of its own, so that it neither meets a limit nor spoils the scene's.
	onNewApp := func(fields obj) sample {
		return func(req *request) {
			req.segments[3], req.body = s.admin.NewApp(obj{"attributes": attributes}).ID, fields
		}
	}
	values := obj{"book": "dune"}
	return map[string]sample{
		"POST /v1/setup": func(req *request) {
			req.body, req.neverValid = obj{"token": "used", "email": s.freshEmail(), "password": testd.Password}, true
		},
		"POST /v1/login":                   body(obj{"email": s.pat.Email, "password": testd.Password}),
		"POST /v1/logout":                  func(req *request) { req.caller = s.w.Login(s.pat.Email, "") },
		"POST /v1/password-resets":         body(obj{"email": s.pat.Email}),
		"POST /v1/password-resets/confirm": func(req *request) { req.body = obj{"token": s.resetLink(), "password": testd.Password} },
		"POST /v1/email-changes/confirm":   func(req *request) { req.body = obj{"token": s.emailLink(mover)} },
		"POST /v1/invitations/accept":      func(req *request) { req.body = obj{"token": s.invitationLink(), "password": testd.Password} },
		"POST /v1/check":                   body(obj{"method": "GET", "path": "/v1/pings/", "audience": "pinger"}),
		"GET /v1/forward-auth":             func(req *request) { req.caller = s.admin },
		"PATCH /v1/me":                     named,
		"POST /v1/me/keys":                 named,
		"POST /v1/me/email":                body(obj{"email": s.freshEmail()}),
		"POST /v1/me/password":             body(obj{"current_password": testd.Password, "password": testd.Password}),
		"POST /v1/tenants":                 func(req *request) { req.body = obj{"slug": s.fresh()} },
		"PATCH " + tenant: func(req *request) {
			req.segments[3], req.body = s.admin.Post("/v1/tenants", obj{"slug": s.fresh()}).Str("slug"), obj{"name": "Name"}
		},
		"POST " + tenant + "/invitations":               func(req *request) { req.body = obj{"email": s.freshEmail()} },
		"PATCH " + tenant + "/members/:account":         func(req *request) { req.segments[5], req.body = mover.ID, obj{"status": "active"} },
		"POST " + tenant + "/members/:account/grants":   body(obj{"role": "borrower", "params": values}),
		"POST " + tenant + "/service-accounts":          named,
		"PATCH " + tenant + "/service-accounts/:id":     named,
		"POST " + tenant + "/service-accounts/:id/keys": named,
		"POST " + tenant + "/service-accounts/:id/trusts": func(req *request) {
			req.segments[5], req.body = s.admin.NewMachine("acme").ID, obj{"issuer": "https://ci.example", "subject": "job"}
		},
		"POST /oauth/device_authorization": func(req *request) { req.caller = s.app.Client(); req.form(obj{"scope": ""}) },
		"POST /oauth/device": func(req *request) {
			req.submit(s.w.Browser(), "/oauth/device", obj{"user_code": s.app.Client().Post("/oauth/device_authorization", nil).Str("user_code")})
		},

		"POST /v1/users":              func(req *request) { req.body = obj{"email": s.freshEmail()} },
		"PATCH /v1/users/:id":         named,
		"POST /v1/users/:id/keys":     body(obj{"tenant": "acme"}),
		"POST /v1/apps":               body(obj{"name": "Name", "home_url": "https://app.example.com/"}),
		"PATCH /v1/apps/:id":          onNewApp(obj{"home_url": "https://app.example.com/"}),
		"POST /v1/apps/:id/secret":    onNewApp(obj{}),
		"POST /v1/apps/:id/link-keys": onNewApp(obj{"algorithm": "HS256"}),
		"POST /v1/apps/:id/users":     onNewApp(obj{"user": s.pat.ID, "attributes": values}),
		"PUT /v1/apps/:id/webhook":    onNewApp(obj{"url": s.w.URL + "/hook"}),
		"PATCH /v1/apps/:id/users/:account": func(req *request) {
			onNewApp(obj{"attributes": values})(req)
			req.segments[5] = s.admin.Post("/v1/apps/"+req.segments[3]+"/users", obj{"user": s.pat.ID}).Want(201).Str("id")
		},
		"POST /oauth/introspect": func(req *request) { req.caller = s.app.Client(); req.form(obj{"token": s.pat.Token}) },
		"POST /oauth/revoke":     func(req *request) { req.form(obj{"token": "unknown"}) },
	}
}

func (s *sizeWalk) grantSamples() []sample {
	key, browser := s.admin.NewMachine("acme", "viewer").Key, s.signedInBrowser()
	robot := s.admin.NewApp(obj{"service_account": s.admin.NewMachine("acme", "viewer").ID})
	grant := func(kind string, fields func() obj) sample {
		return func(req *request) {
			req.form(obj{"grant_type": kind, "scope": ""})
			maps.Copy(req.body, fields())
			req.ownFieldsOnly, req.singleUse = kind != "client_credentials", kind == "authorization_code"
		}
	}
	code := func() obj {
		back := browser.Get(s.w.SignInURL()).Redirect()
		return obj{"client_id": "rolecall", "redirect_uri": s.w.URL + "/admin/", "code": back.Query().Get("code"), "code_verifier": testd.Verifier}
	}
	return []sample{
		grant("client_credentials", func() obj { return obj{"client_secret": key} }),
		grant("authorization_code", code),
		grant("refresh_token", func() obj {
			// A session with a scope has the most to compare.
			signedIn := s.w.Redeem(browser.Get(s.w.SignInURL("scope", "net.example.*")).Redirect())
			return obj{"refresh_token": signedIn.Str("refresh_token"), "tenant": "acme"}
		}),
		grant(token.JWTBearer, func() obj { return obj{"assertion": robot.Assertion(obj{"sub": robot.ID})} }),
	}
}

func (s *sizeWalk) consentSample(req *request) {
	app := s.admin.NewApp(obj{"third_party": true, "optional_permissions": []string{"net.example.ping.read"}})
	req.submit(s.signedInBrowser(), app.SignInPath(), obj{"decision": "allow", "allow:net.example.ping.read": "on"})
	req.at("/oauth/authorize")
}

func (s *sizeWalk) pageSamples() map[string]sample {
	mover, browser := s.admin.NewMember("acme", s.freshEmail()), s.signedInBrowser()
	samples := map[string]sample{
		"GET /oauth/authorize": func(req *request) { req.caller = browser; req.at(s.w.SignInURL()) },
		"POST /oauth/authorize": func(req *request) {
			req.submit(s.w.Browser(), s.w.SignInURL(), obj{"login": s.pat.Email, "password": testd.Password, "tenant": "acme"})
		},
		"POST /oauth/logout": func(req *request) { req.submit(s.signedInBrowser(), "/oauth/logout", nil) },
		"POST /oauth/link": func(req *request) {
			req.submit(s.w.Browser(), "/oauth/link", obj{"login": s.pat.Email, "password": testd.Password})
		},
		"GET /oauth/providers/:provider": func(req *request) { req.caller = s.w.Browser(); req.at(s.providerStart(req.caller)) },
		"GET /oauth/providers/:provider/callback": func(req *request) {
			req.caller, req.singleUse = s.w.Browser(), true
			sentTo := req.caller.Get(s.providerStart(req.caller)).Redirect()
			req.at(s.provider.SignIn(sentTo, obj{"sub": "pat", "email": s.pat.Email, "email_verified": true}).String())
		},
		"GET /assets/:file": func(req *request) { req.neverValid = true },
	}
	for path, link := range map[string]func() string{
		"/invite": s.invitationLink, "/reset": s.resetLink, "/email": func() string { return s.emailLink(mover) }, "/setup": func() string { return "used" },
	} {
		samples["GET "+path] = func(req *request) { req.query["token"], req.neverValid = link(), path == "/setup" }
		samples["POST "+path] = func(req *request) {
			req.submit(s.w.Browser(), path+"?token="+link(), obj{"name": "Name", "password": testd.Password})
			req.neverValid = path == "/setup"
		}
	}
	return samples
}

func (s *sizeWalk) compatSamples() map[string]sample {
	asApp := func(fields func() obj) sample {
		return func(req *request) { req.caller, req.body = s.w.Bearer(s.app.Secret), fields() }
	}
	refresh := asApp(func() obj { return obj{"refresh_token": s.app.Login(s.pat.Email).Str("refresh_token")} })
	asUser := func(req *request) { req.caller = s.app.Login(s.pat.Email).Client() }
	corbel := func(req *request) {
		req.caller, req.room = s.w.Anon(), bodyRoom/4*3 // The claims are sent in base64.
		req.body = obj{
			"aud": "http://iam.bqws.io", "basic_auth.username": s.pat.Email, "basic_auth.password": testd.Password,
			"scope": "", "version": "", "device_id": "phone", "jti": s.fresh(),
		}
		req.singleUse = true
		req.encode = func(claims obj) any {
			return testd.Form("grant_type", token.JWTBearer, "assertion", s.app.Assertion(claims))
		}
	}
	upgrade := func(req *request) {
		signIn := request{segments: strings.Split("/v1.0/oauth/token", "/")}
		corbel(&signIn)
		req.caller = s.w.Bearer(signIn.send("POST").Str("accessToken"))
	}
	samples := map[string]sample{
		"POST /api/v1/auth/login": asApp(func() obj {
			return obj{"email": s.pat.Email, "username": "", "user_key": "", "password": testd.Password}
		}),
		"POST /api/v1/auth/refresh":      refresh,
		"POST /api/v1/auth/valid":        asApp(func() obj { return obj{"jwt": s.app.Login(s.pat.Email).Str("access_token")} }),
		"GET /api/v1/auth/public_key":    asApp(func() obj { return nil }),
		"POST /v1.0/oauth/token":         corbel,
		"GET /v1.0/asset/access":         upgrade,
		"GET /v1.0/oauth/token/upgrade":  upgrade,
		"POST /v1.0/oauth/token/upgrade": upgrade,
	}
	for _, base := range []string{"POST /auth", "POST /api/auth"} {
		samples[base+"/sign-in"] = body(obj{"login": s.pat.Email, "password": testd.Password})
		samples[base+"/refresh-token"], samples[base+"/is-token-valid"] = refresh, asUser
	}
	inDomain := func(req *request) { asUser(req); req.segments[2] = "unauthenticated" }
	samples["GET /v1.0/user/me"], samples["PUT /v1.0/user/me/signout"] = asUser, asUser
	samples["GET /v1.0/:domain/user/me"], samples["PUT /v1.0/:domain/user/me/signout"] = inDomain, inDomain
	return samples
}
