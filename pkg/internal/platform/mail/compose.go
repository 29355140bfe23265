package mail

import (
	"cmp"
	"errors"
	"fmt"
	htmltemplate "html/template"
	"io/fs"
	netmail "net/mail"
	"net/netip"
	"net/url"
	"strings"
	texttemplate "text/template"
	"time"

	gomail "github.com/wneessen/go-mail"
	"golang.org/x/net/idna"

	"github.com/rolecall/rolecall/pkg/internal/lib/input"
)

// letter is a message that is ready to send.
type letter struct {
	Message
	id   string
	mime *gomail.Msg
}

// view is what a template is given.
type view struct {
	Message
	Brand Brand
	// OnBrand is a text colour that is legible on the brand's.
	OnBrand   string
	PublicURL string
	// Expires is ExpiresAt in words, or empty.
	Expires string
}

// wording is one kind's sentences inside both layouts, so that text and HTML cannot drift apart.
type wording struct {
	text *texttemplate.Template
	html *htmltemplate.Template
}

type composer struct {
	from *netmail.Address
	// domain stands for this daemon in EHLO and Message-ID.
	domain   string
	base     view
	wordings map[Kind]wording
}

func newComposer(opts Options) (*composer, error) {
	from, err := netmail.ParseAddress(opts.From)
	if err != nil {
		return nil, fmt.Errorf("mail.from is not an address such as Rolecall <rolecall@example.com>: %w", err)
	}
	brand := opts.Brand
	brand.Name, brand.Color = cmp.Or(brand.Name, "Rolecall"), cmp.Or(brand.Color, defaultColor)
	c := &composer{
		from:     from,
		domain:   ownDomain(opts.PublicURL, from.Address),
		base:     view{Brand: brand, OnBrand: legibleOn(brand.Color), PublicURL: opts.PublicURL},
		wordings: map[Kind]wording{},
	}
	for _, kind := range kinds {
		if c.wordings[kind], err = parseWording(opts.Templates, kind); err == nil {
			// A misspelt field shows only when a template runs, which should not be for someone's reset.
			_, err = c.compose("trial", specimen(kind), time.Time{})
		}
		if err != nil {
			return nil, fmt.Errorf("the %s mail: %w", kind, err)
		}
	}
	return c, nil
}

// specimen fills every field, so that a template takes the branches that use them.
func specimen(kind Kind) Message {
	return Message{
		Kind: kind, To: "pat@example.com", ToName: "Pat", Link: "https://example.com/", ExpiresAt: time.Unix(1, 0),
		Inviter: "Sam", Tenant: "Example", Roles: []string{"viewer"}, NewEmail: "pat@example.org", KeyPrefix: "rck_example", Provider: "google",
		Groups: []string{"On call"}, GroupRoles: []string{"operator"},
	}
}

// ownDomain avoids the machine's host name, which in a container is a random
// word that mail servers refuse.
func ownDomain(publicURL, sender string) string {
	domain := sender[strings.LastIndex(sender, "@")+1:]
	if public, err := url.Parse(publicURL); err == nil && strings.Contains(public.Hostname(), ".") {
		if _, err := netip.ParseAddr(public.Hostname()); err != nil {
			domain = public.Hostname()
		}
	}
	if ascii, err := idna.Lookup.ToASCII(domain); err == nil {
		return ascii
	}
	return domain
}

func parseWording(files fs.FS, kind Kind) (w wording, err error) {
	funcs := map[string]any{"join": strings.Join}
	sentences := "mail/" + string(kind) + ".tmpl"
	if w.text, err = texttemplate.New("layout.txt").Funcs(funcs).ParseFS(files, "mail/layout.txt", sentences); err != nil {
		return w, err
	}
	w.html, err = htmltemplate.New("layout.html").Funcs(funcs).ParseFS(files, "mail/layout.html", sentences)
	return w, err
}

func (c *composer) compose(id string, m Message, now time.Time) (*letter, error) {
	w, known := c.wordings[m.Kind]
	if !known {
		return nil, fmt.Errorf("this release has no mail of kind %q", m.Kind)
	}
	v := c.base
	// Names from before they had to be one line may still be stored.
	m.ToName, m.Inviter, m.Tenant = input.OneLine(m.ToName), input.OneLine(m.Inviter), input.OneLine(m.Tenant)
	v.Message = m
	if !m.ExpiresAt.IsZero() {
		v.Expires = m.ExpiresAt.UTC().Format("2 January 2006 at 15:04 UTC")
	}
	var subject, text, html strings.Builder
	err := errors.Join(w.text.ExecuteTemplate(&subject, "subject", v), w.text.Execute(&text, v), w.html.Execute(&html, v))
	if err != nil {
		return nil, err
	}
	msg := gomail.NewMsg(gomail.WithNoDefaultUserAgent())
	msg.FromMailAddress(c.from)
	msg.ToMailAddress(&netmail.Address{Name: oneLine(m.ToName), Address: m.To})
	msg.Subject(oneLine(subject.String()))
	msg.SetDateWithValue(now)
	// Every attempt has the same id, by which a receiver can drop a second copy.
	msg.SetMessageIDWithValue(id + "@" + c.domain)
	msg.SetGenHeader("Auto-Submitted", "auto-generated")
	msg.SetBodyString(gomail.TypeTextPlain, text.String())
	msg.AddAlternativeString(gomail.TypeTextHTML, html.String())
	return &letter{Message: m, id: id, mime: msg}, nil
}

// oneLine fits text into a header, where a line break has no place.
func oneLine(s string) string {
	return strings.Join(strings.Fields(s), " ")
}
