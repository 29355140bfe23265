package scimdoc_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/scimdoc"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testnode"
)

type obj = scimdoc.Object

// peer applies each case's operations with scim-patch. Empty lists and objects mean the same as none, so it drops them.
const peer = `
import { readFileSync } from 'node:fs';
import { scimPatch } from 'scim-patch';
const tidy = (value) => {
  if (typeof value !== 'object' || value === null) return value ?? undefined;
  const kept = Object.entries(value).map(([name, inner]) => [name, tidy(inner)]).filter(([, inner]) => inner !== undefined);
  return kept.length === 0 ? undefined : Array.isArray(value) ? kept.map(([, inner]) => inner) : Object.fromEntries(kept);
};
const cases = JSON.parse(readFileSync(process.env.CASES, 'utf8'));
console.log(JSON.stringify(cases.map(({ doc, operations }) => operations.reduce((now, op) => tidy(scimPatch(now, [op])), doc))));
`

// generator makes operations whose outcome the RFC defines.
type generator struct {
	*rand.Rand
	words int
}

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) word() string {
	g.words++
	return fmt.Sprint("w", g.words)
}

func (g *generator) operation(doc obj) obj {
	set, list := g.pick("add", "replace", "Add", "Replace"), g.pick("emails", "phoneNumbers")
	single := g.pick("title", "nickName", "name.givenName", "name.familyName", scimdoc.EnterpriseSchema+":department")
	item := func() obj { return obj{"type": g.pick("work", "home", "other"), "value": g.word()} }
	choices := []obj{
		{"op": set, "path": single, "value": g.word()},
		{"op": "remove", "path": g.pick(single, single, list, "name")},
		{"op": set, "path": "name", "value": obj{g.pick("givenName", "formatted"): g.word()}},
		{"op": set, "value": obj{"title": g.word(), "name.middleName": g.word()}},
		{"op": "add", "path": list, "value": []any{item(), item()}},
		{"op": "replace", "path": list, "value": []any{item()}},
	}
	if has := scimdoc.Items(doc[list]); len(has) > 0 {
		picked := fmt.Sprintf(`%s[type eq %q]`, list, scimdoc.Text(has[g.IntN(len(has))], "type"))
		choices = append(choices, obj{"op": "replace", "path": picked + ".value", "value": g.word()}, obj{"op": set, "path": picked + ".display", "value": g.word()},
			obj{"op": "remove", "path": picked}, obj{"op": "remove", "path": picked + ".display"})
	}
	return choices[g.IntN(len(choices))]
}

func apply(doc obj, operations ...any) error {
	read, err := scimdoc.Operations(obj{"Operations": operations})
	if err != nil {
		return err
	}
	return scimdoc.Apply(doc, read)
}

func TestPatchAgreesWithAnIndependentLibrary(t *testing.T) {
	const start = `{"userName": "pat", "name": {"givenName": "Pat"}, "emails": [{"type": "work", "value": "a"}]}`
	var cases, ours []obj
	for seed := range uint64(500) {
		g, doc := &generator{Rand: rand.New(rand.NewPCG(seed, 0))}, parse(t, start)
		var operations []any
		for range 1 + g.IntN(8) {
			operations = append(operations, g.operation(doc))
			if err := apply(doc, operations[len(operations)-1]); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
		cases, ours = append(cases, obj{"doc": parse(t, start), "operations": operations}), append(ours, doc)
	}
	file := filepath.Join(t.TempDir(), "cases.json")
	data, err := json.Marshal(cases)
	if err := errors.Join(err, os.WriteFile(file, data, 0o600)); err != nil {
		t.Fatal(err)
	}
	var theirs []obj
	if err := json.Unmarshal([]byte(testnode.Run(t, peer, "CASES="+file)), &theirs); err != nil || len(theirs) != len(ours) {
		t.Fatalf("got %d results: %v", len(theirs), err)
	}
	for seed := range ours {
		if !reflect.DeepEqual(ours[seed], theirs[seed]) {
			t.Fatalf("seed %d: %v\ngives %v\nand there %v", seed, cases[seed]["operations"], ours[seed], theirs[seed])
		}
	}
}

func TestANewPrimaryValueDemotesTheOld(t *testing.T) {
	doc := parse(t, `{"emails": [{"value": "a", "primary": true}]}`)
	err := apply(doc, obj{"op": "add", "path": "emails", "value": obj{"value": "b", "primary": "True"}})
	if got := fmt.Sprint(doc["emails"]); err != nil || got != "[map[primary:false value:a] map[primary:true value:b]]" {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestOnlyEntrasReplaceMakesTheValueThatItsFilterLacks(t *testing.T) {
	for path, made := range map[string]bool{
		`emails[type eq "work"].value`: true, `emails[value eq "nope"]`: false, `emails[type eq "work"]`: false, `emails[value eq "nope"].type`: false,
	} {
		doc, value := parse(t, `{"emails": [{"value": "a"}]}`), any("b")
		if strings.HasSuffix(path, "]") {
			value = obj{"value": "b"}
		}
		err := apply(doc, obj{"op": "replace", "path": path, "value": value})
		if made && len(scimdoc.Items(doc["emails"])) != 2 || !made && (err == nil || fault.From(err).Code != fault.CodeNoTarget.Name) {
			t.Errorf("%s: got %v, %v", path, doc, err)
		}
	}
}

func TestADocumentCannotGrowPastItsBounds(t *testing.T) {
	var many []any
	for i := range 40 {
		many = append(many, obj{"op": "add", "path": fmt.Sprint("note", i), "value": strings.Repeat("a", 1000)})
	}
	for want, operations := range map[string][]any{
		"larger than 32 KiB": many,
		"more than 6 levels": {obj{"op": "add", "value": parse(t, strings.Repeat(`{"a":`, 9)+"1"+strings.Repeat("}", 9))}},
		"at most 1000":       slices.Repeat(many[:1], 1001),
		"NUL":                {obj{"op": "add", "path": "title", "value": "a\x00"}},
		"comes twice":        {obj{"op": "add", "value": obj{"active": true, "Active": false}}},
	} {
		if err := apply(obj{}, operations...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
