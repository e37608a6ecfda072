package values

import (
	"cmp"
	"strings"
	"time"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

// Locale is the settings that decide how values convert and compare: DBDATE,
// DBCENTURY, DBFORMAT, DBMONEY, FGL_LENGTH_SEMANTICS, TZ and the collation. It
// holds caches, so each instance has its own.
type Locale struct {
	// CharSemantics makes sizes and positions count characters instead of bytes.
	CharSemantics bool
	// Now is the clock.
	Now func() time.Time

	numbers numberFormat
	dates   dateFormat

	zoneName  string
	zone      *time.Location
	language  string // "" to collate by bytes
	collator  *collate.Collator
	neutral   *Locale
	positions positionCache
}

// NewLocale reads the settings from an environment.
func NewLocale(getenv func(string) string) (*Locale, error) {
	dates, err := newDateFormat(getenv("DBDATE"), getenv("DBCENTURY"))
	if err != nil {
		return nil, err
	}
	name := cmp.Or(getenv("LC_ALL"), getenv("LC_COLLATE"), getenv("LANG"))
	if end := strings.IndexAny(name, ".@"); end >= 0 {
		name = name[:end]
	}
	if name == "C" || name == "POSIX" {
		name = ""
	}
	return &Locale{
		CharSemantics: strings.EqualFold(getenv("FGL_LENGTH_SEMANTICS"), "CHAR"),
		Now:           time.Now,
		numbers:       newNumberFormat(getenv("DBFORMAT"), getenv("DBMONEY")),
		dates:         dates,
		zoneName:      strings.TrimPrefix(getenv("TZ"), ":"),
		language:      name,
	}, nil
}

// Neutral gives the locale for JSON, XML, HTTP and SQL text. It has the same
// clock, zone and length semantics, but a DATE is yyyy-mm-dd, the decimal
// separator is a dot, and MONEY has no symbol.
func (l *Locale) Neutral() *Locale {
	if l.neutral == nil {
		l.neutral = &Locale{
			numbers:  numberFormat{thousands: ",", point: "."},
			dates:    dateFormat{order: "YMD", separator: "-", yearDigits: 4, strict: true},
			zoneName: l.zoneName,
			zone:     l.zone,
			language: l.language,
		}
		l.neutral.neutral = l.neutral
	}
	l.neutral.CharSemantics, l.neutral.Now = l.CharSemantics, l.Now
	return l.neutral
}

// Zone gives the time zone that TZ names, or the system's.
func (l *Locale) Zone() *time.Location {
	if l.zone == nil {
		l.zone = loadZone(l.zoneName)
	}
	return l.zone
}

func (l *Locale) now() time.Time { return l.Now().In(l.Zone()) }

// Collate orders two texts by the rules of the locale's language.
func (l *Locale) Collate(a, b string) int {
	if l.language == "" {
		return strings.Compare(a, b)
	}
	if l.collator == nil {
		l.collator = collate.New(language.Make(l.language))
	}
	return cmp.Or(l.collator.CompareString(a, b), strings.Compare(a, b))
}
