package config

import (
	"net"
	"net/netip"
)

const implicitTLSPort = 465

func (l *loader) isGiven(key string) bool {
	_, given := l.given[key]
	return given
}

// namedAlone reports whether a compatibility API is named without a word on whether it is enabled.
func (l *loader) namedAlone(key string) bool { return l.isGiven(key) && !l.isGiven(key+".enabled") }

// derive fills in the defaults that depend on other settings.
func (l *loader) derive() {
	c := l.config
	c.PolicyIsDefault = !l.isGiven("policy")
	if c.PublicURL == "" {
		scheme := "http"
		if c.TLS.CertFile != "" {
			scheme = "https"
		}
		_, port, _ := net.SplitHostPort(c.Listen)
		c.PublicURL = scheme + "://localhost:" + port
	}
	l.derivePasskeys()
	if c.Tokens.Audience == "" {
		c.Tokens.Audience = c.PublicURL
	}
	if l.isGiven("tenants.default_ceiling") && c.Tenants.DefaultCeiling == nil {
		c.Tenants.DefaultCeiling = []string{}
	}
	c.Compat.AAA.On = c.Compat.AAA.On || l.namedAlone("compat.aaa")
	c.Compat.JWTAuthAPI.On = c.Compat.JWTAuthAPI.On || l.namedAlone("compat.jwt_auth_api")
	c.Compat.Corbel.On = c.Compat.Corbel.On || l.namedAlone("compat.corbel")
	c.Compat.Ecadlabs.On = c.Compat.Ecadlabs.On || l.namedAlone("compat.ecadlabs")
	if !l.isGiven("compat.ecadlabs.address_tenants") {
		c.Compat.Ecadlabs.AddressTenants = []string{"system"}
	}
	if c.Mail.SMTP.TLS == "implicit" && !l.isGiven("mail.smtp.port") {
		c.Mail.SMTP.Port = implicitTLSPort
	}
}

// checkTogether finds settings that are fine alone and wrong in each other's company.
func (l *loader) checkTogether() {
	for _, pair := range [][2]string{
		{"database.url", "secret_key"},
		{"bootstrap.email", "bootstrap.password"},
		{"bootstrap.password", "bootstrap.email"},
		{"tls.cert_file", "tls.key_file"},
		{"tls.key_file", "tls.cert_file"},
		{"mail.smtp.password", "mail.smtp.username"},
		{"mail.smtp.oauth.token_url", "mail.smtp.username"},
		{"mail.smtp.oauth.token_url", "mail.smtp.oauth.client_id"},
		{"mail.smtp.oauth.client_id", "mail.smtp.oauth.token_url"},
		{"mail.smtp.oauth.client_secret", "mail.smtp.oauth.client_id"},
		{"mail.smtp.oauth.refresh_token", "mail.smtp.oauth.client_id"},
		{"mail.smtp.oauth.scopes", "mail.smtp.oauth.client_id"},
	} {
		key, needed := pair[0], pair[1]
		if n, given := l.given[key]; given && !l.isGiven(needed) {
			n.Errorf("needs %s to be set too", needed)
		}
	}
	c := l.config
	if n, given := l.given["mail.smtp.oauth.token_url"]; given {
		if c.Mail.SMTP.Password != "" {
			n.Errorf("mail.smtp.password is set too; keep one way to log in")
		}
		if oauth := c.Mail.SMTP.OAuth; oauth.ClientSecret == "" && oauth.RefreshToken == "" {
			n.Errorf("needs mail.smtp.oauth.client_secret, mail.smtp.oauth.refresh_token or both")
		}
	}
	if keys := c.SigningKeys; keys.RotateEvery > 0 && keys.RotateEvery <= keys.PublishAhead {
		l.given["signing_keys.rotate_every"].Errorf("must be longer than signing_keys.publish_ahead (%s)", keys.PublishAhead)
	}
	host, port, err := net.SplitHostPort(c.Listen)
	if err == nil && port != "0" && c.Listen == c.MetricsListen {
		n, given := l.given["metrics_listen"]
		if !given {
			n = l.given["listen"]
		}
		n.Errorf("listen and metrics_listen must differ; metrics_listen may also be off")
	}
	if err == nil && !isLoopback(host) && !l.isGiven("public_url") {
		l.given["listen"].Warnf("other machines can connect, but public_url is not set, so links and tokens name %s", c.PublicURL)
	}
	if c.Mail.SMTP.Host != "" && !l.isGiven("mail.from") {
		l.given["mail.smtp.host"].Warnf("mail.from is not set, and mail servers may refuse %s", c.Mail.From)
	}
}

func isLoopback(host string) bool {
	addr, err := netip.ParseAddr(host)
	return host == "localhost" || (err == nil && addr.IsLoopback())
}
