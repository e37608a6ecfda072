package engine

import (
	"github.com/fgl/fgl/check"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
)

// Report is what checking a program found.
type Report struct {
	// Diagnostics are the errors and warnings, calls of missing functions included.
	Diagnostics diag.List
	// Gaps are the uses of features that fail when they are reached.
	Gaps    []check.Gap
	Modules []*types.Module
}

// Check checks a file and all that it needs, and runs nothing.
func Check(name string, config Config) (Report, error) {
	p, err := newProgram(config)
	if err != nil {
		return Report{}, err
	}
	result, err := p.open(name)
	return Report{append(result.Diagnostics, result.Unlinked...).Sorted(), result.Gaps, p.loader.Modules()}, err
}

// CheckSyntax only parses a file.
func CheckSyntax(name string, config Config) (Report, error) {
	p, err := newProgram(config)
	if err != nil {
		return Report{}, err
	}
	file, err := p.loader.Resolve(name)
	if err != nil {
		return Report{}, err
	}
	return Report{Diagnostics: p.loader.Syntax(file)}, nil
}
