package link_test

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/link"
)

var (
	secret = strings.Repeat("0f", 64)
	modes  = []link.Mode{link.Signature, link.Token}
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type transportFunc func(*http.Request) (*http.Response, error)

func (f transportFunc) RoundTrip(r *http.Request) (*http.Response, error) { return f(r) }

// pair is a shop that calls a billing server, with the wire between them laid open.
type pair struct {
	*testing.T
	now      time.Time
	peer     link.Peer
	sending  link.SenderConfig
	receiver *link.Receiver
	wire     bytes.Buffer
}

func newPair(t *testing.T, changes ...func(*link.ReceiverConfig)) *pair {
	key := must(link.ParseKey(link.HS256, secret))
	p := &pair{T: t, now: time.Date(2030, 1, 31, 9, 0, 0, 0, time.UTC)}
	p.peer = link.Peer{Keys: []link.Key{key}, Scopes: []string{"read"}, URL: "https://shop.example.com"}
	clock := func() time.Time { return p.now }
	p.sending = link.SenderConfig{
		App: "shop", URL: p.peer.URL, To: "billing", ToURL: "https://billing.example.com", Key: key, Headers: []string{"X-Order"}, Now: clock,
		Transport: transportFunc(func(r *http.Request) (*http.Response, error) {
			p.wire.Reset()
			return &http.Response{StatusCode: http.StatusOK, Body: http.NoBody}, r.Write(&p.wire)
		}),
	}
	config := link.ReceiverConfig{App: "billing", Now: clock, Lookup: func(_ context.Context, app string) (*link.Peer, error) {
		return map[string]*link.Peer{"shop": &p.peer, "shoq": &p.peer}[app], nil
	}}
	for _, change := range changes {
		change(&config)
	}
	p.receiver = must(link.NewReceiver(config))
	return p
}

func (p *pair) sender(mode link.Mode) *link.Sender {
	return must(link.NewSender(p.sending)).WithMode(mode)
}

// send returns a request as it travels.
func (p *pair) send(s *link.Sender) string {
	p.Helper()
	r := must(http.NewRequestWithContext(p.Context(), "POST", "https://billing.example.com/bills/a%2Fb?x=1&y=2", strings.NewReader("ten euros")))
	r.Header.Set("Content-Type", "text/plain")
	r.Header.Set("X-Order", " 17 ")
	response, err := s.RoundTrip(r)
	if err != nil {
		p.Fatal(err)
	}
	_ = response.Body.Close()
	return p.wire.String()
}

func arrive(wire string) *http.Request {
	return must(http.ReadRequest(bufio.NewReader(strings.NewReader(wire))))
}

// judges checks the code of the refusal, which is empty for a request that passes.
func (p *pair) judges(wire, want string, scopes ...string) *link.Caller {
	p.Helper()
	caller, err := p.receiver.Verify(arrive(wire), scopes...)
	if got := code(err); got != want || (caller == nil) == (want == "") {
		p.Errorf("got %v and %v, want the code %q", caller, err, want)
	}
	return caller
}

func code(err error) string {
	if refusal, is := errors.AsType[*link.Error](err); is {
		return refusal.Code
	}
	return ""
}

func withAuthorization(value string) string {
	return "GET / HTTP/1.1\r\nHost: billing.example.com\r\nAuthorization: " + value + "\r\n\r\n"
}

func readAll(r io.Reader) string { return string(must(io.ReadAll(r))) }
