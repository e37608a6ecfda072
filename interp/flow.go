package interp

import (
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

func (c *compiler) block(list []ir.Stmt) code {
	codes := each(list, c.stmt)
	runs := each(codes, func(c code) stmt { return c.run })
	block := code{run: sequence(runs...)}
	for i, inner := range codes {
		block = block.with(inner.entries(func(rest stmt) stmt { return sequence(rest, sequence(runs[i+1:]...)) }))
	}
	return block
}

func sequence(runs ...stmt) stmt {
	switch len(runs) {
	case 0:
		return func(*Instance) flow { return next }
	case 1:
		return runs[0]
	case 2:
		first, second := runs[0], runs[1]
		return func(in *Instance) flow {
			if f := first(in); f != next {
				return f
			}
			return second(in)
		}
	case 3:
		first, second, third := runs[0], runs[1], runs[2]
		return func(in *Instance) flow {
			if f := first(in); f != next {
				return f
			}
			if f := second(in); f != next {
				return f
			}
			return third(in)
		}
	}
	return func(in *Instance) flow {
		for _, run := range runs {
			if f := run(in); f != next {
				return f
			}
		}
		return next
	}
}

func (c *compiler) label(s *ir.Label) code {
	at := c.at
	return code{sequence(), map[flow]stmt{flow(s.Target): action(func(in *Instance) { in.poll(at) })}}
}

func (c *compiler) branches(s *ir.If) code {
	chain, hasElse := c.block(s.Else), len(s.Else) > 0
	for i := len(s.Branches) - 1; i >= 0; i-- {
		cond, body := c.cond(s.Branches[i].Cond), c.block(s.Branches[i].Body)
		then, otherwise := body.run, chain.run
		if hasElse {
			chain.run = func(in *Instance) flow {
				if cond(in) {
					return then(in)
				}
				return otherwise(in)
			}
		} else {
			chain.run = func(in *Instance) flow {
				if cond(in) {
					return then(in)
				}
				return next
			}
		}
		chain, hasElse = chain.with(body.labels), true
	}
	if s.Exit == 0 {
		return chain
	}
	return chain.wrap(func(run stmt) stmt {
		return func(in *Instance) flow { return leaving(run(in), flow(s.Exit)) }
	})
}

// leaving gives the flow after a statement that a jump to exit leaves.
func leaving(f, exit flow) flow {
	if f == exit {
		return next
	}
	return f
}

// loop makes the code of a loop that starts with run, and goes on with again
// after a turn that a GOTO entered.
func loop(l *ir.Loop, body code, run, again stmt) code {
	return code{run, body.entries(func(rest stmt) stmt {
		return func(in *Instance) flow {
			if f := rest(in); f != next && f != flow(l.Continue) {
				return leaving(f, flow(l.Exit))
			}
			return again(in)
		}
	})}
}

func (c *compiler) while(s *ir.While) code { return c.repeat(&s.Loop, c.cond(s.Cond)) }

// repeat runs a loop's body as long as a condition holds.
func (c *compiler) repeat(l *ir.Loop, cond condExpr) code {
	body, at := c.block(l.Body), c.at
	turn, exit, skip := body.run, flow(l.Exit), flow(l.Continue)
	run := func(in *Instance) flow {
		for cond(in) {
			if f := turn(in); f != next && f != skip {
				return leaving(f, exit)
			}
			in.poll(at)
		}
		return next
	}
	return loop(l, body, run, run)
}

// count compiles FOR. The limit and the step are read again at each turn, and
// count as 0 when they are NULL.
func (c *compiler) count(s *ir.For) code {
	body, at := c.block(s.Body), c.at
	from, to, step := c.operand(s.From), c.operand(s.To), c.operand(s.Step)
	counter, store := c.value(s.Var), c.storer(s.Var)
	bound := func(in *Instance, x intOperand) values.Value {
		return values.Value{Type: types.BigInt, Cell: values.Int(orZero(x.get(in)))}
	}
	advance := func(in *Instance) bool {
		before := counter(in)
		sum := in.arith(at, values.Add, before, bound(in, step))
		_, err := in.locale.Convert(sum, before.Type)
		store(in, sum)
		return err == nil
	}
	turns := func(in *Instance) flow {
		for {
			relation := ir.Less | ir.Equal
			if orZero(step.get(in)) < 0 {
				relation = ir.Greater | ir.Equal
			}
			if limit := bound(in, to); !in.compare(at, relation, counter(in), limit).True() {
				return next
			}
			if f := body.run(in); f != next && f != flow(s.Continue) {
				return leaving(f, flow(s.Exit))
			}
			if in.poll(at); !advance(in) {
				return next
			}
		}
	}
	if c.fast {
		if fast := c.fastCount(s, body.run, to, step, advance); fast != nil {
			turns = fast
		}
	}
	run := func(in *Instance) flow {
		store(in, bound(in, from))
		return turns(in)
	}
	return loop(&s.Loop, body, run, func(in *Instance) flow {
		if !advance(in) {
			return next
		}
		return turns(in)
	})
}

func orZero(n int64) int64 {
	if n == values.NullN {
		return 0
	}
	return n
}
