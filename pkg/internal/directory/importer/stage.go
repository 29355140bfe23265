package importer

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/lib/csvfile"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

const (
	// maxAlike keeps one mistake that is on every row from scrolling the others away.
	maxAlike    = 20
	maxProblems = 1000
)

// stage is what can be known of a source without the database.
type stage struct {
	Options
	work   *scratch
	policy *policy.Policy
	whole  bool

	rows       int
	entries    *list[entry]
	machines   *list[newMachine]
	tenants    *index[tenantRef]
	tenantKeys *list[string]
	// mustVerify says that the other system let nobody in with an unverified email.
	mustVerify bool

	problems fault.List
	alike    map[fault.Field]int
	hidden   int
}

// entry is a user with at most one membership. Its values are in their stored form.
type entry struct {
	// Line is the row's in a file. In a whole store it numbers the users.
	Line                            int
	ID, Email, Username, Name, Hash string        `json:",omitempty"`
	State                           csvfile.State `json:",omitempty"`
	Unverified                      bool          `json:",omitempty"`
	// Tenant is the key of a tenantRef.
	Tenant string `json:",omitempty"`
	// Roles is nil for the default role.
	Roles []string
}

func newStage(work *scratch, active *policy.Policy, whole bool, o Options) *stage {
	return &stage{
		Options: o, work: work, policy: active, whole: whole, alike: map[fault.Field]int{},
		entries: newList[entry](work), machines: newList[newMachine](work), tenants: newIndex[tenantRef](work), tenantKeys: newList[string](work),
	}
}

// count notes that one more of a source's rows has been read.
func (s *stage) count(total int) error {
	s.rows++
	s.Progress("reading rows", s.rows, total)
	return s.work.failure()
}

// complain records a reason to import nothing.
func (s *stage) complain(line int, field, format string, args ...any) {
	problem := fault.Field{Field: field, Message: fmt.Sprintf(format, args...)}
	switch seen := s.alike[problem]; {
	case s.whole && seen > 0:
	case seen == maxAlike || len(s.problems) == maxProblems:
		s.hidden++
	default:
		s.alike[problem]++
		if !s.whole {
			problem.Line = line
		}
		s.problems = append(s.problems, problem)
	}
}

func (s *stage) note(format string, args ...any) { s.Report(fmt.Sprintf(format, args...)) }

// object refuses a file for a user's field. Of a whole store, it reports what follows instead.
func (s *stage) object(e *entry, field, problem, consequence string) {
	if s.whole {
		s.note("User %s %s: the %s %s.", e.label(), consequence, field, problem)
	} else {
		s.complain(e.Line, field, "%s", problem)
	}
}

func (e *entry) label() string {
	if e.ID == "" {
		return fmt.Sprintf("%.300q", cmp.Or(e.Email, e.Username))
	}
	return fmt.Sprintf("%.300q (%s)", cmp.Or(e.Email, e.Username), e.ID)
}

func (s *stage) refusal() error {
	slices.SortStableFunc(s.problems, func(a, b fault.Field) int { return cmp.Compare(a.Line, b.Line) })
	if s.hidden > 0 {
		s.problems.Add("file", "and %d more problems", s.hidden)
	}
	return s.problems.Err()
}
