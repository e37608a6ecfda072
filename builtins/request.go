package builtins

// RequestHook is what a library does around each request that its instance
// serves. Both functions run on the instance's goroutine, and either may be nil.
type RequestHook struct {
	// Before runs ahead of the request's callbacks and its operation.
	Before func()
	// After runs before the response is sent, even for a hook that was added
	// during the request. The request's context may have ended by then.
	After func(RequestEnd)
}

// RequestEnd says how a request's BDL code ended.
type RequestEnd struct {
	// Failed reports an uncaught error, a time-out or EXIT PROGRAM. An error
	// status that the program chose is no failure.
	Failed bool
	// InMain reports that a MAIN called ProcessServices, and goes on after the
	// request. Otherwise the server runs the loop, as under --serve.
	InMain bool
	// Log writes a warning to the server's log, with the request's id.
	Log func(message string)
}

// Requests is an instance's request hooks: State[Requests] gives it.
type Requests struct {
	hooks  []RequestHook
	active bool
}

// OnRequest adds a hook to the instance.
func OnRequest(h Host, hook RequestHook) {
	r := State[Requests](h)
	r.hooks = append(r.hooks, hook)
}

// Active reports whether the instance is between Begin and End.
func (r *Requests) Active() bool { return r.active }

// Begin runs the Before hooks.
func (r *Requests) Begin() {
	for _, hook := range r.hooks {
		if hook.Before != nil {
			hook.Before()
		}
	}
	r.active = true
}

// End runs the After hooks.
func (r *Requests) End(end RequestEnd) {
	r.active = false
	for _, hook := range r.hooks {
		if hook.After != nil {
			hook.After(end)
		}
	}
}
