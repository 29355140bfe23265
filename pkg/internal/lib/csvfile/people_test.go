package csvfile_test

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/rolecall/rolecall/pkg/internal/lib/csvfile"
)

func people(t *testing.T, file string, layout csvfile.Layout) string {
	t.Helper()
	sheet, err := csvfile.Read([]byte(file), layout, 10)
	if err != nil {
		return err.Error()
	}
	var found []string
	for _, row := range sheet.Rows {
		email, _ := csvfile.Address(row.Cells["email"])
		found = append(found, strings.TrimSpace(email+" "+row.Cells["name"]))
	}
	return strings.Join(found, "|")
}

func TestRecipientsOfAMailAreRows(t *testing.T) {
	for file, want := range map[string]string{
		`"Lee, Pat" <pat@x.example>, sam@x.example`:                     "pat@x.example Lee, Pat|sam@x.example",
		"To: Lee, Pat <pat@x.example>; 'Sam' <sam@x.example>;":          "pat@x.example Lee, Pat|sam@x.example Sam",
		"pat@x.example <pat@x.example>,\r\n Sam <mailto:sam@x.example>": "pat@x.example|sam@x.example Sam",
		"pat@x.example\n\n'sam@x.example'\nkim\n":                       "pat@x.example|sam@x.example|kim",
		"pat@x.example sam@x.example":                                   "pat@x.example|sam@x.example",
		"=?utf-8?q?Jos=C3=A9?= <jose@x.example>":                        "jose@x.example José",
		"Pat,pat@x.example\nSam,sam@x.example":                          "pat@x.example|sam@x.example",
		"```\nPat <pat@x.example>, sam@x.example\n```":                  "pat@x.example Pat|sam@x.example",
		"Al <al@x.example>; Cy <cy@x.example<mailto:cy@x.example>>":     "al@x.example Al|cy@x.example Cy",
		"al@x.example<mailto:al@x.example>; cy@x.example":               "al@x.example|cy@x.example",
		"Al <al@x.example>, bob.x.example, Cy <cy@x.example>":           "al@x.example Al|bob.x.example|cy@x.example Cy",
		"Al <al@x.example>; bob.x.example":                              "al@x.example Al|bob.x.example",
		"Al <al@x.example>; Bob Smith; Cy <cy@x.example>":               "al@x.example Al|Bob Smith|cy@x.example Cy",
		"pat@x.example\na;b;c;d;e;f;Al <al@x.example>;cy@x.example":     "pat@x.example|a;b;c;d;e;f;Al <al@x.example>;cy@x.example",
		"kim@\npat@x.example\n":                                         "kim@|pat@x.example",
	} {
		if got := people(t, file, columns); got != want {
			t.Errorf("%q: got %q, want %q", file, got, want)
		}
	}
}

func TestOnlyAProgramsMarksAreTakenOffACell(t *testing.T) {
	const file = "email,name\na@x.example,'t Hooft\n'b@x.example,''t Hooft\nc@x.example,'=1\nd@x.example,Null\n'e@x.example,'NULL\nf@x.example,NULL"
	if got, want := people(t, file, columns), "a@x.example 't Hooft|b@x.example 't Hooft|c@x.example =1|d@x.example Null|e@x.example NULL|f@x.example"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestLayoutChoosesAmongColumns(t *testing.T) {
	const file = "email,mail,Full name,login\na@x.example,b@x.example,Pat,c@x.example"
	for want, layout := range map[string]csvfile.Layout{
		`as "email" and "mail"`: {},
		"a@x.example Pat":       {Ignore: []string{"mail"}},
		"b@x.example":           {Ignore: []string{"email", "name"}},
		"c@x.example Pat":       {Map: map[string]string{"LOGIN": "email"}},
		"named missing":         {Map: map[string]string{"missing": "email"}},
	} {
		layout.Columns = columns.Columns
		if got := people(t, file, layout); got != want && (strings.Contains(want, "@") || !strings.Contains(got, want)) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestEveryColumnOfStatusCounts(t *testing.T) {
	const file = "email,Status [READ ONLY],accountEnabled,suspended,archived\na,Active,WAHR,False,0\nb,Active,True,False,yes\nc,LOCKED_OUT\nd,,no\ne,On leave\n"
	sheet, err := csvfile.Read([]byte(file), columns, 10)
	if err != nil {
		t.Fatal(err)
	}
	var got string
	for _, row := range sheet.Rows {
		state, err := row.State()
		got += fmt.Sprint(state == csvfile.Disabled, err != nil, "|")
	}
	if got != "false false|true false|true false|true false|false true|" {
		t.Errorf("got %s", got)
	}
}

func FuzzStreamHasTheRowsOfTheWholeFile(f *testing.F) {
	for _, file := range sameAsClean {
		f.Add([]byte(file))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		whole, err := csvfile.Read(file, columns, maxRows)
		if err != nil || whole.Guessed {
			return
		}
		var rows []csvfile.Row
		err = stream(iotest.OneByteReader(bytes.NewReader(file)), func(row csvfile.Row) error { rows = append(rows, row); return nil })
		if err != nil && !strings.Contains(err.Error(), "not UTF-8") || err == nil && fmt.Sprint(rows) != fmt.Sprint(whole.Rows) {
			t.Errorf("got %v and %v, want %v", rows, err, whole.Rows)
		}
	})
}

func stream(file io.Reader, visit func(csvfile.Row) error) error {
	text, err := csvfile.Unicode(file, true)
	if err != nil {
		return err
	}
	reader, err := csvfile.NewReader(text, columns)
	if err != nil {
		return err
	}
	return reader.Each(visit)
}

func TestEndlessRowIsRefused(t *testing.T) {
	for _, row := range []string{strings.Repeat("a", 3<<20), `"` + strings.Repeat("a\n", 3<<20)} {
		err := stream(strings.NewReader("email\n"+row), func(csvfile.Row) error { return nil })
		if err == nil || !strings.Contains(err.Error(), "line 2") {
			t.Errorf("got %v", err)
		}
	}
}
