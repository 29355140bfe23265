package testdb

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

// supervisor runs the server until its standard input closes, and then removes
// the folder. The input closes however the test process ends, even by a panic or a kill.
const supervisor = `
exec 3<&0
"$@" & server=$!
(read -r _ <&3; kill -QUIT "$server") >/dev/null 2>&1 & watcher=$!
wait "$server"
kill "$watcher" 2>/dev/null
rm -rf "$CLUSTER_DIR"
`

const startTimeout = 2 * time.Minute

type cluster struct {
	url      string
	lifeline io.Closer
	exited   chan struct{}
	output   bytes.Buffer
}

// startCluster tries thrice, since another process may take the port between choosing and binding it.
func startCluster(initdb string) (c *cluster, err error) {
	if initdb, err = filepath.EvalSymlinks(initdb); err != nil {
		return nil, err
	}
	for range 3 {
		var dir string
		if dir, err = os.MkdirTemp("", "rolecall-postgres-"); err != nil {
			return nil, err
		}
		if c, err = launch(filepath.Dir(initdb), dir); err == nil {
			return c, nil
		}
		err = errors.Join(err, os.RemoveAll(dir))
	}
	return nil, err
}

func launch(bin, dir string) (*cluster, error) {
	attr, err := unprivileged(dir)
	if err != nil {
		return nil, err
	}
	command := func(name string, args ...string) *exec.Cmd {
		cmd := exec.CommandContext(context.Background(), name, args...)
		cmd.Dir, cmd.SysProcAttr = dir, attr
		cmd.Env = append(os.Environ(), "CLUSTER_DIR="+dir, "PGDATA="+filepath.Join(dir, "data"), "LC_ALL=C")
		return cmd
	}
	initdb := command(filepath.Join(bin, "initdb"), "--username=rolecall", "--auth=trust", "--encoding=UTF8", "--no-sync")
	if output, err := initdb.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("initdb: %w\n%s", err, output)
	}
	port, err := freePort()
	if err != nil {
		return nil, err
	}
	c := &cluster{url: "postgres://rolecall@127.0.0.1:" + port + "/postgres?sslmode=disable", exited: make(chan struct{})}
	server := command("sh", "-c", supervisor, "sh", filepath.Join(bin, "postgres"), "-h", "127.0.0.1", "-p", port,
		"--unix_socket_directories=", "--max_connections=500", "--shared_buffers=32MB", "--dynamic_shared_memory_type=mmap",
		"--fsync=off", "--synchronous_commit=off", "--full_page_writes=off")
	server.Stderr = &c.output
	if c.lifeline, err = server.StdinPipe(); err != nil {
		return nil, err
	}
	if err := server.Start(); err != nil {
		return nil, err
	}
	go func() {
		defer close(c.exited)
		_ = server.Wait() // The output says more than the status.
	}()
	if err := c.awaitReady(); err != nil {
		c.stop()
		return nil, fmt.Errorf("%w\n%s", err, c.output.Bytes())
	}
	return c, nil
}

func (c *cluster) awaitReady() error {
	deadline := time.After(startTimeout)
	for {
		err := execute(c.url, "SELECT 1")
		if err == nil {
			return nil
		}
		select {
		case <-c.exited:
			return errors.New("the server exited")
		case <-deadline:
			return err
		case <-time.After(20 * time.Millisecond):
		}
	}
}

func (c *cluster) stop() {
	_ = c.lifeline.Close() // It is closed already if the server has exited.
	<-c.exited
}

func freePort() (string, error) {
	listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp", "127.0.0.1:0")
	if err != nil {
		return "", err
	}
	_, port, err := net.SplitHostPort(listener.Addr().String())
	return port, errors.Join(err, listener.Close())
}
