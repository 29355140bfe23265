// Notices prints the license notices of everything that is linked into a binary of this checkout:
//
//	go run ./deploy/notices BINARY > THIRD_PARTY_NOTICES.txt
//
// It fails if anything has none. Its output depends only on the source, the platform and the release of Go.
package main

import (
	"bytes"
	"context"
	"debug/buildinfo"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
)

func main() {
	if err := run(context.Background(), os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string) error {
	if len(args) != 1 {
		return errors.New("usage: notices BINARY")
	}
	build, err := buildinfo.ReadFile(args[0])
	if err != nil {
		return err
	}
	packages, err := linkedPackages(ctx, build)
	if err != nil {
		return err
	}
	text, err := notices(build.GoVersion, packages)
	if err != nil {
		return err
	}
	_, err = os.Stdout.WriteString(text)
	return err
}

// goPackage is what `go list` says of a package. Those of Go itself have no Module.
type goPackage struct {
	Dir, Root  string
	EmbedFiles []string
	Module     *goModule
}

type goModule struct {
	Path, Version, Dir string
	Main               bool
}

// linkedPackages asks with the binary's own settings, since each platform links other packages.
func linkedPackages(ctx context.Context, build *buildinfo.BuildInfo) (packages []goPackage, err error) {
	cmd := exec.CommandContext(ctx, "go", "list", "-deps", "-buildvcs=false", "-json=Dir,Root,EmbedFiles,Module", build.Path) //nolint:gosec // The binary is our own.
	cmd.Env, cmd.Stderr = os.Environ(), os.Stderr
	for _, setting := range build.Settings {
		if slices.Contains([]string{"GOOS", "GOARCH", "CGO_ENABLED"}, setting.Key) {
			cmd.Env = append(cmd.Env, setting.Key+"="+setting.Value)
		}
	}
	output, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("list the packages of %s: %w", build.Path, err)
	}
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		var p goPackage
		if err := decoder.Decode(&p); err != nil {
			return nil, err
		}
		packages = append(packages, p)
	}
	return packages, nil
}
