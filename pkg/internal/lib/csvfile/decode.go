package csvfile

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// ctrlZ is what old editors end a file with.
const ctrlZ = 0x1a

// decode returns a file as UTF-8 with LF line ends, and whether it had to guess a code page.
func decode(data []byte) (content []byte, guessed bool, err error) {
	from := unicodeOf(data)
	if err := checkKind(data); err != nil {
		return nil, false, err
	}
	if from == unicode.UTF8BOM && !bytes.HasPrefix(data, []byte("\ufeff")) && !utf8.Valid(data) {
		if line := damagedLine(data); line > 0 {
			return nil, false, problem(line, "has a character that is not UTF-8, though others in the file are; retype it, and save the file as UTF-8")
		}
		from, guessed = charmap.Windows1252, true
	}
	content, err = from.NewDecoder().Bytes(data)
	if err != nil || bytes.ContainsRune(content, 0) {
		return nil, false, problem(0, "is not text in UTF-8, UTF-16 or Windows-1252")
	}
	content = bytes.TrimSuffix(content, []byte{ctrlZ})
	return unixLineEnds(content), guessed, nil
}

// checkKind names the files that are mistaken for text.
func checkKind(data []byte) error {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	switch {
	case starts("PK\x03\x04") || starts("\xd0\xcf\x11\xe0"):
		return problem(0, "is a workbook or an archive; save it as CSV, or unpack it")
	case starts("\x1f\x8b"):
		return problem(0, "is compressed; unpack it with gunzip first")
	case starts("BEGIN:VCARD"):
		return problem(0, "holds vCards; export the contacts as CSV instead")
	}
	return nil
}

// unicodeOf tells UTF-16 from UTF-8 by a file's first two bytes.
func unicodeOf(data []byte) encoding.Encoding {
	switch {
	case len(data) < 2:
	case data[0] == 0xff && data[1] == 0xfe || data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case data[0] == 0xfe && data[1] == 0xff || data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return unicode.UTF8BOM
}

// damagedLine returns the line of the first stray byte if the text is mostly UTF-8, and otherwise 0.
// Read as Windows-1252, all its good characters would change: jesús would become jesÃºs.
func damagedLine(data []byte) int {
	good, stray, first := 0, 0, 0
	for at := 0; at < len(data); {
		r, size := utf8.DecodeRune(data[at:])
		if size > 1 {
			good++
		} else if r == utf8.RuneError {
			stray++
			if stray == 1 {
				first = at
			}
		}
		at += size
	}
	if good < stray {
		return 0
	}
	return bytes.Count(unixLineEnds(data[:first]), []byte("\n")) + 1
}

func unixLineEnds(content []byte) []byte {
	return bytes.ReplaceAll(bytes.ReplaceAll(content, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
}
