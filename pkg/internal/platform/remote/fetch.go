package remote

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"regexp"
	"strconv"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/safehttp"
)

// Fetcher reads JSON from other servers, through a client that reaches only the addresses which strangers may name.
type Fetcher struct{ HTTP *http.Client }

// Direct returns a Fetcher that follows no redirect.
func (f Fetcher) Direct() Fetcher {
	direct := *f.HTTP
	direct.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return Fetcher{&direct}
}

var maxAge = regexp.MustCompile(`(?i)\bmax-age=(\d{1,9})\b|\bno-(?:store|cache)\b`)

// JSON reads a document of up to some bytes. It returns for how long its server lets it be kept: five minutes
// if that says nothing, and an hour at most. An error quotes nothing of the answer.
func (f Fetcher) JSON(ctx context.Context, url string, most int, into any) (time.Duration, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return 0, errors.New("its URL cannot be read")
	}
	request.Header.Set("Accept", "application/json")
	response, err := f.HTTP.Do(request)
	if err != nil {
		if failure, known := errors.AsType[safehttp.FetchError](err); known {
			return 0, failure
		}
		return 0, errors.New("its server did not answer")
	}
	defer response.Body.Close()
	body, err := io.ReadAll(io.LimitReader(response.Body, int64(most)+1))
	switch {
	case response.StatusCode != http.StatusOK:
		return 0, fmt.Errorf("its server answered with the status %d", response.StatusCode)
	case len(body) > most:
		return 0, fmt.Errorf("it is larger than %d KiB", most>>10)
	case err != nil || json.Unmarshal(bytes.TrimPrefix(body, []byte("\ufeff")), into) != nil:
		return 0, errors.New("it is not the JSON that was expected")
	}
	said := maxAge.FindStringSubmatch(response.Header.Get("Cache-Control"))
	if said == nil {
		return 5 * time.Minute, nil
	}
	seconds, _ := strconv.Atoi(said[1]) // Without a number it may not be kept.
	return min(time.Duration(seconds)*time.Second, time.Hour), nil
}
