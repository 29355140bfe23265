# The answers that the Go, Node.js and Python guards must all give. pkg/internal/test/e2e/sdk runs each case through
# each adapter, against a scripted issuer. Its cases_test.go explains the fields, and tokens_test.go the token and keys.
# A case is one step, or a list of them. The clock stands at 1800000000 until a step moves it.

# Each code's status, and the error in its challenge.
codes:
  invalid_request: {status: 400, error: invalid_request}
  missing_token: {status: 401}
  invalid_token: {status: 401, error: invalid_token}
  revoked_token: {status: 401, error: invalid_token}
  insufficient_user_authentication: {status: 401, error: insufficient_user_authentication}
  wrong_tenant: {status: 403, error: insufficient_scope}
  insufficient_scope: {status: 403, error: insufficient_scope}
  unavailable: {status: 503}

# A refusal is its code, its detail, and what its challenge has after error_description.
refusals:
  - &several [invalid_request, the request has several Authorization headers]
  - &missing [missing_token, the request has no Bearer token]
  - &malformed [invalid_token, the token is not a signed JWT]
  - &type [invalid_token, the token is not an access token]
  - &unknown [invalid_token, the token was signed with an unknown key]
  - &signature [invalid_token, the token's signature is wrong]
  - &audience [invalid_token, the token is for another audience]
  - &expired [invalid_token, the token has expired]
  - &revoked [revoked_token, the token has been revoked]
  - &tenant [wrong_tenant, the token is not for the tenant of this resource]
  - &factor [insufficient_user_authentication, the request needs a sign-in with a second factor, 'acr_values="urn:rolecall:acr:mfa"']
  - &recent [insufficient_user_authentication, the request needs a more recent sign-in, max_age="300"]
  - &no-catalogue [unavailable, the feed has not yet sent the catalogue that this token's permission_bits need]
  - &no-keys [unavailable, the issuer's signing keys have not been fetched yet]
  - &feed-lost [unavailable, "the revocation feed is lost, and this service accepts no token without it"]

cases:
  # The Authorization header
  a good token gives its claims:
    claims: {key: k, permissions: [write, read], attributes: {desk: [1]}}
    want: [ok]
    body: {sub: pat, account: user, tenant: acme-id, tenant_slug: acme, roles: [viewer, editor], permissions: [read, write], email: pat@example.com, name: Pät, app: wiki, client_id: cli, sid: s, key: k, jti: j, exp: 1800003600, acr: "urn:rolecall:acr:password", auth_time: 1799999700, attributes: {desk: [1]}}
  no token: {steps: [{authorization: [], want: *missing}, {authorization: [Bearer], want: *missing}, {authorization: [Basic $TOKEN], want: *missing}]}
  the scheme has no case: {authorization: [bEARER   $TOKEN], want: [ok]}
  two headers: {steps: [{authorization: [Bearer $TOKEN, Bearer $TOKEN], want: *several}, {authorization: [Basic eDp5, Bearer $TOKEN], want: *several}]}
  not a JWT: {steps: [{authorization: [Bearer x], want: *malformed}, {authorization: [Bearer ..], want: *malformed}, {authorization: [Bearer W10.e30.], want: *malformed}]}
  more than a JWT: {steps: [{authorization: [Bearer $TOKEN.x], want: *malformed}, {authorization: [Bearer $TOKEN==], want: *malformed}, {authorization: [Bearer $TOKEN é], want: *malformed}]}
  a long header: {authorization: [Bearer $LONG.$LONG.$LONG], want: *malformed}

  # Signatures
  each algorithm: {steps: [{key: es, want: [ok]}, {key: ed, want: [ok]}, {key: rsa, want: [ok]}]}
  no algorithm: {steps: [{header: {alg: none}, want: *malformed}, {header: {alg: null}, want: *malformed}]}
  a shared secret, even one in the JWKS: {steps: [{key: secret, want: *malformed}, {key: secret, header: {kid: rsa}, want: *malformed}]}
  another algorithm than the key's: {steps: [{key: ed, header: {kid: es}, want: *signature}, {key: es, header: {alg: RS256}, want: *signature}]}
  a forged signature: {key: next, header: {kid: es}, want: *signature}
  a critical extension: {header: {crit: [x], x: 1}, want: *signature}
  keys that are not for verifying: {steps: [{key: encrypting, want: *unknown}, {key: private, want: *unknown}]}
  odd key ids: {steps: [{header: {kid: null}, want: *unknown}, {header: {kid: __proto__}, want: *unknown}, {header: {kid: [es]}, want: *malformed}]}
  the token type: {steps: [{header: {typ: application/AT+JWT}, want: [ok]}, {header: {typ: JWT}, want: *type}, {header: {typ: null}, want: *type}]}

  # Claims
  another issuer: {claims: {iss: "https://auth.test/"}, want: [invalid_token, the token is from another issuer]}
  the audience: {steps: [{claims: {aud: [x, "https://auth.test"]}, want: [ok]}, {claims: {aud: "https://auth.test.evil"}, want: *audience}, {claims: {aud: null}, want: *audience}]}
  an audience of its own: {config: {audience: wiki}, steps: [{claims: {aud: wiki}, want: [ok]}, {want: *audience}]}
  a remembered token expires: {steps: [{want: [ok]}, {advance: 3599, want: [ok]}, {advance: 1, want: *expired}]}
  a token from a clock that is ahead: {claims: {iat: 1800000600}, want: [ok]}
  no expiry: {claims: {exp: null}, want: *expired}
  no expiry where that is allowed: {config: {allow_non_expiring: true}, steps: [{claims: {exp: null}, want: [ok]}, {claims: {exp: 1}, want: *expired}]}
  no subject: {claims: {sub: null}, want: *malformed}
  claims of the wrong type: {steps: [{claims: {permissions: read}, want: *malformed}, {claims: {exp: "1900000000"}, want: *malformed}, {claims: {rev: true}, want: *malformed}, {claims: {roles: [1]}, want: *malformed}]}

  # Tenants
  the tenant by id or slug: {steps: [{path: /tenants/acme-id/pings, want: [ok]}, {path: /tenants/globex/pings, want: *tenant}, {path: /tenants/ACME/pings, want: *tenant}]}
  system is a tenant like any other: {claims: {tenant: system-id, tenant_slug: system}, want: *tenant}
  the token's own tenant: {route: {tenant: token}, steps: [{want: [ok]}, {claims: {tenant: null, tenant_slug: null}, want: *tenant}]}
  a tenant that cannot be looked up: {route: {tenant: failing}, steps: [{want: [unavailable, the tenant of this resource could not be looked up]}, {authorization: [], want: *missing}]}
  the tenant comes before permissions: {route: {all_of: [write]}, path: /tenants/globex/pings, want: *tenant}

  # Permissions
  all of: {route: {all_of: [read, write]}, steps: [{claims: {permissions: [write, read]}, want: [ok]}, {claims: {permissions: [read, writer, "*"]}, want: [insufficient_scope, the token lacks the permission write, scope="read write"]}]}
  any of: {route: {any_of: [write, read]}, steps: [{want: [ok]}, {claims: {permissions: null}, want: [insufficient_scope, "the token holds none of the permissions write, read", scope="write read"]}]}
  parameters:
    route: {holds: {permission: borrow, params: {shelf: "a b/(é)*~", book: dune}}}
    steps:
      - {claims: {permissions: ["borrow;book=dune;shelf=a%20b%2F%28%C3%A9%29%2A~"]}, want: [ok]}
      - {claims: {permissions: [borrow, borrow;book=dune]}, want: [insufficient_scope, the token does not allow this request]}
  a challenge drops what it cannot quote: {route: {all_of: ["a\"b\\c\né"]}, want: [insufficient_scope, "the token lacks the permission a\"b\\c\né", scope="abc"]}
  bits join the list: {before: [{catalogue: [a, b, c, d, e, f, g, h, i, j]}], route: {all_of: [j]}, claims: {permission_bits: BQI}, want: [ok], body: {permissions: [a, c, j, read]}}
  a bit that is not set: {before: [{catalogue: [a, b]}], route: {all_of: [b]}, claims: {permission_bits: AQ}, want: [insufficient_scope, the token lacks the permission b, scope="b"]}
  bits that are not base64url: {before: [{catalogue: [a]}], claims: {permission_bits: A+}, want: *malformed}
  a bit beyond the catalogue: {before: [{catalogue: [a]}], steps: [{claims: {permission_bits: Ag}, want: *no-catalogue}, {catalogue: [a, b], claims: {permission_bits: Ag}, want: [ok]}]}
  bits without the feed: {config: {api_key: ""}, claims: {permission_bits: AQ}, want: [unavailable, "a token with permission_bits needs the catalogue from the feed, and the service's guard has no APIKey to follow it"]}

  # Step-up
  withheld from all of: {route: {all_of: [read, refund]}, claims: {step_up: [refund]}, want: *factor}
  withheld from any of: {route: {any_of: [refund, other]}, claims: {step_up: [refund]}, want: *factor}
  a factor would not be enough: {route: {all_of: [refund, other]}, claims: {step_up: [refund]}, want: [insufficient_scope, the token lacks the permission refund, scope="refund other"]}
  a factor would meet only one requirement: {route: {all_of: [refund], any_of: [other], mfa: true}, claims: {step_up: [refund]}, want: [insufficient_scope, the token holds none of the permissions other, scope="other"]}
  mfa: {route: {mfa: true}, steps: [{want: *factor}, {claims: {acr: other}, want: *factor}, {claims: {acr: "urn:rolecall:acr:mfa"}, want: [ok]}, {claims: {acr: "urn:rolecall:acr:passkey"}, want: [ok]}]}
  max age: {route: {max_age: 300}, steps: [{want: [ok]}, {claims: {auth_time: null}, want: *recent}, {advance: 1, want: *recent}]}
  a max age of zero is still one: {route: {max_age: 0}, want: [insufficient_user_authentication, the request needs a more recent sign-in, max_age="1"]}
  one challenge asks for both: {route: {mfa: true, max_age: 60}, want: [insufficient_user_authentication, the request needs a sign-in with a second factor, 'acr_values="urn:rolecall:acr:mfa", max_age="60"']}
  the service's own test comes last: {route: {mfa: true, holds: {permission: other, params: {}}}, want: *factor}
  a service account has no sign-in: {route: {mfa: true, max_age: 60}, claims: {account: service, acr: null, auth_time: null}, want: [ok]}

  # Revocations. The token has rev 10.
  by session: {before: [{revoke: {sid: s, rev: 11}}], steps: [{want: *revoked}, {claims: {sid: other}, want: [ok]}, {claims: {rev: 11}, want: [ok]}]}
  by API key: {before: [{revoke: {key: k, rev: 11}}], steps: [{claims: {key: k}, want: *revoked}, {want: [ok]}]}
  by account in a tenant: {before: [{revoke: {sub: pat, tenant: acme-id, rev: 11}}], steps: [{want: *revoked}, {claims: {sub: sam}, want: [ok]}, {claims: {tenant: other}, want: [ok]}]}
  by having no tenant: {before: [{revoke: {tenant: "-", rev: 11}}], steps: [{claims: {tenant: null}, want: *revoked}, {want: [ok]}]}
  by app: {before: [{revoke: {app: wiki, rev: 11}}], steps: [{want: *revoked}, {claims: {app: other}, want: [ok]}]}
  by role: {before: [{revoke: {role: editor, rev: 11}}], steps: [{want: *revoked}, {claims: {roles: [viewer]}, want: [ok]}]}
  by kind of account: {before: [{revoke: {tenant: acme-id, account: user, rev: 11}}], steps: [{want: *revoked}, {claims: {account: service}, want: [ok]}]}
  by signing key, whatever the rev: {before: [{revoke: {kid: es, rev: 11}}], steps: [{claims: {rev: 99}, want: *revoked}, {key: ed, want: [ok]}]}
  of every token: {before: [{revoke: {rev: 11, from_a_newer_daemon: x}}], steps: [{want: *revoked}, {claims: {rev: 11}, want: [ok]}]}
  the later of two counts: {before: [{revoke: {sid: s, rev: 5}}, {revoke: {sid: s, rev: 12}}, {revoke: {sid: s, rev: 6}}], want: *revoked}
  of a remembered token: {steps: [{want: [ok]}, {revoke: {sid: s, rev: 11}, soon: *revoked}]}
  a revocation is forgotten only when its time is up:
    before: [{revoke: {sid: s, rev: 11, expires_in: 100}}, {revoke: {sid: long, rev: 11, expires_in: 900}}, {revoke: {sid: ever, rev: 11, expires_in: 0}}, {revoke: {sid: ever, rev: 12, expires_in: 1}}]
    steps: [{want: *revoked}, {advance: 800, catalogue: [a], soon: [ok]}, {claims: {sid: long}, want: *revoked}, {claims: {sid: ever}, want: *revoked}]
  a clock that is behind keeps it longer:
    before: [{issuer_ahead: 1000}, {revoke: {sid: s, rev: 11, expires_in: 100}}, {revoke: {sid: long, rev: 11, expires_in: 900}}]
    steps: [{advance: 1500, catalogue: [a], soon: [ok]}, {claims: {sid: long}, want: *revoked}]

  # The feed
  events in any legal form: {before: [{send: ": hello\n\nevent: newer\ndata: ?\n\nevent:revocation\r\ndata:{\"sid\":\"s\",\r\ndata: \"rev\":11}\r\n\r\n"}], want: *revoked}
  an event that cannot be read: {before: [{send: "event: revocation\ndata: {\"sid\":1}\n\n"}], config: {fail_closed_after: 3}, start: unready, want: *feed-lost}
  an event of more than 64 MiB: {before: [{send: "event: newer\ndata: $HUGE\n\n"}], config: {fail_closed_after: 3}, start: at once, want: *feed-lost}
  a silent feed is connected again: {config: {fail_closed_after: 3}, advance: 4, soon: [ok], resumed: true}
  a lost feed fails open: {before: [{revoke: {sid: old, rev: 11}}], steps: [{down: feed, advance: 600, want: [ok]}, {claims: {sid: old}, want: *revoked}]}
  what was missed comes later: {steps: [{down: feed, revoke: {sid: s, rev: 11}, want: [ok]}, {up: feed, soon: *revoked, resumed: true}]}
  a lost feed fails closed if told to:
    config: {fail_closed_after: 5}
    before: [{revoke: {sid: old, rev: 11}}]
    steps: [{down: feed, advance: 5, want: [ok]}, {advance: 1, want: *feed-lost}, {claims: {sid: old}, want: *revoked}, {up: feed, soon: [ok]}]
  a feed that never came: {before: [{down: feed}], start: unready, steps: [{want: [ok]}, {claims: {permission_bits: AQ}, want: *no-catalogue}]}
  the first request waits for the feed: {before: [{slow: feed, revoke: {sid: s, rev: 11}}], start: at once, want: *revoked}
  a refused API key: {config: {api_key: rck_wrong, fail_closed_after: 3}, start: key refused, want: *feed-lost}
  an API key without feed.read: {config: {api_key: rck_weak}, start: key refused, want: [ok]}
  the API key follows no redirect: {before: [{redirect: exchange}], config: {fail_closed_after: 3}, start: unready, want: *feed-lost}

  # Keys
  no keys yet: {before: [{down: keys}], start: unready, steps: [{want: *no-keys}, {up: keys, soon: [ok]}]}
  a JWKS of more than 4 MiB: {before: [{publish: bulky}], start: at once, want: *no-keys}
  the first request waits for the keys: {before: [{slow: keys}], start: at once, want: [ok], fetches: 1}
  a new key is fetched: {steps: [{publish: next, key: next, want: [ok], fetches: 2}, {key: es, want: [ok]}]}
  unknown keys cause one fetch a second: {steps: [{header: {kid: a}, want: *unknown, fetches: 2}, {header: {kid: b}, want: *unknown, fetches: 2}, {advance: 1, header: {kid: c}, want: *unknown, fetches: 3}]}
  a failed fetch keeps the keys: {steps: [{down: keys, key: next, want: *unknown}, {want: [ok]}]}
  a key that is gone takes its remembered tokens: {config: {api_key: ""}, steps: [{want: [ok]}, {unpublish: es, key: next, want: *unknown}, {want: *unknown}]}
  a withdrawn key is replaced at once: {steps: [{key: next, want: *unknown}, {want: [ok]}, {unpublish: es, publish: next, revoke: {kid: es, rev: 11}, soon: *unknown}, {key: next, want: [ok]}]}

  # Protected resource metadata
  the challenges of a resource:
    config: {resource: "https://mcp.test/mcp", scopes: [read, write]}
    route: {all_of: [read], mfa: true}
    steps:
      - {claims: {aud: "https://mcp.test/mcp", acr: "urn:rolecall:acr:mfa"}, want: [ok]}
      - {authorization: [], want: [missing_token, the request has no Bearer token, scope="read write", &named 'resource_metadata="https://mcp.test/.well-known/oauth-protected-resource/mcp"']}
      - {want: [invalid_token, the token is for another audience, scope="read write", *named]}
      - {claims: {aud: "https://mcp.test/mcp", permissions: []}, want: [insufficient_scope, the token lacks the permission read, scope="read", *named]}
      - {claims: {aud: "https://mcp.test/mcp"}, want: [insufficient_user_authentication, the request needs a sign-in with a second factor, 'acr_values="urn:rolecall:acr:mfa"', *named]}
      - {authorization: [Bearer a, Bearer b], want: *several}
  the document:
    config: {resource: "https://mcp.test/m%20cp", scopes: [read]}
    steps:
      - path: &document /.well-known/oauth-protected-resource/m%20cp
        authorization: []
        want: [ok]
        headers: {Access-Control-Allow-Origin: "*", Content-Type: application/json}
        body: {resource: "https://mcp.test/m%20cp", authorization_servers: ["https://auth.test"], bearer_methods_supported: [header], scopes_supported: [read]}
      - {path: *document, method: HEAD, status: 200}
      - {path: *document, method: OPTIONS, status: 204, headers: {Access-Control-Allow-Origin: "*", Access-Control-Allow-Headers: "*"}}
      - {path: *document, method: DELETE, status: 405, headers: {Allow: "GET, HEAD, OPTIONS"}}
      - {path: /.well-known/oauth-protected-resource, status: 404}
  a resource without a path: {config: {resource: "https://mcp.test/"}, path: /.well-known/oauth-protected-resource, want: [ok], body: {resource: "https://mcp.test/", scopes_supported: null}}
  no document without a resource: {path: /.well-known/oauth-protected-resource, status: 404}

  # Configuration
  a slash after the issuer, and a line break after the key: {config: {issuer: "https://auth.test/", api_key: "rck_good\n"}, want: [ok]}
  an issuer that is no URL: {config: {issuer: auth.test}, start: never}
  failing closed without the feed: {config: {api_key: "", fail_closed_after: 5}, start: never}
  failing closed between heartbeats: {config: {fail_closed_after: 2}, start: never}
  no expiry without the feed: {config: {api_key: "", allow_non_expiring: true}, start: never}
  a blank API key: {config: {api_key: " "}, start: never}
  a resource with a fragment: {config: {resource: "https://mcp.test/#a"}, start: never}
  a scope with a space: {config: {resource: "https://mcp.test", scopes: [a b]}, start: never}
  scopes without a resource: {config: {scopes: [read]}, start: never}
