# Rolecall's settings. Every key is optional, and this file changes no default.
# docs/reference/configuration.md lists all keys.
#
# A variable overrides the file: mail.smtp.host is ROLECALL_MAIL_SMTP_HOST. A secret
# can also come from a file, as in ROLECALL_SECRET_KEY_FILE=/run/secrets/key.
# Relative paths start at this file's folder.

listen: 127.0.0.1:8080          # :8080 listens on all interfaces
metrics_listen: 127.0.0.1:9090  # serves /metrics; "off" for none

# Where browsers and services reach the daemon. It is the issuer of every token and
# the start of every link. The default is http://localhost and the port above.
# public_url: https://auth.example.com

# Holds the SQLite file, the generated secret key, and mail when no SMTP host is set.
data_dir: data

# Permissions and roles. Once this is set, a missing file stops the start.
# policy: rbac.yaml

# PostgreSQL instead of SQLite. It needs a secret_key, the same on every replica,
# which encrypts the secrets in the database; docs/operate/keys.md lists them.
# Make one with `openssl rand -hex 32`.
# database:
#   url: postgres://rolecall@db.example.com/rolecall
# secret_key: ""

# X-Forwarded-For counts only from these IP addresses or ranges.
trusted_proxies: []

# The first admin. Without it the daemon prints a one-time set-up link.
# bootstrap:
#   email: admin@example.com
#   password: ""                # better in ROLECALL_BOOTSTRAP_PASSWORD

tokens:
  access_ttl: 15m
  refresh_ttl: 30d
  algorithm: ES256              # or EdDSA, RS256

# Without an SMTP host, mail is written to data_dir/mail, which suits a trial only.
# mail:
#   from: Example <auth@example.com>
#   smtp:
#     host: smtp.example.com
#     port: 587
#     tls: starttls             # or implicit, none
#     username: rolecall
#     password: ""              # better in ROLECALL_MAIL_SMTP_PASSWORD

# Lets people make their own account. Without domains, any email will do.
# signup:
#   enabled: true
#   domains: [acme.example]

# For tenants' own identity providers and domains. The daemon calls only public
# IP addresses for a tenant, and those listed here.
# outbound:
#   allowed_cidrs: [10.20.0.0/16]
#   dns_server: 10.20.0.2:53    # the default is the system's

# MCP servers, and the hosts of the agents that may call them without a registration.
# resources:
#   - {url: "https://mcp.example.com/mcp", name: Pinger tools, ceiling: [net.example.ping.*]}
# client_metadata: {domains: [agent.example.com]}

log:
  level: info                   # or debug, warn, error
  format: text                  # or json

# The look of the hosted pages and the mails.
branding:
  name: Rolecall
  color: "#3b5bdb"
