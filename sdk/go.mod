// This folder holds no Go code. The file keeps `go test ./...` out of node_modules, where some packages ship some.
module github.com/rolecall/rolecall/sdk

go 1.26
