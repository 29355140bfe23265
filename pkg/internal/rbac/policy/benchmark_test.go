package policy_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// generated is a policy with ten permissions to a role. Each permission has a
// rule, the roles include each other in chains of ten, and an admin holds everything.
func generated(roles int) string {
	var text strings.Builder
	text.WriteString("permissions:\n")
	for i := range roles * 10 {
		fmt.Fprintf(&text, "  net.example.r%d.verb%d:\n    description: Do thing %d\n", i/10, i%10, i)
		fmt.Fprintf(&text, "    rules: [{methods: [GET], path: '/v[0-9]+/things/%d(/.*)?'}]\n", i)
	}
	text.WriteString("roles:\n  admin: {permissions: ['*']}\n")
	for i := range roles - 1 {
		fmt.Fprintf(&text, "  role%d:\n    permissions: [net.example.r%d.*]\n", i, i)
		if i%10 > 0 {
			fmt.Fprintf(&text, "    includes: [role%d]\n", i-1)
		}
	}
	return text.String()
}

func TestLargePolicyExpandsAcrossBitsetWords(t *testing.T) {
	p := parse(t, generated(50))
	equal(t, "admin", len(p.Role("admin").Permissions().List()), len(p.Permissions()))
	equal(t, "end of a chain", len(p.Role("role39").Permissions().List()), 100)
	equal(t, "holders", p.In(nil).With("net.example.r38.verb9"), words("admin role38 role39"))
}

func BenchmarkParse(b *testing.B) {
	for _, roles := range []int{500, 1000, 2000} {
		b.Run(fmt.Sprintf("%d permissions %d roles", roles*10, roles), func(b *testing.B) {
			text := generated(roles)
			for b.Loop() {
				parse(b, text)
			}
		})
	}
}

func BenchmarkRefuse(b *testing.B) {
	bomb := "x-0: &a0 [a]\n"
	for i := 1; i < 30; i++ {
		bomb += fmt.Sprintf("x-%d: &a%d [%s]\n", i, i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
	}
	for _, c := range [][2]string{
		{"alias bomb", bomb},
		{"too large", strings.Repeat("#", yamlfile.MaxSize+1)},
		{"too many roles", generated(policy.MaxRoles + 1)},
		{"8 MiB of permissions", "roles: {r: }\npermissions:\n" + numbered("  p%06d:", yamlfile.MaxSize/12)},
		{"8 MiB of quoted permissions", "roles: {r: }\npermissions:\n" + numbered("  'net.example.thing%06d.read': Read a thing", yamlfile.MaxSize/48)},
		{"8 MiB in flow style", "roles: {" + strings.Repeat("r,", yamlfile.MaxSize/2-8) + "}"},
		// These stay just under the limits that are checked first, so the whole file is parsed.
		{"most entries in flow style", "roles: {" + numbered("'net.thing.%06d',", yamlfile.MaxEntries-9) + "}"},
		{"most entries behind an alias", "x-p: &p\n" + numbered("  'net.a.%06d': a", yamlfile.MaxEntries-9) + "roles: *p"},
		{"most entries as pairs in a list", "x-p: [" + numbered(`"net.a.%06d":"a",`, yamlfile.MaxEntries-9999) + "]\nroles:\n" + numbered("  r%d:", policy.MaxRoles+1)},
		{"most entries with anchors and comments", "roles: {" + numbered("&a%06[1]d net.example.things.and.more.things.%06[1]d, # note", yamlfile.MaxEntries/3-9) + "}"},
	} {
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				mentions(b, problemsOf(c[1]).Err(), "limit")
			}
		})
	}
}

func BenchmarkSyntaxErrorAfterMillionsOfLines(b *testing.B) {
	text := strings.Repeat("\n", yamlfile.MaxSize-1) + "@"
	for b.Loop() {
		mentions(b, problemsOf(text).Err(), "not valid YAML")
	}
}

func BenchmarkEvaluate(b *testing.B) {
	p := parse(b, generated(1000))
	for _, c := range []struct {
		name string
		in   policy.Input
	}{
		{"one role", policy.Input{Now: now, Grants: grants("role9")}},
		{"three roles", policy.Input{Now: now, Grants: grants("role9 role19 role29")}},
		{"three roles and two limits", policy.Input{
			Now: now, Grants: grants("role9 role19 role29"),
			TenantCeiling: words("net.example.r1* net.example.r2*"), KeyLimit: words("net.example.r12.* net.example.r21.verb1"),
		}},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				p.Evaluate(c.in)
			}
		})
	}
}
