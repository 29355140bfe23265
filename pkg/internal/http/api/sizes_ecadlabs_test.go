package api_test

import (
	"encoding/base64"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func (s *sizeWalk) ecadlabsSamples() map[string]sample {
	basic := s.w.Anon().With("Authorization", "Basic "+base64.StdEncoding.EncodeToString([]byte(s.pat.Email+":"+testd.Password)))
	acme := s.admin.Get("/v1/tenants/acme").Str("id")
	get := func(req *request) { req.caller, req.query["permissions"] = basic, "true" }
	post := func(req *request) {
		req.caller, req.body = s.w.Anon(), obj{"name": s.pat.Email, "password": testd.Password}
	}
	return map[string]sample{
		"GET /login":                   get,
		"POST /login":                  post,
		"GET /login/:tenant":           func(req *request) { get(req); req.segments[2] = acme },
		"POST /login/:tenant":          func(req *request) { post(req); req.segments[2] = acme },
		"GET /refresh":                 func(req *request) { req.caller = s.w.Bearer(basic.Get("/login").Str("token")) },
		"GET /request_password_reset":  func(req *request) { req.query["email"] = "nobody@example.com" },
		"POST /request_password_reset": body(obj{"email": "nobody@example.com"}),
		"POST /password_reset":         func(req *request) { req.body = obj{"token": s.resetLink(), "password": testd.Password} },
	}
}
