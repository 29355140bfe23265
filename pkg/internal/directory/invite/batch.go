package invite

import (
	"context"
	"fmt"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/csvfile"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// The limits of a CSV file.
const (
	MaxFileSize = 5 << 20
	maxRows     = 10000
	// maxEcho is how much of a cell that is no email a row's result repeats.
	maxEcho = 300
)

// The results of a row.
const (
	invited = "invited"
	skipped = "skipped"
	invalid = "invalid"
)

// Batch says what became of each row of a file, or in a dry run what would.
type Batch struct {
	DryRun  bool  `json:"dry_run"`
	Invited int   `json:"invited"`
	Skipped int   `json:"skipped"`
	Invalid int   `json:"invalid"`
	Rows    []Row `json:"rows"`

	send     []offer
	added    int
	problems fault.List
}

// Row is the result of one row.
type Row struct {
	Line int `json:"line"`
	New
	Result  string `json:"result"`
	Message string `json:"message"`
}

// CreateMany invites the addresses in a CSV file: all of them, or none if a row is invalid.
func (s *Service) CreateMany(ctx context.Context, c *access.Caller, t *tenant.Tenant, file File, dryRun bool) (batch *Batch, err error) {
	if err := c.Need(access.WriteTenant, t.ID); err != nil {
		return nil, err
	}
	can, err := givableIn(s.DB.Read(ctx), c.Policy, t.ID, true)
	if err != nil {
		return nil, err
	}
	table, err := file.read(can)
	if err != nil {
		return nil, err
	}
	if batch, err = plan(s.DB.Read(ctx), c, t, can, table, dryRun); err != nil || dryRun {
		return batch, err
	}
	if err := batch.problems.Err(); err != nil || len(batch.send) == 0 {
		return batch, err
	}
	return batch, s.sendAll(ctx, c, t, batch)
}

func plan(db *gorm.DB, c *access.Caller, t *tenant.Tenant, can givable, table *csvfile.Sheet, dryRun bool) (*Batch, error) {
	rows := table.Rows
	b := &Batch{DryRun: dryRun, Rows: make([]Row, len(rows))}
	emails, refusals := make([]string, len(rows)), map[string]error{}
	for n, row := range rows {
		in, err := parseRow(can, row)
		leaveOut, remark := judge(table, row, in)
		b.Rows[n], emails[n] = Row{Line: row.Line, New: in, Message: remark}, in.Email
		if leaveOut {
			b.Rows[n].Roles = []string{}
			b.skip(&b.Rows[n], remark)
			continue
		}
		if gift := in.key(); err == nil {
			if _, known := refusals[gift]; !known {
				refusals[gift] = in.refusal(db, c, t.ID)
			}
			if err = refusals[gift]; err != nil && !fault.Is(err, fault.Forbidden) {
				return nil, err
			}
		}
		if err != nil {
			b.refuse(&b.Rows[n], fault.From(err))
		}
	}
	members, err := member.Emails(db, t.ID, emails)
	if err != nil {
		return nil, err
	}
	replaced, err := pendingTo(db, t.ID, emails)
	first, mayTake := map[string]*Row{}, map[string]error{}
	for n := range b.Rows {
		old := replaced[emails[n]]
		if _, known := mayTake[old.gift().key()]; !known {
			mayTake[old.gift().key()] = c.May(db, old.gift().authority(t.ID))
		}
		mayReplace := mayTake[old.gift().key()]
		switch row, earlier := &b.Rows[n], first[emails[n]]; {
		case row.Result != "":
		case members[row.Email]:
			b.skip(row, "Already a member.")
		case mayReplace != nil:
			b.refuse(row, fault.From(mayReplace))
		case earlier != nil && earlier.key() == row.key():
			b.skip(row, fmt.Sprintf("The same as line %d.", earlier.Line))
		case earlier != nil:
			b.refuse(row, fault.BadField("email", "is also on line %d, with other roles or groups", earlier.Line))
		default:
			first[row.Email], row.Result, b.send = row, invited, append(b.send, offer{New: row.New, Replaces: old.gift().key()})
			b.Invited++
			if _, again := replaced[row.Email]; !again {
				b.added++
			}
		}
	}
	return b, err
}

func (b *Batch) skip(row *Row, why string) {
	row.Result, row.Message = skipped, why
	b.Skipped++
}

func (b *Batch) refuse(row *Row, why *fault.Error) {
	row.Result, row.Message = invalid, why.Message
	b.Invalid++
	if len(why.Fields) == 0 {
		why = why.At("roles")
	}
	for _, field := range why.Fields {
		field.Line = row.Line
		b.problems = append(b.problems, field)
	}
}
