package repl

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/engine"
	"github.com/fgl/fgl/types"
)

const help = `Type a statement, a declaration, an IMPORT or an expression. A block goes on to its END.

  :help [NAME]   this text, or that of a function, a class, a package or a method
  :type EXPR     the type of an expression, which is not run
  :vars          the variables, with their values
  :load FILE     take in a file's declarations
  :reset         forget everything
  :quit          leave; so does Ctrl-D

Tab completes. Ctrl-C stops running code, or drops what is being typed.
`

var (
	commands = []string{"help", "load", "quit", "reset", "type", "vars"}
	errQuit  = errors.New("quit")
)

// command runs a line that starts with a colon.
func (r *repl) command(line string) error {
	name, argument, _ := strings.Cut(line, " ")
	r.text = strings.TrimSpace(argument)
	switch name {
	case "help", "h", "?":
		return r.help(r.text)
	case "type":
		return r.showType(r.text)
	case "vars":
		r.showVariables()
		return nil
	case "load":
		if r.text == "" {
			return errors.New(":load needs the name of a file")
		}
		return r.load(strings.Trim(r.text, `"`))
	case "reset":
		return r.reset()
	case "quit", "q":
		return errQuit
	}
	return fmt.Errorf("there is no command :%s; try :help", name)
}

func (r *repl) showType(expression string) error {
	d, err := r.session.Describe(expression)
	switch {
	case err != nil:
		return err
	case d.Results != nil:
		names := make([]string, len(d.Results))
		for i, t := range d.Results {
			names[i] = t.String()
		}
		r.printf("%s\n", strings.Join(names, ", "))
	case d.Type.Kind == types.AnyKind:
		r.printf("known only when it runs\n")
	default:
		r.printf("%s\n", d.Type)
	}
	return nil
}

func (r *repl) showVariables() {
	const longest = 60
	symbols := r.session.Symbols()
	slices.SortFunc(symbols, func(a, b types.Symbol) int { return cmp.Compare(a.Declaration().Name, b.Declaration().Name) })
	for _, symbol := range symbols {
		if v, is := symbol.(*types.Var); is {
			text := []rune(r.format(r.session.Variable(v).Get(), false))
			if len(text) > longest {
				text = append(text[:longest], '…')
			}
			r.printf("%s %s = %s\n", v.Name, v.Type, string(text))
		}
	}
}

func (r *repl) help(name string) error {
	if name = strings.TrimSuffix(name, "()"); name == "" {
		r.printf("%s", help)
		return nil
	}
	owner, last := "", name
	if dot := strings.LastIndexByte(name, '.'); dot >= 0 {
		owner, last = name[:dot], name[dot+1:]
	}
	offered := r.namesIn(owner)
	if i := slices.IndexFunc(offered, func(e entry) bool { return types.SameName(e.name, last) }); i >= 0 {
		switch symbol := offered[i].symbol.(type) {
		case *types.Func:
			r.printf("%s%s\n", strings.TrimPrefix(owner+"."+symbol.Name, "."), symbol.Sig)
			if symbol.Doc != "" {
				r.printf("    %s\n", symbol.Doc)
			}
			return nil
		case *types.Named:
			r.printf("TYPE %s\n", symbol.Name)
		case *types.Var, *types.Const:
			return r.showType(name)
		}
	}
	members := r.namesIn(name)
	if len(members) == 0 {
		return diag.UndefinedSymbol.Errorf("there is no help on '%s'", name).Suggest(last, namesOf(offered))
	}
	if doc := packageDoc(name); doc != "" {
		r.printf("%s\n", doc)
	}
	for _, member := range members {
		if f, is := member.symbol.(*types.Func); is {
			member.name += f.Sig.String()
		}
		r.printf("    %s\n", member.name)
	}
	return nil
}

func packageDoc(name string) (doc string) {
	for _, p := range engine.Library {
		if p.Name == name {
			doc = cmp.Or(doc, p.Doc)
		}
	}
	return doc
}
