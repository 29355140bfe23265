package workload

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/go-jose/go-jose/v4"
	josejson "github.com/go-jose/go-jose/v4/json"
	"github.com/go-jose/go-jose/v4/jwt"

	"github.com/rolecall/rolecall/pkg/internal/lib/input"
)

const (
	maxToken = 16 << 10
	// skew allows for a platform whose clock is off.
	skew = time.Minute
)

var algorithms = []jose.SignatureAlgorithm{
	jose.RS256, jose.RS384, jose.RS512, jose.PS256, jose.PS384, jose.PS512, jose.ES256, jose.ES384, jose.ES512, jose.EdDSA,
}

// Token is a platform's token, of which nothing is believed yet.
type Token struct {
	signed *jose.JSONWebSignature
	said   jwt.Claims
	all    map[string]any
}

// Parse reads a token.
func Parse(raw string) (*Token, error) {
	t, unreadable := new(Token), errors.New("the assertion is not a JWT of up to 16 KiB that is signed with a private key")
	if len(raw) > maxToken {
		return nil, unreadable
	}
	var err error
	if t.signed, err = jose.ParseSignedCompact(strings.TrimSpace(raw), algorithms); err != nil {
		return nil, unreadable
	}
	payload := t.signed.UnsafePayloadWithoutVerification()
	decoder := json.NewDecoder(bytes.NewReader(payload))
	decoder.UseNumber()
	// This reader minds the case of names, and refuses one that comes twice.
	if josejson.Unmarshal(payload, &t.said) != nil || decoder.Decode(&t.all) != nil {
		return nil, unreadable
	}
	return t, nil
}

// From reports whether the token says that it is from a trust's issuer.
func (t *Token) From(terms *Terms) bool { return t.said.Issuer == terms.Issuer }

// Check says why a token does not meet some terms, in words for the trust's admin.
func (i *Issuers) Check(ctx context.Context, t *Token, terms *Terms, now time.Time) error {
	if !t.From(terms) {
		return fmt.Errorf("the token's iss is %s", quote(t.said.Issuer))
	}
	if err := i.checkSignature(ctx, terms, t.signed); err != nil {
		return err
	}
	start, open := strings.CutSuffix(terms.Subject, "*")
	switch said := t.said; {
	case !said.Expiry.Time().After(now.Add(-skew)):
		return errors.New("the token has expired, or has no exp")
	case said.NotBefore.Time().After(now.Add(skew)):
		return errors.New("the token's nbf is in the future")
	case !said.Audience.Contains(terms.Audience):
		return fmt.Errorf("the token's aud is %s", quote(strings.Join(said.Audience, ", ")))
	case terms.Subject != "" && said.Subject != terms.Subject && (!open || !strings.HasPrefix(said.Subject, start)):
		return fmt.Errorf("the token's sub is %s", quote(said.Subject))
	}
	for _, name := range slices.Sorted(maps.Keys(terms.Claims)) {
		if value, found := t.claim(name); !found {
			return fmt.Errorf("the token has no single value for %s", name)
		} else if value != string(terms.Claims[name]) {
			return fmt.Errorf("the token's %s is %s", name, quote(value))
		}
	}
	return nil
}

func quote(text string) string { return strconv.Quote(input.Clip(text, 200)) }

var pointerEscapes = strings.NewReplacer("~1", "/", "~0", "~")

// claim returns the value under a name or a JSON Pointer, as text. A list or an object is none.
func (t *Token) claim(name string) (text string, found bool) {
	value := t.all[name]
	if pointer, isPointer := strings.CutPrefix(name, "/"); isPointer {
		value = t.all
		for step := range strings.SplitSeq(pointer, "/") {
			object, _ := value.(map[string]any)
			list, _ := value.([]any)
			value = object[pointerEscapes.Replace(step)]
			if index, err := strconv.Atoi(step); err == nil && index >= 0 && index < len(list) {
				value = list[index]
			}
		}
	}
	switch value.(type) {
	case string, json.Number, bool:
		return fmt.Sprint(value), true
	}
	return "", false
}
