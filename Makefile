# RACE=1 adds the race detector. PACKAGES narrows test and lint, as in PACKAGES=./pkg/guard/...
PACKAGES ?= ./...

.PHONY: build test lint

build:
	CGO_ENABLED=0 go build -trimpath -o bin/ ./cmd/...

test:
	go test $(if $(filter 1,$(RACE)),-race -timeout 30m) $(PACKAGES)

lint: bin/golangci-lint
	bin/golangci-lint run $(PACKAGES)

# The linter has a module of its own, which keeps its dependencies out of go.mod.
bin/golangci-lint: tools/go.mod tools/go.sum
	go build -C tools -o ../$@ github.com/golangci/golangci-lint/v2/cmd/golangci-lint
