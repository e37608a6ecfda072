package diag

// Errors in the text of a source file: its encoding, its directives and its grammar.
var (
	Syntax           = define(-6609, Compile, "The source has a syntax error.")
	RecursiveInclude = define(-8029, Compile, "A file includes itself.")
	MacroArguments   = define(-8039, Compile, "A macro is used with the wrong number of arguments.")

	SourceEncoding  = define(-39100, Compile, "The source file is not text in the expected encoding.")
	UnknownEncoding = define(-39101, Language, "The name of the encoding is not known.")
	IncludeNotFound = define(-39102, Compile, "An included file cannot be read.")
	BadDirective    = define(-39103, Compile, "A preprocessor directive is malformed.")
	MacroRedefined  = define(-39104, Warning, "A macro is defined again without &undef.")
	ExpansionLimit  = define(-39105, Compile, "Macros or included files expand to too much text.")
	NestingLimit    = define(-39106, Compile, "The source is nested too deeply.")
	TextEncoding    = define(-39107, Language, "The text does not fit its encoding.")
)
