package interp

import (
	"context"
	"errors"
	"io"
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/builtins/database"
	"github.com/fgl/fgl/db"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// Options are what an instance needs besides its program.
type Options struct {
	Env *builtins.Env
	// LoadModule adds a module to the program.
	LoadModule func(name string) (*types.Module, error)
	// Show gets the values of a bare expression of the REPL.
	Show func(results []values.Value)
	// ShowRows gets the result of a bare SELECT of the REPL.
	ShowRows db.Viewer
}

// Instance is one run of a program: its variables, its stack and what its
// libraries keep. One goroutine at a time uses it.
type Instance struct {
	registers
	// result is the result of a function that declares exactly one.
	result values.Cell
	// attention asks the running code to look for a cancellation or a signal.
	attention atomic.Bool
	// stack holds the frames. It is replaced, never copied, when it is full:
	// older frames stay where they are.
	stack []values.Cell
	vars  []*values.Cell
	// calls holds, up to depth, the statement that made each active call.
	calls []*site
	// operands holds the results of every other function, for its caller to take.
	operands []values.Value
	// text holds the texts that are being built, one after another.
	text    []byte
	natives []*builtins.Call
	// spill is the value of a wideExpr that is not an int64.
	spill  values.Value
	locale *values.Locale

	program     *Program
	options     Options
	ctx         context.Context
	watches     []watch // of the contexts of nested calls from Go
	watched     int     // how many of them are in use
	initialized int     // how many of the program's initializers have run
	lastError   *diag.Error
	unwinding   *thrown
	signals     signals
	profiler    profiler
	state       map[any]any
	closers     []io.Closer
	database    *database.State // nil until the first SQL statement

	anyError, ignoreRange bool
}

// registers are what a caught error puts back.
type registers struct {
	frame       unsafe.Pointer
	top         int // of the stack
	depth       int
	floor       int // the depth of the function that Go called
	nativeDepth int
	load        int64 // of the active calls: see [compiler.withLoad]
	// at is the statement that last called a builtin.
	at *site
}

const initialStack = 128

// NewInstance makes an instance whose variables are not yet initialized.
func NewInstance(p *Program, options Options) (*Instance, error) {
	env := options.Env
	locale, err := values.NewLocale(env.Getenv)
	if err != nil {
		return nil, err
	}
	in := &Instance{
		program: p, options: options, locale: locale, ctx: context.Background(), state: map[any]any{},
		anyError:    env.Profile.Bool("fglrun.mapAnyErrorToError", false),
		ignoreRange: env.Profile.Bool("fglrun.arrayIgnoreRangeError", false),
	}
	in.signals.interrupted = make(chan struct{}, 1)
	in.profiler.timings = map[*Timing]*Timing{}
	in.allocate()
	return in, nil
}

// allocate makes the variables that the program has gained, and gives its initializers.
func (in *Instance) allocate() []*function {
	vars, inits := in.program.contents()
	cells := make([]values.Cell, len(vars)-len(in.vars))
	for i, v := range vars[len(in.vars):] {
		cells[i] = values.Initial(v.Type)
		in.vars = append(in.vars, &cells[i])
	}
	return inits
}

// catchUp makes and initializes the variables of the modules that are new to the instance.
func (in *Instance) catchUp() {
	for inits := in.allocate(); in.initialized < len(inits); {
		f := inits[in.initialized]
		in.initialized++
		in.run(in.at, f, in.newFrame(f))
	}
}

// Init runs the initializers of the module variables. Call does that too.
func (in *Instance) Init(ctx context.Context) error { return in.protect(ctx, in.catchUp) }

// Call implements [builtins.Host].
func (in *Instance) Call(ctx context.Context, f *types.Func, args ...values.Value) (results []values.Value, err error) {
	err = in.protect(ctx, func() {
		if in.depth == 0 {
			in.catchUp()
		}
		base := len(in.operands)
		in.invoke(in.at, f, args)
		results = slices.Clone(in.operands[base:])
	})
	return results, err
}

// protect runs BDL code for Go, and turns whatever ends it into an error.
func (in *Instance) protect(ctx context.Context, run func()) (err error) {
	outer, before := in.ctx, in.mark()
	if ctx != outer && ctx.Done() != nil {
		in.watch(ctx)
		defer func() { in.watched-- }()
	}
	if ctx.Err() != nil {
		in.attention.Store(true)
	}
	in.ctx, in.floor = ctx, in.depth+1
	defer func() {
		if cause := recover(); cause != nil {
			err, in.unwinding = in.ending(cause), nil
		}
		in.restore(before)
		if in.ctx = outer; outer.Err() != nil {
			in.attention.Store(true)
		}
		if in.depth == 0 {
			in.release()
		}
	}()
	run()
	return nil
}

// release lets go of what finished calls left behind.
func (in *Instance) release() {
	const kept = 1 << 16
	if len(in.stack) > 8*initialStack {
		in.stack, in.calls = nil, nil
	}
	if cap(in.text) > kept {
		in.text = nil
	}
	clear(in.stack)
	clear(in.operands[:cap(in.operands)])
	in.result = values.Cell{}
}

// Close ends the instance: it closes what the libraries hold, and writes what
// is left of the output.
func (in *Instance) Close() error {
	var errs []error
	for _, closer := range slices.Backward(in.closers) {
		errs = append(errs, closer.Close())
	}
	for _, w := range in.watches {
		w.stop()
	}
	in.closers, in.watches = nil, nil
	clear(in.state)
	in.Env().Stdout.Flush()
	return errors.Join(append(errs, in.Env().Stdout.Err())...)
}

// Context implements [builtins.Host].
func (in *Instance) Context() context.Context { return in.ctx }

// Env implements [builtins.Host].
func (in *Instance) Env() *builtins.Env { return in.options.Env }

// Locale implements [builtins.Host].
func (in *Instance) Locale() *values.Locale { return in.locale }

// LastError implements [builtins.Host].
func (in *Instance) LastError() *diag.Error { return in.lastError }

// Stack implements [builtins.Host].
func (in *Instance) Stack() []builtins.Frame { return in.frames(in.at) }

// Variable implements [builtins.Host].
func (in *Instance) Variable(v *types.Var) values.Ref {
	if v.Slot >= len(in.vars) {
		in.allocate()
	}
	return values.RefTo(v.Type, in.vars[v.Slot])
}

// LoadModule implements [builtins.Host].
func (in *Instance) LoadModule(name string) (*types.Module, error) {
	m, err := in.options.LoadModule(name)
	if err != nil {
		return nil, err
	}
	return m, in.Init(in.ctx)
}

// State implements [builtins.Host].
func (in *Instance) State(key any, create func() any) any {
	value, made := in.state[key]
	if !made {
		value = create()
		in.state[key] = value
		if closer, is := value.(io.Closer); is {
			in.closers = append(in.closers, closer)
		}
	}
	return value
}

// local gives a variable of the running function, by its offset.
func (in *Instance) local(offset uintptr) *values.Cell {
	return (*values.Cell)(unsafe.Add(in.frame, offset))
}

const cellSize = unsafe.Sizeof(values.Cell{})

func offsetOf(v *types.Var) uintptr { return uintptr(v.Slot) * cellSize }

func (in *Instance) setStatus(status int) { in.vars[types.Status.Slot].N = int64(status) }
