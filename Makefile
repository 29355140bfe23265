# RACE=1 adds the race detector to some packages, or to those named. PACKAGES narrows test and lint, as in PACKAGES=./pkg/guard/...,
# and then leaves the console out.
PACKAGES ?= ./...
# Commands with the same settings share the packages that Go has compiled.
AS_BUILT = CGO_ENABLED=0 GOFLAGS="$(GOFLAGS) -trimpath"

.PHONY: bench build dist test-dist test test-go test-ui lint ui lint-ui lint-node lint-python

build:
	$(AS_BUILT) go build -o bin/ ./cmd/...

PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
VERSION = $(shell git describe --tags --always --dirty)
NOTICES = dist/THIRD_PARTY_NOTICES.txt

# One commit and one Go release give the same bytes anywhere: git dates each file by the commit.
dist:
	rm -rf dist && mkdir dist
	set -e; for platform in $(PLATFORMS); do \
		os=$${platform%/*} arch=$${platform#*/} binary=dist/rolecall format=tar.gz; \
		if [ $$os = windows ]; then binary=$$binary.exe format=zip; fi; \
		name=rolecall_$(VERSION)_$${os}_$$arch; \
		CGO_ENABLED=0 GOOS=$$os GOARCH=$$arch go build -buildvcs=true -trimpath -ldflags='-s -w' -o $$binary ./cmd/rolecall; \
		$(AS_BUILT) go run ./deploy/notices $$binary > $(NOTICES); \
		TZ=UTC git -c tar.umask=022 -c core.autocrlf=false archive --prefix=$$name/ --add-file=$$binary --add-file=$(NOTICES) -o dist/$$name.$$format \
			HEAD config.yaml rbac.yaml docs deploy/rolecall.service deploy/helm $(wildcard README.md CONTRIBUTING.md SECURITY.md LICENSE); \
		rm $$binary $(NOTICES); \
	done
	cd dist && $(if $(shell command -v sha256sum),sha256sum,shasum -a 256) rolecall_* > SHA256SUMS

# Installs the last commit from its archive and with `go install`, and runs each in an empty folder.
test-dist: dist
	ROLECALL_TEST_DIST=1 go test -count=1 -run TestInstall ./pkg/internal/test/e2e/processes

test: test-go $(if $(filter ./...,$(PACKAGES)),test-ui)

# The race detector would spend most of its time inside the password hash and SQLite's translated C.
UNWATCHED = golang.org/x/crypto/argon2 modernc.org/sqlite/lib
# It would also take too long on all tests, so it gets the packages whose goroutines share the most.
CONCURRENT = ./pkg/guard/... ./pkg/client $(addprefix ./pkg/internal/,platform/journal platform/lock platform/throttle \
	directory/session directory/workload issuer/signing issuer/token issuer/webhook rbac/activepolicy server)
RACED = $(if $(filter 1,$(RACE)),$(shell go list $(if $(filter ./...,$(PACKAGES)),$(CONCURRENT),$(PACKAGES))))
test-go: raced := $(RACED)
test-go: plain = $(filter-out $(raced),$(shell go list $(PACKAGES)))
test-go:
	@$(if $(plain),$(AS_BUILT) go test -timeout 30m $(plain))
	@$(if $(raced),go test -timeout 30m -race $(UNWATCHED:%=-gcflags=%=-race=false) $(raced))

# Measures the real binary; docs/operate/performance.md explains the figures. BENCH=Throughput/sqlite picks some.
BENCH ?= .
bench:
	go test -run '^$$' -bench '$(BENCH)' -benchtime 1x -timeout 1h ./pkg/internal/test/e2e/bench

lint: bin/golangci-lint
	$(AS_BUILT) go vet $(PACKAGES)
	$(AS_BUILT) bin/golangci-lint run $(PACKAGES)

# Rewrites the API types and the embedded build. Both are committed.
ui: ui/node_modules/.package-lock.json
	cd ui && npm run embed

# The browser tests drive the embedded build, so run `make ui` first after a change in ui/src.
test-ui: ui/node_modules/.package-lock.json
	cd ui && npm test

# Also fails when `make ui` would change anything, or the first load is over its budget.
lint-ui: ui/node_modules/.package-lock.json
	cd ui && npm run lint && npm run fresh

lint-node: sdk/node/node_modules/.package-lock.json
	cd sdk/node && npm run lint

# Debian's packages are for Debian's Python, whichever comes first on the PATH.
lint-python:
	/usr/bin/python3 -m flake8 interop/*.py
	/usr/bin/python3 -m mypy --config-file interop/mypy.ini interop/*.py
	cd sdk/python && /usr/bin/python3 -m flake8 && /usr/bin/python3 -m mypy

%/node_modules/.package-lock.json: %/package-lock.json
	cd $* && npm ci --ignore-scripts

# The linter has a module of its own, which keeps its dependencies out of go.mod.
bin/golangci-lint: tools/go.mod tools/go.sum
	$(AS_BUILT) go build -C tools -o ../$@ github.com/golangci/golangci-lint/v2/cmd/golangci-lint

# The tests sign in through it, and skip that without it.
bin/oauth2-proxy: interop/go/go.mod interop/go/go.sum
	$(AS_BUILT) go build -C interop/go -o ../../$@ github.com/oauth2-proxy/oauth2-proxy/v7

# The tests render the chart with Helm, and decode the result with Kubernetes' own types. They skip that without these two.
# Building Helm takes minutes, so conda-forge's build comes first.
HELM_VERSION = 4.2.0
bin/helm:
	if command -v micromamba >/dev/null; then \
		micromamba create -qy -p "$(CURDIR)/bin/helm-env" --override-channels -c conda-forge kubernetes-helm=$(HELM_VERSION) && ln -sf helm-env/bin/helm $@; \
	else \
		$(AS_BUILT) GOBIN="$(CURDIR)/bin" go install helm.sh/helm/v4/cmd/helm@v$(HELM_VERSION); \
	fi

bin/kubedecode: $(wildcard interop/kubernetes/*)
	$(AS_BUILT) go build -C interop/kubernetes -o ../../$@ .
