package api_test

import "path"

func (s *sizeWalk) groupSamples() map[string]sample {
	const tenant, acme = "/v1/tenants/:tenant", "/v1/tenants/acme"
	asker := s.admin.NewMember("acme", s.freshEmail())
	permissions := []string{"net.example.ping.read"}
	// A member may ask only so often, so each request has its own.
	asking := func(req *request) {
		req.caller, req.body = s.admin.NewMember("acme", s.freshEmail()), obj{"role": "operator", "duration": 60, "reason": "Why not"}
	}
	deciding := func(req *request) {
		asking(req)
		req.caller, req.segments[5], req.body = s.admin, req.caller.Post(acme+"/access-requests", req.body).Want(201).Str("id"), obj{"note": "Fine"}
	}
	inNewGroup := func(fields obj) sample {
		return func(req *request) {
			req.segments[5], req.body = path.Base(s.admin.NewGroup("acme", s.fresh(), nil)), fields
		}
	}
	return map[string]sample{
		"POST " + tenant + "/groups":             func(req *request) { req.body = obj{"name": s.fresh()} },
		"PATCH " + tenant + "/groups/:id":        inNewGroup(obj{"description": "Text"}),
		"POST " + tenant + "/groups/:id/members": inNewGroup(obj{"account": asker.ID}),
		"POST " + tenant + "/groups/:id/grants":  inNewGroup(obj{"role": "borrower", "params": obj{"book": "dune"}}),
		"POST " + tenant + "/roles":              func(req *request) { req.body = obj{"name": s.fresh(), "permissions": permissions} },
		"PATCH " + tenant + "/roles/:id":         body(obj{"permissions": permissions}),

		"POST " + tenant + "/access-requests":             asking,
		"POST " + tenant + "/access-requests/:id/approve": deciding,
		"POST " + tenant + "/access-requests/:id/deny":    deciding,
	}
}
