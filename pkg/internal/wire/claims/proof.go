package claims

import "slices"

// Level is how strong a sign-in is. Each level satisfies those before it.
type Level int

// The levels.
const (
	LevelPassword Level = iota
	LevelMFA
	LevelPasskey
)

// ACRValues holds the acr claim of each level, weakest first.
var ACRValues = []string{"urn:rolecall:acr:password", "urn:rolecall:acr:mfa", "urn:rolecall:acr:passkey"}

// ACR returns the level as the acr claim has it.
func (l Level) ACR() string { return ACRValues[l] }

// ParseLevel returns the level of an acr value, or LevelPassword and false for one that is not ours.
func ParseLevel(acr string) (level Level, known bool) {
	i := slices.Index(ACRValues, acr)
	return Level(max(i, 0)), i >= 0
}

// Methods is a set of the things that a user has shown. The database holds its number, so a new one goes last.
type Methods int64

// The methods.
const (
	ByPassword Methods = 1 << iota
	// ByProvider is a sign-in at an outside provider.
	ByProvider
	// ByCode is a TOTP code or a recovery code. It only ever follows another method.
	ByCode
	// ByPasskey is a passkey with user verification, which is two factors by itself.
	ByPasskey
	// ByProviderFactor is a second factor for which the tenant's own provider vouches.
	ByProviderFactor
)

// ByFactor holds the methods that rest on one of the user's second factors here.
const ByFactor = ByCode | ByPasskey

// amrValues names each method in the amr claim, in the order of their bits. All but "fed" are from RFC 8176.
var amrValues = []string{"pwd", "fed", "otp", "swk"}

// Level returns how strong the methods are together.
func (m Methods) Level() Level {
	switch {
	case m&ByPasskey != 0:
		return LevelPasskey
	case m&(ByCode|ByProviderFactor) != 0:
		return LevelMFA
	}
	return LevelPassword
}

// AMR returns the methods as the amr claim has them.
func (m Methods) AMR() (amr []string) {
	for bit, name := range amrValues {
		if m&(1<<bit) != 0 {
			amr = append(amr, name)
		}
	}
	if m.Level() >= LevelMFA {
		amr = append(amr, "mfa")
	}
	return amr
}

// Proof is what a user has shown, and when. A session has one, and passes it on to the personal keys and
// consents that it makes. Those from before proofs were kept have no methods, and count as a password.
type Proof struct {
	Methods Methods
	// At is in seconds since 1970, or 0 if it is not known.
	At int64
	// Link is set for a sign-in through a tenant's connection, and is the id of what ties the user to that. No token holds it.
	Link string `gorm:"default:null"`
}

// Level returns how strong the proof is.
func (p Proof) Level() Level { return p.Methods.Level() }

// MFA reports whether the proof has a second factor.
func (p Proof) MFA() bool { return p.Level() >= LevelMFA }

// SetProof writes the claims amr, auth_time and acr.
func (c *Claims) SetProof(p Proof) { c.AMR, c.AuthTime, c.ACR = p.Methods.AMR(), p.At, p.Level().ACR() }

// Proof returns what SetProof has written. A service account has the zero value.
func (c *Claims) Proof() Proof {
	p := Proof{At: c.AuthTime}
	for bit, name := range amrValues {
		if slices.Contains(c.AMR, name) {
			p.Methods |= 1 << bit
		}
	}
	if !p.MFA() && slices.Contains(c.AMR, "mfa") {
		p.Methods |= ByProviderFactor
	}
	return p
}
