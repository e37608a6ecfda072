package ws

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/ws/contract"
)

// maxItems bounds a list in a parameter or a form.
const maxItems = 100_000

// origin names what is being read, for a message.
type origin struct {
	place contract.Place
	name  string
}

func (o origin) refuse(format string, args ...any) *refusal {
	kind := [...]string{"form field", "path parameter", "query parameter", "header", "cookie"}[o.place]
	r := badParameter("%s '%s' %s", kind, codec.Excerpt(o.name), fmt.Sprintf(format, args...))
	if o.place == contract.InBody {
		r.code = BadBody
	}
	return r
}

// unescape decodes a text. A plus is a blank only in a query or a form.
func (o origin) unescape(text string) (decoded string, err error) {
	if o.place == contract.InQuery || o.place == contract.InBody {
		decoded, err = url.QueryUnescape(text)
	} else {
		decoded, err = url.PathUnescape(text)
	}
	if err != nil {
		return "", o.refuse("has a %% that two hexadecimal digits do not follow")
	}
	return decoded, nil
}

func (c *call) bind(v *contract.Value) (values.Cell, error) {
	x, o := c.x, origin{v.Place, v.Name}
	var texts []string
	switch v.Place {
	case contract.InBody:
		return c.body(v, &x.parts[slices.Index(x.route.InBodies, v)])
	case contract.InQuery:
		return c.form(x.request.URL.RawQuery, o, v.Type, v.Optional)
	case contract.InPath:
		i := slices.Index(x.route.templates, v)
		texts = x.captured[i : i+1]
	case contract.InCookie:
		if value, found := Cookie(x.request.Header["Cookie"], v.Name); found {
			texts = []string{value}
		}
	case contract.InHeader:
		if texts = x.request.Header.Values(v.Name); strings.EqualFold(v.Name, "Host") {
			texts = []string{x.request.Host}
		}
	}
	switch {
	case len(texts) == 0 && v.Optional:
		return values.Blank(v.Type), nil
	case len(texts) == 0:
		return values.Cell{}, o.refuse("is missing")
	case !v.Type.IsScalar():
		return c.list(strings.Join(texts, ","), o, v.Type)
	case v.Place == contract.InPath:
		return c.encodedScalar(texts[0], o, v.Type)
	}
	text, err := c.preprocess(o, strings.Join(texts, ", "))
	if err != nil {
		return values.Cell{}, err
	}
	return c.scalar(text, o, v.Type)
}

// Cookie finds a cookie in the Cookie headers of a request.
func Cookie(headers []string, name string) (value string, found bool) {
	for _, line := range headers {
		for pair := range strings.SplitSeq(line, ";") {
			if key, value, _ := strings.Cut(pair, "="); strings.TrimSpace(key) == name {
				if value = strings.TrimSpace(value); len(value) > 1 && value[0] == '"' && value[len(value)-1] == '"' {
					value = value[1 : len(value)-1]
				}
				return value, true
			}
		}
	}
	return "", false
}

func (c *call) preprocess(o origin, text string) (string, error) {
	return c.rewrite(c.x.route.module.Before.Values[o.place], o.name, text)
}

func (c *call) scalar(text string, o origin, t *types.Type) (values.Cell, error) {
	if !utf8.ValidString(text) {
		return values.Cell{}, o.refuse("is not UTF-8 text")
	}
	cell, fits := codec.ParseScalar(c.locale, text, t)
	if !fits {
		return cell, o.refuse("must be %s, not '%s'", codec.Expectation(t), codec.Excerpt(text))
	}
	return cell, nil
}

func (c *call) encodedScalar(text string, o origin, t *types.Type) (cell values.Cell, err error) {
	if text, err = o.unescape(text); err == nil {
		text, err = c.preprocess(o, text)
	}
	if err != nil {
		return cell, err
	}
	return c.scalar(text, o, t)
}

// list reads the style "simple": items, or names and values, between commas.
func (c *call) list(text string, o origin, t *types.Type) (cell values.Cell, err error) {
	cell = values.Blank(t)
	if text, err = c.preprocess(o, text); err != nil || text == "" {
		return cell, err
	}
	if strings.Count(text, ",") >= maxItems {
		return cell, o.refuse("has more than %d items", maxItems)
	}
	items := strings.Split(text, ",")
	for i, item := range items {
		if items[i], err = o.unescape(strings.Trim(item, " \t")); err != nil {
			return cell, err
		}
	}
	if t.IsArray() {
		for _, item := range items {
			element, err := c.scalar(item, o, t.Elem)
			if err != nil {
				return cell, err
			}
			cell.Array().Append(element)
		}
		return cell, nil
	}
	if len(items)%2 != 0 {
		return cell, o.refuse("must be names and values in turn, as in a,1,b,2")
	}
	for pair := range slices.Chunk(items, 2) {
		if err := c.setMember(values.Value{Type: t, Cell: cell}, pair[0], pair[1], origin{o.place, o.name + "." + pair[0]}); err != nil {
			return cell, err
		}
	}
	return cell, nil
}

// setMember stores into a dictionary or a record. A name that the record lacks is ignored.
func (c *call) setMember(whole values.Value, name, text string, o origin) (err error) {
	if whole.Type.Kind == types.DictionaryKind {
		*whole.Dict().At(name), err = c.scalar(text, o, whole.Type.Elem)
		return err
	}
	for i, f := range whole.Type.Fields {
		if types.SameName(contract.MemberName(f), name) {
			whole.Fields()[i], err = c.scalar(text, o, f.Type)
		}
	}
	return err
}

// lookup appends the values of a name in a query or a form, still encoded.
func lookup(found []string, query, name string) []string {
	for pair := range strings.SplitSeq(query, "&") {
		key, value, _ := strings.Cut(pair, "=")
		if key != name && strings.ContainsAny(key, "%+") {
			key, _ = url.QueryUnescape(key)
		}
		if key == name && len(found) <= maxItems {
			found = append(found, value)
		}
	}
	return found
}

// form reads the style "form", exploded: each member of a record has a name of its own.
func (c *call) form(query string, o origin, t *types.Type, optional bool) (cell values.Cell, err error) {
	switch t.Kind {
	case types.RecordKind:
		cell = values.Blank(t)
		for i, f := range t.Fields {
			member := origin{o.place, contract.MemberName(f)}
			if cell.Fields()[i], err = c.form(query, member, f.Type, optional || f.Type.Attrs.Has("WSOptional")); err != nil {
				break
			}
		}
		return cell, err
	case types.DictionaryKind:
		return c.formDictionary(query, o, t)
	}
	var one [1]string
	texts := lookup(one[:0], query, o.name)
	switch {
	case len(texts) == 0 && optional:
		return values.Blank(t), nil
	case len(texts) == 0:
		return cell, o.refuse("is missing")
	case t.IsScalar() && len(texts) > 1:
		return cell, o.refuse("is given more than once")
	case t.IsScalar():
		return c.encodedScalar(texts[0], o, t)
	case t.Kind != types.DynamicArrayKind || !t.Elem.IsScalar():
		return cell, o.refuse("has a type that a form cannot carry")
	case len(texts) == 1:
		return c.list(texts[0], o, t)
	case len(texts) > maxItems:
		return cell, o.refuse("has more than %d items", maxItems)
	}
	cell = values.Blank(t)
	for _, text := range texts {
		element, err := c.encodedScalar(text, o, t.Elem)
		if err != nil {
			return cell, err
		}
		cell.Array().Append(element)
	}
	return cell, nil
}

func (c *call) formDictionary(query string, o origin, t *types.Type) (cell values.Cell, err error) {
	cell = values.Blank(t)
	if !t.Elem.IsScalar() {
		return cell, o.refuse("has a type that a form cannot carry")
	}
	for pair := range strings.FieldsFuncSeq(query, func(r rune) bool { return r == '&' }) {
		name, text, _ := strings.Cut(pair, "=")
		if o.name, err = (origin{o.place, name}).unescape(name); err != nil {
			return cell, err
		}
		if cell.Dict().Find(o.name) != nil {
			return cell, o.refuse("is given more than once")
		}
		if *cell.Dict().At(o.name), err = c.encodedScalar(text, o, t.Elem); err != nil {
			return cell, err
		}
	}
	return cell, nil
}

// appendList writes a value in the style "simple". A scalar stays as it is.
func (c *call) appendList(dst []byte, v values.Value) ([]byte, error) {
	if v.Type.IsScalar() {
		return codec.AppendScalar(dst, c.locale, v, c.codec.Serializer)
	}
	items, err := c.flatten(v)
	for i, item := range items {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = appendEscaped(dst, item)
	}
	return dst, err
}

// flatten gives the items of an array, or the names and values of a record or a dictionary.
func (c *call) flatten(v values.Value) (items []string, err error) {
	add := func(item values.Value) {
		var text []byte
		if !item.Type.IsScalar() {
			err = fmt.Errorf("a list or a form cannot hold %s", item.Type)
		} else if err == nil {
			text, err = codec.AppendScalar(nil, c.locale, item, c.codec.Serializer)
		}
		items = append(items, string(text))
	}
	switch {
	case v.Type.IsArray():
		for i := range v.Array().Len() {
			add(v.Array().Value(i))
		}
	case v.Type.Kind == types.DictionaryKind:
		for key, element := range v.Dict().All() {
			items = append(items, key)
			add(element)
		}
	default:
		for i, f := range v.Type.Fields {
			items = append(items, contract.MemberName(f))
			add(v.Field(i))
		}
	}
	return items, err
}

// appendEscaped encodes the reserved characters of an item, and the blanks that a
// reader would trim.
func appendEscaped(dst []byte, item string) []byte {
	for i := range len(item) {
		b := item[i]
		if b < ' ' || b > '~' || strings.IndexByte(":/?#[]@!$&'()*+,;=%", b) >= 0 || b == ' ' && (i == 0 || i == len(item)-1) {
			dst = fmt.Appendf(dst, "%%%02X", b)
		} else {
			dst = append(dst, b)
		}
	}
	return dst
}
