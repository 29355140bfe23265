openapi: 3.0.3
info:
  title: Rolecall
  version: '1'
  description: >-
    A token reaches only its own tenant, unless that tenant is `system`; anything that it cannot reach answers 404.
    Unknown fields in a request are refused. Responses may gain fields, and their enums values.
servers:
  - url: .
security:
  - bearer: []

paths:
  /v1/setup:
    post:
      operationId: setUp
      tags: [Sign-in]
      summary: Create the first admin with the token of the set-up link
      security: []
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/SetUp'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/TokenResponse'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/login:
    post:
      operationId: login
      tags: [Sign-in]
      summary: Sign in with a password, or exchange an API key
      description: >-
        An app names itself by Basic authentication with its id and secret. A user with a second factor gets
        401 `mfa_required`, with an `mfa_token` for `/v1/login/mfa`.
      security: [{}, {basic: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Login'}
            example:
              email: sam@example.com
              password: sam likes long walks
              tenant: acme
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TokenResponse'}
              example:
                access_token: eyJhbGciOiJFUzI1NiJ9...
                token_type: Bearer
                expires_in: 900
                permissions: [com.ecadlabs.users.read_self, com.ecadlabs.users.write_self, net.example.ping.read]
                refresh_token: rcr_...
        default: {$ref: '#/components/responses/Problem'}
  /v1/login/mfa:
    post:
      operationId: loginWithCode
      tags: [Sign-in]
      summary: Finish a sign-in with a TOTP code or a recovery code
      description: >-
        The token is for the app, tenant and scope of the request that got the `mfa_token`.
      security: []
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/SecondStep'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/TokenResponse'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/logout:
    post:
      operationId: logout
      tags: [Sign-in]
      summary: End the session of this token
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/password-resets:
    post:
      operationId: requestReset
      tags: [Sign-in]
      summary: Mail a reset link, if the email has an account
      security: []
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/ResetRequest'}}
      responses:
        '202': {description: Accepted}
        default: {$ref: '#/components/responses/Problem'}
  /v1/password-resets/confirm:
    post:
      operationId: confirmReset
      tags: [Sign-in]
      summary: Set a new password and end every session
      security: []
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/ResetConfirmation'}}
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/signups:
    post:
      operationId: requestSignup
      tags: [Sign-in]
      summary: Ask for a link that makes an account
      description: >-
        The answer is the same whether or not the address has one. Without `signup.enabled` it is 404.
      security: []
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/SignupRequest'}}
      responses:
        '202': {description: Accepted}
        default: {$ref: '#/components/responses/Problem'}
  /v1/signups/confirm:
    post:
      operationId: confirmSignup
      tags: [Sign-in]
      summary: Make the account, and sign in
      security: []
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/Signup'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/TokenResponse'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/email-changes/confirm:
    post:
      operationId: confirmEmail
      tags: [Sign-in]
      summary: Confirm a new email with the token that was mailed to it
      security: []
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/Ticket'}}
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/invitations/accept:
    post:
      operationId: acceptInvitation
      tags: [Sign-in]
      summary: Accept an invitation
      description: >-
        A new user chooses a password and a name. An existing user gives their password or their Bearer token.
      security: [{}, {bearer: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Acceptance'}
            example:
              token: TOKEN_FROM_THE_MAIL
              name: Sam
              password: sam likes long walks
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TokenResponse'}
              example:
                access_token: eyJhbGciOiJFUzI1NiJ9...
                token_type: Bearer
                expires_in: 900
                permissions: [com.ecadlabs.users.read_self, com.ecadlabs.users.write_self, net.example.ping.read]
                refresh_token: rcr_...
        default: {$ref: '#/components/responses/Problem'}
  /v1/branding:
    get:
      operationId: getBranding
      tags: [Sign-in]
      summary: The product's name, colour and logo
      security: []
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Branding'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me:
    get:
      operationId: getMe
      tags: [Me]
      summary: The account of this token
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Me'}
              example:
                id: 0199f3a1-7c44-7d02-9b15-0e8a7f6c3d21
                account: user
                email: sam@example.com
                username: ''
                name: Sam
                tenant:
                  id: 0199f39c-52d0-7b6e-8f3a-6c1d2e4b5a70
                  slug: acme
                  name: Acme
                roles: [viewer]
                permissions: [com.ecadlabs.users.read_self, com.ecadlabs.users.write_self, net.example.ping.read]
                created_at: '2030-01-31T09:00:00Z'
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updateMe
      tags: [Me]
      summary: Change your name
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/MePatch'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Me'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me/abilities:
    get:
      operationId: getAbilities
      tags: [Me]
      summary: What this token may do at the daemon
      description: >-
        Any valid token may ask. A user interface shows and hides its parts by the answer.
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Abilities'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me/password:
    post:
      operationId: changePassword
      tags: [Me]
      summary: Change your password and end your other sessions
      description: A user who has a second factor needs a sign-in with it; otherwise 403 `mfa_required`.
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/PasswordChange'}}
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me/email:
    post:
      operationId: changeEmail
      tags: [Me]
      summary: Mail a confirmation link to a new email
      description: >-
        Needs the password, or a sign-in in the last ten minutes; otherwise 403 `password_required`.
        A user who has a second factor needs a sign-in with it; otherwise 403 `mfa_required`.
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/EmailChange'}}
      responses:
        '202': {description: Accepted}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me/tenants:
    get:
      operationId: listMyTenants
      tags: [Me]
      summary: The tenants that you belong to
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [slug, -slug]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/MembershipPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me/tenants/{tenant}:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    delete:
      operationId: leaveTenant
      tags: [Me]
      summary: Leave a tenant, also one in which you are suspended
      description: It needs no permission, but a user's own sign-in, to any tenant or to none.
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me/sessions:
    get:
      operationId: listSessions
      tags: [Me]
      summary: Where you are signed in
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [created_at, -created_at]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/SessionPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: endOtherSessions
      tags: [Me]
      summary: End every session but this one
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me/sessions/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    delete:
      operationId: endSession
      tags: [Me]
      summary: End one session
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me/factors:
    get:
      operationId: listFactors
      tags: [Me]
      summary: Your second factors
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [created_at, -created_at]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/FactorPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: addFactor
      tags: [Me]
      summary: Begin to add an authenticator app
      description: >-
        It counts once it is confirmed, in the same session and within 15 minutes. Without a factor, this needs the password
        or a sign-in in the last ten minutes; otherwise 403 `password_required`. With one, it needs a sign-in with a
        factor in the last ten minutes; otherwise 403 `mfa_required` or `sign_in_too_old`. Passkeys are added at `/oauth/passkey`.
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/NewFactor'}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/PendingFactor'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me/factors/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    patch:
      operationId: renameFactor
      tags: [Me]
      summary: Rename a factor
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/FactorPatch'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Factor'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: removeFactor
      tags: [Me]
      summary: Remove a factor
      description: >-
        Needs a sign-in with a factor in the last ten minutes. The recovery codes go with the last factor.
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me/factors/{id}/confirm:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: confirmFactor
      tags: [Me]
      summary: Confirm an authenticator app with its first code
      description: >-
        The session then counts as having proved a factor, which its next token shows.
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/FactorConfirmation'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/AddedFactor'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me/recovery-codes:
    post:
      operationId: replaceRecoveryCodes
      tags: [Me]
      summary: Replace your recovery codes
      description: >-
        Needs a sign-in with a factor in the last ten minutes.
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/RecoveryCodes'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me/keys:
    get:
      operationId: listMyKeys
      tags: [Me]
      summary: Your personal API keys
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [created_at, -created_at, name, -name]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/KeyPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createMyKey
      tags: [Me]
      summary: Create a personal key for the tenant of this token
      description: >-
        Needs the password, or a sign-in in the last ten minutes; otherwise 403 `password_required`.
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/NewPersonalKey'}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/CreatedKey'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me/keys/{key}:
    parameters: [{$ref: '#/components/parameters/key'}]
    delete:
      operationId: revokeMyKey
      tags: [Me]
      summary: Revoke a personal key
      parameters: [{$ref: '#/components/parameters/revokeInvitations'}]
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants:
    get:
      operationId: listTenants
      tags: [Tenants]
      summary: The tenants that this token may see
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [slug, -slug, name, -name, created_at, -created_at]}}
        - {name: status, in: query, schema: {type: string, enum: [active, suspended]}}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TenantPage'}
              example:
                items:
                  - id: 0199f39c-52d0-7b6e-8f3a-6c1d2e4b5a70
                    slug: acme
                    name: Acme
                    status: active
                    ceiling: null
                    sign_in: {require_mfa: false, require_sso: false, allowed_cidrs: [], max_age: 0, personal_keys: true}
                    created_at: '2030-01-31T09:00:00Z'
                next_cursor: null
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createTenant
      tags: [Tenants]
      summary: Create a tenant
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NewTenant'}
            example:
              slug: acme
              name: Acme
              owner_email: pat@example.com
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Tenant'}
              example:
                id: 0199f39c-52d0-7b6e-8f3a-6c1d2e4b5a70
                slug: acme
                name: Acme
                status: active
                ceiling: null
                sign_in: {require_mfa: false, require_sso: false, allowed_cidrs: [], max_age: 0, personal_keys: true}
                created_at: '2030-01-31T09:00:00Z'
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: getTenant
      tags: [Tenants]
      summary: One tenant
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Tenant'}}}}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updateTenant
      tags: [Tenants]
      summary: Rename, suspend or resume a tenant, or set its ceiling or its sign-in rules
      description: >-
        `sign_in` needs the lasting delegation of all that `owner_role` may delegate, or in `system` `admin_role`. A
        stricter rule revokes the tokens of the tenant's users, and is refused to a member whose own sign-in misses it.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/TenantPatch'}
            example:
              ceiling: [net.example.ping.read]
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Tenant'}
              example:
                id: 0199f39c-52d0-7b6e-8f3a-6c1d2e4b5a70
                slug: acme
                name: Acme
                status: active
                ceiling: [net.example.ping.read]
                sign_in: {require_mfa: false, require_sso: false, allowed_cidrs: [], max_age: 0, personal_keys: true}
                created_at: '2030-01-31T09:00:00Z'
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteTenant
      tags: [Tenants]
      summary: Delete a tenant with all that it owns
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/enrolment:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: getEnrolment
      tags: [Tenants]
      summary: How many members would have to add a second factor
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Enrolment'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/invitations:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: listInvitations
      tags: [Invitations]
      summary: A tenant's invitations
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [created_at, -created_at, email, -email]}}
        - {name: state, in: query, schema: {type: string, enum: [pending, accepted, revoked, expired]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/InvitationPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: invite
      tags: [Invitations]
      summary: Invite one person, or many from a CSV file
      description: >-
        A CSV file has the columns `email` and `roles`, or is a directory's export or a list of addresses. If a row is
        invalid nothing is sent, and the 422 names each such line; a dry run answers 200 with a result for every row
        instead. Current members, repeated rows and people whom the file marks as suspended are skipped.
      parameters:
        - {name: dry_run, in: query, description: 'Check a CSV file and send nothing.', schema: {type: boolean}}
        - name: roles
          in: query
          description: The roles of a CSV file's rows that have none, with commas or spaces between them. Empty means the default role.
          schema: {type: string}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NewInvitation'}
            example:
              email: sam@example.com
              roles: [viewer]
          text/csv: {schema: {type: string, format: binary}}
      responses:
        '200': {description: A dry run., content: {application/json: {schema: {$ref: '#/components/schemas/InvitationBatch'}}}}
        '201':
          description: An invitation for JSON, a batch for CSV.
          content:
            application/json:
              schema: {oneOf: [{$ref: '#/components/schemas/Invitation'}, {$ref: '#/components/schemas/InvitationBatch'}]}
              example:
                id: 0199f3c2-3b18-7e47-b6d9-52a0c8e1f942
                email: sam@example.com
                roles: [viewer]
                state: pending
                invited_by: Pat
                delivery:
                  state: queued
                  attempts: 0
                  last_error: ''
                  sent_at: null
                created_at: '2030-01-31T09:00:00Z'
                expires_at: '2030-02-07T09:00:00Z'
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/invitations/{id}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    get:
      operationId: getInvitation
      tags: [Invitations]
      summary: One invitation
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Invitation'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: revokeInvitation
      tags: [Invitations]
      summary: Revoke an invitation
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/invitations/{id}/resend:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    post:
      operationId: resendInvitation
      tags: [Invitations]
      summary: Mail a new link under your own authority; the old one stops working
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Invitation'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/limits:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: getTenantLimits
      tags: [Tenants]
      summary: The tenant's limits, and how much of each is used
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/TenantLimits'}}}}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: raiseTenantLimits
      tags: [Tenants]
      summary: Raise limits for one tenant, as system
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/TenantLimitsPatch'}
            example: {service_accounts_per_tenant: 5000}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/TenantLimits'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/members:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: listMembers
      tags: [Members]
      summary: A tenant's users
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [email, -email, created_at, -created_at]}}
        - {name: role, in: query, schema: {type: string}}
        - {name: status, in: query, schema: {type: string, enum: [active, suspended]}}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/MemberPage'}
              example:
                items:
                  - id: 0199f3a1-7c44-7d02-9b15-0e8a7f6c3d21
                    account: user
                    email: sam@example.com
                    name: Sam
                    status: active
                    account_status: active
                    roles: [viewer]
                    grants:
                      - id: 0199f3c1-3b18-7e47-b6d9-52a0c8e1f941
                        role: viewer
                        params: {}
                        label: ''
                        expires_at: null
                        created_at: '2030-01-31T09:00:00Z'
                    groups: []
                    group_grants: []
                    created_at: '2030-01-31T09:00:00Z'
                    last_used_at: '2030-01-31T09:00:00Z'
                next_cursor: null
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/members/{account}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/account'}]
    get:
      operationId: getMember
      tags: [Members]
      summary: One member
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Member'}}}}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updateMember
      tags: [Members]
      summary: Replace the permanent roles, suspend or resume
      parameters:
        - {name: force, in: query, description: Also for a member whom the directory manages., schema: {type: boolean}}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/MemberPatch'}
            example:
              roles: [operator]
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Member'}
              example:
                id: 0199f3a1-7c44-7d02-9b15-0e8a7f6c3d21
                account: user
                email: sam@example.com
                name: Sam
                status: active
                account_status: active
                roles: [operator]
                grants:
                  - id: 0199f3c1-3b18-7e47-b6d9-52a0c8e1f941
                    role: operator
                    params: {}
                    label: ''
                    expires_at: null
                    created_at: '2030-01-31T09:00:00Z'
                groups: []
                group_grants: []
                created_at: '2030-01-31T09:00:00Z'
                last_used_at: '2030-01-31T09:00:00Z'
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: removeMember
      tags: [Members]
      summary: Remove a member; with your own id, leave
      parameters:
        - {name: force, in: query, description: Also for a member whom the directory manages., schema: {type: boolean}}
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/members/{account}/grants:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/account'}]
    get:
      operationId: listGrants
      tags: [Members]
      summary: The grants of a user or service account
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [created_at, -created_at, role, -role]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/GrantPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createGrant
      tags: [Members]
      summary: Give a role, optionally with an expiry, parameters and a label
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NewGrant'}
            example:
              role: operator
              label: On call
              expires_at: '2030-02-01T09:00:00Z'
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Grant'}
              example:
                id: 0199f3c1-3b18-7e47-b6d9-52a0c8e1f941
                role: operator
                params: {}
                label: On call
                expires_at: '2030-02-01T09:00:00Z'
                created_at: '2030-01-31T09:00:00Z'
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/members/{account}/grants/{id}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/account'}, {$ref: '#/components/parameters/id'}]
    delete:
      operationId: deleteGrant
      tags: [Members]
      summary: Take a grant away
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/members/{account}/explain:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/account'}]
    get:
      operationId: explain
      tags: [Members]
      summary: Why an account has or lacks a permission
      parameters:
        - {name: permission, in: query, required: true, schema: {type: string}}
        - {name: key, in: query, description: 'The id of an API key of the account, to apply its limit.', schema: {type: string}}
        - {name: scope, in: query, description: 'A requested scope to apply, separated by spaces.', schema: {type: string}}
        - name: mfa
          in: query
          description: >-
            Whether the user signs in with a second factor. By default that is so if the tenant requires one, or if they
            ask about themselves with such a token. A key has the proof of the session that made it.
          schema: {type: boolean}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Explanation'}
              example:
                permission: net.example.ping.read
                allowed: true
                reasons:
                  - code: granted
                    message: The role viewer gives it.
                    grant_id: 0199f3c1-3b18-7e47-b6d9-52a0c8e1f941
                    role: viewer
                    via: [viewer]
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/holders:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: listHolders
      tags: [Members]
      summary: The users and service accounts that hold a permission now
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [email, -email, created_at, -created_at]}}
        - {name: permission, in: query, required: true, schema: {type: string}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/MemberPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/members/{account}/permissions:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/account'}]
    get:
      operationId: listEffectivePermissions
      tags: [Members]
      summary: The permissions that a member holds, and each one's sources
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [permission, -permission]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/EffectivePermissionPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/access/export:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: exportAccess
      tags: [Members]
      summary: Who holds what, through what, since and until when, as CSV
      responses:
        '200': {description: OK, content: {text/csv: {schema: {type: string}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/groups:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: listGroups
      tags: [Groups]
      summary: A tenant's groups
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [name, -name, created_at, -created_at]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/GroupPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createGroup
      tags: [Groups]
      summary: Create a group
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/NewGroup'}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Group'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/groups/{id}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    get:
      operationId: getGroup
      tags: [Groups]
      summary: One group
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Group'}}}}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updateGroup
      tags: [Groups]
      summary: Rename a group, or replace its permanent roles
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/GroupPatch'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Group'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteGroup
      tags: [Groups]
      summary: Delete a group, which takes its roles from its members
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/groups/{id}/members:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    get:
      operationId: listGroupMembers
      tags: [Groups]
      summary: A group's users and service accounts
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [email, -email, created_at, -created_at]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/MemberPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: addGroupMember
      tags: [Groups]
      summary: Add a member of the tenant to a group
      description: >-
        This gives the group's roles, and needs lasting authority over each.
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/NewGroupMember'}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Member'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/groups/{id}/members/{account}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/account'}]
    delete:
      operationId: removeGroupMember
      tags: [Groups]
      summary: Take a member out of a group
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/groups/{id}/grants:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    get:
      operationId: listGroupGrants
      tags: [Groups]
      summary: A group's grants
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [role, -role]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/GrantPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createGroupGrant
      tags: [Groups]
      summary: Give a group a role, optionally with an expiry, parameters and a label
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/NewGrant'}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Grant'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/groups/{id}/grants/{grant}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/grant'}]
    delete:
      operationId: deleteGroupGrant
      tags: [Groups]
      summary: Take a grant from a group
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/roles:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: listTenantRoles
      tags: [Tenant roles]
      summary: A tenant's own roles
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [name, -name]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/TenantRolePage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createTenantRole
      tags: [Tenant roles]
      summary: Compose a role from what the policy allows
      description: >-
        Needs `tenants.write_roles`, and each of the permissions for good.
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/NewTenantRole'}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/TenantRole'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/roles/{id}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    get:
      operationId: getTenantRole
      tags: [Tenant roles]
      summary: One role, by id or name
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/TenantRole'}}}}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updateTenantRole
      tags: [Tenant roles]
      summary: Change a role's description or permissions
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/TenantRolePatch'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/TenantRole'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteTenantRole
      tags: [Tenant roles]
      summary: Delete a role that nobody holds
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/access-requests:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: listAccessRequests
      tags: [Access requests]
      summary: The tenant's access requests, or for a plain member their own
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [created_at, -created_at]}}
        - {name: state, in: query, schema: {type: string, enum: [pending, approved, denied, withdrawn, revoked, expired]}}
        - {name: account, in: query, description: The id of the member who asked., schema: {type: string}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/AccessRequestPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createAccessRequest
      tags: [Access requests]
      summary: Ask for a role that has a max_request
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/NewAccessRequest'}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/AccessRequest'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/access-requests/{id}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    get:
      operationId: getAccessRequest
      tags: [Access requests]
      summary: One request
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/AccessRequest'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: withdrawAccessRequest
      tags: [Access requests]
      summary: Withdraw your own request
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/access-requests/{id}/approve:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    post:
      operationId: approveAccessRequest
      tags: [Access requests]
      summary: Give the role from now on, for as long as was asked
      requestBody:
        required: false
        content:
          application/json: {schema: {$ref: '#/components/schemas/AccessDecision'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/AccessRequest'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/access-requests/{id}/deny:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    post:
      operationId: denyAccessRequest
      tags: [Access requests]
      summary: Refuse a request
      requestBody:
        required: false
        content:
          application/json: {schema: {$ref: '#/components/schemas/AccessDecision'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/AccessRequest'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/domains:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: listDomains
      tags: [Single sign-on]
      summary: A tenant's mail domains
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [name, -name]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/DomainPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createDomain
      tags: [Single sign-on]
      summary: Claim a domain, and get the DNS record that proves it
      description: >-
        All of single sign-on needs `tenants.write_sso`, and a change also an owner's lasting authority.
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/NewDomain'}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Domain'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/domains/{id}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    get:
      operationId: getDomain
      tags: [Single sign-on]
      summary: One domain
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Domain'}}}}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updateDomain
      tags: [Single sign-on]
      summary: Change a domain
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/DomainPatch'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Domain'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteDomain
      tags: [Single sign-on]
      summary: Give a domain up, which ends the sign-ins that rest on it
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/domains/{id}/verify:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    post:
      operationId: verifyDomain
      tags: [Single sign-on]
      summary: Look the record up in DNS
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Domain'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/connections:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: listConnections
      tags: [Single sign-on]
      summary: A tenant's identity providers
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [created_at, -created_at]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ConnectionPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createConnection
      tags: [Single sign-on]
      summary: Add an identity provider
      description: >-
        A name and a type are enough to get the values that the provider asks for.
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/ConnectionSettings'}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Connection'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/connections/{id}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    get:
      operationId: getConnection
      tags: [Single sign-on]
      summary: One connection
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Connection'}}}}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updateConnection
      tags: [Single sign-on]
      summary: Change a connection
      description: >-
        Another issuer, or turning `trust_mfa` off, ends the sign-ins through it.
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/ConnectionSettings'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Connection'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteConnection
      tags: [Single sign-on]
      summary: Delete a connection, which ends the sign-ins through it
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/connections/{id}/test:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    post:
      operationId: testConnection
      tags: [Single sign-on]
      summary: Get the link to a test run, which signs nobody in
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ConnectionTest'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/connections/{id}/links:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    get:
      operationId: listConnectionLinks
      tags: [Single sign-on]
      summary: The members whom a connection knows
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [email, -email]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ConnectionLinkPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/connections/{id}/links/{account}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/account'}]
    delete:
      operationId: deleteConnectionLink
      tags: [Single sign-on]
      summary: Have a connection forget a member
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/directory:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: getDirectory
      tags: [Directory sync]
      summary: A tenant's directory, or 404 if sync is off
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Directory'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createDirectory
      tags: [Directory sync]
      summary: Turn sync on, and get the token
      requestBody:
        required: false
        content:
          application/json: {schema: {$ref: '#/components/schemas/DirectorySettings'}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Directory'}}}}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updateDirectory
      tags: [Directory sync]
      summary: Change where the token works from
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/DirectorySettings'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Directory'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteDirectory
      tags: [Directory sync]
      summary: Turn sync off, and leave members and groups in place
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/directory/token:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    post:
      operationId: replaceDirectoryToken
      tags: [Directory sync]
      summary: Replace the token
      requestBody:
        required: false
        content:
          application/json: {schema: {$ref: '#/components/schemas/DirectoryTokenReplacement'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Directory'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/directory/requests:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: listDirectoryRequests
      tags: [Directory sync]
      summary: The directory's last requests
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [at, -at]}}
        - {name: outcome, in: query, schema: {type: string, enum: [ok, failed]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/DirectoryRequestPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/scim/{tenant}/Users:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: scimListUsers
      tags: [SCIM]
      summary: List and filter a directory's users
      security: [{directory: []}]
      parameters:
        - {$ref: '#/components/parameters/filter'}
        - {$ref: '#/components/parameters/startIndex'}
        - {$ref: '#/components/parameters/count'}
        - {$ref: '#/components/parameters/attributes'}
        - {$ref: '#/components/parameters/excludedAttributes'}
      responses:
        '200': {$ref: '#/components/responses/Scim'}
        default: {$ref: '#/components/responses/ScimError'}
    post:
      operationId: scimCreateUser
      tags: [SCIM]
      summary: Create a user
      security: [{directory: []}]
      requestBody: {$ref: '#/components/requestBodies/Scim'}
      responses:
        '201': {$ref: '#/components/responses/Scim'}
        default: {$ref: '#/components/responses/ScimError'}
  /v1/scim/{tenant}/Users/.search:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    post:
      operationId: scimSearchUsers
      tags: [SCIM]
      summary: List users, with the parameters in the body
      security: [{directory: []}]
      requestBody: {$ref: '#/components/requestBodies/Scim'}
      responses:
        '200': {$ref: '#/components/responses/Scim'}
        default: {$ref: '#/components/responses/ScimError'}
  /v1/scim/{tenant}/Users/{id}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    get:
      operationId: scimGetUser
      tags: [SCIM]
      summary: One user
      security: [{directory: []}]
      parameters:
        - {$ref: '#/components/parameters/attributes'}
        - {$ref: '#/components/parameters/excludedAttributes'}
      responses:
        '200': {$ref: '#/components/responses/Scim'}
        default: {$ref: '#/components/responses/ScimError'}
    put:
      operationId: scimReplaceUser
      tags: [SCIM]
      summary: Replace a user
      security: [{directory: []}]
      requestBody: {$ref: '#/components/requestBodies/Scim'}
      responses:
        '200': {$ref: '#/components/responses/Scim'}
        default: {$ref: '#/components/responses/ScimError'}
    patch:
      operationId: scimPatchUser
      tags: [SCIM]
      summary: Change a user
      security: [{directory: []}]
      parameters:
        - {$ref: '#/components/parameters/attributes'}
        - {$ref: '#/components/parameters/excludedAttributes'}
      requestBody: {$ref: '#/components/requestBodies/Scim'}
      responses:
        '200': {$ref: '#/components/responses/Scim'}
        default: {$ref: '#/components/responses/ScimError'}
    delete:
      operationId: scimDeleteUser
      tags: [SCIM]
      summary: Delete a user
      security: [{directory: []}]
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/ScimError'}
  /v1/scim/{tenant}/Groups:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: scimListGroups
      tags: [SCIM]
      summary: List and filter a directory's groups
      security: [{directory: []}]
      parameters:
        - {$ref: '#/components/parameters/filter'}
        - {$ref: '#/components/parameters/startIndex'}
        - {$ref: '#/components/parameters/count'}
        - {$ref: '#/components/parameters/attributes'}
        - {$ref: '#/components/parameters/excludedAttributes'}
      responses:
        '200': {$ref: '#/components/responses/Scim'}
        default: {$ref: '#/components/responses/ScimError'}
    post:
      operationId: scimCreateGroup
      tags: [SCIM]
      summary: Create a group
      security: [{directory: []}]
      requestBody: {$ref: '#/components/requestBodies/Scim'}
      responses:
        '201': {$ref: '#/components/responses/Scim'}
        default: {$ref: '#/components/responses/ScimError'}
  /v1/scim/{tenant}/Groups/.search:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    post:
      operationId: scimSearchGroups
      tags: [SCIM]
      summary: List groups, with the parameters in the body
      security: [{directory: []}]
      requestBody: {$ref: '#/components/requestBodies/Scim'}
      responses:
        '200': {$ref: '#/components/responses/Scim'}
        default: {$ref: '#/components/responses/ScimError'}
  /v1/scim/{tenant}/Groups/{id}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    get:
      operationId: scimGetGroup
      tags: [SCIM]
      summary: One group
      security: [{directory: []}]
      parameters:
        - {$ref: '#/components/parameters/attributes'}
        - {$ref: '#/components/parameters/excludedAttributes'}
      responses:
        '200': {$ref: '#/components/responses/Scim'}
        default: {$ref: '#/components/responses/ScimError'}
    put:
      operationId: scimReplaceGroup
      tags: [SCIM]
      summary: Replace a group
      security: [{directory: []}]
      requestBody: {$ref: '#/components/requestBodies/Scim'}
      responses:
        '200': {$ref: '#/components/responses/Scim'}
        default: {$ref: '#/components/responses/ScimError'}
    patch:
      operationId: scimPatchGroup
      tags: [SCIM]
      summary: Change a group
      security: [{directory: []}]
      parameters:
        - {$ref: '#/components/parameters/attributes'}
        - {$ref: '#/components/parameters/excludedAttributes'}
      requestBody: {$ref: '#/components/requestBodies/Scim'}
      responses:
        '200': {$ref: '#/components/responses/Scim'}
        '204': {description: 'Done, unless attributes are asked for'}
        default: {$ref: '#/components/responses/ScimError'}
    delete:
      operationId: scimDeleteGroup
      tags: [SCIM]
      summary: Delete a group
      security: [{directory: []}]
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/ScimError'}
  /v1/scim/{tenant}/ServiceProviderConfig:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: scimServiceProviderConfig
      tags: [SCIM]
      summary: The parts of SCIM that are served
      security: [{directory: []}]
      responses:
        '200': {$ref: '#/components/responses/Scim'}
        default: {$ref: '#/components/responses/ScimError'}
  /v1/scim/{tenant}/ResourceTypes:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: scimListResourceTypes
      tags: [SCIM]
      summary: The resource types
      security: [{directory: []}]
      responses:
        '200': {$ref: '#/components/responses/Scim'}
        default: {$ref: '#/components/responses/ScimError'}
  /v1/scim/{tenant}/ResourceTypes/{id}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    get:
      operationId: scimGetResourceType
      tags: [SCIM]
      summary: One resource type
      security: [{directory: []}]
      responses:
        '200': {$ref: '#/components/responses/Scim'}
        default: {$ref: '#/components/responses/ScimError'}
  /v1/scim/{tenant}/Schemas:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: scimListSchemas
      tags: [SCIM]
      summary: The schemas
      security: [{directory: []}]
      responses:
        '200': {$ref: '#/components/responses/Scim'}
        default: {$ref: '#/components/responses/ScimError'}
  /v1/scim/{tenant}/Schemas/{id}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    get:
      operationId: scimGetSchema
      tags: [SCIM]
      summary: One schema
      security: [{directory: []}]
      responses:
        '200': {$ref: '#/components/responses/Scim'}
        default: {$ref: '#/components/responses/ScimError'}
  /v1/tenants/{tenant}/service-accounts:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: listServiceAccounts
      tags: [Service accounts]
      summary: A tenant's service accounts
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [created_at, -created_at, name, -name]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ServiceAccountPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createServiceAccount
      tags: [Service accounts]
      summary: Create a service account
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NewServiceAccount'}
            example:
              name: monitor
              roles: [viewer]
              allowed_cidrs: [192.0.2.0/24]
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ServiceAccount'}
              example:
                id: 0199f3b4-1e90-7a55-a2c8-4d7b9e0f1a36
                name: monitor
                status: active
                roles: [viewer]
                grants:
                  - id: 0199f3c1-3b18-7e47-b6d9-52a0c8e1f941
                    role: viewer
                    params: {}
                    label: ''
                    expires_at: null
                    created_at: '2030-01-31T09:00:00Z'
                groups: []
                group_grants: []
                allowed_cidrs: [192.0.2.0/24]
                address_login: false
                created_at: '2030-01-31T09:00:00Z'
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/service-accounts/{id}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    get:
      operationId: getServiceAccount
      tags: [Service accounts]
      summary: One service account
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ServiceAccount'}}}}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updateServiceAccount
      tags: [Service accounts]
      summary: Edit, disable or enable a service account
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/ServiceAccountPatch'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ServiceAccount'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteServiceAccount
      tags: [Service accounts]
      summary: Delete a service account and its keys
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/service-accounts/{id}/keys:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    get:
      operationId: listKeys
      tags: [Service accounts]
      summary: Its API keys
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [created_at, -created_at, name, -name]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/KeyPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createKey
      tags: [Service accounts]
      summary: Create an API key, which is shown only once
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NewKey'}
            example:
              name: first
              permissions: [net.example.ping.read]
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CreatedKey'}
              example:
                id: 0199f3c3-3b18-7e47-b6d9-52a0c8e1f943
                key: rck_EXAMPLE2...
                name: first
                prefix: rck_EXAMPLE2
                tenant: acme
                permissions: [net.example.ping.read]
                allowed_cidrs: []
                expires_at: null
                created_at: '2030-01-31T09:00:00Z'
                last_used_at: null
                last_address: ''
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/service-accounts/{id}/keys/{key}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/key'}]
    get:
      operationId: getKey
      tags: [Service accounts]
      summary: One API key
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Key'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: revokeKey
      tags: [Service accounts]
      summary: Revoke an API key and its tokens
      parameters: [{$ref: '#/components/parameters/revokeInvitations'}]
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/service-accounts/{id}/trusts:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}]
    get:
      operationId: listTrusts
      tags: [Service accounts]
      summary: The platforms' tokens that it trusts
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [created_at, -created_at, name, -name]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/TrustPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createTrust
      tags: [Service accounts]
      summary: Let a workload exchange its platform's token for this account's
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NewTrust'}
            example:
              name: deploy
              issuer: https://token.actions.githubusercontent.com
              claims: {repository_id: '34', ref: refs/heads/main}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Trust'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/service-accounts/{id}/trusts/{key}:
    parameters: [{$ref: '#/components/parameters/tenant'}, {$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/key'}]
    get:
      operationId: getTrust
      tags: [Service accounts]
      summary: One trust, with its last refusals
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Trust'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteTrust
      tags: [Service accounts]
      summary: Delete a trust, and revoke its tokens
      parameters: [{$ref: '#/components/parameters/revokeInvitations'}]
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/audit:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: listTenantAudit
      tags: [Audit]
      summary: Read a tenant's audit log, newest first
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [at, -at]}}
        - {$ref: '#/components/parameters/actor'}
        - {$ref: '#/components/parameters/actorKey'}
        - {$ref: '#/components/parameters/actorApp'}
        - {$ref: '#/components/parameters/target'}
        - {$ref: '#/components/parameters/action'}
        - {$ref: '#/components/parameters/since'}
        - {$ref: '#/components/parameters/until'}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/AuditPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/tenants/{tenant}/audit/export:
    parameters: [{$ref: '#/components/parameters/tenant'}]
    get:
      operationId: exportTenantAudit
      tags: [Audit]
      summary: Export a tenant's audit log
      parameters:
        - {name: format, in: query, schema: {type: string, enum: [jsonl, csv]}}
        - {$ref: '#/components/parameters/q'}
        - {$ref: '#/components/parameters/actor'}
        - {$ref: '#/components/parameters/actorKey'}
        - {$ref: '#/components/parameters/actorApp'}
        - {$ref: '#/components/parameters/target'}
        - {$ref: '#/components/parameters/action'}
        - {$ref: '#/components/parameters/since'}
        - {$ref: '#/components/parameters/until'}
      responses:
        '200':
          description: Every matching entry, oldest first.
          content: {application/jsonl: {schema: {type: string}}, text/csv: {schema: {type: string}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/audit:
    get:
      operationId: listAudit
      tags: [Audit]
      summary: Read the whole audit log, newest first
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [at, -at]}}
        - {$ref: '#/components/parameters/actor'}
        - {$ref: '#/components/parameters/actorKey'}
        - {$ref: '#/components/parameters/actorApp'}
        - {$ref: '#/components/parameters/target'}
        - {$ref: '#/components/parameters/action'}
        - {$ref: '#/components/parameters/since'}
        - {$ref: '#/components/parameters/until'}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/AuditPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/audit/export:
    get:
      operationId: exportAudit
      tags: [Audit]
      summary: Export the whole audit log
      parameters:
        - {name: format, in: query, schema: {type: string, enum: [jsonl, csv]}}
        - {$ref: '#/components/parameters/q'}
        - {$ref: '#/components/parameters/actor'}
        - {$ref: '#/components/parameters/actorKey'}
        - {$ref: '#/components/parameters/actorApp'}
        - {$ref: '#/components/parameters/target'}
        - {$ref: '#/components/parameters/action'}
        - {$ref: '#/components/parameters/since'}
        - {$ref: '#/components/parameters/until'}
      responses:
        '200':
          description: Every matching entry, oldest first.
          content: {application/jsonl: {schema: {type: string}}, text/csv: {schema: {type: string}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/users:
    get:
      operationId: listUsers
      tags: [Users]
      summary: Every user
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [email, -email, created_at, -created_at]}}
        - {name: status, in: query, schema: {type: string, enum: [active, disabled]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/UserPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createUser
      tags: [Users]
      summary: Create a user, who gets a mail to choose a password
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/NewUser'}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/User'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/users/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: getUser
      tags: [Users]
      summary: One user
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/User'}}}}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updateUser
      tags: [Users]
      summary: Edit, disable or enable a user
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/UserPatch'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/User'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteUser
      tags: [Users]
      summary: Delete a user
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/users/{id}/tenants:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listUserTenants
      tags: [Users]
      summary: The tenants that a user belongs to
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [slug, -slug]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/MembershipPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/users/{id}/factors:
    parameters: [{$ref: '#/components/parameters/id'}]
    delete:
      operationId: resetFactors
      tags: [Users]
      summary: Remove all of a user's second factors
      description: >-
        For `system`, with a token from a sign-in, and never for your own account. It ends the user's sessions, and their
        personal keys and consents no longer count as made with a factor.
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/users/{id}/keys:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listUserKeys
      tags: [Users]
      summary: A user's personal keys
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [created_at, -created_at, name, -name]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/KeyPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createUserKey
      tags: [Users]
      summary: Issue a personal key for a user
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/NewUserKey'}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/CreatedKey'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/users/{id}/keys/{key}:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/key'}]
    delete:
      operationId: revokeUserKey
      tags: [Users]
      summary: Revoke a user's personal key
      parameters: [{$ref: '#/components/parameters/revokeInvitations'}]
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/roles:
    get:
      operationId: listRoles
      tags: [Policy]
      summary: The roles, expanded
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [name, -name]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/RolePage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/permissions:
    get:
      operationId: listPermissions
      tags: [Policy]
      summary: The permissions
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [name, -name]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/PermissionPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/policy:
    get:
      operationId: getPolicy
      tags: [Policy]
      summary: The active policy, and how the last reload went on this replica
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/PolicyStatus'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/signing-keys:
    get:
      operationId: listSigningKeys
      tags: [Signing keys]
      summary: The published signing keys
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [created_at, -created_at]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/SigningKeyPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: rotateSigningKey
      tags: [Signing keys]
      summary: Publish a new key, which signs once verifiers have had time to fetch it
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/SigningKey'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/signing-keys/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    delete:
      operationId: withdrawSigningKey
      tags: [Signing keys]
      summary: Withdraw a compromised key and revoke its tokens at once
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me/identities:
    get:
      operationId: listIdentities
      tags: [Me]
      summary: Your linked accounts at outside providers
      description: >-
        Link another on the hosted page /oauth/link.
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [created_at, -created_at]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/IdentityPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me/identities/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    delete:
      operationId: unlinkIdentity
      tags: [Me]
      summary: Unlink an outside account
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me/consents:
    get:
      operationId: listConsents
      tags: [Me]
      summary: The apps that you have consented to
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [created_at, -created_at]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ConsentPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/me/consents/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    delete:
      operationId: withdrawConsent
      tags: [Me]
      summary: Withdraw a consent and revoke the app's tokens
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/apps:
    get:
      operationId: listApps
      tags: [Apps]
      summary: The apps
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [name, -name]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/AppPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createApp
      tags: [Apps]
      summary: Create an app, whose credentials are shown only once
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NewApp'}
            example:
              name: Wiki
              redirect_urls: ['https://wiki.example.com/callback']
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema: {$ref: '#/components/schemas/App'}
              example:
                id: 0199f3c4-3b18-7e47-b6d9-52a0c8e1f944
                name: Wiki
                secret: '...'
                link_key: '...'
                home_url: ''
                public: false
                third_party: false
                assigned_only: false
                redirect_urls: ['https://wiki.example.com/callback']
                ceiling: null
                required_permissions: []
                optional_permissions: []
                attributes: {}
                tenant: ''
                service_account: ''
                audience: 0199f3c4-3b18-7e47-b6d9-52a0c8e1f944
                access_ttl: 900
                refresh_ttl: 2592000
                refresh_not_before: false
                algorithm: ES256
                permission_format: list
                claim_prefix: ''
                versions: ''
                logout_urls: []
                backchannel_logout_url: ''
                require_pkce: false
                any_loopback_port: true
                id_token_algorithm: ''
                roles_claim: ''
                created_at: '2030-01-31T09:00:00Z'
        default: {$ref: '#/components/responses/Problem'}
  /v1/apps/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: getApp
      tags: [Apps]
      summary: One app
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/App'}}}}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updateApp
      tags: [Apps]
      summary: Change an app; narrowing it revokes its tokens
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/AppSettings'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/App'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteApp
      tags: [Apps]
      summary: Delete an app that has no assigned users
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/apps/{id}/secret:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: resetAppSecret
      tags: [Apps]
      summary: Replace the secret and revoke the app's access tokens
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/App'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/apps/{id}/signing-keys:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listAppSigningKeys
      tags: [Apps]
      summary: Its signing keys, with their public keys
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [created_at, -created_at]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/SigningKeyPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: rotateAppSigningKey
      tags: [Apps]
      summary: Publish its next signing key
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/SigningKey'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/apps/{id}/signing-keys/{key}:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/key'}]
    delete:
      operationId: withdrawAppSigningKey
      tags: [Apps]
      summary: Withdraw a compromised signing key
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/apps/{id}/link-keys:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listLinkKeys
      tags: [Apps]
      summary: The keys that check what it signs
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [created_at, -created_at]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/LinkKeyPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: addLinkKey
      tags: [Apps]
      summary: Add a link key beside the others
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/NewLinkKey'}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/LinkKey'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/apps/{id}/link-keys/{key}:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/key'}]
    delete:
      operationId: deleteLinkKey
      tags: [Apps]
      summary: Remove a link key and revoke the app's access tokens
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/apps/{id}/users:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listAssignments
      tags: [Apps]
      summary: Its assigned users
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [email, -email, created_at, -created_at]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/AssignmentPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: assign
      tags: [Apps]
      summary: Assign a user, with valid values or with none yet
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/NewAssignment'}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Assignment'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/apps/{id}/users/{account}:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/account'}]
    patch:
      operationId: setAttributes
      tags: [Apps]
      summary: Replace an assigned user's values
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/AttributeValues'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Assignment'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: unassign
      tags: [Apps]
      summary: Unassign a user from the app
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/apps/{id}/webhook:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: getWebhook
      tags: [Apps]
      summary: Its webhook; 404 if it has none
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Webhook'}}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: setWebhook
      tags: [Apps]
      summary: Create its webhook, or change the URL, keep the secret and enable it again
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/WebhookSettings'}
            example:
              url: https://wiki.example.com/hooks
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Webhook'}
              example:
                url: https://wiki.example.com/hooks
                secret: whsec_...
                disabled_at: null
                created_at: '2030-01-31T09:00:00Z'
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteWebhook
      tags: [Apps]
      summary: Remove its webhook with all deliveries
      responses:
        '204': {description: Done}
        default: {$ref: '#/components/responses/Problem'}
  /v1/apps/{id}/webhook/secret:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: resetWebhookSecret
      tags: [Apps]
      summary: Replace the secret; for a day deliveries are signed with the old one too
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Webhook'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/apps/{id}/webhook/deliveries:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listDeliveries
      tags: [Apps]
      summary: Its deliveries, the newest first, with those of back-channel logout
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [created_at, -created_at]}}
        - {name: status, in: query, schema: {type: string, enum: [pending, delivered, failed]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/WebhookDeliveryPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/apps/{id}/webhook/deliveries/{delivery}/resend:
    parameters: [{$ref: '#/components/parameters/id'}, {name: delivery, in: path, required: true, schema: {type: string}}]
    post:
      operationId: resendDelivery
      tags: [Apps]
      summary: Send a delivery again now, with the same id and body, and enable its webhook again
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/WebhookDelivery'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/app/users:
    get:
      operationId: listAppUsers
      tags: [Apps]
      summary: For an app, the users who are assigned to it or have consented to it
      description: A linked request that names a user gets only that one.
      security: [{basic: []}, {link: []}]
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/q'}
        - {name: sort, in: query, schema: {type: string, enum: [email, -email]}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/AppUserPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/app/users/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: getAppUser
      tags: [Apps]
      summary: For an app, one of its users
      security: [{basic: []}, {link: []}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/AppUser'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/check:
    post:
      operationId: check
      tags: [Decisions]
      summary: Ask whether the Bearer token allows something
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Check'}
            example:
              permission: net.example.ping.read
              tenant: acme
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Decision'}
              example:
                allowed: true
                reason: the token holds the permission
        default: {$ref: '#/components/responses/Problem'}
  /v1/forward-auth:
    get:
      operationId: forwardAuth
      tags: [Decisions]
      summary: Decide for a gateway whether a request is allowed
      description: >-
        Answers every method alike. The Bearer credential is a JWT or an API key. What a second factor would allow gets
        401 with the challenge of RFC 9470.
      parameters:
        - {name: audience, in: query, schema: {type: string}}
        - {name: permission, in: query, schema: {type: string}}
        - {name: tenant, in: query, schema: {type: string}}
        - {name: preflight, in: query, description: '`allow` lets a CORS preflight through.', schema: {type: string}}
        - {name: headers, in: query, description: '`original` reads X-Original-Method and X-Original-URL instead.', schema: {type: string}}
        - {name: path, in: query, description: 'Comes last, and takes the rest of the URL as the URI in question. The method is that of this request.', schema: {type: string}}
        - {name: X-Original-Method, in: header, schema: {type: string}}
        - {name: X-Original-URL, in: header, schema: {type: string}}
        - {name: X-Forwarded-Method, in: header, schema: {type: string}}
        - {name: X-Forwarded-Uri, in: header, schema: {type: string}}
      responses:
        '200':
          description: Allowed.
          headers:
            X-Rolecall-Account: {schema: {type: string}}
            X-Rolecall-Account-Type: {schema: {type: string}}
            X-Rolecall-Tenant: {schema: {type: string}}
            X-Rolecall-Tenant-Slug: {schema: {type: string}}
            X-Rolecall-Roles: {schema: {type: string}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/feed:
    get:
      operationId: feed
      tags: [Decisions]
      summary: Follow the permission catalogue and the revocations
      parameters:
        - {name: Last-Event-ID, in: header, schema: {type: string}}
      responses:
        '200': {description: Server-sent events., content: {text/event-stream: {schema: {type: string}}}}
        default: {$ref: '#/components/responses/Problem'}
  /oauth/token:
    post:
      operationId: token
      tags: [OAuth]
      summary: Get a token (RFC 6749)
      security: [{}, {basic: []}]
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: {$ref: '#/components/schemas/TokenRequest'}
            example:
              grant_type: client_credentials
              client_id: 0199f3b4-1e90-7a55-a2c8-4d7b9e0f1a36
              client_secret: rck_EXAMPLE2...
              scope: net.example.ping.read
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TokenResponse'}
              example:
                access_token: eyJhbGciOiJFUzI1NiJ9...
                token_type: Bearer
                expires_in: 900
                permissions: [net.example.ping.read]
                scope: net.example.ping.read
        default: {$ref: '#/components/responses/OAuthError'}
  /oauth/introspect:
    post:
      operationId: introspect
      tags: [OAuth]
      summary: Ask about a token (RFC 7662)
      description: >-
        The caller gives an API key as its client secret. Outside `system` it learns only of its own tenant's
        tokens, and of a refresh token only with that `token_type_hint`. An app gives its secret, and learns of its own.
      security: [{}, {basic: []}]
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: {$ref: '#/components/schemas/TokenReference'}
            example:
              token: eyJhbGciOiJFUzI1NiJ9...
              client_secret: rck_EXAMPLE2...
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Introspection'}
              example:
                active: true
                token_type: Bearer
                sub: 0199f3a1-7c44-7d02-9b15-0e8a7f6c3d21
                exp: 1896081300
                tenant: 0199f39c-52d0-7b6e-8f3a-6c1d2e4b5a70
                roles: [viewer]
                permissions: [com.ecadlabs.users.read_self, com.ecadlabs.users.write_self, net.example.ping.read]
        default: {$ref: '#/components/responses/OAuthError'}
  /oauth/revoke:
    post:
      operationId: revoke
      tags: [OAuth]
      summary: Revoke a refresh or access token (RFC 7009)
      security: [{}, {basic: []}]
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded: {schema: {$ref: '#/components/schemas/TokenReference'}}
      responses:
        '200': {description: OK}
        default: {$ref: '#/components/responses/OAuthError'}
  /oauth/authorize:
    get:
      operationId: authorize
      tags: [OAuth]
      summary: The hosted sign-in (authorization code)
      security: []
      parameters:
        - {name: client_id, in: query, schema: {type: string}}
        - {name: redirect_uri, in: query, schema: {type: string}}
        - {name: response_type, in: query, schema: {type: string}}
        - {name: response_mode, in: query, description: '`query` or `form_post`.', schema: {type: string}}
        - {name: scope, in: query, schema: {type: string}}
        - {name: state, in: query, schema: {type: string}}
        - {name: nonce, in: query, schema: {type: string}}
        - {name: code_challenge, in: query, schema: {type: string}}
        - {name: code_challenge_method, in: query, schema: {type: string}}
        - {name: prompt, in: query, schema: {type: string}}
        - {name: max_age, in: query, schema: {type: string}}
        - {name: connection, in: query, description: The id of a tenant's connection to sign in through., schema: {type: string}}
        - {name: acr_values, in: query, description: 'How strong the sign-in has to be, such as `urn:rolecall:acr:mfa`.', schema: {type: string}}
        - {name: resource, in: query, description: The URL of the one server that the tokens are for (RFC 8707)., schema: {type: string}}
        - {name: login_hint, in: query, schema: {type: string}}
        - {name: tenant, in: query, description: 'The tenant to sign in to, if the user belongs to it.', schema: {type: string}}
      responses:
        '200': {description: 'The sign-in form, the choice of tenant, or a form that posts the answer.', content: {text/html: {schema: {type: string}}}}
        '303': {description: The next step.}
        default: {$ref: '#/components/responses/Page'}
    post:
      operationId: authorizeForm
      tags: [OAuth]
      summary: The same request as a form, and the steps of the hosted sign-in
      security: []
      responses:
        '200': {description: 'The next form.', content: {text/html: {schema: {type: string}}}}
        '303': {description: The next step.}
        default: {$ref: '#/components/responses/Page'}
  /oauth/logout:
    get:
      operationId: signOut
      tags: [OAuth]
      summary: End the sign-in of this browser (OpenID Connect RP-Initiated Logout)
      security: []
      parameters:
        - {name: id_token_hint, in: query, schema: {type: string}}
        - {name: client_id, in: query, schema: {type: string}}
        - {name: post_logout_redirect_uri, in: query, schema: {type: string}}
        - {name: state, in: query, schema: {type: string}}
      responses:
        '200': {description: 'A confirmation.', content: {text/html: {schema: {type: string}}}}
        '303': {description: The next step.}
        default: {$ref: '#/components/responses/Page'}
    post:
      operationId: signOutForm
      tags: [OAuth]
      summary: The same request as a form
      security: []
      responses:
        '200': {description: 'A confirmation.', content: {text/html: {schema: {type: string}}}}
        '303': {description: The next step.}
        default: {$ref: '#/components/responses/Page'}
  /oauth/link:
    get:
      operationId: linkPage
      tags: [OAuth]
      summary: The hosted page on which a user links an outside account
      security: []
      responses:
        '200': {description: 'The providers, or first the sign-in form.', content: {text/html: {schema: {type: string}}}}
        '303': {description: The next step.}
        default: {$ref: '#/components/responses/Page'}
    post:
      operationId: linkForm
      tags: [OAuth]
      summary: Its sign-in form
      security: []
      responses:
        '200': {description: 'The providers.', content: {text/html: {schema: {type: string}}}}
        '303': {description: The next step.}
        default: {$ref: '#/components/responses/Page'}
  /oauth/device_authorization:
    post:
      operationId: startDevice
      tags: [OAuth]
      summary: Start a sign-in on a device without a browser (RFC 8628)
      security: [{}, {basic: []}]
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded: {schema: {$ref: '#/components/schemas/DeviceRequest'}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/DeviceResponse'}}}}
        default: {$ref: '#/components/responses/OAuthError'}
  /oauth/device:
    get:
      operationId: devicePage
      tags: [OAuth]
      summary: The hosted page on which a user types the code of a device
      security: []
      parameters: [{name: user_code, in: query, schema: {type: string}}]
      responses:
        '200': {description: The form., content: {text/html: {schema: {type: string}}}}
        '303': {description: The next step.}
        default: {$ref: '#/components/responses/Page'}
    post:
      operationId: deviceForm
      tags: [OAuth]
      summary: Its form
      security: []
      responses:
        '200': {description: The form., content: {text/html: {schema: {type: string}}}}
        '303': {description: The next step.}
        default: {$ref: '#/components/responses/Page'}
  /oauth/passkey:
    get:
      operationId: passkeyPage
      tags: [OAuth]
      summary: The hosted page on which a user adds a passkey
      security: []
      responses:
        '200': {description: 'The next step.', content: {text/html: {schema: {type: string}}}}
        '303': {description: The next step.}
        default: {$ref: '#/components/responses/Page'}
    post:
      operationId: passkeyForm
      tags: [OAuth]
      summary: Its forms
      security: []
      responses:
        '200': {description: 'The next step.', content: {text/html: {schema: {type: string}}}}
        '303': {description: The next step.}
        default: {$ref: '#/components/responses/Page'}
  /oauth/providers/{provider}:
    parameters: [{name: provider, in: path, required: true, schema: {type: string}}]
    get:
      operationId: startProvider
      tags: [OAuth]
      summary: Where the hosted pages start a sign-in at an outside provider
      security: []
      responses:
        '303': {description: To the provider.}
        default: {$ref: '#/components/responses/Page'}
  /oauth/providers/{provider}/callback:
    parameters: [{name: provider, in: path, required: true, schema: {type: string}}]
    get:
      operationId: providerCallback
      tags: [OAuth]
      summary: The redirect URL to register at an outside provider
      security: []
      responses:
        '200': {description: 'The outcome.', content: {text/html: {schema: {type: string}}}}
        '303': {description: The next step.}
        default: {$ref: '#/components/responses/Page'}
  /oauth/connections/{connection}:
    parameters: [{$ref: '#/components/parameters/connection'}]
    get:
      operationId: startConnection
      tags: [OAuth]
      summary: Begin a sign-in at a tenant's own provider
      security: []
      responses:
        '303': {description: To the provider.}
        default: {$ref: '#/components/responses/Page'}
  /oauth/connections/{connection}/callback:
    parameters: [{$ref: '#/components/parameters/connection'}]
    get:
      operationId: connectionCallback
      tags: [OAuth]
      summary: The redirect URL to register at a tenant's OpenID provider
      security: []
      responses:
        '200': {description: 'The outcome.', content: {text/html: {schema: {type: string}}}}
        '303': {description: The next step.}
        default: {$ref: '#/components/responses/Page'}
  /oauth/connections/{connection}/acs:
    parameters: [{$ref: '#/components/parameters/connection'}]
    post:
      operationId: connectionAnswer
      tags: [OAuth]
      summary: Where a tenant's SAML provider posts its answer
      security: []
      responses:
        '303': {description: The next step.}
        default: {$ref: '#/components/responses/Page'}
  /oauth/connections/{connection}/metadata:
    parameters: [{$ref: '#/components/parameters/connection'}]
    get:
      operationId: connectionMetadata
      tags: [OAuth]
      summary: Our metadata for a SAML connection
      security: []
      responses:
        '200': {description: OK, content: {application/samlmetadata+xml: {schema: {type: string}}}}
        default: {$ref: '#/components/responses/Page'}
  /oauth/userinfo:
    get:
      operationId: userInfo
      tags: [OAuth]
      summary: The user of this token
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/UserInfo'}}}}
        default: {$ref: '#/components/responses/OAuthError'}
    post:
      operationId: userInfoByPost
      tags: [OAuth]
      summary: The user of this token
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: {type: object, properties: {access_token: {type: string, description: In place of the Authorization header.}}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/UserInfo'}}}}
        default: {$ref: '#/components/responses/OAuthError'}
  /.well-known/jwks.json:
    get:
      operationId: jwks
      tags: [OAuth]
      summary: The public signing keys
      security: []
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/JWKS'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /.well-known/oauth-authorization-server:
    get:
      operationId: serverMetadata
      tags: [OAuth]
      summary: The discovery document, where RFC 8414 looks for it
      security: []
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Discovery'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /.well-known/openid-configuration:
    get:
      operationId: discovery
      tags: [OAuth]
      summary: OpenID Connect discovery
      security: []
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Discovery'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /healthz:
    get:
      operationId: health
      tags: [Operations]
      summary: The process is up
      security: []
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Health'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /readyz:
    get:
      operationId: ready
      tags: [Operations]
      summary: The daemon is in touch with a database that takes writes
      security: []
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Health'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /openapi.yaml:
    get:
      operationId: openAPI
      tags: [Operations]
      summary: This file
      security: []
      responses:
        '200': {description: OK, content: {application/yaml: {}}}
        default: {$ref: '#/components/responses/Problem'}

components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, bearerFormat: JWT}
    basic: {type: http, scheme: basic}
    directory: {type: http, scheme: bearer, description: The token of a tenant's directory.}
    link: {type: apiKey, in: header, name: Authorization, description: A request that is signed with a link key of the app.}

  parameters:
    tenant: {name: tenant, in: path, required: true, description: A slug or an id., schema: {type: string}}
    account: {name: account, in: path, required: true, schema: {type: string}}
    id: {name: id, in: path, required: true, schema: {type: string}}
    connection: {name: connection, in: path, required: true, schema: {type: string}}
    grant: {name: grant, in: path, required: true, description: The id of the grant., schema: {type: string}}
    key: {name: key, in: path, required: true, description: The id of the key., schema: {type: string}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 200, default: 50}}
    cursor: {name: cursor, in: query, description: The next_cursor of the page before., schema: {type: string}}
    q: {name: q, in: query, description: Keeps the items that contain this text., schema: {type: string}}
    actor: {name: actor, in: query, description: An id or an email address., schema: {type: string}}
    actorKey: {name: key, in: query, description: The id of the API key that the change was made with., schema: {type: string}}
    actorApp: {name: app, in: query, description: The id of the app that the change was made through., schema: {type: string}}
    filter: {name: filter, in: query, description: 'A filter of RFC 7644, such as userName eq "pat@example.com".', schema: {type: string}}
    startIndex: {name: startIndex, in: query, schema: {type: integer, default: 1}}
    count: {name: count, in: query, description: 'At most 1,000 are returned.', schema: {type: integer, default: 100}}
    attributes: {name: attributes, in: query, description: 'The attributes to return, with commas between them.', schema: {type: string}}
    excludedAttributes: {name: excludedAttributes, in: query, description: The attributes to leave out., schema: {type: string}}
    revokeInvitations:
      name: revoke_invitations
      in: query
      description: Also revokes the pending invitations that were sent with the key.
      schema: {type: boolean, default: false}
    target: {name: target, in: query, description: An id or an email address., schema: {type: string}}
    action: {name: action, in: query, description: 'An action, or its first part such as member.', schema: {type: string}}
    since: {name: since, in: query, schema: {type: string, format: date-time}}
    until: {name: until, in: query, description: Exclusive., schema: {type: string, format: date-time}}

  requestBodies:
    Scim:
      description: A resource of RFC 7643, or a message of RFC 7644. Unknown attributes are kept.
      required: true
      content:
        application/scim+json:
          schema:
            type: object
            additionalProperties: true
            properties:
              schemas: {$ref: '#/components/schemas/Strings'}
              externalId: {type: string}
              displayName: {type: string}

  responses:
    Scim:
      description: A resource or a list, as RFC 7643 and 7644 describe it.
      content:
        application/scim+json:
          schema: {type: object, required: [schemas], additionalProperties: true, properties: {schemas: {$ref: '#/components/schemas/Strings'}}}
    ScimError:
      description: An error of RFC 7644. A 429 or 503 comes with Retry-After.
      content:
        application/scim+json:
          schema:
            type: object
            required: [schemas, status, detail]
            properties:
              schemas: {$ref: '#/components/schemas/Strings'}
              status: {type: string}
              scimType: {type: string}
              detail: {type: string}
    Problem:
      description: A problem document (RFC 9457). A 429 or 503 comes with Retry-After.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
          example:
            type: about:blank
            title: Unprocessable Entity
            status: 422
            code: invalid
            detail: 'email: is required'
            request_id: 5e0c41a9d27b83f6
            errors:
              - field: email
                message: is required
    OAuthError:
      description: An error as in RFC 6749.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/OAuthError'}
          example:
            error: invalid_client
            error_description: The API key is not valid.
    Page:
      description: A page that says what went wrong.
      content: {text/html: {schema: {type: string}}}

  schemas:
    Time: {type: string, format: date-time}
    OptionalTime: {type: string, format: date-time, nullable: true}
    Strings: {type: array, items: {type: string}}
    Params: {type: object, additionalProperties: {type: string}}
    Cursor: {type: string, nullable: true, description: Null on the last page.}
    Limit:
      description: Permissions or trailing wildcards. Null limits nothing, and an empty list allows nothing.
      type: array
      nullable: true
      items: {type: string}
    AllowList:
      description: IP addresses or CIDR ranges. An empty list allows any IP address.
      type: array
      maxItems: 256
      items: {type: string}
    Password: {type: string, format: password, description: 12 to 256 characters.}
    AccountType: {type: string, enum: [user, service]}
    AccountStatus: {type: string, enum: [active, disabled]}
    Status: {type: string, enum: [active, suspended]}
    Problem:
      type: object
      required: [type, title, status, detail, code, request_id]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer, format: int64}
        detail: {type: string, description: A sentence that can be shown to people.}
        code: {type: string, description: 'Stable, for programs.'}
        request_id: {type: string}
        errors: {type: array, items: {$ref: '#/components/schemas/FieldError'}}
        mfa_token: {type: string, description: 'With 401 `mfa_required`. It works for five minutes.'}
        methods: {type: array, items: {type: string, enum: [totp, passkey, recovery_code]}, description: 'With 401 `mfa_required`: what the user has.'}
    FieldError:
      type: object
      required: [field, message]
      properties:
        field: {type: string}
        message: {type: string}
        line: {type: integer, format: int64, description: Set when the input is a file.}
    OAuthError:
      type: object
      required: [error, error_description]
      properties:
        error: {type: string}
        error_description: {type: string}
        code: {type: string, description: "Only for a refusal under a tenant's sign-in rules, such as `mfa_required`."}
    Health:
      type: object
      required: [status]
      properties:
        status: {type: string}
    Branding:
      type: object
      required: [name, color, logo_url, providers]
      properties:
        name: {type: string}
        color: {type: string}
        logo_url: {type: string, nullable: true}
        providers: {type: array, items: {$ref: '#/components/schemas/Provider'}, description: The outside providers that users can sign in with.}
        passkeys: {type: boolean, description: Present if passkeys work here. They need a host name in `public_url`.}
    TokenResponse:
      type: object
      required: [access_token, token_type, expires_in, permissions]
      properties:
        access_token: {type: string}
        token_type: {type: string, enum: [Bearer]}
        expires_in: {type: integer, format: int64, description: 0 for a token that never expires.}
        permissions: {$ref: '#/components/schemas/Strings'}
        refresh_token: {type: string}
        id_token: {type: string}
        scope: {type: string}
    TokenRequest:
      type: object
      required: [grant_type]
      properties:
        grant_type:
          type: string
          enum: [client_credentials, refresh_token, authorization_code, 'urn:ietf:params:oauth:grant-type:jwt-bearer', 'urn:ietf:params:oauth:grant-type:device_code']
        client_id: {type: string, description: 'The account of a key or a trust, or the app. The built-in app is `rolecall`.'}
        client_secret: {type: string, description: An API key or the secret of an app.}
        scope: {type: string, description: 'Permissions, separated by spaces.'}
        refresh_token: {type: string}
        tenant: {type: string, description: 'With a refresh, the tenant to switch to.'}
        code: {type: string}
        assertion: {type: string}
        version: {type: string, description: The version of the client.}
        code_verifier: {type: string}
        redirect_uri: {type: string}
        device_code: {type: string}
        resource: {type: string, description: The URL of the one server that the token is for (RFC 8707).}
        client_assertion_type: {type: string, description: '`urn:ietf:params:oauth:client-assertion-type:jwt-bearer`'}
        client_assertion: {type: string, description: 'A JWT that an app has signed with its private key, in place of its secret.'}
    DeviceRequest:
      type: object
      properties:
        client_id: {type: string}
        client_secret: {type: string}
        scope: {type: string}
        resource: {type: string}
        tenant: {type: string, description: 'The tenant to sign in to, if the user belongs to it.'}
        client_assertion_type: {type: string, description: '`urn:ietf:params:oauth:client-assertion-type:jwt-bearer`'}
        client_assertion: {type: string, description: 'A JWT that an app has signed with its private key, in place of its secret.'}
    DeviceResponse:
      type: object
      required: [device_code, user_code, verification_uri, verification_uri_complete, expires_in, interval]
      properties:
        device_code: {type: string}
        user_code: {type: string}
        verification_uri: {type: string}
        verification_uri_complete: {type: string}
        expires_in: {type: integer}
        interval: {type: integer}
    TokenReference:
      type: object
      required: [token]
      properties:
        token: {type: string}
        token_type_hint: {type: string}
        client_id: {type: string}
        client_secret: {type: string}
        client_assertion_type: {type: string, description: '`urn:ietf:params:oauth:client-assertion-type:jwt-bearer`'}
        client_assertion: {type: string, description: 'A JWT that an app has signed with its private key, in place of its secret.'}
    Introspection:
      description: An active token comes with all its claims.
      type: object
      additionalProperties: true
      required: [active]
      properties:
        active: {type: boolean}
        token_type: {type: string}
        sub: {type: string}
        exp: {type: integer, format: int64}
        amr: {$ref: '#/components/schemas/Strings'}
        auth_time: {type: integer, format: int64}
        connection: {type: string, description: The id of the tenant's connection that the user came through.}
        email_verified: {type: boolean, description: Only beside `connection`.}
        acr: {type: string}
        tenant: {type: string}
        roles: {$ref: '#/components/schemas/Strings'}
        permissions: {$ref: '#/components/schemas/Strings'}
    UserInfo:
      type: object
      required: [sub, roles]
      additionalProperties: true
      description: The roles come again under the app's `roles_claim`.
      properties:
        sub: {type: string}
        preferred_username: {type: string, description: 'The username, or else the email.'}
        email: {type: string}
        email_verified: {type: boolean}
        attributes: {type: object, additionalProperties: true}
        name: {type: string}
        tenant: {type: string}
        tenant_slug: {type: string}
        roles: {$ref: '#/components/schemas/Strings'}
        groups: {$ref: '#/components/schemas/Strings'}
    JWKS:
      type: object
      required: [keys]
      properties:
        keys: {type: array, items: {type: object, nullable: true, additionalProperties: true}}
    Discovery:
      type: object
      additionalProperties: true
      required: [issuer, jwks_uri, authorization_endpoint, token_endpoint]
      properties:
        issuer: {type: string}
        jwks_uri: {type: string}
        authorization_endpoint: {type: string}
        token_endpoint: {type: string}
    SetUp:
      type: object
      required: [token, email, password]
      properties:
        token: {type: string}
        email: {type: string}
        name: {type: string}
        password: {$ref: '#/components/schemas/Password'}
    Login:
      type: object
      properties:
        email: {type: string}
        username: {type: string}
        password: {type: string}
        api_key: {type: string}
        device: {type: string, description: Names the session.}
        version: {type: string, description: The version of the client.}
        tenant: {type: string, description: By default the last used one that is active.}
        scope: {type: string, description: 'Permissions, separated by spaces.'}
    ResetRequest:
      type: object
      required: [email]
      properties:
        email: {type: string}
    ResetConfirmation:
      type: object
      required: [token, password]
      properties:
        token: {type: string}
        password: {$ref: '#/components/schemas/Password'}
        revoke_keys: {type: boolean, description: Also revoke every personal API key.}
        unlink_identities: {type: boolean, description: Also unlink every outside account.}
        withdraw_consents: {type: boolean, description: Also withdraws the user's consents to apps.}
    Ticket:
      type: object
      required: [token]
      properties:
        token: {type: string}
    Acceptance:
      type: object
      required: [token]
      properties:
        token: {type: string}
        password: {type: string}
        name: {type: string}
    TenantName:
      type: object
      required: [id, slug, name]
      properties:
        id: {type: string}
        slug: {type: string}
        name: {type: string}
    Me:
      type: object
      required: [id, account, email, username, name, tenant, roles, permissions, created_at]
      properties:
        id: {type: string}
        account: {$ref: '#/components/schemas/AccountType'}
        email: {type: string}
        username: {type: string}
        name: {type: string}
        tenant: {nullable: true, allOf: [{$ref: '#/components/schemas/TenantName'}]}
        roles: {$ref: '#/components/schemas/Strings'}
        permissions: {$ref: '#/components/schemas/Strings'}
        created_at: {$ref: '#/components/schemas/Time'}
    MePatch:
      type: object
      properties:
        name: {type: string}
    RequestableRole:
      type: object
      required: [name, description, params, max_request]
      properties:
        name: {type: string}
        description: {type: string}
        params: {allOf: [{$ref: '#/components/schemas/Params'}], description: The pattern of each parameter.}
        max_request: {type: integer, format: int64, description: In seconds.}
    Abilities:
      type: object
      required: [id, email, name, tenant, roles, abilities, delegable_roles]
      properties:
        id: {type: string}
        email: {type: string}
        name: {type: string}
        tenant: {nullable: true, allOf: [{$ref: '#/components/schemas/TenantName'}]}
        roles: {$ref: '#/components/schemas/Strings'}
        abilities: {type: array, items: {$ref: '#/components/schemas/Ability'}}
        delegable_roles: {allOf: [{$ref: '#/components/schemas/Strings'}], description: The roles that this token may give and take.}
        requestable_roles: {type: array, items: {$ref: '#/components/schemas/RequestableRole'}, description: The roles that a member can ask for. Left out if there are none.}
        connection: {type: string, description: 'Set if the user came through the tenant''s own provider, which cannot change their account.'}
        step_up:
          description: Present if a second factor would add permissions. It has all that the token could do then.
          type: object
          required: [abilities, delegable_roles]
          properties:
            abilities: {type: array, items: {$ref: '#/components/schemas/Ability'}}
            delegable_roles: {$ref: '#/components/schemas/Strings'}
        no_personal_keys: {type: boolean, description: Present if the token's tenant has turned personal keys off.}
    Ability:
      description: >-
        Those that start with `system.` are held only in `system`. `system.tenants.read` and its like reach every
        tenant, where the plain form reaches the token's own.
      type: string
      enum: [self.read, self.write, policy.read, tenants.create, tenant.read, tenant.write, members.read,
        service_accounts.read, service_accounts.write, audit.read, system.tenants.read, system.tenants.write,
        system.members.read, system.service_accounts.read, system.service_accounts.write, system.audit.read,
        system.users.read, system.users.write, system.signing_keys.write, system.apps.read, system.apps.write,
        system.feed.read, roles.write, system.roles.write, sso.write, system.sso.write]
    PasswordChange:
      type: object
      required: [current_password, password]
      properties:
        current_password: {type: string}
        password: {$ref: '#/components/schemas/Password'}
    EmailChange:
      type: object
      required: [email]
      properties:
        email: {type: string}
        password: {type: string}
    Membership:
      type: object
      required: [id, slug, name, status, roles, created_at]
      properties:
        id: {type: string, description: The tenant.}
        slug: {type: string}
        name: {type: string}
        status: {allOf: [{$ref: '#/components/schemas/Status'}], description: Suspended if the tenant or the membership is.}
        roles: {$ref: '#/components/schemas/Strings'}
        created_at: {$ref: '#/components/schemas/Time'}
    MembershipPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Membership'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    Session:
      type: object
      required: [id, current, address, user_agent, created_at, last_used_at, expires_at]
      properties:
        id: {type: string}
        current: {type: boolean}
        address: {type: string}
        user_agent: {type: string}
        device: {type: string}
        created_at: {$ref: '#/components/schemas/Time'}
        last_used_at: {$ref: '#/components/schemas/Time'}
        expires_at: {$ref: '#/components/schemas/Time'}
    SessionPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Session'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    Tenant:
      type: object
      required: [id, slug, name, status, ceiling, sign_in, created_at]
      properties:
        id: {type: string}
        slug: {type: string}
        name: {type: string}
        status: {$ref: '#/components/schemas/Status'}
        ceiling: {$ref: '#/components/schemas/Limit'}
        sign_in:
          allOf: [{$ref: '#/components/schemas/SignInRules'}]
          required: [require_mfa, require_sso, allowed_cidrs, max_age, personal_keys]
        founded_by: {type: string, description: 'The id of the tenant from which a member created this one, or empty.'}
        created_at: {$ref: '#/components/schemas/Time'}
    SignInRules:
      description: What a tenant asks of its users. Service accounts are not subject to it. In a change, what is left out stays.
      type: object
      properties:
        require_mfa: {type: boolean}
        require_sso: {type: boolean, description: Refused while the tenant has no identity provider of its own.}
        allowed_cidrs: {$ref: '#/components/schemas/AllowList'}
        max_age: {type: integer, minimum: 0, maximum: 31622400, description: 'For how many seconds a sign-in counts, or 0 for no limit.'}
        personal_keys: {type: boolean}
    Enrolment:
      type: object
      required: [members, without_factor]
      properties:
        members: {type: integer, description: The active users.}
        without_factor: {type: integer}
    TenantPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Tenant'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    NewTenant:
      type: object
      required: [slug]
      properties:
        slug: {type: string, description: 'Lower-case letters, digits and hyphens. It never changes.'}
        name: {type: string}
        ceiling: {$ref: '#/components/schemas/Limit'}
        owner_email: {type: string, description: Invites the owner. Without it the creator owns the tenant.}
    TenantLimit:
      type: object
      required: [limit, default, used]
      properties:
        limit: {type: integer}
        default: {type: integer, description: The value under `limits` in config.yaml.}
        used: {type: integer, nullable: true, description: Null for a limit that each member has to themselves.}
    TenantLimits:
      type: object
      required: [members_per_tenant, invitations_per_tenant, service_accounts_per_tenant, keys_per_tenant,
        keys_per_member, grants_per_member, tenants_per_user, groups_per_tenant, groups_per_member, domains_per_tenant,
        connections_per_tenant]
      properties:
        members_per_tenant: {$ref: '#/components/schemas/TenantLimit'}
        invitations_per_tenant: {$ref: '#/components/schemas/TenantLimit'}
        service_accounts_per_tenant: {$ref: '#/components/schemas/TenantLimit'}
        keys_per_tenant: {$ref: '#/components/schemas/TenantLimit'}
        keys_per_member: {$ref: '#/components/schemas/TenantLimit'}
        grants_per_member: {$ref: '#/components/schemas/TenantLimit'}
        tenants_per_user: {$ref: '#/components/schemas/TenantLimit'}
        groups_per_tenant: {$ref: '#/components/schemas/TenantLimit'}
        groups_per_member: {$ref: '#/components/schemas/TenantLimit'}
        domains_per_tenant: {$ref: '#/components/schemas/TenantLimit'}
        connections_per_tenant: {$ref: '#/components/schemas/TenantLimit'}
    TenantLimitsPatch:
      type: object
      description: Each value is at least the default. Null puts a limit back to its default.
      properties:
        members_per_tenant: {type: integer, nullable: true}
        invitations_per_tenant: {type: integer, nullable: true}
        service_accounts_per_tenant: {type: integer, nullable: true}
        keys_per_tenant: {type: integer, nullable: true}
        keys_per_member: {type: integer, nullable: true}
        grants_per_member: {type: integer, nullable: true}
        tenants_per_user: {type: integer, nullable: true}
        groups_per_tenant: {type: integer, nullable: true}
        groups_per_member: {type: integer, nullable: true}
        domains_per_tenant: {type: integer, nullable: true}
        connections_per_tenant: {type: integer, nullable: true}
    TenantPatch:
      type: object
      properties:
        name: {type: string}
        status: {$ref: '#/components/schemas/Status'}
        ceiling: {$ref: '#/components/schemas/Limit'}
        sign_in: {$ref: '#/components/schemas/SignInRules'}
    Invitation:
      type: object
      required: [id, email, roles, state, invited_by, delivery, created_at, expires_at]
      properties:
        id: {type: string}
        email: {type: string}
        roles: {$ref: '#/components/schemas/Strings'}
        state: {type: string, enum: [pending, accepted, revoked, expired, void], description: Void means that the inviter may no longer give these roles.}
        invited_by: {type: string}
        app: {type: string}
        delivery: {nullable: true, allOf: [{$ref: '#/components/schemas/Delivery'}]}
        created_at: {$ref: '#/components/schemas/Time'}
        expires_at: {$ref: '#/components/schemas/Time'}
        groups: {allOf: [{$ref: '#/components/schemas/Strings'}], description: The ids of the groups that the person joins.}
    InvitationPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Invitation'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    Delivery:
      type: object
      required: [state, attempts, last_error, sent_at]
      properties:
        state: {type: string, enum: [queued, sent, failed, cancelled]}
        attempts: {type: integer, format: int64}
        last_error: {type: string}
        sent_at: {$ref: '#/components/schemas/OptionalTime'}
    NewInvitation:
      type: object
      required: [email]
      properties:
        email: {type: string}
        roles: {allOf: [{$ref: '#/components/schemas/Strings'}], description: By default the default role of the policy.}
        app: {type: string, description: The id of the app where the person lands after accepting.}
        groups: {allOf: [{$ref: '#/components/schemas/Strings'}], description: 'Groups to join, by id or name.'}
    InvitationBatch:
      type: object
      required: [dry_run, invited, skipped, invalid, rows]
      properties:
        dry_run: {type: boolean}
        invited: {type: integer, format: int64}
        skipped: {type: integer, format: int64}
        invalid: {type: integer, format: int64}
        rows: {type: array, items: {$ref: '#/components/schemas/InvitationRow'}}
    InvitationRow:
      type: object
      required: [line, email, roles, result, message]
      properties:
        line: {type: integer, format: int64}
        email: {type: string}
        roles: {$ref: '#/components/schemas/Strings'}
        result: {type: string, enum: [invited, skipped, invalid], description: 'In a dry run, what would happen.'}
        message: {type: string}
        groups: {$ref: '#/components/schemas/Strings'}
    Member:
      type: object
      required: [id, account, email, name, status, account_status, roles, grants, groups, group_grants, created_at, last_used_at]
      properties:
        id: {type: string, description: The account.}
        account: {$ref: '#/components/schemas/AccountType'}
        email: {type: string}
        name: {type: string}
        status: {$ref: '#/components/schemas/Status'}
        account_status: {$ref: '#/components/schemas/AccountStatus'}
        roles: {allOf: [{$ref: '#/components/schemas/Strings'}], description: The roles of the permanent grants.}
        grants: {type: array, items: {$ref: '#/components/schemas/Grant'}, description: Every unexpired grant of its own.}
        created_at: {$ref: '#/components/schemas/Time'}
        last_used_at: {$ref: '#/components/schemas/OptionalTime'}
        groups: {type: array, items: {$ref: '#/components/schemas/GroupName'}}
        group_grants: {type: array, items: {$ref: '#/components/schemas/Grant'}, description: The unexpired grants of its groups.}
        managed: {type: boolean, description: Whether the directory decides on this membership.}
        without_factor: {type: boolean, description: 'In the list of members: the tenant requires a second factor, and the user has none.'}
    MemberPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Member'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    MemberPatch:
      type: object
      properties:
        roles: {$ref: '#/components/schemas/Strings'}
        status: {$ref: '#/components/schemas/Status'}
    Grant:
      type: object
      required: [id, role, params, label, expires_at, created_at]
      properties:
        id: {type: string}
        role: {type: string}
        params: {$ref: '#/components/schemas/Params'}
        label: {type: string}
        expires_at: {$ref: '#/components/schemas/OptionalTime'}
        created_at: {$ref: '#/components/schemas/Time'}
        request: {type: string, description: The id of the access request that it answers.}
        group_id: {type: string}
        group: {type: string, description: The name of the group that it comes from.}
    GrantPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Grant'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    NewGrant:
      type: object
      required: [role]
      properties:
        role: {type: string}
        params: {$ref: '#/components/schemas/Params'}
        label: {type: string}
        expires_at: {$ref: '#/components/schemas/OptionalTime'}
    Explanation:
      type: object
      required: [permission, allowed, reasons]
      properties:
        permission: {type: string}
        allowed: {type: boolean}
        reasons: {type: array, items: {$ref: '#/components/schemas/Reason'}}
    Reason:
      type: object
      required: [code, message]
      properties:
        code: {type: string}
        message: {type: string}
        grant_id: {type: string}
        role: {type: string}
        via: {allOf: [{$ref: '#/components/schemas/Strings'}], description: The chain of included roles.}
        expires_at: {$ref: '#/components/schemas/Time'}
        group_id: {type: string}
        group: {type: string}
    EffectivePermission:
      type: object
      required: [permission, description, mfa, sources]
      properties:
        permission: {type: string}
        description: {type: string}
        mfa: {type: boolean, description: A user's token holds it only after a second factor.}
        sources: {type: array, items: {$ref: '#/components/schemas/Reason'}}
    EffectivePermissionPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/EffectivePermission'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    GroupName:
      type: object
      required: [id, name]
      properties:
        id: {type: string}
        name: {type: string}
    Group:
      type: object
      required: [id, name, description, roles, grants, members, created_at]
      properties:
        id: {type: string}
        name: {type: string}
        description: {type: string}
        roles: {allOf: [{$ref: '#/components/schemas/Strings'}], description: The roles of the permanent grants.}
        grants: {type: array, items: {$ref: '#/components/schemas/Grant'}}
        members: {type: integer, format: int64, description: How many users and service accounts it has.}
        created_at: {$ref: '#/components/schemas/Time'}
        filled: {type: boolean, description: Whether a connection puts people into it.}
        managed: {type: boolean, description: Whether the directory keeps its name and members.}
    GroupPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Group'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    NewGroup:
      type: object
      required: [name]
      properties:
        name: {type: string, description: 'Unique in the tenant, in any case.'}
        description: {type: string}
        roles: {$ref: '#/components/schemas/Strings'}
    GroupPatch:
      type: object
      properties:
        name: {type: string}
        description: {type: string}
        roles: {$ref: '#/components/schemas/Strings'}
    NewGroupMember:
      type: object
      required: [account]
      properties:
        account: {type: string, description: The id of a user or a service account.}
    TenantRole:
      type: object
      required: [id, name, role, description, permissions, unavailable, mfa, created_at]
      properties:
        id: {type: string}
        name: {type: string}
        role: {type: string, description: 'The name in grants, invitations and tokens: `custom:` and the name.'}
        description: {type: string}
        permissions: {$ref: '#/components/schemas/Strings'}
        unavailable: {allOf: [{$ref: '#/components/schemas/Strings'}], description: Those of its permissions that the policy or the tenant's ceiling cuts now.}
        mfa: {allOf: [{$ref: '#/components/schemas/Strings'}], description: Those of its permissions that need a second factor.}
        created_at: {$ref: '#/components/schemas/Time'}
    TenantRolePage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/TenantRole'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    NewTenantRole:
      type: object
      required: [name, permissions]
      properties:
        name: {type: string, description: 'Up to 63 letters, digits, hyphens, dots and underscores. It never changes.'}
        description: {type: string}
        permissions: {allOf: [{$ref: '#/components/schemas/Strings'}], description: 'Names of composable permissions, without wildcards.'}
    TenantRolePatch:
      type: object
      properties:
        description: {type: string}
        permissions: {$ref: '#/components/schemas/Strings'}
    AccessRequest:
      type: object
      required: [id, account, email, name, role, params, duration, reason, state, decided_by, decided_at, note, grant_id, created_at, expires_at]
      properties:
        id: {type: string}
        account: {type: string, description: The id of the member who asked.}
        email: {type: string}
        name: {type: string}
        role: {type: string}
        params: {$ref: '#/components/schemas/Params'}
        duration: {type: integer, format: int64, description: 'Seconds, from the approval.'}
        reason: {type: string}
        state: {type: string, enum: [pending, approved, denied, withdrawn, revoked, expired]}
        decided_by: {type: string}
        decided_at: {$ref: '#/components/schemas/OptionalTime'}
        note: {type: string}
        grant_id: {type: string}
        created_at: {$ref: '#/components/schemas/Time'}
        expires_at: {allOf: [{$ref: '#/components/schemas/Time'}], description: Until when it can be answered.}
    AccessRequestPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/AccessRequest'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    NewAccessRequest:
      type: object
      required: [role, duration, reason]
      properties:
        role: {type: string}
        params: {$ref: '#/components/schemas/Params'}
        duration: {type: integer, format: int64, description: 'Seconds, up to the role''s `max_request`.'}
        reason: {type: string}
    AccessDecision:
      type: object
      properties:
        note: {type: string, description: Shown and mailed to the member who asked.}
    Domain:
      type: object
      required: [id, name, auto_join, verified, verified_at, created_at, record]
      properties:
        id: {type: string}
        name: {type: string}
        auto_join: {type: boolean, description: Whether those who sign up with such an address become members.}
        verified: {type: boolean}
        verified_at: {$ref: '#/components/schemas/OptionalTime'}
        created_at: {$ref: '#/components/schemas/Time'}
        record: {$ref: '#/components/schemas/DNSRecord'}
    DomainPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Domain'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    DNSRecord:
      type: object
      required: [type, name, value]
      properties:
        type: {type: string}
        name: {type: string}
        value: {type: string}
    NewDomain:
      type: object
      required: [name]
      properties:
        name: {type: string}
        auto_join: {type: boolean}
        verified: {type: boolean, description: 'Only for `system`.'}
    DomainPatch:
      type: object
      properties:
        auto_join: {type: boolean}
        verified: {type: boolean, description: 'Only for `system`, and only to true.'}
    Connection:
      type: object
      required: [id, name, type, issuer, join, trust_mfa, groups, sign_in_url, warnings, last_problem, last_problem_at, created_at]
      properties:
        id: {type: string}
        name: {type: string}
        type: {type: string, enum: [oidc, saml]}
        issuer: {type: string, description: For SAML the provider's entity id. Empty until the connection is set up.}
        client_id: {type: string}
        metadata_url: {type: string}
        join: {type: boolean}
        trust_mfa: {type: boolean}
        groups: {$ref: '#/components/schemas/GroupMap'}
        sign_in_url: {type: string, description: 'Begins a sign-in, as from the provider''s dashboard.'}
        redirect_url: {type: string}
        entity_id: {type: string}
        acs_url: {type: string}
        sp_metadata_url: {type: string, description: The URL of our metadata.}
        certificates_expire_at: {type: array, items: {$ref: '#/components/schemas/Time'}}
        warnings: {$ref: '#/components/schemas/Strings'}
        last_problem: {type: string, description: Why a sign-in or a fetch last failed.}
        last_problem_at: {$ref: '#/components/schemas/OptionalTime'}
        created_at: {$ref: '#/components/schemas/Time'}
    ConnectionPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Connection'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    GroupMap:
      description: From the provider's group to the id of one of the tenant's. A request may give its name instead.
      type: object
      additionalProperties: {type: string}
    ConnectionSettings:
      description: 'A new connection needs `name` and `type`.'
      type: object
      properties:
        name: {type: string}
        type: {type: string, enum: [oidc, saml]}
        issuer: {type: string}
        client_id: {type: string}
        client_secret: {type: string, description: Never shown again. Needed with each new issuer.}
        metadata_url: {type: string}
        metadata: {type: string, description: 'The provider''s XML, in place of a URL.'}
        join: {type: boolean, description: Whether someone in a verified domain becomes a member at their first sign-in.}
        trust_mfa: {type: boolean, description: Whether every sign-in there counts as having a second factor.}
        groups: {$ref: '#/components/schemas/GroupMap'}
    ConnectionTest:
      type: object
      required: [url, expires_at]
      properties:
        url: {type: string}
        expires_at: {$ref: '#/components/schemas/Time'}
    ConnectionLink:
      type: object
      required: [account, email, subject, created_at]
      properties:
        account: {type: string}
        email: {type: string}
        subject: {type: string}
        created_at: {$ref: '#/components/schemas/Time'}
    ConnectionLinkPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/ConnectionLink'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    SignupRequest:
      type: object
      required: [email]
      properties:
        email: {type: string}
    Signup:
      type: object
      required: [token, password]
      properties:
        token: {type: string}
        password: {type: string}
        name: {type: string}
        tenant_name: {type: string, description: 'For the tenant, if one is founded.'}
    Directory:
      type: object
      required: [url, allowed_cidrs, users, invited, groups, token_created_at, old_token_expires_at, created_at]
      properties:
        url: {type: string}
        token: {type: string, description: Only when it has just been made.}
        allowed_cidrs: {$ref: '#/components/schemas/Strings'}
        users: {type: integer, format: int64, description: How many people it manages.}
        invited: {type: integer, format: int64, description: 'How many of those are active there, and no member here.'}
        groups: {type: integer, format: int64}
        token_created_at: {$ref: '#/components/schemas/Time'}
        old_token_expires_at: {allOf: [{$ref: '#/components/schemas/OptionalTime'}], description: Until when the replaced token works.}
        created_at: {$ref: '#/components/schemas/Time'}
    DirectorySettings:
      type: object
      properties:
        allowed_cidrs: {$ref: '#/components/schemas/Strings'}
    DirectoryTokenReplacement:
      type: object
      properties:
        overlap: {type: integer, format: int64, description: For how many seconds the old token goes on working. A day by default.}
    DirectoryRequest:
      type: object
      required: [id, at, method, path, status, problem, address]
      properties:
        id: {type: string}
        at: {$ref: '#/components/schemas/Time'}
        method: {type: string}
        path: {type: string, description: 'Below the URL, with the query.'}
        status: {type: integer, format: int64}
        problem: {type: string, description: 'Why it failed, or empty.'}
        address: {type: string}
    DirectoryRequestPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/DirectoryRequest'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    ServiceAccount:
      type: object
      required: [id, name, status, roles, grants, groups, group_grants, allowed_cidrs, address_login, created_at]
      properties:
        id: {type: string, description: Also its client_id.}
        name: {type: string}
        status: {$ref: '#/components/schemas/AccountStatus'}
        roles: {$ref: '#/components/schemas/Strings'}
        grants: {type: array, items: {$ref: '#/components/schemas/Grant'}}
        allowed_cidrs: {$ref: '#/components/schemas/AllowList'}
        address_login: {type: boolean}
        created_at: {$ref: '#/components/schemas/Time'}
        groups: {type: array, items: {$ref: '#/components/schemas/GroupName'}}
        group_grants: {type: array, items: {$ref: '#/components/schemas/Grant'}, description: The unexpired grants of its groups.}
    ServiceAccountPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/ServiceAccount'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    NewServiceAccount:
      type: object
      required: [name]
      properties:
        name: {type: string}
        roles: {$ref: '#/components/schemas/Strings'}
        allowed_cidrs: {$ref: '#/components/schemas/AllowList'}
        address_login: {type: boolean, description: Lets a caller inside the list get a token with client_id alone.}
    ServiceAccountPatch:
      type: object
      properties:
        name: {type: string}
        status: {$ref: '#/components/schemas/AccountStatus'}
        roles: {$ref: '#/components/schemas/Strings'}
        allowed_cidrs: {$ref: '#/components/schemas/AllowList'}
        address_login: {type: boolean}
    Key:
      type: object
      required: [id, name, prefix, tenant, permissions, allowed_cidrs, expires_at, created_at, last_used_at, last_address]
      properties:
        id: {type: string}
        name: {type: string}
        prefix: {type: string, description: The first characters of the key.}
        tenant: {type: string, description: The slug of its tenant.}
        permissions: {$ref: '#/components/schemas/Limit'}
        allowed_cidrs: {$ref: '#/components/schemas/AllowList'}
        expires_at: {$ref: '#/components/schemas/OptionalTime'}
        created_at: {$ref: '#/components/schemas/Time'}
        last_used_at: {$ref: '#/components/schemas/OptionalTime'}
        last_address: {type: string}
        authority_until:
          type: string
          format: date-time
          nullable: true
          description: Set if the key was made under a temporary role. It can give nothing that lasts beyond this time.
    KeyPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Key'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    NewKey:
      type: object
      properties:
        name: {type: string}
        expires_at: {$ref: '#/components/schemas/OptionalTime'}
        permissions: {$ref: '#/components/schemas/Limit'}
        allowed_cidrs: {$ref: '#/components/schemas/AllowList'}
    NewTrust:
      type: object
      description: It has to pin a subject or a claim.
      required: [issuer]
      properties:
        name: {type: string}
        issuer: {type: string, description: The exact iss of the platform's tokens.}
        audience: {type: string, description: What their aud has to hold. The default is public_url.}
        subject: {type: string, description: 'Their sub: exact, or with a trailing `*`. Empty allows any.'}
        claims: {allOf: [{$ref: '#/components/schemas/Params'}], description: 'Exact values, by the name of a claim or by a JSON Pointer.'}
        jwks: {type: object, nullable: true, additionalProperties: true, description: 'The issuer''s public keys, if the daemon cannot fetch them.'}
        permissions: {$ref: '#/components/schemas/Limit'}
        allowed_cidrs: {$ref: '#/components/schemas/AllowList'}
        expires_at: {$ref: '#/components/schemas/OptionalTime'}
    Trust:
      type: object
      required: [id, name, issuer, audience, subject, claims, jwks, permissions, allowed_cidrs, expires_at, created_at, last_used_at, last_address, refusals]
      properties:
        id: {type: string, description: Also the `key` claim of its tokens.}
        name: {type: string}
        issuer: {type: string, description: The exact iss of the platform's tokens.}
        audience: {type: string, description: What their aud has to hold. The default is public_url.}
        subject: {type: string, description: 'Their sub: exact, or with a trailing `*`. Empty allows any.'}
        claims: {allOf: [{$ref: '#/components/schemas/Params'}], description: 'Exact values, by the name of a claim or by a JSON Pointer.'}
        jwks: {type: object, nullable: true, additionalProperties: true, description: 'The issuer''s public keys, if the daemon cannot fetch them.'}
        permissions: {$ref: '#/components/schemas/Limit'}
        allowed_cidrs: {$ref: '#/components/schemas/AllowList'}
        expires_at: {$ref: '#/components/schemas/OptionalTime'}
        created_at: {$ref: '#/components/schemas/Time'}
        last_used_at: {$ref: '#/components/schemas/OptionalTime'}
        last_address: {type: string}
        authority_until: {$ref: '#/components/schemas/OptionalTime'}
        refusals:
          type: array
          description: Why it has refused tokens, newest first. It keeps the last reason of each kind, up to ten. They arrive within a few seconds.
          items:
            type: object
            required: [at, reason, address]
            properties:
              at: {$ref: '#/components/schemas/Time'}
              reason: {type: string}
              address: {type: string}
    TrustPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Trust'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    CreatedKey:
      allOf:
        - $ref: '#/components/schemas/Key'
        - {type: object, required: [key], properties: {key: {type: string}}}
    NewPersonalKey:
      allOf:
        - $ref: '#/components/schemas/NewKey'
        - {type: object, properties: {password: {type: string}}}
    NewUserKey:
      allOf:
        - $ref: '#/components/schemas/NewKey'
        - {type: object, required: [tenant], properties: {tenant: {type: string}}}
    User:
      type: object
      required: [id, email, username, name, status, has_password, created_at, last_sign_in_at]
      properties:
        id: {type: string}
        email: {type: string}
        username: {type: string}
        name: {type: string}
        status: {$ref: '#/components/schemas/AccountStatus'}
        has_password: {type: boolean}
        has_factor: {type: boolean, description: Left out for a user without a second factor.}
        created_at: {$ref: '#/components/schemas/Time'}
        last_sign_in_at: {$ref: '#/components/schemas/OptionalTime'}
    UserPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/User'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    NewUser:
      type: object
      required: [email]
      properties:
        email: {type: string}
        username: {type: string}
        name: {type: string}
    UserPatch:
      type: object
      properties:
        email: {type: string}
        username: {type: string}
        name: {type: string}
        status: {$ref: '#/components/schemas/AccountStatus'}
    AuditEntry:
      type: object
      required: [rev, at, tenant, tenant_slug, action, actor, target, address, request_id, old, new, hash]
      properties:
        rev: {type: integer, format: int64}
        at: {$ref: '#/components/schemas/Time'}
        tenant: {type: string, description: 'The id, or empty.'}
        tenant_slug: {type: string}
        action: {type: string, description: 'An `AuditAction`, or one that a later release adds.'}
        actor: {$ref: '#/components/schemas/Party'}
        key: {type: string, description: 'The id of the API key that the actor used, or empty.'}
        app: {type: string, description: 'The id of the app that the actor used, or empty for the built-in one.'}
        target: {$ref: '#/components/schemas/Party'}
        address: {type: string}
        request_id: {type: string}
        old: {type: object, nullable: true, additionalProperties: true}
        new: {type: object, nullable: true, additionalProperties: true}
        hash: {type: string}
    AuditAction:
      type: string
      description: What an entry records. docs/reference/audit.md gives the target and the values of each.
      enum: [
        tenant.created, tenant.updated, tenant.deleted, tenant.limits_changed, tenant.sign_in_changed,
        invitation.created, invitation.resent, invitation.revoked,
        invitation.accepted, member.added, member.updated, member.removed, member.left, member.imported, grant.created,
        grant.deleted, user.created, user.updated, user.deleted, user.imported, user.password_changed,
        user.password_reset, user.password_rehashed, user.reset_requested, user.email_requested, user.email_changed,
        factor.added, factor.renamed, factor.removed, factor.reset, recovery_codes.replaced, recovery_codes.used,
        identity.linked, identity.unlinked, service_account.created, service_account.updated, service_account.deleted,
        key.created, key.revoked, session.started, session.ended, token.revoked, login.failed, address.refused,
        app.created, app.updated, app.deleted, app.secret_reset, app.link_key_added, app.link_key_deleted,
        assignment.created, assignment.updated, assignment.deleted, consent.given, consent.withdrawn, webhook.created,
        webhook.disabled, webhook.enabled,
        webhook.updated, webhook.deleted, webhook.secret_reset, webhook.resent, policy.published, signing_key.created,
        signing_key.withdrawn, signing_key.expired, audit.trimmed,
        group.created, group.updated, group.deleted, group.member_added, group.member_removed, group.grant_created,
        group.grant_deleted, role.created, role.updated, role.deleted, access_request.created, access_request.approved,
        access_request.denied, access_request.withdrawn,
        domain.added, domain.verified, domain.updated, domain.deleted, connection.created, connection.updated, connection.deleted,
        connection.linked, connection.unlinked, sso.bypassed,
        directory.created, directory.updated, directory.token_replaced, directory.deleted, directory.user_added,
        directory.user_updated, directory.user_replaced, directory.user_removed, directory.group_added, directory.group_updated,
        trust.created, trust.deleted, device.approved,
        journal.rewound]
    AuditPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/AuditEntry'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    Party:
      type: object
      required: [type, id, name]
      properties:
        type: {type: string}
        id: {type: string}
        name: {type: string}
    Role:
      type: object
      required: [name, description, default, includes, permissions, params]
      properties:
        name: {type: string}
        description: {type: string}
        default: {type: boolean}
        includes: {$ref: '#/components/schemas/Strings'}
        permissions: {$ref: '#/components/schemas/Strings'}
        params: {allOf: [{$ref: '#/components/schemas/Params'}], description: 'The values that a grant of it needs, with their patterns.'}
        max_request: {type: integer, format: int64, description: For how many seconds a member can ask for it. Left out if they cannot.}
    RolePage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Role'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    Permission:
      type: object
      required: [name, description, builtin]
      properties:
        name: {type: string}
        description: {type: string}
        builtin: {type: boolean}
        mfa: {type: boolean, description: A user's token holds it only after a sign-in with a second factor.}
        audience: {type: string}
        params: {nullable: true, allOf: [{$ref: '#/components/schemas/Params'}]}
        rules: {type: array, items: {type: object, nullable: true, additionalProperties: true}}
        composable: {type: boolean, description: Tenants may put it into roles of their own.}
    PermissionPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Permission'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    PolicyStatus:
      type: object
      required: [namespace, admin_role, owner_role, default_role, version, digest, published_at, warnings, rejected]
      properties:
        namespace: {type: string}
        admin_role: {type: string}
        owner_role: {type: string}
        default_role: {type: string}
        version: {type: integer, format: int64}
        digest: {type: string}
        published_at: {$ref: '#/components/schemas/Time'}
        warnings: {$ref: '#/components/schemas/Strings'}
        rejected: {nullable: true, allOf: [{$ref: '#/components/schemas/PolicyRejection'}]}
        max_tenant_roles: {type: integer, format: int64, description: 'How many roles of its own a tenant can have, or 0.'}
    PolicyRejection:
      description: Why the file on disk is not the active policy.
      type: object
      required: [at, message]
      properties:
        at: {$ref: '#/components/schemas/Time'}
        message: {type: string}
    SigningKey:
      type: object
      required: [id, algorithm, state, created_at, activates_at, expires_at]
      properties:
        id: {type: string}
        algorithm: {type: string}
        state: {type: string, enum: [next, active, retired]}
        created_at: {$ref: '#/components/schemas/Time'}
        activates_at: {$ref: '#/components/schemas/Time'}
        expires_at: {allOf: [{$ref: '#/components/schemas/OptionalTime'}], description: When a retired key leaves the JWKS.}
        id_tokens: {type: boolean, description: 'Set for a key that signs only the ID tokens and logout tokens of its app.'}
        public_key: {type: string, description: In PEM. A shared secret has none.}
        jwk: {type: object, additionalProperties: true}
        secret: {type: string, description: Only when the daemon has just made a shared one.}
    SigningKeyPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/SigningKey'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    App:
      type: object
      required: [id, name, home_url, public, third_party, assigned_only, redirect_urls, ceiling, required_permissions, optional_permissions, attributes, tenant, service_account, audience, access_ttl, refresh_ttl, refresh_not_before, algorithm, permission_format, claim_prefix, versions, logout_urls, backchannel_logout_url, require_pkce, any_loopback_port, id_token_algorithm, roles_claim, created_at]
      properties:
        id: {type: string, description: Also its client_id.}
        name: {type: string}
        home_url: {type: string}
        public: {type: boolean}
        third_party: {type: boolean}
        assigned_only: {type: boolean}
        redirect_urls: {$ref: '#/components/schemas/Strings'}
        ceiling: {$ref: '#/components/schemas/Limit'}
        required_permissions: {$ref: '#/components/schemas/Strings'}
        optional_permissions: {$ref: '#/components/schemas/Strings'}
        attributes: {$ref: '#/components/schemas/AttributeSchema'}
        tenant: {type: string, description: 'An id, or empty.'}
        service_account: {type: string, description: 'An id, or empty.'}
        audience: {type: string}
        access_ttl: {type: integer, format: int64}
        refresh_ttl: {type: integer, format: int64}
        refresh_not_before: {type: boolean}
        algorithm: {type: string, enum: [ES256, EdDSA, RS256, HS256, HS512]}
        permission_format: {type: string, enum: [list, bits]}
        claim_prefix: {type: string}
        versions: {type: string}
        logout_urls: {$ref: '#/components/schemas/Strings'}
        backchannel_logout_url: {type: string}
        require_pkce: {type: boolean}
        any_loopback_port: {type: boolean}
        id_token_algorithm: {type: string, enum: ['', RS256, ES256, EdDSA]}
        roles_claim: {type: string}
        created_at: {$ref: '#/components/schemas/Time'}
        secret: {type: string, description: Only when it has just been made.}
        signing_secret: {type: string, description: 'Only when the daemon has just made one, for HS256 or HS512.'}
        link_key: {type: string, description: 'Only at creation: a key for HS256, in hex.'}
        groups_claim: {type: boolean}
        device_flow: {type: boolean}
    AppPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/App'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    AppSettings:
      type: object
      properties:
        name: {type: string, description: Required at creation.}
        home_url: {type: string}
        public: {type: boolean, description: 'It runs on the user''s device, and signs users in without its secret.'}
        third_party: {type: boolean, description: 'It is another company''s, and needs each user''s consent.'}
        assigned_only: {type: boolean}
        redirect_urls: {$ref: '#/components/schemas/Strings'}
        ceiling: {allOf: [{$ref: '#/components/schemas/Limit'}], description: 'Null allows all but the daemon''s own permissions.'}
        required_permissions: {allOf: [{$ref: '#/components/schemas/Strings'}], description: What a user has to consent to.}
        optional_permissions: {allOf: [{$ref: '#/components/schemas/Strings'}], description: What a user may consent to.}
        attributes: {$ref: '#/components/schemas/AttributeSchema'}
        tenant: {type: string, description: A slug or an id. Empty allows every tenant.}
        service_account: {type: string, description: The id of the account that it acts as without a user.}
        audience: {type: string, description: By default its id.}
        access_ttl: {type: integer, format: int64, description: 'Seconds (900). Text such as 15m is taken too. 0 is for ever, if config.yaml allows that.'}
        refresh_ttl: {type: integer, format: int64, description: Seconds (30 days).}
        refresh_not_before: {type: boolean, description: Refuses a refresh while the last access token is still valid.}
        algorithm: {type: string, enum: [ES256, EdDSA, RS256, HS256, HS512]}
        signing_secret: {type: string, description: An existing secret for HS256 or HS512.}
        permission_format: {type: string, enum: [list, bits]}
        claim_prefix: {type: string}
        versions: {type: string, description: 'The range of client versions that get tokens, such as >=1.2 <3.'}
        logout_urls: {allOf: [{$ref: '#/components/schemas/Strings'}], description: 'Where a sign-out may return to, beside the home URL and the redirect URLs.'}
        backchannel_logout_url: {type: string, description: Is posted a logout token when a sign-in to the app ends.}
        require_pkce: {type: boolean, description: A public app needs PKCE whatever this says.}
        any_loopback_port: {type: boolean, description: A redirect URL on loopback matches with any port (true).}
        id_token_algorithm: {type: string, enum: ['', RS256, ES256, EdDSA], description: Empty signs ID tokens like access tokens.}
        roles_claim: {type: string, description: 'Another claim that holds the roles, such as groups.'}
        groups_claim: {type: boolean, description: 'Puts the account''s groups into `groups`: as `slug/name`, or for an app of one tenant as `name`.'}
        device_flow: {type: boolean, description: Lets users sign in to the app from another device (RFC 8628).}
    NewApp:
      allOf:
        - {$ref: '#/components/schemas/AppSettings'}
        - type: object
          properties:
            id: {type: string, description: 'Keeps the client id of another system: up to 64 letters, digits, dots, hyphens and underscores. It is never reused. By default a UUID.'}
    AttributeSchema:
      description: Each attribute is string, integer, boolean, or a list of choices.
      type: object
      additionalProperties:
        oneOf: [{type: string, enum: [string, integer, boolean]}, {$ref: '#/components/schemas/Strings'}]
    AttributeValues:
      type: object
      required: [attributes]
      properties:
        attributes: {type: object, additionalProperties: true}
    Assignment:
      type: object
      required: [id, email, name, attributes, valid, problems, created_at]
      properties:
        id: {type: string, description: The user.}
        email: {type: string}
        name: {type: string}
        attributes: {type: object, additionalProperties: true}
        valid: {type: boolean, description: Whether the values fit the current schema.}
        problems: {type: array, items: {$ref: '#/components/schemas/FieldError'}, description: Their fields are attributes.NAME.}
        no_tenant: {type: boolean, description: 'The user gets no token, since they are an active member of no tenant that the app serves.'}
        created_at: {$ref: '#/components/schemas/Time'}
    AssignmentPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Assignment'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    NewAssignment:
      type: object
      required: [user]
      properties:
        user: {type: string, description: An id or an email address.}
        attributes: {type: object, additionalProperties: true}
    LinkKey:
      type: object
      required: [id, algorithm, created_at]
      properties:
        id: {type: string}
        algorithm: {type: string, enum: [HS256, HS512, EdDSA, RS256]}
        created_at: {$ref: '#/components/schemas/Time'}
        secret: {type: string, description: 'In hex, only when the daemon has just made it.'}
    LinkKeyPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/LinkKey'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    NewLinkKey:
      type: object
      properties:
        algorithm: {type: string, enum: [HS256, HS512, EdDSA, RS256]}
        secret: {type: string, description: 'In hex, or else as text. Without it the daemon makes one.'}
        public_key: {type: string, description: 'In PEM, for EdDSA or RS256.'}
    AppUser:
      type: object
      required: [id, email, username, name, status, attributes]
      properties:
        id: {type: string}
        email: {type: string}
        username: {type: string}
        name: {type: string}
        status: {type: string, enum: [active, disabled]}
        attributes: {type: object, nullable: true, additionalProperties: true, description: Null unless the user is assigned and the values are valid.}
    AppUserPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/AppUser'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    WebhookSettings:
      type: object
      required: [url]
      properties:
        url: {type: string, description: 'https, or http for an IP address in webhooks.allowed_cidrs.'}
    Webhook:
      type: object
      required: [url, created_at, disabled_at]
      properties:
        url: {type: string}
        disabled_at: {allOf: [{$ref: '#/components/schemas/OptionalTime'}], nullable: true, description: When its URL answered 410.}
        secret: {type: string, description: 'Starts with whsec_. Only when it has just been made.'}
        created_at: {$ref: '#/components/schemas/Time'}
    WebhookDelivery:
      type: object
      required: [id, type, status, payload, attempts, last_status, last_error, created_at, last_attempt_at, next_attempt_at]
      properties:
        id: {type: string, description: The webhook-id header.}
        type: {type: string, description: 'The event, such as member.added, or backchannel_logout.'}
        status: {type: string, enum: [pending, delivered, failed]}
        payload: {type: object, additionalProperties: true, description: 'The body, or the sub and sid of a logout.'}
        attempts: {type: integer, description: Since it was queued or last resent.}
        last_status: {type: integer, description: 'The HTTP status of the last answer, or 0 for none.'}
        last_error: {type: string, description: 'Why the last attempt failed, or empty.'}
        created_at: {$ref: '#/components/schemas/Time'}
        last_attempt_at: {$ref: '#/components/schemas/OptionalTime'}
        next_attempt_at: {$ref: '#/components/schemas/OptionalTime'}
    WebhookDeliveryPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/WebhookDelivery'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    Consent:
      type: object
      required: [id, app, app_name, home_url, tenant, permissions, created_at]
      properties:
        id: {type: string}
        app: {type: string}
        app_name: {type: string}
        home_url: {type: string}
        resource: {type: string, description: 'The URL of the one server that it is for, if it is for one.'}
        tenant: {type: string, description: Its slug.}
        permissions: {$ref: '#/components/schemas/Strings'}
        created_at: {$ref: '#/components/schemas/Time'}
    ConsentPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Consent'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    SecondStep:
      type: object
      required: [mfa_token, code]
      properties:
        mfa_token: {type: string}
        code: {type: string, description: A TOTP code or a recovery code.}
    Factor:
      type: object
      required: [id, type, name, created_at, last_used_at]
      properties:
        id: {type: string}
        type: {type: string, enum: [totp, passkey]}
        name: {type: string}
        created_at: {$ref: '#/components/schemas/Time'}
        last_used_at: {$ref: '#/components/schemas/OptionalTime'}
    FactorPage:
      type: object
      required: [items, next_cursor, recovery_codes_left]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Factor'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
        recovery_codes_left: {type: integer, format: int64}
    NewFactor:
      type: object
      required: [type]
      properties:
        type: {type: string, enum: [totp]}
        name: {type: string}
        password: {type: string}
    PendingFactor:
      type: object
      required: [id, secret, uri, qr_code]
      properties:
        id: {type: string}
        secret: {type: string, description: 'In base32, to be typed.'}
        uri: {type: string, description: 'The `otpauth:` URI.'}
        qr_code: {type: string, description: 'The URI as a QR code: a PNG image in a `data:` URL.'}
    FactorConfirmation:
      type: object
      required: [code]
      properties:
        code: {type: string}
    FactorPatch:
      type: object
      properties:
        name: {type: string}
    AddedFactor:
      allOf:
        - {$ref: '#/components/schemas/Factor'}
        - type: object
          properties:
            recovery_codes: {type: array, items: {type: string}, description: Only with the first factor. They are never shown again.}
    RecoveryCodes:
      type: object
      required: [recovery_codes]
      properties:
        recovery_codes: {$ref: '#/components/schemas/Strings'}
    Identity:
      type: object
      required: [id, provider, email, created_at]
      properties:
        id: {type: string}
        provider: {type: string, description: Its name in config.yaml.}
        email: {type: string}
        created_at: {$ref: '#/components/schemas/Time'}
    IdentityPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Identity'}}
        next_cursor: {$ref: '#/components/schemas/Cursor'}
    Provider:
      type: object
      required: [name, label]
      properties:
        name: {type: string}
        label: {type: string}
    Check:
      description: Either a permission, or a method and a path.
      type: object
      properties:
        permission: {type: string}
        method: {type: string}
        path: {type: string}
        audience: {type: string}
        media_type: {type: string}
        tenant: {type: string}
    Decision:
      type: object
      required: [allowed, reason]
      properties:
        allowed: {type: boolean}
        reason: {type: string}
        step_up: {type: boolean, description: Present if a sign-in with a second factor would be allowed.}
