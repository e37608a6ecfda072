// Package textenc reads and writes text in the encodings that users' files have.
//
// Inside the runtime all text is UTF-8. An encoding is chosen by name, and the
// empty name means UTF-8. A byte order mark overrides the name, and UTF-16 is
// recognized without one too. No other encoding is ever guessed, and no
// character is ever replaced silently.
package textenc

import (
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"

	"github.com/fgl/fgl/diag"
)

// Lookup finds an encoding by a charset's or a locale codeset's name, such as
// "ISO-8859-15", "windows-1252", "Shift_JIS" or "eucKR". Letter case and
// punctuation do not matter. For UTF-8, ASCII and the empty name it gives
// [unicode.UTF8].
//
// The names are matched here because the indexes of x/text fill their maps at start-up.
func Lookup(name string) (encoding.Encoding, error) {
	key := normalize(name)
	switch key {
	case "", "utf8", "65001", "ascii", "usascii", "ansix341968", "646":
		return unicode.UTF8, nil
	case "utf16", "ucs2":
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nil
	case "utf16le", "ucs2le", "1200":
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), nil
	case "utf16be", "ucs2be", "1201":
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), nil
	case "shiftjis", "sjis", "932", "31j", "kanji", "pck":
		return japanese.ShiftJIS, nil
	case "eucjp", "ujis":
		return japanese.EUCJP, nil
	case "iso2022jp":
		return japanese.ISO2022JP, nil
	case "euckr", "949", "uhc", "ksc5601", "ksc56011987":
		return korean.EUCKR, nil
	case "gbk", "gb2312", "euccn", "936":
		return simplifiedchinese.GBK, nil
	case "gb18030", "54936":
		return simplifiedchinese.GB18030, nil
	case "big5", "big5hkscs", "950":
		return traditionalchinese.Big5, nil
	case "latin1", "819":
		return charmap.ISO8859_1, nil
	case "latin2":
		return charmap.ISO8859_2, nil
	case "latin5":
		return charmap.ISO8859_9, nil
	case "latin9":
		return charmap.ISO8859_15, nil
	case "tis620", "iso885911":
		return charmap.Windows874, nil
	case "macroman":
		return charmap.Macintosh, nil
	}
	for _, enc := range charmap.All {
		if m, ok := enc.(*charmap.Charmap); ok {
			if own := normalize(m.String()); own == key || own == "iso"+key {
				return m, nil
			}
		}
	}
	err := diag.UnknownEncoding.Errorf("unknown encoding %q", name)
	err.Hint = "use a name such as UTF-8, ISO-8859-15, windows-1252 or Shift_JIS"
	return nil, err
}

// normalize keeps letters and digits, and reduces a code page to its number.
func normalize(name string) string {
	key := strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || '0' <= r && r <= '9' {
			return r
		}
		return -1
	}, strings.ToLower(name))
	for _, prefix := range [...]string{"windows", "win", "ibm", "codepage", "cp", "ms"} {
		if rest := strings.TrimPrefix(key, prefix); rest != "" {
			key = rest
		}
	}
	return key
}

// FromLocale gives the codeset that LC_ALL, LC_CTYPE or LANG names, as in
// "fr_FR.ISO-8859-15@euro". It is empty when the locale names UTF-8, no
// codeset, or one that Lookup does not know.
func FromLocale(getenv func(string) string) string {
	for _, variable := range [...]string{"LC_ALL", "LC_CTYPE", "LANG"} {
		locale := getenv(variable)
		if locale == "" {
			continue
		}
		locale, modifier, _ := strings.Cut(locale, "@")
		_, codeset, _ := strings.Cut(locale, ".")
		if codeset == "" && modifier == "euro" {
			return "ISO-8859-15"
		}
		if enc, err := Lookup(codeset); err != nil || enc == unicode.UTF8 {
			return ""
		}
		return codeset
	}
	return ""
}
