package policy_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/wire/httprule"
)

// failer is what the helpers need from testing.T and from rapid.T.
type failer interface {
	Helper()
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
}

func parse(t failer, text string) *policy.Policy {
	t.Helper()
	p, err := policy.Parse("rbac.yaml", []byte(text))
	if err != nil {
		t.Fatalf("%v", err)
	}
	return p
}

func contents(t failer, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return string(data)
}

// library returns the sample policy, with each old text replaced by the new one after it.
func library(t failer, oldNew ...string) *policy.Policy {
	t.Helper()
	return parse(t, strings.NewReplacer(oldNew...).Replace(contents(t, "testdata/library.yaml")))
}

func equal[T any](t failer, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %#v\nwant %#v", what, got, want)
	}
}

func mentions(t failer, err error, want string) {
	t.Helper()
	if (err == nil) != (want == "") || (err != nil && !strings.Contains(err.Error(), want)) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func words(s string) []string { return append([]string{}, strings.Fields(s)...) }

func TestStarterIsTheRepositorysFileAndIsClean(t *testing.T) {
	if !bytes.Equal(policy.Starter, []byte(contents(t, "../../../../rbac.yaml"))) {
		t.Error("rbac.yaml differs from starter.yaml; copy one over the other")
	}
	p := parse(t, string(policy.Starter))
	mentions(t, p.Warnings.Err(), "")
	mentions(t, p.Verify(), "")
	equal(t, "who founds tenants", p.In(nil).With(p.Own(policy.TenantsCreate)), words("admin"))
	equal(t, "admin's permissions", len(p.Role("admin").Permissions().List()), len(p.Permissions()))
}

func TestIncludesAndWildcardsAreExpanded(t *testing.T) {
	p := library(t)
	mentions(t, p.Warnings.Err(), "")
	equal(t, "settings", []any{p.Namespace, p.AdminRole, p.OwnerRole, p.DefaultRole, p.Version}, []any{"lib", "root", "head", "reader", int64(7)})
	equal(t, "head", p.Role("head").Permissions().List(), words(
		"books.read books.write cards:own lib.billing.read lib.tenants.full_control lib.users.delegate:editor lib.users.read_self"))
	equal(t, "who delegates borrower", p.In(nil).With("lib.users.delegate:borrower"), words("root"))
	equal(t, "who borrows", p.In(nil).With("books.borrow;book=dune"), words("borrower"))
	equal(t, "who holds an unknown one", p.In(nil).With("books.burn"), words(""))
	equal(t, "borrower's params", p.Role("borrower").Params(), map[string]string{"book": "[a-z ]+"})
	equal(t, "an unknown role", p.Role("Reader"), nil)
}

func TestOwnPermissionsNeedNoDeclarationButMayHaveOne(t *testing.T) {
	p := library(t, "permissions:\n  books.read", "permissions:\n  lib.users.read: In our words\n  books.read")
	equal(t, "declared", p.Permission("lib.users.read").Description, "In our words")
	for name, builtin := range map[string]bool{"lib.users.read": true, "lib.feed.read": true, "lib.users.delegate:head": true, "lib.billing.read": false} {
		if got := p.Permission(name); got == nil || got.Builtin != builtin || got.Description == "" {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestRolesGivenWithoutValuesHoldNoParameterisedPermission(t *testing.T) {
	p := library(t, "includes: [editor]", "includes: [editor, borrower]")
	for _, role := range words("root head") {
		mentions(t, p.In(nil).CheckGrant(role, nil), "")
		equal(t, role+" borrows", slices.Contains(p.Role(role).Permissions().List(), "books.borrow"), false)
	}
	mentions(t, p.Warnings, "books.borrow of borrower is left out")
}

func TestSameFileSavedOnWindowsIsTheSamePolicy(t *testing.T) {
	clean, windows := library(t), library(t, "# A policy", "\uFEFF# A policy", "\n", "\r\n")
	equal(t, "digest", windows.Digest, clean.Digest)
	equal(t, "difference", policy.Compare(clean, windows).Empty(), true)
}

func TestListsAreNeverNullInJSON(t *testing.T) {
	p := parse(t, "permissions: {a: }\nroles: {guest: }\ntests: [{roles: [], deny: [a]}]")
	encoded, err := json.Marshal([]any{p.Roles(), p.Permissions(), p.RuleEntries(), p.RunTests(), policy.Compare(p, p), policy.Compare(nil, p)})
	if err != nil || bytes.Contains(encoded, []byte("null")) {
		t.Errorf("got %s, %v", encoded, err)
	}
}

func TestGuardsCompileTheSameRules(t *testing.T) {
	p := library(t)
	remote, err := httprule.Compile(p.RuleEntries())
	if err != nil {
		t.Fatal(err)
	}
	caller := httprule.Caller{Permissions: words("books.borrow;book=dune")}
	for uri, allowed := range map[string]bool{"/books/dune": true, "/books/emma": false} {
		request := httprule.Request{Method: "GET", URI: uri}
		equal(t, uri, p.Rules().Match(caller, request).Allowed, allowed)
		equal(t, uri+" at a guard", remote.Match(caller, request).Allowed, allowed)
	}
}

func TestLoadTellsAMissingFileFromABrokenOne(t *testing.T) {
	_, err := policy.Load("testdata/library.yaml")
	mentions(t, err, "")
	if _, err := policy.Load("testdata/missing.yaml"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}

func TestFullControlImpliesOtherVerbsButNoDelegation(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{policy.FeedRead, policy.FeedRead}:                               true,
		{policy.UsersFullControl, policy.UsersReadLogs}:                  true,
		{policy.TenantsFullControl, policy.TenantsCreate}:                true,
		{policy.TenantsFullControl, policy.TenantsWriteOwned}:            true,
		{policy.ServiceAccountsFullControl, policy.ServiceAccountsWrite}: true,
		{policy.TenantsRead, policy.TenantsReadOwned}:                    true,
		{policy.TenantsWrite, policy.TenantsWriteOwned}:                  true,
		{policy.UsersFullControl, policy.DelegatePrefix + "owner"}:       false,
		{policy.UsersFullControl, policy.TenantsRead}:                    false,
		{policy.TenantsReadOwned, policy.TenantsRead}:                    false,
		{policy.TenantsWrite, policy.TenantsRead}:                        false,
		{policy.UsersWrite, policy.UsersFullControl}:                     false,
	} {
		equal(t, pair[0]+" implies "+pair[1], policy.Implies(pair[0], pair[1]), want)
	}
}

func TestManualsExamplesLoadAndPassTheirTests(t *testing.T) {
	blocks := strings.Split(contents(t, "../../../../docs/reference/policy.md"), "```yaml\n")
	for _, block := range blocks[1:] {
		example, _, _ := strings.Cut(block, "```")
		mentions(t, parse(t, example).Verify(), "")
	}
}
