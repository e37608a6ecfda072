package com

import (
	"cmp"
	"net/http"
	"net/url"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/ws"
)

// The members of a cookie's record, by position. The first two are those of a query's too.
const (
	memberName = iota
	memberValue
	memberPath
	memberDomain
	memberExpires
	memberHTTPOnly
	memberSecure
	memberSameSite
)

// records checks that a call's argument is an array of records, and gives it.
func records(v values.Value) (*values.Array, error) {
	if t := v.Type; t.Kind != types.DynamicArrayKind || t.Elem.Kind != types.RecordKind || len(t.Elem.Fields) <= memberValue {
		return nil, diag.HTTPOperation.Errorf("the argument must be a DYNAMIC ARRAY OF RECORD whose members start with name and value, not %s", t)
	}
	return v.Array(), nil
}

// storeRows replaces the elements of a call's argument. Members that it lacks are left out.
func storeRows(c *builtins.Call, rows [][]values.Value) error {
	array, err := records(c.Ref(0).Get())
	if err != nil {
		return err
	}
	array.Clear()
	for _, row := range rows {
		record := array.AppendBlank()
		for i, v := range row[:min(len(row), len(array.Elem.Fields))] {
			if err := c.Locale.Store(record.Field(i), v); err != nil {
				return err
			}
		}
	}
	return nil
}

func text(s string) values.Value { return values.Value{Type: types.String, Cell: values.StrOrNull(s)} }

func flag(b bool) values.Value { return values.Value{Type: types.Boolean, Cell: values.Bool(b)} }

// decoded leaves a text that is not percent-encoded as it is.
func decoded(unescape func(string) (string, error), s string) string {
	if plain, err := unescape(s); err == nil {
		return plain
	}
	return s
}

func storeQuery(c *builtins.Call, query string) error {
	var rows [][]values.Value
	for pair := range strings.FieldsFuncSeq(query, func(r rune) bool { return r == '&' }) {
		name, value, _ := strings.Cut(pair, "=")
		rows = append(rows, []values.Value{text(decoded(url.QueryUnescape, name)), text(decoded(url.QueryUnescape, value))})
	}
	return storeRows(c, rows)
}

var sameSites = [...]string{http.SameSiteLaxMode: "Lax", http.SameSiteStrictMode: "Strict", http.SameSiteNoneMode: "None"}

func storeCookies(c *builtins.Call, cookies []*http.Cookie) error {
	var rows [][]values.Value
	for _, k := range cookies {
		expires := values.NullValue()
		if !k.Expires.IsZero() {
			expires = values.Value{Type: types.Timestamp, Cell: c.Locale.FromTime(k.Expires.In(c.Locale.Zone()), types.Timestamp)}
		}
		rows = append(rows, []values.Value{
			text(decoded(url.PathUnescape, k.Name)), text(decoded(url.PathUnescape, k.Value)), text(k.Path), text(k.Domain),
			expires, flag(k.HttpOnly), flag(k.Secure), text(sameSites[k.SameSite]),
		})
	}
	return storeRows(c, rows)
}

func percentEncoded(s string) string { return strings.ReplaceAll(url.QueryEscape(s), "+", "%20") }

// cookieHeaders gives a Set-Cookie for each element of a call's argument.
func cookieHeaders(c *builtins.Call) (header, error) {
	array, err := records(c.Args[0])
	if err != nil {
		return nil, err
	}
	var h header
	for i := range array.Len() {
		line, err := cookieLine(c.Locale, array.Value(i))
		if err != nil {
			return nil, diag.HTTPOperation.Errorf("cookie %d: %s", i+1, diag.From(err).Summary())
		}
		h = append(h, ws.Field{Name: "Set-Cookie", Value: line})
	}
	return h, nil
}

func cookieLine(l *values.Locale, record values.Value) (line string, err error) {
	member := func(i int, t *types.Type) values.Cell {
		if i >= len(record.Type.Fields) {
			return values.Null()
		}
		cell, failed := l.Convert(record.Field(i), t)
		err = cmp.Or(err, failed)
		return cell
	}
	k := http.Cookie{
		Name: percentEncoded(member(memberName, types.String).Str()), Value: percentEncoded(member(memberValue, types.String).Str()),
		Path: member(memberPath, types.String).Str(), Domain: member(memberDomain, types.String).Str(),
		HttpOnly: member(memberHTTPOnly, types.Boolean).True(), Secure: member(memberSecure, types.Boolean).True(),
	}
	if expires := member(memberExpires, types.Timestamp); !expires.IsNull() {
		k.Expires = l.Time(values.Value{Type: types.Timestamp, Cell: expires})
	}
	wanted := member(memberSameSite, types.String).Str()
	for mode, name := range sameSites {
		if name != "" && strings.EqualFold(name, wanted) {
			k.SameSite = http.SameSite(mode)
		}
	}
	if wanted != "" && k.SameSite == 0 || k.SameSite == http.SameSiteNoneMode && !k.Secure {
		return "", diag.HTTPOperation.Errorf("sameSite must be Lax or Strict, or None for a secure cookie")
	}
	if err = cmp.Or(err, k.Valid()); err != nil {
		return "", err
	}
	return k.String(), nil
}

// encodeForm encodes "a=1&b=2", in which a doubled & or = stands for itself.
func encodeForm(form string) string {
	var out strings.Builder
	for i := 0; i < len(form); i++ {
		separator := form[i] == '&' || form[i] == '='
		if separator && i+1 < len(form) && form[i+1] == form[i] {
			i, separator = i+1, false
		}
		if separator {
			out.WriteByte(form[i])
		} else {
			out.WriteString(url.QueryEscape(form[i : i+1]))
		}
	}
	return out.String()
}

// decodeForm is the inverse of encodeForm.
func decodeForm(form string) string {
	double := strings.NewReplacer("&", "&&", "=", "==")
	var pairs []string
	for pair := range strings.FieldsFuncSeq(form, func(r rune) bool { return r == '&' }) {
		name, value, valued := strings.Cut(pair, "=")
		if pair = double.Replace(decoded(url.QueryUnescape, name)); valued {
			pair += "=" + double.Replace(decoded(url.QueryUnescape, value))
		}
		pairs = append(pairs, pair)
	}
	return strings.Join(pairs, "&")
}
