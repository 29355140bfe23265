package hosted

import (
	"fmt"
	"io/fs"
	"mime"
	"net/http"
	"os"
	"path"
	"path/filepath"

	"github.com/labstack/echo/v4"

	"github.com/rolecall/rolecall/pkg/internal/http/router"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
)

// Brand is the name and look of the installation.
type Brand struct {
	Name    string  `json:"name"`
	Color   string  `json:"color"`
	LogoURL *string `json:"logo_url"`
	// Providers are the outside services that users can sign in with.
	Providers []offer `json:"providers"`
	// Passkeys says whether browsers allow them at this public_url.
	Passkeys bool `json:"passkeys,omitempty"`
}

// LogoPath is where the logo is served, below public_url.
const LogoPath = "/assets/logo"

func (p *Pages) brand(base string) Brand {
	brand := Brand{Name: p.Branding.Name, Color: p.Branding.Color, Providers: p.offers(nil, "", ""), Passkeys: p.Factors.Site != nil}
	if p.Branding.Logo != "" {
		brand.LogoURL = new(base + LogoPath)
	}
	return brand
}

func (p *Pages) assetRoutes(routes *router.Router) error {
	var logo []byte
	if p.Branding.Logo != "" {
		var err error
		if logo, err = os.ReadFile(p.Branding.Logo); err != nil {
			return fmt.Errorf("read branding.logo: %w", err)
		}
	}
	routes.Add(http.MethodGet, "/v1/branding", func(c *router.Context) error { return c.Send(http.StatusOK, p.brand(p.PublicURL)) })
	routes.Add(http.MethodGet, "/assets/:file", func(c *router.Context) (err error) {
		name, data := c.Param("file"), logo
		switch {
		case name == "brand.css":
			data = fmt.Appendf(nil, ":root { --brand: %s; }\n", p.Branding.Color)
		case name == path.Base(LogoPath) && logo != nil:
			name = filepath.Base(p.Branding.Logo)
		default:
			if data, err = fs.ReadFile(p.Files, "assets/"+name); err != nil {
				return fault.Missing("file")
			}
		}
		c.Routine = true
		c.Response().Header().Set(echo.HeaderCacheControl, "public, max-age=300")
		// An SVG that is opened by itself could otherwise run scripts.
		c.Response().Header().Set(echo.HeaderContentSecurityPolicy, "default-src 'none'; style-src 'unsafe-inline'; sandbox")
		return c.Blob(http.StatusOK, mime.TypeByExtension(path.Ext(name)), data)
	})
	return nil
}
