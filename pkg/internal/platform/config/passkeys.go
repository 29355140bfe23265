package config

import (
	"net/netip"
	"net/url"
	"strings"
)

// Passkeys says which site passkeys are made for.
type Passkeys struct {
	// RPID is the host of public_url or a domain above it. It is empty where browsers allow no passkeys.
	RPID string `key:"rp_id"`
}

// derivePasskeys fills in the default of rp_id, and holds a given one to what browsers accept.
func (l *loader) derivePasskeys() {
	public, err := url.Parse(l.config.PublicURL)
	if err != nil {
		return
	}
	host, id := strings.ToLower(public.Hostname()), &l.config.Passkeys.RPID
	_, isName := netip.ParseAddr(host)
	local := host == "localhost" || strings.HasSuffix(host, ".localhost")
	possible := isName != nil && (local || public.Scheme == "https" && strings.Contains(host, "."))
	*id = strings.ToLower(*id)
	switch n := l.given["passkeys.rp_id"]; {
	case *id == "" && possible:
		*id = host
	case *id == "":
	case !possible:
		n.Errorf("passkeys need a public_url with https and a domain name, or with localhost")
	case *id != host && (!strings.HasSuffix(host, "."+*id) || !strings.Contains(*id, ".")):
		n.Errorf("must be the host of public_url, %s, or a domain above it", host)
	}
}
