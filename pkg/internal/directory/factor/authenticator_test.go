package factor_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"slices"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

// The flags of authenticator data.
const present, verified, backupEligible, backedUp, attested = 0x01, 0x04, 0x08, 0x10, 0x40

// authenticator answers as a browser would, and can also answer as none should. The console's tests use Chromium's.
type authenticator struct {
	t            *testing.T
	key          *ecdsa.PrivateKey
	id, user     []byte
	origin       string
	flags        byte
	count, every uint32
}

var b64 = base64.RawURLEncoding

func newAuthenticator(t *testing.T, w *testd.World) *authenticator {
	t.Helper()
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	must(t, err)
	return &authenticator{t: t, key: key, id: []byte(rand.Text()), origin: w.URL, flags: present | verified}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (a *authenticator) start(page *testd.Reply, ceremony string, flags byte) (clientData, authData []byte) {
	var options struct {
		Challenge string
		User      struct{ ID string }
	}
	must(a.t, json.Unmarshal([]byte(page.Find(`data-options="([^"]*)"`)), &options))
	if options.User.ID != "" {
		a.user, _ = b64.DecodeString(options.User.ID)
	}
	clientData, err := json.Marshal(obj{"type": "webauthn." + ceremony, "challenge": options.Challenge, "origin": a.origin})
	must(a.t, err)
	site := sha256.Sum256([]byte("localhost"))
	a.count += a.every
	return clientData, binary.BigEndian.AppendUint32(append(site[:], a.flags|flags), a.count)
}

func (a *authenticator) credential(response obj) string {
	written, err := json.Marshal(obj{"id": b64.EncodeToString(a.id), "rawId": b64.EncodeToString(a.id), "type": "public-key", "response": response})
	must(a.t, err)
	return string(written)
}

// create answers a page that asks for a new passkey.
func (a *authenticator) create(page *testd.Reply, more ...string) *testd.Reply {
	clientData, authData := a.start(page, "create", attested)
	point, err := a.key.PublicKey.Bytes()
	must(a.t, err)
	// Both are CBOR: a COSE key for ES256, and an attestation of the format "none".
	public := slices.Concat([]byte{0xa5, 1, 2, 3, 0x26, 0x20, 1, 0x21, 0x58, 32}, point[1:33], []byte{0x22, 0x58, 32}, point[33:])
	authData = slices.Concat(authData, make([]byte, 16), []byte{0, byte(len(a.id))}, a.id, public)                                    //nolint:gosec // It is shorter than 256 bytes.
	attestation := slices.Concat([]byte("\xa3\x63fmt\x64none\x67attStmt\xa0\x68authData\x58"), []byte{byte(len(authData))}, authData) //nolint:gosec // It is shorter than 256 bytes.
	credential := a.credential(obj{"clientDataJSON": b64.EncodeToString(clientData), "attestationObject": b64.EncodeToString(attestation)})
	return page.Form("passkey").Submit(append(more, "credential", credential)...)
}

func (a *authenticator) assertion(page *testd.Reply) string {
	clientData, authData := a.start(page, "get", 0)
	clientHash := sha256.Sum256(clientData)
	digest := sha256.Sum256(slices.Concat(authData, clientHash[:]))
	signature, err := ecdsa.SignASN1(rand.Reader, a.key, digest[:])
	must(a.t, err)
	return a.credential(obj{
		"clientDataJSON": b64.EncodeToString(clientData), "authenticatorData": b64.EncodeToString(authData),
		"signature": b64.EncodeToString(signature), "userHandle": b64.EncodeToString(a.user),
	})
}

// get answers a page that asks for a passkey.
func (a *authenticator) get(page *testd.Reply) *testd.Reply {
	return page.Form("passkey").Submit("credential", a.assertion(page))
}
