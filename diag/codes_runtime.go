package diag

// Errors of the running program that belong to no library.
var (
	ArgumentCountAtRun = define(-1318, Fatal, "A function was called with the wrong number of arguments.")
	ResultCount        = define(-1320, Fatal, "A function did not return the number of values that its caller expects.")
	IndexOutOfBounds   = define(-1326, Fatal, "An array index is out of bounds.")
	SubstringRange     = define(-1332, Fatal, "A substring lies outside its character variable.")
	FunctionNotFound   = define(-1338, Fatal, "The function is not defined in any module of the program.")
	NoConversion       = define(-1260, Fatal, "There is no conversion between these types.")
	NullPointer        = define(-8083, Language, "Null pointer exception.")
	LobFile            = define(-8087, Language, "The file of a TEXT or BYTE value cannot be read or written.")
	LobNotLocated      = define(-39006, Language, "The TEXT or BYTE variable has no location: use LOCATE first.")
	CopyMismatch       = define(-8112, Language, "The source and the destination have different structures.")

	Failure     = define(-39000, Language, "The operation failed.")
	Unsupported = define(-39001, Fatal, "This feature is not supported by fglrun.")
	TooDeep     = define(-39002, Fatal, "Function calls are nested too deeply.")
	TooLarge    = define(-39003, Language, "A value is too large to hold.")
	Cancelled   = define(-39004, Fatal, "The program was cancelled.")
	Internal    = define(-39005, Fatal, "Internal error in fglrun.")
	BadProfile  = define(-39007, Fatal, "An FGLPROFILE file cannot be read.")
)
