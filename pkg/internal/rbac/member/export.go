package member

import (
	"context"
	"encoding/csv"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/csvfile"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
	"github.com/rolecall/rolecall/pkg/internal/wire/httprule"
)

// exportStep is how many members are read at once.
const exportStep = 500

var exportColumns = []string{
	"\ufeffaccount_id", "account", "email", "name", "status", "second_factor", "last_used_at",
	"role", "params", "through", "group", "request", "label", "since", "until",
}

// Export writes who holds what, through what, since and until when, as CSV. It calls begin for the writer only once the caller has been found good.
func (s *Service) Export(ctx context.Context, c *access.Caller, t *tenant.Tenant, begin func() io.Writer) error {
	if err := c.Need(access.ReadMembers, t.ID); err != nil {
		return err
	}
	// A file without the service accounts would look complete.
	if err := c.Need(access.ReadServiceAccounts, t.ID); errors.Is(err, access.ErrStepUp) {
		return err
	}
	var writer *csv.Writer
	for rows, after := [][]string{exportColumns}, ""; ; rows = rows[:0] {
		var step []Member
		err := visible(s.DB.Read(ctx), c, t.ID).Where("m.account_id > ?", after).
			Order("m.account_id").Limit(exportStep).Find(&step).Error
		if err != nil {
			return err
		}
		held, err := Held(s.DB.Read(ctx), t.ID, store.Page[Member]{Items: step}.Keys(func(m *Member) string { return m.ID }), s.Journal.Now())
		if err != nil {
			return err
		}
		for i := range step {
			step[i].Holdings, after = held[step[i].ID], step[i].ID
			rows = append(rows, step[i].rows()...)
		}
		if writer == nil {
			writer = csv.NewWriter(begin())
			writer.UseCRLF = true
		}
		if err := writer.WriteAll(rows); err != nil || len(step) < exportStep {
			return err
		}
	}
}

// rows returns one for each grant, or one without a role for a member who has none.
func (m *Member) rows() (rows [][]string) {
	status, factor := m.Status, ""
	if m.AccountStatus != access.Active {
		status = m.AccountStatus
	}
	if m.Kind == claims.User {
		factor = strconv.FormatBool(m.HasFactor)
	}
	grants := m.All()
	if len(grants) == 0 {
		grants = []grant.Grant{{}}
	}
	for _, g := range grants {
		row := []string{
			m.ID, m.Kind, m.Email, m.Name, status, factor, moment(m.LastUsedAt),
			g.Role, strings.TrimPrefix(httprule.Format("", g.Params), ";"), through(&g), g.GroupName, g.RequestID, g.Label, moment(g.CreatedAt), moment(g.ExpiresAt),
		}
		for i := range row {
			row[i] = csvfile.Text(row[i])
		}
		rows = append(rows, row)
	}
	return rows
}

func through(g *grant.Grant) string {
	switch {
	case g.Role == "":
		return ""
	case g.GroupID != "":
		return "group"
	case g.RequestID != "":
		return "request"
	}
	return "direct"
}

func moment(t store.Time) string {
	if t == 0 {
		return ""
	}
	return t.String()
}
