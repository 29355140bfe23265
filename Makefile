# RACE=1 adds the race detector. PACKAGES narrows test and lint, as in PACKAGES=./pkg/guard/...,
# and then leaves the console out.
PACKAGES ?= ./...

.PHONY: build test test-go test-ui lint ui lint-ui

build:
	CGO_ENABLED=0 go build -trimpath -o bin/ ./cmd/...

test: test-go $(if $(filter ./...,$(PACKAGES)),test-ui)

test-go:
	go test $(if $(filter 1,$(RACE)),-race -timeout 30m) $(PACKAGES)

lint: bin/golangci-lint
	bin/golangci-lint run $(PACKAGES)

# Rewrites the API types and the embedded build. Both are committed.
ui: ui/node_modules/.package-lock.json
	cd ui && npm run embed

# The browser tests drive the embedded build, so run `make ui` first after a change in ui/src.
test-ui: ui/node_modules/.package-lock.json
	cd ui && npm test

# Also fails when `make ui` would change anything, or the first load is over its budget.
lint-ui: ui/node_modules/.package-lock.json
	cd ui && npm run lint && npm run fresh

ui/node_modules/.package-lock.json: ui/package-lock.json
	cd ui && npm ci --ignore-scripts

# The linter has a module of its own, which keeps its dependencies out of go.mod.
bin/golangci-lint: tools/go.mod tools/go.sum
	go build -C tools -o ../$@ github.com/golangci/golangci-lint/v2/cmd/golangci-lint
