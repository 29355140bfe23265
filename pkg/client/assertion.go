package client

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/oauth2"
)

// maxAssertion bounds what is read as a platform's token.
const maxAssertion = 64 << 10

// Assertion returns the token that a platform has given to this program. It is called before each exchange.
type Assertion func(ctx context.Context) (string, error)

// FromFile reads the token from a file, such as a projected volume of Kubernetes. It reads it anew each time, since the platform replaces it.
func FromFile(path string) Assertion {
	return func(context.Context) (string, error) {
		file, err := os.Open(filepath.Clean(path))
		if err != nil {
			return "", err
		}
		token, err := io.ReadAll(io.LimitReader(file, maxAssertion))
		return strings.TrimSpace(string(token)), errors.Join(err, file.Close())
	}
}

// FromGitHub asks GitHub Actions for a token with an audience, which is the daemon's URL unless the trust names another.
// The job needs the permission id-token: write.
func FromGitHub(audience string) Assertion {
	return func(ctx context.Context) (string, error) {
		target, err := url.Parse(os.Getenv("ACTIONS_ID_TOKEN_REQUEST_URL"))
		bearer := os.Getenv("ACTIONS_ID_TOKEN_REQUEST_TOKEN")
		if err != nil || target.Host == "" || bearer == "" {
			return "", errors.New("GitHub's variables ACTIONS_ID_TOKEN_REQUEST_URL and _TOKEN are not set; give the job the permission id-token: write")
		}
		query := target.Query()
		query.Set("audience", audience)
		target.RawQuery = query.Encode()
		request, err := http.NewRequestWithContext(ctx, http.MethodGet, target.String(), nil) //nolint:gosec // The runner names its own server.
		if err != nil {
			return "", err
		}
		request.Header.Set("Authorization", "Bearer "+bearer)
		response, err := oauth2.NewClient(ctx, nil).Do(request) //nolint:gosec // As above.
		if err != nil {
			return "", err
		}
		defer response.Body.Close()
		var answer struct{ Value string }
		if json.NewDecoder(io.LimitReader(response.Body, maxAssertion)).Decode(&answer) != nil || answer.Value == "" {
			return "", fmt.Errorf("GitHub answered with the status %d and no token", response.StatusCode)
		}
		return answer.Value, nil
	}
}
