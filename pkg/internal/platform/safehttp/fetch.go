package safehttp

import (
	"bytes"
	"errors"
	"io"
	"net/http"
)

const (
	maxDocument  = 1 << 20
	maxRedirects = 3
)

// FetchError is why a fetch has failed. It quotes neither the URL nor the answer.
type FetchError struct{ error }

// Fetching returns a client for libraries. It reads each answer whole, up to a mebibyte, and
// follows a few redirects of a GET without credentials. Every address on the way is judged.
func (c *Client) Fetching() *http.Client {
	return &http.Client{Transport: fetcher{c}, CheckRedirect: func(_ *http.Request, via []*http.Request) error {
		if len(via) > maxRedirects || via[0].Method != http.MethodGet || via[0].Header.Get("Authorization") != "" {
			return FetchError{errors.New("the server redirects too often, or where no redirect is followed")}
		}
		return nil
	}}
}

type fetcher struct{ *Client }

func (f fetcher) RoundTrip(request *http.Request) (*http.Response, error) {
	response, err := f.send(request)
	if err != nil {
		return nil, FetchError{err}
	}
	defer response.Body.Close()
	body, err := io.ReadAll(io.LimitReader(response.Body, maxDocument+1))
	if err != nil {
		return nil, FetchError{f.summarise(err)}
	}
	if len(body) > maxDocument {
		return nil, FetchError{errors.New("the answer is larger than 1 MiB")}
	}
	whole := *response
	whole.Body = io.NopCloser(bytes.NewReader(body))
	return &whole, nil
}
