package api_test

func (s *sizeWalk) scimSamples() map[string]sample {
	const directory, users, groups = "/v1/tenants/:tenant/directory", "/v1/scim/:tenant/Users", "/v1/scim/:tenant/Groups"
	// These would end the scene's token.
	elsewhere := func(on bool) sample {
		return func(req *request) {
			req.segments[3] = s.admin.Post("/v1/tenants", obj{"slug": s.fresh()}).Str("slug")
			if on {
				s.admin.NewDirectory(req.segments[3])
			}
		}
	}
	user := func(req *request) { req.body = obj{"userName": s.freshEmail()} }
	group := func(req *request) { req.body = obj{"displayName": s.fresh()} }
	patch := func(req *request) {
		req.body = obj{"op": "replace", "path": "externalId", "value": "x"}
		req.ownFieldsOnly, req.encode = true, func(operation obj) any { return obj{"Operations": []obj{operation}} }
	}
	search := body(obj{"filter": "id pr", "attributes": "id"})
	return map[string]sample{
		"POST " + directory: elsewhere(false), "POST " + directory + "/token": elsewhere(true), "PATCH " + directory: elsewhere(true), "DELETE " + directory: elsewhere(true),
		"POST " + users: user, "PUT " + users + "/:id": user, "PATCH " + users + "/:id": patch, "POST " + users + "/.search": search,
		"POST " + groups: group, "PUT " + groups + "/:id": group, "PATCH " + groups + "/:id": patch, "POST " + groups + "/.search": search,
	}
}
