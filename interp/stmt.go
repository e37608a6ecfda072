package interp

import (
	"fmt"

	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/values"
)

// stmt compiles a statement, with its handlers.
func (c *compiler) stmt(s ir.Stmt) code {
	outer, calls := c.at, c.calls
	defer func() { c.at = outer }()
	c.at = &site{s.Site().Pos, s.Site().On, c.name()}
	if c.at.on == nil {
		c.at.on = &ir.Handlers{}
	}
	var compiled code
	switch s := s.(type) {
	case *ir.If:
		compiled = c.branches(s)
	case *ir.While:
		compiled = c.while(s)
	case *ir.For:
		compiled = c.count(s)
	case *ir.Try:
		return c.try(s)
	case *ir.Label:
		return c.label(s)
	case *ir.Jump:
		to := flow(s.To)
		return code{run: func(*Instance) flow { return to }}
	default:
		compiled = c.other(s)
	}
	return c.handled(s, c.calls > calls, compiled)
}

func (c *compiler) other(s ir.Stmt) code {
	if run := c.simple(s); run != nil {
		return code{run: run}
	}
	if run := c.process(s); run != nil {
		return code{run: run}
	}
	if run := c.reportStmt(s); run != nil {
		return code{run: run}
	}
	if compiled, is := c.sql(s); is {
		return compiled
	}
	panic(fmt.Sprintf("interp: unknown statement %T", s))
}

func (c *compiler) simple(s ir.Stmt) stmt {
	switch s := s.(type) {
	case *ir.Assign:
		return c.assign(s.Target, s.Value)
	case *ir.Append:
		return c.appendTo(s)
	case *ir.Fresh:
		t := s.Var.Type
		address := c.address(&ir.Var{Typed: ir.Typed{T: t}, Var: s.Var})
		return action(func(in *Instance) { *address(in) = values.Initial(t) })
	case *ir.SetNull:
		if _, partial := s.Target.(*ir.Substring); partial {
			store := c.storer(s.Target)
			return action(func(in *Instance) { store(in, values.NullValue()) })
		}
		ref := c.ref(s.Target)
		return action(func(in *Instance) { ref(in).SetNull() })
	case *ir.Eval:
		return c.eval(s.X)
	case *ir.Receive:
		return c.receive(s)
	case *ir.Return:
		return c.leave(s)
	case *ir.Display:
		return c.display(s)
	case *ir.Show:
		return c.show(s)
	case *ir.Locate:
		return c.locate(s)
	case *ir.Free:
		return c.free(s)
	}
	return nil
}

// action makes a statement that always goes on to the next.
func action(do func(*Instance)) stmt {
	return func(in *Instance) flow {
		do(in)
		return next
	}
}

func (c *compiler) display(s *ir.Display) stmt {
	write, at := c.join(s.Line.Parts), c.at
	return func(in *Instance) flow {
		start := len(in.text)
		write(in, start)
		in.text = append(in.text, '\n')
		_, err := in.Env().Stdout.Write(in.text[start:])
		in.text = in.text[:start]
		if err != nil {
			in.stop(at, fmt.Errorf("cannot write the output: %w", err))
		}
		in.setStatus(0)
		return next
	}
}

func (c *compiler) show(s *ir.Show) stmt {
	push := c.pushResult(s.X)
	return action(func(in *Instance) {
		base := len(in.operands)
		push(in)
		if in.options.Show != nil {
			in.options.Show(in.operands[base:])
		}
		in.operands = in.operands[:base]
	})
}
