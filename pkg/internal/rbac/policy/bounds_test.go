package policy_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// dense is a policy whose roles each hold nearly all permissions, and no two the same. Every second permission takes a value.
func dense(roles int) string {
	var text strings.Builder
	text.WriteString("permissions:\n")
	for i := range roles {
		fmt.Fprintf(&text, "  b.%d:\n", i)
	}
	for i := range roles * 9 / 2 {
		fmt.Fprintf(&text, "  a.plain%d:\n  a.valued%[1]d: {params: {id%[1]d: x}}\n", i)
	}
	text.WriteString("roles:\n")
	for i := range roles {
		fmt.Fprintf(&text, "  r%d: {permissions: [a.*, b.%[1]d]}\n", i)
	}
	return text.String()
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc) //nolint:gosec // No heap is that large.
}

func TestDensePolicyAndItsPlanStaySmallWhileEveryRoleIsUsed(t *testing.T) {
	const roles = 700
	before := liveHeap()
	p := parse(t, dense(roles))
	plan := policy.Compare(nil, p)
	for _, role := range p.Roles() {
		equal(t, role.Name, len(p.Evaluate(policy.Input{Grants: grants(role.Name)}).Permissions), roles*9/2+1)
	}
	// Lists of all roles would take 70 MB.
	if used := liveHeap() - before; used > 25<<20 {
		t.Errorf("the policy holds %d MB", used>>20)
	}
	equal(t, "gained", plan.Roles[0].Gained.Len(), roles*9+1)
	equal(t, "parameters", len(p.Role("r0").Params()), roles*9/2)
}

func TestOneLongRoleCostsNoAllocationEither(t *testing.T) {
	p, in := parse(t, generated(50)), policy.Input{Now: now, Grants: grants("admin")}
	equal(t, "allocations", testing.AllocsPerRun(10, func() { p.Evaluate(in) }), 0)
}

func TestManyRolesGiveWhatEachGivesAlone(t *testing.T) {
	p, roles := parse(t, dense(8)), "r0 r1 r2 r3 r4 r5"
	var want []string
	for _, role := range words(roles) {
		want = append(want, p.Evaluate(policy.Input{Grants: grants(role)}).Permissions...)
	}
	slices.Sort(want)
	got := p.Evaluate(policy.Input{Grants: grants("r3 " + roles)})
	equal(t, "permissions", got.Permissions, slices.Compact(want))
	equal(t, "roles", got.Roles, words(roles))
}

func TestMessagesQuoteAShortPieceOfALongInput(t *testing.T) {
	p, long := library(t), strings.Repeat("x", 100_000)
	for name, message := range map[string]string{
		"name":      p.CheckLimit(policy.Limit{long}).Error(),
		"wildcard":  p.CheckLimit(policy.Limit{long + "*"}).Error(),
		"parameter": p.CheckLimit(policy.Limit{"books.borrow;" + long + "=1"}).Error(),
		"value":     p.CheckLimit(policy.Limit{"books.borrow;book=" + long}).Error(),
		"role":      p.In(nil).CheckGrant(long, nil).Error(),
		"explain":   p.Evaluate(policy.Input{}).Explain(long).Reasons[0].Message,
		"file":      problemsOf("roles: {r: {includes: [" + long + "]}}").Error(),
	} {
		if len(message) > 1100 {
			t.Errorf("%s: the message has %d bytes", name, len(message))
		}
	}
}

func BenchmarkNarrows(b *testing.B) {
	for _, size := range []int{10_000, 100_000, 1_000_000} {
		before := policy.Limit{strings.Repeat("x", size)}
		after := policy.Limit(words(numbered("p%d*", 100)))
		b.Run(fmt.Sprint(size, " letters"), func(b *testing.B) {
			for b.Loop() {
				policy.Narrows(before, after)
			}
		})
	}
}

// FuzzLimit holds Narrows to a plain reading of wildcards, and to what the formula takes away.
func FuzzLimit(f *testing.F) {
	f.Add("books.read books.b* cards:own", "books.* b* books.r*")
	f.Add("books.borrow;book=%64une", "books.borrow;book=dune")
	f.Add("* a** a*b ;", "a* ab* a** ;*")
	p := library(f)
	held := append(grants("root"), policy.Grant{Role: "borrower", Params: map[string]string{"book": "dune"}})
	f.Fuzz(func(t *testing.T, first, second string) {
		before, after := policy.Limit(words(first)), policy.Limit(words(second))
		equal(t, "a limit narrows itself", policy.Narrows(before, before), false)
		narrows := policy.Narrows(before, after)
		if !strings.Contains(first+second, ";") {
			equal(t, "narrows", narrows, slices.ContainsFunc(before, func(entry string) bool {
				return !slices.ContainsFunc(after, func(other string) bool {
					prefix, wild := strings.CutSuffix(other, "*")
					return other == entry || wild && strings.HasPrefix(strings.TrimSuffix(entry, "*"), prefix)
				})
			}))
		}
		kept := p.Evaluate(policy.Input{Grants: held, Scope: after}).Permissions
		for _, permission := range p.Evaluate(policy.Input{Grants: held, Scope: before}).Permissions {
			if !narrows && !slices.Contains(kept, permission) {
				t.Errorf("%s is taken away unnoticed", permission)
			}
		}
		if err := p.CheckLimit(before); err != nil && len(err.Error()) > 8000 {
			t.Errorf("the complaint has %d bytes", len(err.Error()))
		}
	})
}
