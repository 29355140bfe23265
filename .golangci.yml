version: "2"

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - gocognit
    - gocritic
    - godox
    - gosec
    - intrange
    - misspell
    - nilnesserr
    - noctx
    - nolintlint
    - revive
    - rowserrcheck
    - sqlclosecheck
    - unconvert
    - usetesting
    - wastedassign

  settings:
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln, (io.ReadCloser).Close]
    gocognit:
      min-complexity: 30
    gocritic:
      # It faults `x := append(literal, ...)`, where there is nothing to alias.
      disabled-checks: [appendAssign]
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      enable-default-rules: true
      rules:
        - name: file-length-limit
          arguments: [{max: 400}]

    # Imports point down: cmd, cli, server, HTTP, features, base, bottom. The compiler
    # keeps cmd out of pkg/internal, and these rules do the rest. Tests may import more.
    depguard:
      rules:
        below-the-cli:
          files: ["**/pkg/internal/**", "!**/pkg/internal/testkit/**", "!$test"]
          deny:
            - {pkg: github.com/rolecall/rolecall/pkg/cli$, desc: only cmd imports the commands}
        test-helpers:
          files: ["$all", "!**/pkg/internal/testkit/**", "!$test"]
          deny:
            - {pkg: github.com/rolecall/rolecall/pkg/internal/testkit, desc: only tests use the testkit}
        http:
          files: ["**/pkg/internal/{api,oauth,pages,console,compat,web,provider,outbound}/**", "!$test"]
          deny:
            - {pkg: github.com/rolecall/rolecall/pkg/internal/server, desc: the server wires handlers and they do not know it}
            - {pkg: gorm.io, desc: handlers leave queries to the features}
        features-and-below:
          # Named by exclusion, so that a new feature is covered by itself.
          files:
            - "**/pkg/internal/**"
            - "!**/pkg/internal/{server,testkit,api,oauth,pages,console,compat,web,provider,outbound}/**"
            - "!$test"
          deny:
            - {pkg: net/http, desc: features know nothing of HTTP}
            - {pkg: github.com/labstack/echo, desc: features know nothing of HTTP}
            - {pkg: github.com/rolecall/rolecall/pkg/internal/server, desc: it is above the features}
            - {pkg: github.com/rolecall/rolecall/pkg/internal/api$, desc: it is above the features}
            - {pkg: github.com/rolecall/rolecall/pkg/internal/oauth, desc: it is above the features}
            - {pkg: github.com/rolecall/rolecall/pkg/internal/pages, desc: it is above the features}
            - {pkg: github.com/rolecall/rolecall/pkg/internal/console, desc: it is above the features}
            - {pkg: github.com/rolecall/rolecall/pkg/internal/compat, desc: it is above the features}
            - {pkg: github.com/rolecall/rolecall/pkg/internal/web$, desc: it is above the features}
        base:
          files: ["**/pkg/internal/{journal,mail,store,vault,policy,config,metrics}/**", "!$test"]
          list-mode: lax
          deny:
            - {pkg: github.com/rolecall/rolecall/pkg/, desc: base packages import only base and bottom packages}
          allow:
            - github.com/rolecall/rolecall/pkg/internal/journal
            - github.com/rolecall/rolecall/pkg/internal/mail
            - github.com/rolecall/rolecall/pkg/internal/store
            - github.com/rolecall/rolecall/pkg/internal/vault
            - github.com/rolecall/rolecall/pkg/internal/policy
            - github.com/rolecall/rolecall/pkg/internal/config
            - github.com/rolecall/rolecall/pkg/internal/metrics
            - github.com/rolecall/rolecall/pkg/internal/fault
            - github.com/rolecall/rolecall/pkg/internal/cidr
            - github.com/rolecall/rolecall/pkg/internal/secret
            - github.com/rolecall/rolecall/pkg/internal/text
            - github.com/rolecall/rolecall/pkg/internal/claims
            - github.com/rolecall/rolecall/pkg/internal/revocation
            - github.com/rolecall/rolecall/pkg/internal/rule
            - github.com/rolecall/rolecall/pkg/internal/bits
            - github.com/rolecall/rolecall/pkg/internal/feedwire
            - github.com/rolecall/rolecall/pkg/internal/yamlfile
            - github.com/rolecall/rolecall/pkg/internal/password
            - github.com/rolecall/rolecall/pkg/internal/sheet
            - github.com/rolecall/rolecall/pkg/internal/patch
        bottom:
          files: ["**/pkg/internal/{fault,cidr,secret,text,claims,revocation,rule,bits,feedwire,yamlfile,password,sheet,patch}/**", "!$test"]
          list-mode: lax
          deny:
            - {pkg: github.com/rolecall/rolecall/, desc: bottom packages import only each other}
            - {pkg: gorm.io, desc: the public packages build on these}
          allow:
            - github.com/rolecall/rolecall/pkg/internal/fault
            - github.com/rolecall/rolecall/pkg/internal/cidr
            - github.com/rolecall/rolecall/pkg/internal/secret
            - github.com/rolecall/rolecall/pkg/internal/text
            - github.com/rolecall/rolecall/pkg/internal/claims
            - github.com/rolecall/rolecall/pkg/internal/revocation
            - github.com/rolecall/rolecall/pkg/internal/rule
            - github.com/rolecall/rolecall/pkg/internal/bits
            - github.com/rolecall/rolecall/pkg/internal/feedwire
            - github.com/rolecall/rolecall/pkg/internal/yamlfile
            - github.com/rolecall/rolecall/pkg/internal/password
            - github.com/rolecall/rolecall/pkg/internal/sheet
            - github.com/rolecall/rolecall/pkg/internal/patch
        public:
          files: ["**/pkg/{guard,client,link}/**", "!$test"]
          list-mode: lax
          deny:
            - {pkg: github.com/rolecall/rolecall/, desc: a service must not link the daemon}
            - {pkg: gorm.io, desc: a service must not link a database}
          allow:
            - github.com/rolecall/rolecall/pkg/guard
            - github.com/rolecall/rolecall/pkg/client
            - github.com/rolecall/rolecall/pkg/link
            - github.com/rolecall/rolecall/pkg/internal/fault
            - github.com/rolecall/rolecall/pkg/internal/cidr
            - github.com/rolecall/rolecall/pkg/internal/secret
            - github.com/rolecall/rolecall/pkg/internal/text
            - github.com/rolecall/rolecall/pkg/internal/claims
            - github.com/rolecall/rolecall/pkg/internal/revocation
            - github.com/rolecall/rolecall/pkg/internal/rule
            - github.com/rolecall/rolecall/pkg/internal/bits
            - github.com/rolecall/rolecall/pkg/internal/feedwire
            - github.com/rolecall/rolecall/pkg/internal/yamlfile
            - github.com/rolecall/rolecall/pkg/internal/password
            - github.com/rolecall/rolecall/pkg/internal/sheet
            - github.com/rolecall/rolecall/pkg/internal/patch

  exclusions:
    warn-unused: false
    rules:
      # Tests hold made-up secrets, read the files that they wrote, and echo their own input.
      - path: _test\.go$|/testkit/
        linters: [gosec]
        text: G(101|107|120|204|304|404|70[0-9]|710)

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/rolecall/rolecall]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
