package sdk

import (
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testproc"
)

func TestMain(m *testing.M) {
	defer trustTestServers()()
	testdb.Main(m)
}

type obj = testd.Obj

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func TestGoGuardGivesTheAnswersOfTheCases(t *testing.T) {
	t.Parallel()
	runCases(t, startGoHost(t))
}

// The tests of a language share one installation, which takes several seconds.
func TestNodeGuard(t *testing.T) {
	t.Parallel()
	p := installNode(t)
	testAdapters(t, p)
	t.Run("its own tests pass", func(t *testing.T) {
		wantPrinted(t, testproc.Run(t, p.command(t, "--test", "--test-reporter=tap", "misuse.test.js")), "\nok 1 ")
	})
	t.Run("the example of the guide works", func(t *testing.T) {
		p.saveExample(t, "protect-a-node-service.md", "server.mjs")
		testExample(t, p, "server.mjs")
	})
	t.Run("the official MCP client calls a tool", func(t *testing.T) { testMCP(t, p) })
}

func TestPythonGuard(t *testing.T) {
	t.Parallel()
	p := installPython(t)
	testAdapters(t, p)
	t.Run("its own tests pass", func(t *testing.T) {
		wantPrinted(t, testproc.Run(t, p.command(t, "-m", "unittest", "--verbose", "test_guard")), " ... ok")
	})
	t.Run("the ASGI example of the guide works", func(t *testing.T) {
		p.saveExample(t, "protect-a-python-service.md", "pings_asgi.py")
		testExample(t, p, uvicorn("pings_asgi:app")...)
	})
	t.Run("the WSGI example of the guide works in forked workers", func(t *testing.T) {
		p.saveExample(t, "protect-a-python-service.md", "pings_wsgi.py")
		testExample(t, p, gunicorn("--preload", "--workers=2", "pings_wsgi:app")...)
	})
}

func testAdapters(t *testing.T, p project) {
	t.Helper()
	for adapter, args := range p.hosts {
		t.Run(adapter, func(t *testing.T) {
			t.Parallel()
			h := host{p.serve(t, nil, args...)}
			t.Run("cases", func(t *testing.T) { runCases(t, h) })
			t.Run("daemon", func(t *testing.T) { testWithDaemon(t, h) })
		})
	}
}

// wantPrinted keeps a runner that has found no test from passing.
func wantPrinted(t *testing.T, output, sign string) {
	t.Helper()
	if !strings.Contains(output, sign) {
		t.Errorf("no test ran:\n%s", output)
	}
}
