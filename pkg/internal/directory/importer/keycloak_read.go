package importer

import (
	"context"
	"encoding/json"
	"errors"
	"io"

	"github.com/rolecall/rolecall/pkg/internal/lib/csvfile"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/password"
)

// maxRealmPart bounds one user, or one of the realm's other fields, such as its list of clients.
const maxRealmPart = 64 << 20

// keycloakReader streams a realm export, which has all its users in one list.
type keycloakReader struct {
	*stage
	budget  *io.LimitedReader
	decoder *json.Decoder
	hasher  *password.Hasher
	// realm is the one whose users have been read.
	realm                   string
	unverified, withoutHash int
	// matched has the names of the map that some user has.
	matched map[string]bool
}

var errNoRealm = fault.BadField("file", "is not a whole JSON export of a Keycloak realm; make one with kc.sh export --realm NAME --file FILE")

// Keycloak is a realm's export, or its files one after the other.
func Keycloak(from io.Reader) Source {
	return Source{whole: true, read: func(ctx context.Context, s *stage) error {
		text, err := csvfile.Unicode(from, false)
		if err != nil {
			return err
		}
		r := &keycloakReader{stage: s, budget: &io.LimitedReader{R: text, N: maxRealmPart}, hasher: password.NewHasher(), matched: map[string]bool{}}
		r.decoder = json.NewDecoder(r.budget)
		err = r.readRealms(ctx)
		_, malformed := errors.AsType[*json.SyntaxError](err)
		_, mistyped := errors.AsType[*json.UnmarshalTypeError](err)
		switch {
		case malformed || mistyped:
			// The decoder's errors quote their input.
			return fault.BadField("file", "is not a whole JSON export of a Keycloak realm: it has a comment, a stray comma or another mistake "+
				"in what follows its first %d bytes", r.decoder.InputOffset())
		case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
			return errNoRealm
		case err != nil:
			return err
		case r.rows == 0:
			return fault.BadField("file", "has no users; the admin console's export leaves them out, so use kc.sh export --realm NAME --file FILE")
		}
		r.sumUp()
		return nil
	}}
}

func (r *keycloakReader) readRealms(ctx context.Context) error {
	for depth := 0; ; {
		token, err := r.decoder.Token()
		switch {
		case errors.Is(err, io.EOF) && depth == 0 && r.budget.N > 0:
			return nil
		case err != nil:
		case token == json.Delim('{'):
			err = r.readRealm(ctx)
		case token == json.Delim('[') && depth == 0:
			depth++
		case token == json.Delim(']'):
			depth--
		default:
			err = errNoRealm
		}
		if err != nil {
			return err
		}
	}
}

func (r *keycloakReader) readRealm(ctx context.Context) error {
	var name string
	var mustVerify bool
	before := r.rows
	for r.decoder.More() {
		r.budget.N = maxRealmPart
		key, err := r.decoder.Token()
		switch {
		case err != nil:
		case key == "realm":
			err = r.decoder.Decode(&name)
		case key == "verifyEmail":
			err = r.decoder.Decode(&mustVerify)
		case key == "users" || key == "federatedUsers":
			err = r.readUsers(ctx)
		default:
			err = r.decoder.Decode(new(json.RawMessage))
		}
		if err != nil {
			return err
		}
	}
	r.mustVerify = r.mustVerify || mustVerify
	if r.rows > before {
		if before > 0 && name != r.realm {
			return fault.BadField("file", "has the users of the realms %.40q and %.40q; export one, with kc.sh export --realm NAME", r.realm, name)
		}
		r.realm = name
	}
	_, err := r.decoder.Token()
	return err
}

func (r *keycloakReader) readUsers(ctx context.Context) error {
	if open, err := r.decoder.Token(); err != nil || open == nil {
		return err
	} else if open != json.Delim('[') {
		return errNoRealm
	}
	for r.decoder.More() {
		r.budget.N = maxRealmPart
		var u keycloakUser
		if err := r.decoder.Decode(&u); err != nil {
			return err
		}
		if err := r.count(0); err != nil {
			return err
		}
		if err := r.addUser(ctx, &u); err != nil {
			return err
		}
	}
	_, err := r.decoder.Token()
	return err
}
