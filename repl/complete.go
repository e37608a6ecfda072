package repl

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/fgl/fgl/engine"
	"github.com/fgl/fgl/types"
)

const keywords = `AND ARRAY ATTRIBUTES BEGIN BIGINT BOOLEAN BYTE CALL CASE CATCH CHAR CLIPPED CLOSE COMMIT CONNECT
CONSTANT CONTINUE CREATE CURRENT CURSOR DATABASE DATE DATETIME DECIMAL DECLARE DEFINE DELETE DICTIONARY DISPLAY DROP
DYNAMIC ELSE END EXECUTE EXIT FALSE FETCH FGL FLOAT FOR FOREACH FROM FUNCTION IF IIF IMPORT INITIALIZE INOUT INSERT
INTEGER INTERFACE INTERVAL INTO LET LIKE LOCATE MATCHES MONEY NOT NULL NVL OPEN OTHERWISE PREPARE PRIVATE PUBLIC RECORD
RETURN RETURNING RETURNS ROLLBACK RUN SELECT SFMT SLEEP SMALLINT STEP STRING TABLE TEXT THEN TODAY TRUE TRY TYPE UNITS
UPDATE USING VALUES VAR VARCHAR WHEN WHENEVER WHERE WHILE WORK`

// entry is a name that may be written, with what it stands for if that is known.
type entry struct {
	name   string
	symbol types.Symbol
}

func namesOf(entries []entry) []string {
	names := make([]string, len(entries))
	for i, e := range entries {
		names[i] = e.name
	}
	return names
}

func declared[S types.Symbol](entries []entry, symbols []S, onlyPublic bool) []entry {
	for _, symbol := range symbols {
		if d := symbol.Declaration(); d.Public || !onlyPublic {
			entries = append(entries, entry{d.Name, symbol})
		}
	}
	return entries
}

func exported(entries []entry, m *types.Module) []entry {
	entries = declared(declared(entries, m.Funcs, true), m.Vars, true)
	return declared(declared(entries, m.Consts, true), m.Types, true)
}

// namesIn lists what may follow an owner and a dot, or what may stand alone if the owner is "".
func (r *repl) namesIn(owner string) (entries []entry) {
	if owner == "" {
		return r.topNames()
	}
	if d, err := r.session.Describe(owner); err == nil {
		if entries = membersOf(d.Type); entries != nil {
			return entries
		}
	}
	for _, m := range r.session.Modules() {
		if types.SameName(m.Name, owner) {
			return exported(nil, m)
		}
	}
	if pkg, class, dotted := strings.Cut(owner, "."); dotted {
		if t := engine.Library.Class(pkg, class); t != nil {
			return membersOf(t)
		}
	}
	switch types.Key(owner) {
	case "string":
		return membersOf(types.String)
	case "dictionary":
		return membersOf(types.DictionaryOf(types.String))
	case "array":
		return membersOf(types.Strings)
	}
	for _, name := range engine.Library.ClassNames(owner) {
		entries = append(entries, entry{name: name})
	}
	return entries
}

func (r *repl) topNames() []entry {
	entries := declared(declared(nil, r.session.Symbols(), false), types.Predefined, false)
	for _, m := range r.session.Modules() {
		entries = exported(append(entries, entry{name: m.Name}), m)
	}
	for _, name := range engine.Library.Names() {
		if f := engine.Library.Func(name); f != nil {
			entries = append(entries, entry{name, f})
		}
	}
	for _, p := range engine.Library {
		entries = append(entries, entry{name: p.Name})
	}
	return entries
}

func membersOf(t *types.Type) (entries []entry) {
	for _, field := range t.Fields {
		entries = append(entries, entry{field.Name, &types.Var{Type: field.Type}})
	}
	if t.Methods != nil {
		entries = declared(entries, t.Methods.List, false)
	}
	for _, name := range engine.Library.MemberNames(t) {
		entries = append(entries, entry{name, engine.Library.Member(t, name)})
	}
	return entries
}

func isNamePart(c rune) bool { return c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c) }

// operandBefore gives the names, dots and brackets that a text ends with.
func operandBefore(text string) string {
	runes, depth := []rune(text), 0
	start := len(runes)
	for ; start > 0; start-- {
		switch c := runes[start-1]; {
		case c == ']' || c == ')':
			depth++
		case depth > 0 && (c == '[' || c == '('):
			depth--
		case depth == 0 && c != '.' && !isNamePart(c):
			return string(runes[start:])
		}
	}
	return text
}

// complete gives the part of a line's start that stays, and what may replace the rest.
func (r *repl) complete(line string) (head string, choices []string) {
	if strings.TrimSpace(line) == "" {
		return line, []string{indentation}
	}
	if open := strings.LastIndex(line, `["`); open >= 0 && !strings.Contains(line[open+2:], `"`) {
		return line[:open+1], r.keys(operandBefore(line[:open]), line[open+2:])
	}
	if strings.HasSuffix(line, "[") {
		return line, r.keys(operandBefore(line[:len(line)-1]), "")
	}
	head = strings.TrimRightFunc(line, isNamePart)
	word := line[len(head):]
	switch owner, dotted := strings.CutSuffix(head, "."); {
	case head == ":":
		choices = slices.Clone(commands)
	case dotted && operandBefore(owner) != "":
		choices = namesOf(r.namesIn(operandBefore(owner)))
	case word != "":
		words := keywords
		if word == strings.ToLower(word) {
			words = strings.ToLower(words)
		}
		choices = append(namesOf(r.topNames()), strings.Fields(words)...)
	}
	choices = slices.DeleteFunc(choices, func(name string) bool { return !strings.HasPrefix(types.Key(name), types.Key(word)) })
	slices.Sort(choices)
	return head, slices.Compact(choices)
}

// keys lists a dictionary's keys that start with a text, each closing the subscript.
func (r *repl) keys(dictionary, start string) (choices []string) {
	d, err := r.session.Describe(dictionary)
	if err != nil || d.Value == nil || d.Type.Kind != types.DictionaryKind {
		return nil
	}
	for key := range d.Value.Dict().All() {
		if strings.HasPrefix(key, start) {
			choices = append(choices, strconv.Quote(key)+"]")
		}
	}
	slices.Sort(choices)
	return choices
}
