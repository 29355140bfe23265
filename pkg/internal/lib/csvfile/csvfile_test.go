package csvfile_test

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/rolecall/rolecall/pkg/internal/lib/csvfile"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
)

const (
	clean   = "email,roles\njosé@example.com,a b\nsam@example.com,\n"
	maxRows = 3
)

var columns = csvfile.Layout{Columns: csvfile.People()}

func encoded(to encoding.Encoding, text string) string {
	data, err := to.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return data
}

// sameAsClean holds the clean file as programs and people save it.
var sameAsClean = map[string]string{
	"clean":                  clean,
	"BOM and CRLF":           "\ufeff" + strings.ReplaceAll(clean, "\n", "\r\n"),
	"CR and Ctrl-Z":          strings.ReplaceAll(clean, "\n", "\r") + "\x1a",
	"UTF-16 with tabs":       encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(clean, ",", "\t")),
	"UTF-16 without a BOM":   encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
	"Windows-1252":           encoded(charmap.Windows1252, clean),
	"semicolons":             "sep=;\nemail;roles\njosé@example.com;a, b\nsam@example.com",
	"title and empty rows":   "Email list, \"spring\",\n,,\n\nemail,roles,\n,,\njosé@example.com,\"a;b\",\n\n sam@example.com\u00a0,,\n",
	"other headings":         "Name, ROLES , E-Mail Address \n\"Ruiz,\nJosé\", \"a|b\", josé@example.com\nSam,,sam@example.com\n",
	"Auth0's apostrophes":    "email,roles\n\"'josé@example.com\",\"'a b\"\n\"'sam@example.com\",\"'\"\n",
	"SQL's NULL":             "email\troles\tname\njosé@example.com\ta b\t\\N\nsam@example.com\tNULL\tNULL\n",
	"a heading in Spanish":   "Lista;\nCorreo;Roles\njosé@example.com;a b\nsam@example.com;\n",
	"copied from a web page": "```csv\n" + strings.ReplaceAll(clean, " ", "\u00a0") + "```\n",
	"a stray byte in UTF-8":  "\ufeffemail,roles,name\njosé@example.com,a b,\xe9\nsam@example.com,\n",
}

func TestFileReadsTheSameHoweverItWasSaved(t *testing.T) {
	for name, file := range sameAsClean {
		table, err := csvfile.Read([]byte(file), columns, maxRows)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		var got string
		for _, row := range table.Rows {
			got += fmt.Sprintln(row.Cells["email"], csvfile.List(row.Cells["roles"]), row.Overflow)
		}
		if got != "josé@example.com [a b] false\nsam@example.com [] false\n" || table.Guessed != (name == "Windows-1252") {
			t.Errorf("%s: guessed is %v, and the rows are:\n%s", name, table.Guessed, got)
		}
	}
}

func TestRowsHaveTheLinesThatAnEditorShows(t *testing.T) {
	table, err := csvfile.Read([]byte("Title\r\nemail,note\r\n\r\na,\"two\r\nlines\"\r\nb,x,y\r\n"), columns, maxRows)
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(table.Rows, table.Unknown); got != "[{4 map[email:a] false} {6 map[email:b] true}] [note]" {
		t.Errorf("got %s", got)
	}
}

var refused = map[string]string{
	"":            "no header row",
	"name\nPat\n": "no header row",
	"\x1f\x8b":    "compressed",
	"a@x.example,b@x.example\nc@x.example,d@x.example": `as "column 1" and "column 2"; keep only`,
	"Work,Home\na@x.example,b@x.example":               `as "Work" and "Home"`,
	"PK\x03\x04":                                       "workbook",
	"email\na\x00b":                                    "is not text",
	"email\r\njesús\r\njos\xe9":                        "line 3: file: has a character that is not UTF-8",
	"email,E-Mail\n":                                   "line 1: file: has the column email twice",
	"email\na\n\"b\nc\n":                               "line 3: file: has a quotation mark",
	"email\na\nb\nc\nd":                                "more than 3 rows",
}

func TestUnreadableFileIsRefusedWithItsCause(t *testing.T) {
	for file, cause := range refused {
		if _, err := csvfile.Read([]byte(file), columns, maxRows); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: got %v, want %q", file, err, cause)
		}
	}
	if _, err := csvfile.Read([]byte("email"+strings.Repeat(";", 5<<20)), columns, maxRows); !fault.Is(err, fault.TooLarge) {
		t.Errorf("a file of only separators: %v", err)
	}
}

func TestTextKeepsACellFromRunningAsAFormula(t *testing.T) {
	for cell, want := range map[string]string{"=1+1": "'=1+1", "\tx": "'\tx", "＝1": "'＝1", "-2": "'-2", "a=b": "a=b", "": ""} {
		if got := csvfile.Text(cell); got != want {
			t.Errorf("%q became %q, want %q", cell, got, want)
		}
	}
}

func TestTextStaysTextWhateverSplitsIt(t *testing.T) {
	for cell, want := range map[string]string{
		"Kim;=1+1;": "Kim;'=1+1;", "\t@x": "'\t'@x", "a|+1;;-2": "a|'+1;;'-2", "a\r\n=1": "a\r\n'=1", `a; "＝1"`: `a;' "＝1"`,
		"book=dune;till=7": "book=dune;till=7", `{"a":"b;","c":-1}`: `{"a":"b;","c":-1}`,
	} {
		if got := csvfile.Text(cell); got != want {
			t.Errorf("%q became %q, want %q", cell, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, file := range sameAsClean {
		f.Add([]byte(file))
	}
	for file := range refused {
		f.Add([]byte(file))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		table, err := csvfile.Read(file, columns, maxRows)
		if err != nil {
			if fault.Is(err, fault.Internal) {
				t.Fatalf("a file would be answered with 500: %v", err)
			}
			return
		}
		last := 1
		for i, row := range table.Rows {
			if i == maxRows || row.Line < last {
				t.Fatalf("row %d is on line %d, after line %d", i, row.Line, last)
			}
			last = row.Line
			for _, cell := range row.Cells {
				if !utf8.ValidString(cell) || strings.ContainsRune(cell, 0) || cell == "" || cell != strings.TrimSpace(cell) {
					t.Fatalf("line %d has the cell %q", row.Line, cell)
				}
			}
		}
	})
}
