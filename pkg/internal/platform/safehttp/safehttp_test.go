package safehttp

import (
	"context"
	"errors"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
)

var loopback = cidr.List{netip.MustParsePrefix("127.0.0.1/32")}

// Nothing here is dialled: permit only looks at the number.
func TestOnlyPublicAddressesAndListedOnesArePermitted(t *testing.T) {
	listed := cidr.List{netip.MustParsePrefix("10.1.0.0/16")}
	for _, c := range []struct {
		addresses        string
		encrypted, plain error
	}{
		{"93.184.216.34 ::ffff:93.184.216.34 172.32.0.1 100.128.0.1 2606:2800::1 64:ff9b::5db8:d822", nil, errPlain},
		{"10.1.2.3 ::ffff:10.1.2.3", nil, nil},
		{`127.0.0.1 127.9.9.9 0.0.0.0 0.1.2.3 10.2.0.1 172.16.0.1 172.31.255.255 192.168.1.1 169.254.169.254 100.100.100.200
			168.63.129.16 192.0.0.192 198.18.0.1 203.0.113.7 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 ::ffff:127.0.0.1 ::127.0.0.1
			fe80::1 fe80::1%eth0 fd00:ec2::254 fec0::1 ff02::1 64:ff9b::7f00:1 64:ff9b::7f00:1%eth0 64:ff9b:1::1 2002:7f00:1:: 2001::1 2001:db8::1`,
			errPrivate, errPrivate},
	} {
		for address := range strings.FieldsSeq(c.addresses) {
			addr := netip.MustParseAddr(address)
			if encrypted, plain := permit(addr, true, listed), permit(addr, false, listed); !errors.Is(encrypted, c.encrypted) || !errors.Is(plain, c.plain) {
				t.Errorf("%s: got %v for https and %v for http", address, encrypted, plain)
			}
		}
	}
	if permit(netip.Addr{}, true, listed) == nil {
		t.Error("no address at all is permitted")
	}
}

// listen returns a server that has yet to be started, and its count of connections.
func listen(t *testing.T, h http.Handler) (*httptest.Server, *atomic.Int32) {
	server, connections := httptest.NewUnstartedServer(h), &atomic.Int32{}
	server.Config.ErrorLog = log.New(io.Discard, "", 0)
	server.Config.ConnState = func(_ net.Conn, state http.ConnState) {
		if state == http.StateNew {
			connections.Add(1)
		}
	}
	t.Cleanup(server.Close)
	return server, connections
}

func TestLoopbackIsNotEvenConnectedToUnlessListed(t *testing.T) {
	server, connections := listen(t, http.NotFoundHandler())
	server.Start()
	for _, url := range []string{server.URL, strings.Replace(server.URL, "http", "https", 1)} {
		if _, err := New(nil, "allowed_cidrs").Post(t.Context(), url, nil, nil); !errors.Is(err, errPrivate) {
			t.Errorf("%s: got %v", url, err)
		}
	}
	if answer, err := New(loopback, "allowed_cidrs").Post(t.Context(), server.URL, nil, nil); answer.Status != 404 || connections.Load() != 1 {
		t.Errorf("got %d and %v over %d connections", answer.Status, err, connections.Load())
	}
}

func TestRedirectIsNotFollowed(t *testing.T) {
	target, connections := listen(t, http.NotFoundHandler())
	target.Start()
	server, _ := listen(t, http.RedirectHandler(target.URL, http.StatusTemporaryRedirect))
	server.Start()
	if answer, err := New(loopback, "allowed_cidrs").Post(t.Context(), server.URL, nil, nil); answer.Status != 307 || connections.Load() != 0 {
		t.Errorf("got %d and %v, and the target had %d connections", answer.Status, err, connections.Load())
	}
}

func TestFailureIsNamedWithoutTheURL(t *testing.T) {
	untrusted, _ := listen(t, http.NotFoundHandler())
	untrusted.StartTLS()
	broken, _ := listen(t, http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }))
	broken.Start()
	late, cancel := context.WithDeadline(t.Context(), time.Unix(0, 0))
	defer cancel()
	fails := func(ctx context.Context, url, want string) {
		_, err := New(loopback, "allowed_cidrs").Post(ctx, url+"/hunter2", nil, nil)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	fails(t.Context(), untrusted.URL, "certificate")
	fails(t.Context(), broken.URL, "connection failed")
	fails(late, broken.URL, "in time")
}
