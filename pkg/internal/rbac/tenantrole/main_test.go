package tenantrole_test

import (
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

func TestMain(m *testing.M) { testdb.Main(m) }

type obj = testd.Obj

const (
	acme   = "/v1/tenants/acme"
	read   = "net.example.ping.read"
	create = "net.example.ping.create"
)

func list(names ...string) []string { return names }
