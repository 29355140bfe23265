var t="/v1/tenants/{tenant}/connections/{id}",o={oidc:"OpenID Connect",saml:"SAML"};function e(n){return n.issuer!==""}export{t as a,o as b,e as c};
