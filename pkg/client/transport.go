package client

import (
	"cmp"
	"io"
	"net/http"
)

// Client returns a copy of Config.HTTPClient that sends the token with every request.
//
// After a 401 it gets a new token and sends the request once more, provided that
// the body can be read again (see GetBody in [http.Request]). A redirect to
// another host or scheme is followed without the token.
func (s *TokenSource) Client() *http.Client {
	authorized := s.base
	authorized.Transport = &transport{source: s, next: cmp.Or(s.base.Transport, http.DefaultTransport)}
	return &authorized
}

type transport struct {
	source *TokenSource
	next   http.RoundTripper
}

// RoundTrip implements http.RoundTripper.
func (t *transport) RoundTrip(r *http.Request) (*http.Response, error) {
	if leftOrigin(r) {
		return t.next.RoundTrip(r)
	}
	response, err := t.send(r, r.Body)
	if err != nil || response.StatusCode != http.StatusUnauthorized {
		return response, err
	}
	body, replayable := rewind(r)
	if !replayable {
		return response, nil
	}
	_ = response.Body.Close() // The second answer is the one that counts.
	return t.send(r, body)
}

func (t *transport) send(r *http.Request, body io.ReadCloser) (*http.Response, error) {
	token, err := t.source.TokenContext(r.Context())
	if err != nil {
		if body != nil {
			_ = body.Close() // A RoundTripper closes the body even when it fails.
		}
		return nil, err
	}
	r = r.Clone(r.Context())
	r.Body = body
	token.SetAuthHeader(r)
	response, err := t.next.RoundTrip(r)
	if err == nil && response.StatusCode == http.StatusUnauthorized {
		t.source.drop(token)
	}
	return response, err
}

func rewind(r *http.Request) (body io.ReadCloser, ok bool) {
	if r.Body == nil || r.Body == http.NoBody {
		return r.Body, true
	}
	if r.GetBody == nil {
		return nil, false
	}
	body, err := r.GetBody()
	return body, err == nil
}

// leftOrigin reports whether any redirect on the way to r changed the host or the scheme.
func leftOrigin(r *http.Request) bool {
	for hop := r; hop.Response != nil; {
		if hop = hop.Response.Request; hop == nil || hop.URL.Host != r.URL.Host || hop.URL.Scheme != r.URL.Scheme {
			return true
		}
	}
	return false
}
