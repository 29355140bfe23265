package onboard_test

import (
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestACommaDoesNotSplitTheGroupsCellOfAnInvitationFile(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		owner.NewGroup("acme", "Sales", nil)
		owner.NewGroup("acme", "EU", nil)
		try := func(cell string) *testd.Reply {
			file := testd.Raw{Type: "text/csv", Body: "email,groups\nsam@example.com,\"" + cell + "\"\n"}
			return owner.Post("/v1/tenants/acme/invitations?dry_run=true", file).Want(200)
		}
		try("Sales; EU").Is("rows.0.result", "invited")
		try("Sales, EU").Is("rows.0.result", "invalid").Says("Sales, EU")

		owner.NewGroup("acme", "Sales, EU", nil)
		try("Sales, EU").Is("rows.0.result", "invited").Is("rows.0.groups.1", nil)
	})
}
