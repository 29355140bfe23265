package config

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestResourcesAreReadOrRefusedWithTheCause(t *testing.T) {
	for text, want := range map[string]string{
		`resources: [{url: "https://a.example/mcp", ceiling: [a.*]}]` + "\n" + `client_metadata: {domains: ["*", Agent.example.com, localhost]}`: "",

		`resources: [{url: "https://a.example"}]`:                                                              "needs a url and a ceiling",
		`resources: [{url: "http://a.example", ceiling: [a]}]`:                                                 "must be an https URL",
		`resources: [{url: "https://a.example?x", ceiling: [a]}]`:                                              "without a query",
		`resources: [{url: "https://a.example", ceiling: [a], names: x}]`:                                      "name",
		`resources: ["https://a.example"]`:                                                                     "takes entries",
		`client_metadata: {domains: ["*.example.com"]}`:                                                        "must be a host",
		`resources: [{url: "https://a.example", ceiling: [a]}, {url: "https://A.example:443/", ceiling: [a]}]`: "twice",
		"public_url: https://a.example\nresources: [{url: 'https://a.example/', ceiling: [a]}]":                "the daemon's own tokens",
	} {
		file := filepath.Join(t.TempDir(), "config.yaml")
		if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		c, err := Load(file, nil)
		if want == "" && (err != nil || fmt.Sprint(c.Resources, c.ClientMetadata) != "[{https://a.example/mcp https://a.example/mcp [a.*]}] {[* agent.example.com localhost]}") ||
			want != "" && (err == nil || !strings.Contains(err.Error(), want)) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
