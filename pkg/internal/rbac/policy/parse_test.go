package policy_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

func problemsOf(text string) yamlfile.Problems {
	_, err := policy.Parse("rbac.yaml", []byte(text))
	problems, _ := errors.AsType[yamlfile.Problems](err)
	return problems
}

func withPermission(body string) string { return "permissions: {a: " + body + "}\nroles: {r: }" }

func withRule(body string) string { return withPermission("{rules: [" + body + "]}") }

func withRole(body string) string { return "permissions: {a.read: }\nroles: {r: " + body + "}" }

func withTest(body string) string {
	return "permissions: {a: , b: {params: {id: '[0-9]+'}}}\nroles: {r: , s: {permissions: [b]}}\ntests: [" + body + "]"
}

// badShapes are mistakes that the JSON Schema finds too.
var badShapes = map[string]string{
	"":                                     "no roles",
	"roles: [a]":                           "must be a mapping",
	"roles: {a b: }":                       "is not a name",
	"roles: {'a;b': }":                     "is not a name",
	"roles: {rôle: }":                      `"r\u00f4le" is not a name`,
	"roles: {r: }\npermissions: {'a.*': }": "is not a name",
	"roles: {r: }\nversion: -1":            "negative",
	"roles: {r: }\nversion: 1.5":           "whole number",
	"roles: {r: }\nnamespace: a.":          "end in a dot",

	"roles: {" + strings.Repeat("r", 201) + ": }": "longer than 200",

	withPermission("[b]"):                     "must be one value",
	withPermission("{audience: }"):            "is blank",
	withPermission("{params: {tenant: '.'}}"): "comes from the token",
	withPermission("{params: {a=b: '.'}}"):    "not a parameter name",
	withPermission("{params: {id: }}"):        "is blank",

	withRule("{methods: [GET]}"):                "needs a path",
	withRule("{path: /, methods: []}"):          "leave the key out",
	withRule("{path: /, methods: }"):            "leave the key out",
	withRule("{path: /, methods: ['*']}"):       "not an HTTP method",
	withRule("{path: /, media_types: [json]}"):  "not a media type",
	withRule("{path: /, account: users}"):       `did you mean "user"?`,
	withRule("{path: /, except: ''}"):           "is blank",
	withRole("{permissins: [a.read]}"):          `did you mean "permissions"?`,
	withRole("{permissions: a.read}"):           "must be a list",
	withRole("{permissions: [a.read, null]}"):   "a list item is blank",
	withRole("{permissions: ['*.read']}"):       "only stand at the end",
	withRole("{permissions: ['a.read;id=1']}"):  "given with a grant",
	withRole("{default: perhaps}"):              "true or false",
	withTest("{roles: [r]}"):                    "something under allow or deny",
	withTest("{deny: [a]}"):                     "needs roles",
	withTest("{roles: [r], deny: [a], x-b: c}"): "unknown key",
}

// badMeanings are mistakes that only the parser can find.
var badMeanings = map[string]string{
	"roles: {r: }\nadmin_role: R":                     `unknown role "R"; did you mean "r"?`,
	"roles: {a: {default: true}, b: {default: true}}": "only one",

	"roles: {a: {includes: [b]}, b: {includes: [c]}, c: {includes: [d]}, d: {includes: [b]}}": "cycle: b -> c -> d -> b",
	"roles: {r: }\npermissions: {com.ecadlabs.users.read: {params: {id: '.'}}}":               "take none",

	withRole("{includes: [r]}"):                          "cycle: r -> r",
	withRole("{includes: [viewer]}"):                     `unknown role "viewer"`,
	withRole("{permissions: [a.raed]}"):                  `did you mean "a.read"?`,
	withRole("{permissions: [users.read]}"):              `did you mean "com.ecadlabs.users.read"?`,
	withRole("{permissions: [b.*]}"):                     "matches no permission",
	withPermission(`"\0"`):                               "NUL",
	withPermission("{params: {id: 'a)|(.*'}}"):           "not an RE2 pattern",
	withRule("{path: '/(?!admin).*'}"):                   "`except`",
	withRule("{path: '/{{id}}'}"):                        "{{id}} is not one of",
	withTest("{roles: [q], deny: [a]}"):                  "unknown role",
	withTest("{roles: [r], deny: [c]}"):                  "unknown permission",
	withTest("{roles: [r], deny: [/a]}"):                 "such as GET /v1/pings",
	withTest("{roles: [r], deny: ['b;id=x']}"):           "matches [0-9]+",
	withTest("{roles: [s], deny: [a]}"):                  `needs a value for "id"`,
	withTest("{roles: [], deny: [a], ceiling: [c.*]}"):   "matches no permission",
	withTest("{roles: [r], deny: [a], params: {id: 1}}"): "no role of this test",
}

func TestEachMistakeGivesOneErrorWithItsCause(t *testing.T) {
	for _, table := range []map[string]string{badShapes, badMeanings} {
		for text, want := range table {
			if got := problemsOf(text); len(got) != 1 || !strings.Contains(got[0].Message, want) {
				t.Errorf("%s\n got %v\nwant %s", text, got, want)
			}
		}
	}
}

func TestErrorsComeAtOnceInTheOrderOfTheFile(t *testing.T) {
	got := problemsOf(`roles:
  viewer:
    includes: [veiwer]
    permissions: [ping.read, ping.raed]
permissins:
  ping.read:
    rules:
      - path: /a(
`)
	equal(t, "problems", got.Error(), `rbac.yaml:3:16: includes: unknown role "veiwer"; did you mean "viewer"?
rbac.yaml:4:30: permissions: unknown permission "ping.raed"; did you mean "ping.read"?
rbac.yaml:5:1: unknown key "permissins"; did you mean "permissions"?
rbac.yaml:8:15: path: is not an RE2 pattern: missing closing )`)
}

func TestDoubtfulPoliciesLoadWithOneWarning(t *testing.T) {
	const declared = "  books.read: Browse"
	for _, c := range [][]string{
		{"books.lend is unused", declared, "  books.lend: {params: {id: x}}\n" + declared},
		{`delegates the role "gone"`, declared, "  lib.users.delegate:gone:\n" + declared},
		{`did you mean "editor"?`, "delegate:editor", "delegate:editr"},
		{"role head: may delegate roles with permissions that it lacks: root (", "delegate:editor", "delegate:root"},
		{`no role "owner"`, "owner_role: head", ""},
		{`no role "admin"`, "admin_role: root\n", "", `["*"]`, "[books.read]"},
		{"cannot manage tenants", `["*"]`, "[books.read]"},
		{"books.borrow is left out", `["*"]`, `["*", books.borrow]`},
		{"not a route", `path: "/cards/{{account}}"`, "path: /cards/*"},
		{"starts with a slash", `path: "/cards/`, `path: "cards/`},
		{`did you mean "POST"?`, "[post]", "[psot]"},
		{`did you mean "catalogue"?`, "catalogue\n    media", "catalog\n    media"},
		{"must match all", declared, "  books.buy: {params: {book: '.+'}}\n" + declared, "permissions: [books.borrow]", "permissions: [books.b*]"},
	} {
		if got := library(t, c[1:]...).Warnings; len(got) != 1 || !strings.Contains(got[0].Message, c[0]) || got[0].Line == 0 {
			t.Errorf("got %v, want %q", got, c[0])
		}
	}
}

func TestImpliedPermissionIsNoEscalation(t *testing.T) {
	mentions(t, library(t, "permissions: [books.write]", "permissions: [books.write, lib.tenants.read]",
		"includes: [editor]", "includes: [reader]", "[lib.tenants.full_control,", "[books.write, lib.tenants.full_control,").Warnings.Err(), "")
}

// numbered repeats a line, with a count in place of its %d.
func numbered(line string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, line+"\n", i)
	}
	return text.String()
}

func TestLargeTokenIsWarnedOf(t *testing.T) {
	for count, want := range map[int]string{50: "", 300: "role big: its 300 permissions make a token of about"} {
		p := parse(t, "permissions:\n"+numbered("  net.example.p%d.read:", count)+
			"roles: {big: {permissions: [net.*]}, owner: , admin: {permissions: [com.ecadlabs.tenants.*, com.ecadlabs.users.full_control,"+
			" com.ecadlabs.service_accounts.*, com.ecadlabs.apps.*, com.ecadlabs.keys.*]}}")
		mentions(t, p.Warnings.Err(), want)
	}
}

func TestLimitsCountAfterAliases(t *testing.T) {
	for extra, want := range map[string]string{"": "", ",one.more": "the limit is"} {
		mentions(t, problemsOf("x-p: &p\n"+numbered("  p%d:", policy.MaxPermissions)+"permissions: {<<: *p"+extra+"}\nroles: {r: }").Err(), want)
		mentions(t, problemsOf("x-r: &r\n"+numbered("  r%d:", policy.MaxRoles)+"roles: {<<: *r"+extra+"}").Err(), want)
	}
}

func TestLargestPolicyWithARuleForEachPermissionLoads(t *testing.T) {
	equal(t, "roles", len(parse(t, generated(policy.MaxRoles)).Roles()), policy.MaxRoles)
}

func FuzzParse(f *testing.F) {
	f.Add(string(policy.Starter))
	f.Add(contents(f, "testdata/library.yaml"))
	for _, table := range []map[string]string{badShapes, badMeanings} {
		for text := range table {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, err := policy.Parse("rbac.yaml", []byte(text))
		if err != nil {
			if problems, _ := errors.AsType[yamlfile.Problems](err); len(problems) == 0 {
				t.Fatalf("the error names no problem: %#v", err)
			}
			return
		}
		// The daemon stores Source, and every replica must read the same policy from it.
		if again := parse(t, string(p.Source)); again.Digest != p.Digest || !policy.Compare(p, again).Empty() {
			t.Error("the stored source is another policy")
		}
		passed := !slices.ContainsFunc(p.RunTests(), func(r policy.TestResult) bool { return len(r.Failures) > 0 })
		equal(t, "Verify agrees with RunTests", p.Verify() == nil, passed)
		for _, role := range p.Roles() {
			result := p.Evaluate(policy.Input{Grants: []policy.Grant{{Role: role.Name}}})
			for name := range role.Permissions().All() {
				equal(t, name, result.Explain(name).Allowed, len(p.Permission(name).Params) == 0)
			}
		}
	})
}
