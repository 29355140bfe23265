package connection

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"net/http"
	"slices"
	"strings"
	"unicode"

	"github.com/rolecall/rolecall/pkg/internal/directory/sso"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/safehttp"
)

const maxMapped = 500

// Settings makes or changes a connection. Providers want our URLs before they give out their own
// values, so a connection may start with only a name and a type. It signs nobody in until it has the rest.
type Settings struct {
	Name         input.Field[string]            `json:"name"`
	Type         input.Field[string]            `json:"type"`
	Issuer       input.Field[string]            `json:"issuer"`
	ClientID     input.Field[string]            `json:"client_id"`
	ClientSecret input.Field[string]            `json:"client_secret"`
	MetadataURL  input.Field[string]            `json:"metadata_url"`
	Metadata     input.Field[string]            `json:"metadata"`
	Join         input.Field[bool]              `json:"join"`
	TrustMFA     input.Field[bool]              `json:"trust_mfa"`
	Groups       input.Field[map[string]string] `json:"groups"`
}

// Ready reports whether the connection has its provider's values.
func (conn *Connection) Ready() bool { return conn.Issuer != "" }

// apply changes all that needs no request to the provider, and says what is wrong.
func (s *Service) apply(in Settings, conn *Connection) (err error) {
	var problems fault.List
	conn.Name, err = input.RequiredName(in.Name.Or(conn.Name))
	problems.Check("name", err)
	conn.Type = cmp.Or(conn.Type, in.Type.Value)
	problems.Check("type", input.OneOf(conn.Type, sso.OIDC, sso.SAML))
	if in.Type.Or(conn.Type) != conn.Type {
		problems.Add("type", "cannot be changed")
	}
	for _, f := range []struct {
		name, of string
		input.Field[string]
		check func(string) error
	}{
		{"issuer", sso.OIDC, in.Issuer, checkURL}, {"client_id", sso.OIDC, in.ClientID, checkText}, {"client_secret", sso.OIDC, in.ClientSecret, checkText},
		{"metadata_url", sso.SAML, in.MetadataURL, checkURL}, {"metadata", sso.SAML, in.Metadata, func(string) error { return nil }},
	} {
		if f.Set && f.of != conn.Type {
			problems.Add(f.name, "is only for the type %s", f.of)
		} else if f.Set {
			problems.Check(f.name, f.check(strings.TrimSpace(f.Value)))
		}
	}
	if in.Metadata.Set && in.MetadataURL.Set {
		problems.Add("metadata", "cannot come together with metadata_url")
	}
	conn.Joins, conn.TrustMFA, conn.Groups = in.Join.Or(conn.Joins), in.TrustMFA.Or(conn.TrustMFA), in.Groups.Or(conn.Groups)
	if len(conn.Groups) > maxMapped || slices.ContainsFunc(slices.Collect(maps.Keys(conn.Groups)), func(name string) bool { return len(name) > 255 || checkText(name) != nil }) {
		problems.Add("groups", "must have at most %d names, each of 1 to 255 bytes", maxMapped)
	}
	s.applyClient(in, conn, &problems)
	return problems.Err()
}

func (s *Service) applyClient(in Settings, conn *Connection, problems *fault.List) {
	conn.ClientID = strings.TrimSpace(in.ClientID.Or(conn.ClientID))
	if in.ClientSecret.Set {
		conn.Sealed = s.Vault.Seal(conn.ID, []byte(strings.TrimSpace(in.ClientSecret.Value)))
	}
	if !in.Issuer.Set {
		return
	}
	if conn.ClientID == "" {
		problems.Check("client_id", input.ErrRequired)
	}
	// Otherwise an admin could have the secret, which is never shown, sent to a server of their own.
	if !in.ClientSecret.Set && (conn.Sealed == "" || strings.TrimSpace(in.Issuer.Value) != conn.Issuer) {
		problems.Add("client_secret", "is required with a new issuer")
	}
}

func checkURL(typed string) error {
	_, err := safehttp.Host(typed)
	return err
}

func checkText(typed string) error {
	if typed == "" || len(typed) > 1000 || strings.ContainsFunc(typed, unicode.IsControl) {
		return errors.New("must be one line of 1 to 1000 bytes")
	}
	return nil
}

// readPeer returns what the provider of some settings publishes, or nil if they name none. It holds no lock, as that can be slow.
func (s *Service) readPeer(ctx context.Context, tenantID string, in Settings) (*sso.Peer, error) {
	var peer sso.Peer
	var field string
	var err error
	switch {
	case in.Metadata.Set:
		field = "metadata"
		peer, err = sso.ReadMetadata([]byte(in.Metadata.Value))
	case in.MetadataURL.Set:
		field = "metadata_url"
		peer, err = s.askFor(ctx, tenantID, sso.FetchMetadata, in.MetadataURL.Value)
	case in.Issuer.Set:
		field = "issuer"
		peer, err = s.askFor(ctx, tenantID, sso.Discover, in.Issuer.Value)
	default:
		return nil, nil
	}
	if problem := fault.From(err); err != nil && problem.Code == fault.CodeProviderFailed.Name {
		return nil, fault.New(fault.CodeInvalid, "%s", problem.Message).At(field)
	}
	return &peer, err
}

type fetch func(context.Context, *http.Client, string) (sso.Peer, error)

// askFor is fetchPeer at an admin's wish, which is throttled.
func (s *Service) askFor(ctx context.Context, tenantID string, how fetch, url string) (sso.Peer, error) {
	if err := s.Limits.LookUp(ctx, tenantID); err != nil {
		return sso.Peer{}, err
	}
	return s.fetchPeer(ctx, tenantID, how, strings.TrimSpace(url))
}

func (s *Service) fetchPeer(ctx context.Context, tenantID string, how fetch, url string) (peer sso.Peer, err error) {
	err = s.calls.run(ctx, tenantID, func(ctx context.Context) (err error) {
		peer, err = how(ctx, s.HTTP, url)
		return err
	})
	return peer, err
}
