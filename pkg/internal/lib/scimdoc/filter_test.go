package scimdoc_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/scimdoc"
)

const sample = `{"id": "Ab", "userName": "Émile", "title": "", "active": true, "level": 9, "name": {"givenName": "Pat \"P\" [x]"},
	"meta": {"lastModified": "2030-01-02T03:04:05Z"}, "emails": [{"type": "work", "value": "a@example.com"}, {"type": "home", "value": "b@example.org"}],
	"urn:ietf:params:scim:schemas:extension:enterprise:2.0:User": {"department": "Sales", "manager": {"value": "m"}}}`

func parse(tb testing.TB, text string) scimdoc.Object {
	tb.Helper()
	doc, err := scimdoc.Parse([]byte(text))
	if err != nil {
		tb.Fatal(err)
	}
	return doc
}

var filters = map[string]bool{
	`userName eq "ÉMILE"`: true, `USERNAME Eq "émile"`: true, `id eq "ab"`: false, `id ne "ab"`: true,
	scimdoc.UserSchema + `:userName sw "é"`: true, scimdoc.EnterpriseSchema + `:department eq "sales"`: true, `manager eq "m"`: true,
	`name.givenName co "\"P\" [x]"`: true, `title pr`: false, `nickName eq null`: true, `nickName ne "x"`: true,
	`active eq true`: true, `active eq "True"`: true, `level lt 10`: true, `level ge 10`: false,
	`meta.lastModified gt "2030-01-02T04:00:00+02:00"`: true, `meta.lastModified gt "2030-01-02T03:04:05.1Z"`: false,
	`emails ew ".org"`: true, `emails.value eq "b@example.org"`: true, `emails[type eq "work" and value ew ".org"]`: false,
	`emails[type eq "work"].value eq "a@example.com"`: true, `emails[type eq "work"].value eq "b@example.org"`: false,
	`title pr or active eq true and level eq 9`: true, `level eq 9 or title pr and active eq false`: true, `(level eq 9 or title pr) and active eq false`: false,
	`not (title pr) and emails[not (type eq "work")]`: true, `title pr OR level eq 9`: true,
}

func TestFiltersMatchAsTheRFCSays(t *testing.T) {
	doc := parse(t, sample)
	for text, want := range filters {
		if f, err := scimdoc.ParseFilter(text); err != nil || f.Matches(doc) != want {
			t.Errorf("%s: want %v, got the opposite or %v", text, want, err)
		}
	}
}

func TestFiltersAreBounded(t *testing.T) {
	for text, want := range map[string]string{
		`id eq "` + strings.Repeat("a", 1000) + `"`:                   "longer than 1000 bytes",
		strings.Repeat("not (", 9) + "id pr" + strings.Repeat(")", 9): "more than 8 levels",
		strings.Repeat("id pr or ", 20) + "id pr":                     "more than 20 comparisons",
		`active gt true`: "no order", `id eq "\u0000"`: "cannot be read", `id pr and`: "cannot be read", `id eq "a" junk`: "cannot be read",
	} {
		if _, err := scimdoc.ParseFilter(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %q", text, err, want)
		}
	}
}

// An index may be used only if it misses no match.
func FuzzFilter(f *testing.F) {
	for text := range filters {
		f.Add(text)
	}
	doc := parse(f, sample)
	f.Fuzz(func(t *testing.T, text string) {
		filter, err := scimdoc.ParseFilter(text)
		if err != nil || !filter.Matches(doc) {
			return
		}
		if names := filter.Requires("userName"); names != nil && !slices.ContainsFunc(names, func(name string) bool { return input.Fold(name) == "émile" }) {
			t.Errorf("%s matches, but requires one of %q", text, names)
		}
	})
}
