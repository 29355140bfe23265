package sdk

import (
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/checkout"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/need"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testnode"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testproc"
)

// project is a folder outside the checkout, in which a guard and the files of its tests are installed.
type project struct {
	dir, interpreter string
	// hosts has the interpreter's arguments that start the host of each adapter.
	hosts map[string][]string
}

func installNode(tb testing.TB) project {
	tb.Helper()
	p := project{dir: tb.TempDir(), interpreter: need.Program(tb, "node")}
	p.hosts = map[string][]string{"express": {"host.js", "express"}, "fetch": {"host.js", "fetch"}}
	npm, modules := need.Program(tb, "npm"), testnode.Modules(tb, "sdk/node")
	source := copyOut(tb, "sdk/node", "src", "test", "package.json", "tsconfig.json", "tsconfig.build.json")
	must(tb, os.Symlink(modules, filepath.Join(source, "node_modules")))
	run(tb, source, npm, "pack", "--offline", "--ignore-scripts=false")
	run(tb, source, p.interpreter, "node_modules/typescript/bin/tsc", "--noEmit", "false", "--noCheck", "--rootDir", ".", "--outDir", "out")
	must(tb, os.CopyFS(p.dir, os.DirFS(filepath.Join(source, "out", "test"))))

	// The other packages are those of the lock file. An override brings jose only if the guard asks for it.
	manifest, err := json.Marshal(obj{
		"type":         "module",
		"dependencies": obj{"rolecall-guard": "file:" + only(tb, source, "*.tgz"), "express": "file:" + filepath.Join(modules, "express")},
		"overrides":    obj{"jose": "file:" + filepath.Join(modules, "jose")},
	})
	must(tb, err)
	must(tb, os.WriteFile(filepath.Join(p.dir, "package.json"), manifest, 0o600))
	run(tb, p.dir, npm, "install", "--offline", "--ignore-scripts", "--no-audit", "--no-fund")
	return p
}

func installPython(tb testing.TB) project {
	tb.Helper()
	python := need.Python(tb, "jwt", "cryptography", "pip", "setuptools", "wheel", "starlette", "uvicorn", "flask", "gunicorn")
	source := copyOut(tb, "sdk/python", "rolecall_guard", "pyproject.toml")
	p := project{dir: filepath.Join(copyOut(tb, "sdk/python", "tests"), "tests")}
	p.interpreter = filepath.Join(p.dir, "venv", "bin", "python")
	p.hosts = map[string][]string{
		"asgi": uvicorn("--lifespan=off", "host:asgi_app"),
		"wsgi": gunicorn("--limit-request-field_size=65536", "host:wsgi_app"),
	}
	pip := func(args ...string) []string {
		return append([]string{"-m", "pip", "--isolated", "--disable-pip-version-check", "--no-cache-dir"}, args...)
	}
	run(tb, source, python, pip("wheel", "--no-index", "--no-deps", "--no-build-isolation", ".")...)
	run(tb, p.dir, python, "-m", "venv", "--system-site-packages", "--without-pip", "venv")
	run(tb, p.dir, p.interpreter, pip("install", "--no-index", only(tb, source, "*.whl"))...)
	only(tb, p.dir, "venv/lib/*/site-packages/rolecall_guard/py.typed")
	return p
}

func uvicorn(args ...string) []string {
	return append([]string{"-m", "uvicorn", "--host=127.0.0.1", "--port=0", "--no-access-log"}, args...)
}

func gunicorn(args ...string) []string {
	return append([]string{"-m", "gunicorn", "--bind=127.0.0.1:0"}, args...)
}

// copyOut copies files and folders from a folder of the repository, and returns where they are now.
func copyOut(tb testing.TB, folder string, names ...string) string {
	tb.Helper()
	dir := tb.TempDir()
	for _, name := range names {
		if filepath.Ext(name) == "" {
			must(tb, os.CopyFS(filepath.Join(dir, name), os.DirFS(checkout.Path(tb, folder+"/"+name))))
		} else {
			must(tb, os.WriteFile(filepath.Join(dir, name), []byte(checkout.Read(tb, folder+"/"+name)), 0o600))
		}
	}
	return dir
}

func only(tb testing.TB, dir, pattern string) string {
	tb.Helper()
	found, err := filepath.Glob(filepath.Join(dir, pattern))
	if len(found) != 1 {
		tb.Fatalf("%s matches %v: %v", pattern, found, err)
	}
	return found[0]
}

func run(tb testing.TB, dir, program string, args ...string) {
	tb.Helper()
	cmd := exec.CommandContext(tb.Context(), program, args...)
	cmd.Dir = dir
	testproc.Run(tb, cmd)
}

func (p project) command(tb testing.TB, args ...string) *exec.Cmd {
	// The test's context ends before its cleanup, which has to stop a server gently.
	cmd := exec.CommandContext(context.WithoutCancel(tb.Context()), p.interpreter, args...)
	cmd.Dir = p.dir
	return cmd
}

// serve starts a server with more environment variables, and returns its URL.
func (p project) serve(tb testing.TB, env []string, args ...string) string {
	tb.Helper()
	cmd := p.command(tb, args...)
	cmd.Env = append(os.Environ(), env...)
	server := testproc.Start(tb, cmd)
	tb.Cleanup(func() {
		// Killing gunicorn would leave its workers behind.
		server.End(os.Interrupt)
		if tb.Failed() {
			tb.Logf("%s printed:\n%s", cmd, server.Output())
		}
	})
	return "http://" + server.Prints(`(?:listening on |running on http://|Listening at: http://)(127\.0\.0\.1:\d+)\s`)
}
