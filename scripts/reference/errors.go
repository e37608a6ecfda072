package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fgl/fgl/diag"
)

const errorsLegend = "<!-- Written by `go run ./scripts/reference` from the tables under diag/. -->\n\n" +
	"# Error numbers\n\n" +
	"The numbers are Genero's, so code that tests `status` keeps working. Those from -39000 on are fglrun's own. The texts\n" +
	"are ours, and a message adds the place and the cause. `err_get(number)` gives a text at run time.\n"

var errorClasses = []struct {
	class        diag.Class
	title, about string
}{
	{diag.Compile, "Before the program runs", "One run lists them all, and nothing runs."},
	{diag.Warning, "Warnings", "`--check` prints them, and they stop nothing."},
	{diag.Expression, "In expressions", "The result is NULL and the program goes on, unless TRY or `WHENEVER ANY ERROR` is in force."},
	{diag.Language, "In statements and builtins", "They stop the program, unless TRY or `WHENEVER ERROR` takes them."},
	{diag.SQL, "In SQL", "As the last kind. `SQLERRMESSAGE` has the database's own message."},
	{diag.Fatal, "Fatal", "No handler sees them. A server answers that request with an error, and goes on."},
}

func errorsPage() string {
	codes := slices.SortedFunc(slices.Values(diag.Codes()), func(a, b *diag.Code) int { return cmp.Compare(b.Number, a.Number) })
	page := []byte(errorsLegend)
	for _, c := range errorClasses {
		page = fmt.Appendf(page, "\n## %s\n\n%s\n\n| Number | Text |\n|---|---|\n", c.title, c.about)
		for _, code := range codes {
			if code.Class == c.class {
				page = fmt.Appendf(page, "| %d | %s |\n", code.Number, strings.ReplaceAll(code.Text, "|", `\|`))
			}
		}
	}
	return string(page)
}
