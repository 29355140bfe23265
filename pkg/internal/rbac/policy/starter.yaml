# Who may do what. Permissions are strings that end up in a token, and a role is a
# named set of them. Tenant owners hand out roles; services read permissions.
# docs/reference/policy.md describes the format.
#
#   rolecall policy check    finds mistakes in this file
#   rolecall policy test     runs the tests at its end
#   rolecall policy plan     shows whom a change would reach
#
# The daemon reloads this file when it changes, and keeps the active policy if it is broken.

# The prefix of the daemon's own permissions, such as com.ecadlabs.users.read_self.
# Those need no declaration.
namespace: com.ecadlabs
admin_role: admin   # the first account's role in the tenant `system`
owner_role: owner   # a tenant never loses its last holder

# Your services' permissions. These three belong to the example service, cmd/pinger.
permissions:
  # A name and a description are enough for a service that checks the string itself:
  # net.example.report.read: View reports

  # With rules, a gateway or the guard can judge a request by its method and path.
  net.example.ping.read:
    description: View ping records
    audience: pinger              # the rules apply to this service only
    rules:
      - methods: [GET, HEAD]
        path: /v1/pings(/[^/]+)?  # RE2, matched against the whole path
  net.example.ping.create:
    description: Send a ping
    audience: pinger
    rules:
      - methods: [POST]
        path: /v1/pings
  net.example.ping.delete:
    description: Delete ping records
    # mfa: true                   # users would hold it only after a second factor
    audience: pinger
    rules:
      - methods: [DELETE]
        path: /v1/pings(/[^/]+)?

roles:
  viewer:
    description: Looks at pings and manages their own account
    default: true                 # given by an invitation that names no role
    permissions:
      - net.example.ping.read
      - com.ecadlabs.users.read_self
      - com.ecadlabs.users.write_self

  operator:
    description: Sends and deletes pings
    includes: [viewer]
    max_request: 8h               # members can ask for it, for up to this long
    permissions:
      - net.example.ping.*        # a trailing * matches by prefix

  owner:
    description: Manages one tenant, its members and its service accounts
    includes: [operator]
    permissions:
      - com.ecadlabs.tenants.read_owned
      - com.ecadlabs.tenants.write_owned
      - com.ecadlabs.tenants.write_roles   # exists only because it is named here
      - com.ecadlabs.tenants.write_sso     # and so does this
      - com.ecadlabs.users.read
      - com.ecadlabs.users.read_logs
      - com.ecadlabs.service_accounts.full_control
      # The roles that an owner may give and take away. Add your new roles here.
      - com.ecadlabs.users.delegate:viewer
      - com.ecadlabs.users.delegate:operator
      - com.ecadlabs.users.delegate:owner

  # A token reaches only its own tenant, unless that tenant is `system`.
  admin:
    description: Runs the installation
    permissions: ["*"]            # every permission and every delegation

  # For a service account in `system`, with which a service hears of revoked tokens.
  service:
    description: Follows revocations and permission rules
    permissions: [com.ecadlabs.feed.read]

# What tenants may make roles of their own from. Without this key they have none.
tenant_roles:
  permissions: [net.example.*, com.ecadlabs.users.read_logs]
  max: 50

# A policy whose tests fail is not published.
tests:
  - name: viewers only look
    roles: [viewer]
    allow: [net.example.ping.read, GET /v1/pings]
    deny: [net.example.ping.create, POST /v1/pings, DELETE /v1/pings]

  - name: no wildcard gives operators more than this
    roles: [operator]
    mfa: true                     # as after a sign-in with a second factor
    exactly:
      - net.example.ping.read
      - net.example.ping.create
      - net.example.ping.delete
      - com.ecadlabs.users.read_self
      - com.ecadlabs.users.write_self

  - name: operators run the pinger but not the tenant
    roles: [operator]
    mfa: true
    allow: [GET /v1/pings, POST /v1/pings, DELETE /v1/pings]
    deny: [com.ecadlabs.tenants.write_owned]

  - name: owners cannot make admins
    roles: [owner]
    allow: [com.ecadlabs.tenants.write_owned, "com.ecadlabs.users.delegate:owner"]
    deny: ["com.ecadlabs.users.delegate:admin"]
