// Package safehttp calls URLs that admins have typed, without giving them a way into the daemon's own network.
package safehttp

import (
	"bytes"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/netip"
	"syscall"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
)

// maxAnswer bounds the headers of an answer, and how much of its body is read to keep the connection.
const maxAnswer = 64 << 10

// Client posts JSON, unless it is given another Content-Type. It follows no redirect and uses no proxy, since either would choose an address that it has not judged.
type Client struct {
	plain, encrypted *http.Transport
	setting          string
}

// New returns a client for public addresses, and for those in the list of a setting.
func New(allowed cidr.List, setting string) *Client {
	return &Client{plain: transport(false, allowed), encrypted: transport(true, allowed), setting: setting}
}

func transport(encrypted bool, allowed cidr.List) *http.Transport {
	// Control sees the address that is about to be used, so a name cannot resolve to another after the check.
	dialer := &net.Dialer{Timeout: 10 * time.Second, Control: func(_, address string, _ syscall.RawConn) error {
		to, err := netip.ParseAddrPort(address)
		if err != nil {
			return errPrivate
		}
		return permit(to.Addr(), encrypted, allowed)
	}}
	return &http.Transport{
		DialContext: dialer.DialContext, TLSHandshakeTimeout: 10 * time.Second, DisableCompression: true, MaxResponseHeaderBytes: maxAnswer,
		// This is shorter than servers usually wait, so that none closes a connection just as a post begins.
		IdleConnTimeout: time.Second,
	}
}

// Post sends a body. Its errors can be shown: they quote neither the URL nor the answer.
func (c *Client) Post(ctx context.Context, url string, headers map[string]string, body []byte) (Answer, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, url, bytes.NewReader(body))
	if err != nil {
		return Answer{}, errors.New("the URL is not valid")
	}
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("User-Agent", "Rolecall")
	for name, value := range headers {
		request.Header.Set(name, value)
	}
	response, err := c.send(request)
	if err != nil {
		return Answer{}, err
	}
	defer response.Body.Close()
	_, _ = io.CopyN(io.Discard, response.Body, maxAnswer) // The body does not count.
	return Answer{Status: response.StatusCode, retryAfter: response.Header.Get("Retry-After")}, nil
}

func (c *Client) send(request *http.Request) (*http.Response, error) {
	via := c.plain
	if request.URL.Scheme == "https" {
		via = c.encrypted
	}
	response, err := via.RoundTrip(request)
	if err != nil {
		return nil, c.summarise(err)
	}
	return response, nil
}

func (c *Client) summarise(err error) error {
	_, unknownName := errors.AsType[*net.DNSError](err)
	_, badCertificate := errors.AsType[*tls.CertificateVerificationError](err)
	network, _ := errors.AsType[net.Error](err)
	switch {
	case errors.Is(err, errPrivate):
		return fmt.Errorf("%w %s", errPrivate, c.setting)
	case errors.Is(err, errPlain):
		return fmt.Errorf("%w %s", errPlain, c.setting)
	case unknownName:
		return errors.New("the host name could not be resolved")
	case badCertificate:
		return errors.New("the server's certificate is not trusted for that host name")
	case network != nil && network.Timeout():
		return errors.New("the server did not answer in time")
	case errors.Is(err, syscall.ECONNREFUSED):
		return errors.New("the server refused the connection")
	}
	return errors.New("the connection failed before there was an answer")
}
