package csvfile

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Unicode streams a file in UTF-8 or UTF-16 as UTF-8 with LF line ends. It fails at the first line
// that would take a guess at a code page, and at one that is longer than MaxRowSize if short is set.
func Unicode(file io.Reader, short bool) (*bufio.Reader, error) {
	raw := bufio.NewReader(file)
	start, err := raw.Peek(16)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if err := checkKind(start); err != nil {
		return nil, err
	}
	var text io.Reader = raw
	if from := unicodeOf(start); from != unicode.UTF8BOM {
		text = from.NewDecoder().Reader(raw)
	} else if bytes.HasPrefix(start, []byte("\ufeff")) {
		_, _ = raw.Discard(len("\ufeff")) // They have been peeked at.
	}
	return bufio.NewReaderSize(transform.NewReader(text, &lineChecker{short: short}), MaxRowSize), nil
}

type lineChecker struct {
	transform.NopResetter
	short, afterCR bool
	lines, length  int
}

// Transform implements transform.Transformer.
func (c *lineChecker) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		rest := src[read:]
		r, size := utf8.DecodeRune(rest)
		last := r == ctrlZ && len(rest) == 1
		switch {
		case !atEOF && (last || !utf8.FullRune(rest)):
			return written, read, transform.ErrShortSrc
		case written+size > len(dst):
			return written, read, transform.ErrShortDst
		case r == 0:
			return written, read, problem(c.lines+1, "has a NUL character, which no text has")
		case r == utf8.RuneError && size == 1:
			return written, read, problem(c.lines+1,
				"is not UTF-8; save it as UTF-8, or convert it from its code page, as iconv -f WINDOWS-1252 -t UTF-8 does")
		case c.short && c.length >= MaxRowSize-1:
			return written, read, errLongRow(c.lines + 1)
		case last, r == '\n' && c.afterCR:
		case r == '\n' || r == '\r':
			dst[written] = '\n'
			written, c.lines, c.length = written+1, c.lines+1, 0
		default:
			written, c.length = written+copy(dst[written:], rest[:size]), c.length+size
		}
		read, c.afterCR = read+size, r == '\r'
	}
	return written, read, nil
}
