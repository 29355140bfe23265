package password_test

import (
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/lib/password"
)

// frameworks holds hashes of "pässword" that Django 3.2, passlib and Werkzeug 2.2 made. Those marked hashlib are
// Python's keys in a later release's layout.
var frameworks = map[string]string{
	"Django PBKDF2":            "pbkdf2_sha256$1200$o29IV6gGg5HRARzVWUGJ6l$7Y/2HRO/g0b3j78o6jgCoskVNcOII/6c2NzphtS+B70=",
	"Django PBKDF2 SHA-1":      "pbkdf2_sha1$1200$dtmXd25N8XWDoWalxEwdMn$y+IGJbaVDnZvWLWQEYGGUnKmUBY=",
	"Django argon2":            "argon2$argon2id$v=19$m=256,t=2,p=8$T3NER1dZNzJXbFVxQ3A4U0FTWE1QQQ$gYL7DO7WLftHARCQfkw0MA",
	"Django bcrypt":            "bcrypt$$2b$04$X8iUj/LtdNjuVajlvj.EfOrUKHyrMVdEd6.jvovyEX/gv8be2WTj6",
	"Django bcrypt SHA-256":    "bcrypt_sha256$$2b$04$Ny.OlDJignGak7mTZqYygOsJobq26GIQHF9QR2XUdfogvDUlaJBV6",
	"passlib SHA-1":            "$pbkdf2$1200$k5LSWotRqvUeQyiFMCaklA$v62x21DJiLW4c5e36D9Z8GGSVBE",
	"passlib SHA-256":          "$pbkdf2-sha256$1200$aY2Rcg7BmHOO0RrjfK.Vcg$ez8pLEKNG5HeNjkctNPdJj75SOdYN955XwdSuxJqKMQ",
	"passlib SHA-512":          "$pbkdf2-sha512$1200$.F.rFUIohTCGEMIYw/jf.w$y5AlVyp4gAQ2i4sLbc0wCNZbu.TE8kv05Mc9yC9B3nJydKlzBP3tqJ7BvrAP.o.8XDrg2zeLCNmEl0KpcD9i5g",
	"passlib scrypt":           "$scrypt$ln=8,r=8,p=1$mbPWure2FmKMEaLUuhcCgA$ZDum3SuG1WiPgH3/IcyYl1q6cTzvBxg+IF/OMX09tg8",
	"passlib argon2i":          "$argon2i$v=19$m=256,t=2,p=8$2Nub0xpD6D1HSOn9f681Rg$HRkltN/ZikLmz/jLz6uofw",
	"Werkzeug PBKDF2":          "pbkdf2:sha256:1200$MHLNFhVKyrvMOqMY$b6337b3f2095f8c7ae8d34e8e8f7e52a1013dffeed9ba58b32a50ad56d420b89",
	"Django scrypt, hashlib":   "scrypt$256$saltsaltsaltsalt$8$2$qkBiTd39yLc1jb/efZIKhwt2BNnI/9LhriqppanOmGzPJTuCDYluWViZKvCP16LdnrmBcjclKUopJzDRjN++Zg==",
	"Werkzeug scrypt, hashlib": "scrypt:256:8:2$saltsaltsaltsalt$aa40624dddfdc8b7358dbfde7d920a870b7604d9c8ffd2e1ae2aa9a5a9ce986ccf253b820d896e5958992af08fd7a2dd9eb981723725294a292730d18cdfbe66",
	"Spring 5.8, hashlib":      "{pbkdf2@SpringSecurity_v5_8}73616c7473616c7473616c7473616c7463455387a2b2d233c01409ba8db4fd463ccfb523afbfc809dc48c4ca93b09cb1",
}

func TestFrameworksHashesFitTheirPassword(t *testing.T) {
	for name, hash := range frameworks {
		if !fitsImported(t, "pässword", hash) || fitsImported(t, "password", hash) || fitsImported(t, "pässword\x00", hash) {
			t.Errorf("%s fits the wrong passwords", name)
		}
		if !password.LooksLikeHash(hash) {
			t.Errorf("%s could be shown", name)
		}
	}
}

func TestSpringsHashesFitTheirPassword(t *testing.T) {
	// The first two are the examples of Spring Security's manual.
	for _, hash := range []string{
		"{pbkdf2}5d923b44a6d129f3ddf3e3c8d29412723dcbde72445e8ef6bf3b508fbf17fa4ed4d6b99ca763d8dc",
		"{scrypt}$e0801$8bWJaSu2IKSn9Z9kM+TPXfOc/9bdYSrN1oD9qfVThWEwdRTnO7re7Ei+fUZRJ68k9lTyuTeUp4of4g24hHnazw==$OAOec05+bXxvuu/1qZ6NUR+xQYvYv7BeL1QxwRpY5Pc=",
		"{bcrypt}" + foreignBcrypt, "{argon2}" + foreignArgon, "{argon2@SpringSecurity_v5_8}" + foreignArgon, "{CRYPT}" + foreignBcrypt,
	} {
		if !fitsImported(t, "password", hash) || fitsImported(t, "Password", hash) {
			t.Errorf("%s fits the wrong passwords", hash)
		}
	}
}

func TestFrameworksHashesAreBoundedInCost(t *testing.T) {
	for _, c := range []struct{ name, old, replacement, want string }{
		{"Django PBKDF2", "$1200$", "$6000000$", ""},
		{"Django PBKDF2", "$1200$", "$6000001$", "limit"},
		{"Django PBKDF2", "$1200$", "$99999999999999999999$", "limit"},
		{"Django PBKDF2", "$1200$", "$0$", "damaged"},
		{"Django PBKDF2", "sha256", "md5", "damaged"},
		{"passlib SHA-512", "$1200$", "$i=3000001,l=64$", "limit"},
		{"passlib SHA-512", "sha512$1200$", "sha1$1500001$", "limit is 1500000"},
		{"passlib scrypt", "ln=8,r=8,p=1", "ln=18,r=8,p=4", ""},
		{"passlib scrypt", "ln=8", "ln=19", "limit"},
		{"passlib scrypt", "ln=8", "ln=64", "limit"},
		{"passlib scrypt", "ln=8,r=8,p=1", "ln=18,r=8,p=5", "limit"},
		{"passlib scrypt", "ln=8,r=8", "ln=1,r=999999", "limit"},
		{"Django scrypt, hashlib", "$256$", "$255$", "damaged"},
		{"Django bcrypt SHA-256", "$04$", "$15$", "limit"},
		{"passlib argon2i", "m=256", "m=262145", "limit"},
		{"Spring 5.8, hashlib", "}7361", "}", "default settings"},
	} {
		_, err := password.Import(strings.Replace(frameworks[c.name], c.old, c.replacement, 1))
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s with %s: got %v, want %q", c.name, c.replacement, err, c.want)
		}
	}
}

func TestDjangosMarkForNoPasswordIsNoPassword(t *testing.T) {
	if stored, err := password.Import("!" + strings.Repeat("a", 40)); stored != "" || err != nil {
		t.Errorf("got %q and %v", stored, err)
	}
}

func FuzzImport(f *testing.F) {
	for _, hash := range frameworks {
		f.Add(hash)
		f.Add(hash[:len(hash)/2])
	}
	f.Fuzz(func(t *testing.T, hash string) {
		if _, err := password.Import(hash); err != nil && len(hash) > 30 && strings.Contains(err.Error(), hash) {
			t.Errorf("the error quotes the hash: %v", err)
		}
	})
}
