package factor

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/color"
	"image/png"
	"net/url"
	"strings"

	"github.com/boombuler/barcode/qr"

	"github.com/rolecall/rolecall/pkg/internal/lib/input"
)

// Enrolment is an authenticator app that waits for its first code, with its secret in three forms.
type Enrolment struct {
	ID     string `json:"id"`
	Secret string `json:"secret"`
	URI    string `json:"uri"`
	// QRCode is the URI as a PNG image in a data: URL.
	QRCode string `json:"qr_code"`
}

func (s *Service) enrolment(f *Factor, email string) (*Enrolment, error) {
	key, err := s.Vault.Open(f.ID, f.Sealed)
	if err != nil {
		return nil, err
	}
	issuer := labelPart(s.Issuer)
	e := &Enrolment{ID: f.ID, Secret: string(key)}
	e.URI = "otpauth://totp/" + issuer + ":" + labelPart(email) + "?secret=" + e.Secret + "&issuer=" + issuer
	e.QRCode, err = qrCode(e.URI)
	return e, err
}

// labelPart escapes a name for the URI. Apps split the label at a colon, escaped or not, and some show a plus sign as it is.
func labelPart(name string) string {
	name = strings.Join(strings.Fields(strings.ReplaceAll(input.Clip(name, 128), ":", " ")), " ")
	return strings.NewReplacer("+", "%20", "%40", "@").Replace(url.QueryEscape(name))
}

func qrCode(text string) (string, error) {
	// Cameras need a white margin of four modules, also on a dark page.
	const margin, scale = 4, 5
	code, err := qr.Encode(text, qr.M, qr.Auto)
	if err != nil {
		return "", err
	}
	modules := code.Bounds().Dx()
	side := (modules + 2*margin) * scale
	picture := image.NewPaletted(image.Rect(0, 0, side, side), color.Palette{color.White, color.Black})
	for y := range modules * scale {
		for x := range modules * scale {
			picture.Set(margin*scale+x, margin*scale+y, code.At(x/scale, y/scale))
		}
	}
	var file bytes.Buffer
	err = png.Encode(&file, picture)
	return "data:image/png;base64," + base64.StdEncoding.EncodeToString(file.Bytes()), err
}
