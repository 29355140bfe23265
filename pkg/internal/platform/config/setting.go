package config

import (
	"log/slog"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
)

// setting is one tagged field of a Config: a value, or a section with children.
type setting struct {
	// key is the whole path, such as mail.smtp.host.
	key      string
	tag      reflect.StructTag
	field    reflect.Value
	children []*setting
}

func settingsOf(section reflect.Value, prefix string) []*setting {
	var settings []*setting
	for i := range section.NumField() {
		tag := section.Type().Field(i).Tag
		if tag.Get("key") == "" {
			continue
		}
		s := &setting{key: prefix + tag.Get("key"), tag: tag, field: section.Field(i)}
		if s.field.Kind() == reflect.Struct {
			s.children = settingsOf(s.field, s.key+".")
		}
		if _, named := s.field.Interface().([]*Provider); named {
			s.children = []*setting{} // The file names them.
		}
		settings = append(settings, s)
	}
	return settings
}

// leaves returns the settings that hold a value, from all sections.
func leaves(settings []*setting) []*setting {
	var all []*setting
	for _, s := range settings {
		if s.children == nil {
			all = append(all, s)
		}
		all = append(all, leaves(s.children)...)
	}
	return all
}

func (s *setting) name() string { return s.tag.Get("key") }

func (s *setting) secret() bool { return s.tag.Get("secret") == "true" }

// canBeOff marks the one kind of setting for which empty text is a choice instead of an omission.
func (s *setting) canBeOff() bool { return s.tag.Get("as") == "optional_address" }

// assign checks a value and stores it. A blank leaves the setting as it is.
func (l *loader) assign(s *setting, n yamlfile.Node) {
	l.checkQuotes(s, n)
	if n.Blank() {
		// An unquoted #3b5bdb is a comment, and the default would hide that.
		if s.tag.Get("as") == "color" {
			n.Errorf(`is blank; put a colour in quotes, as in "#3b5bdb"`)
		}
		return
	}
	switch field := s.field.Addr().Interface().(type) {
	case *string:
		if text, ok := n.Text(); ok && strings.TrimSpace(text) == "" && !s.canBeOff() {
			return
		}
		*field = l.readText(s, n)
	case *[]string:
		*field = nil
		for _, item := range n.Items() {
			if _, ok := item.Word(); ok {
				*field = append(*field, l.readText(s, item))
			}
		}
	case *bool:
		*field, _ = n.Bool()
	case *int:
		*field = s.readInt(n)
	case *time.Duration:
		*field = s.readDuration(n)
	case *slog.Level:
		*field = readLevel(n)
	case *cidr.List:
		*field = readRanges(n)
	case *[]Resource:
		*field = l.readResources(s, n)
	default:
		n.Errorf("has the type %s, which cannot be read", s.field.Type())
	}
	l.given[s.key] = n
}

// checkQuotes finds text that YAML has cut short. What may be meant as written is only doubted,
// and only in a secret, where nobody would see the loss.
func (l *loader) checkQuotes(s *setting, n yamlfile.Node) {
	switch hint, certain := n.Misread(); {
	case certain:
		n.Errorf("%s", hint)
	case hint != "" && s.secret():
		l.doubts = append(l.doubts, n)
	}
}

// withoutLineEnd drops what editors and echo add to a secret: a line end, and perhaps a byte-order mark.
func withoutLineEnd(text string) string {
	return strings.TrimRight(strings.TrimPrefix(text, "\uFEFF"), "\r\n")
}

func (l *loader) readText(s *setting, n yamlfile.Node) string {
	if choices := s.tag.Get("oneof"); choices != "" {
		choice, _ := n.OneOf(strings.Fields(choices)...)
		return choice
	}
	text, ok := n.Text()
	if s.secret() {
		text = withoutLineEnd(text)
	} else {
		text = strings.TrimSpace(text)
	}
	if form := s.tag.Get("as"); ok && form != "" {
		var err error
		if text, err = l.forms(n)[form](text); err != nil {
			n.Errorf("%v", err)
		}
	}
	return text
}

func (s *setting) readInt(n yamlfile.Node) int {
	bound := func(name string, otherwise int64) int64 {
		if value, err := strconv.ParseInt(s.tag.Get(name), 10, 64); err == nil {
			return value
		}
		return otherwise
	}
	number, ok := n.Int()
	if least := bound("min", 0); ok && number < least {
		n.Errorf("must be at least %d", least)
	}
	if most := bound("max", math.MaxInt32); ok && number > most {
		n.Errorf("must be at most %d", most)
	}
	return int(number)
}

func (s *setting) readDuration(n yamlfile.Node) time.Duration {
	duration, ok := n.Duration()
	if least, err := time.ParseDuration(s.tag.Get("min")); ok && err == nil && duration < least {
		n.Errorf("must be at least %s", least)
	}
	return duration
}

func readLevel(n yamlfile.Node) slog.Level {
	name, _ := n.OneOf("debug", "info", "warn", "error")
	return map[string]slog.Level{"debug": slog.LevelDebug, "warn": slog.LevelWarn, "error": slog.LevelError}[name]
}

// readRanges parses each item alone first, so that each mistake gets its own line.
func readRanges(n yamlfile.Node) cidr.List {
	var entries []string
	for _, item := range n.Items() {
		entry, ok := item.Word()
		if !ok {
			continue
		}
		prefix, err := cidr.Parse(entry)
		if err != nil {
			item.Errorf("%v", err)
			continue
		}
		if prefix.Bits() == 0 {
			item.Warnf("%s trusts every caller to name its own address, which defeats allow lists", prefix)
		}
		entries = append(entries, entry)
	}
	if len(entries) == 0 {
		return nil
	}
	list, err := cidr.ParseList(entries)
	if err != nil {
		n.Errorf("%v", err)
	}
	return list
}
