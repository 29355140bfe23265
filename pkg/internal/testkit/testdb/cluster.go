package testdb

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/testkit/need"
)

// Cluster is a throwaway PostgreSQL server.
type Cluster struct {
	server
	dir     string
	program []string
}

// OwnPostgres returns a database on a server that no other test uses, so that this one may stop it.
func OwnPostgres(tb testing.TB) (Database, *Cluster) {
	tb.Helper()
	c, err := startCluster(need.Program(tb, "initdb"), true)
	if err != nil {
		tb.Fatalf("start PostgreSQL: %v", err)
	}
	tb.Cleanup(func() {
		c.stop()
		if err := os.RemoveAll(c.dir); err != nil {
			tb.Error(err)
		}
	})
	return Database{URL: c.url, Dir: tb.TempDir()}, c
}

// Stop ends the server as a crash would, with no checkpoint.
func (c *Cluster) Stop() { c.stop() }

// Start runs a stopped server again, with its data and at its address.
func (c *Cluster) Start() error { return c.start(c.dir, c.program...) }

// startCluster tries thrice, since another process may take the port between choosing and binding it.
func startCluster(initdb string, restartable bool) (c *Cluster, err error) {
	if initdb, err = filepath.EvalSymlinks(initdb); err != nil {
		return nil, err
	}
	for range 3 {
		c = &Cluster{server: server{stopSignal: "QUIT", keepDir: restartable}}
		if c.dir, err = os.MkdirTemp("", "rolecall-postgres-"); err != nil {
			return nil, err
		}
		if err = c.create(initdb); err == nil {
			return c, nil
		}
		err = errors.Join(err, os.RemoveAll(c.dir))
	}
	return nil, err
}

func (c *Cluster) create(initdb string) error {
	cmd, err := command(c.dir, initdb, "--pgdata=data", "--username=rolecall", "--auth=trust", "--encoding=UTF8", "--no-sync")
	if err != nil {
		return err
	}
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("initdb: %w\n%s", err, output)
	}
	port, err := freePort()
	if err != nil {
		return err
	}
	c.url = "postgres://rolecall@127.0.0.1:" + port + "/postgres?sslmode=disable"
	c.program = []string{
		filepath.Join(filepath.Dir(initdb), "postgres"), "-D", "data", "-h", "127.0.0.1", "-p", port,
		"--unix_socket_directories=", "--max_connections=500", "--shared_buffers=32MB", "--dynamic_shared_memory_type=mmap",
		// A commit outlives a crash of the server only if it is synchronous. None outlives the machine.
		"--fsync=off", "--full_page_writes=off", fmt.Sprint("--synchronous_commit=", c.keepDir),
	}
	return c.Start()
}
