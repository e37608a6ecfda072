package diag

// Errors of the built-in library.
var (
	ChannelOpen    = define(-6340, Language, "The file cannot be opened.")
	PipeOpen       = define(-6342, Language, "The pipe cannot be opened.")
	ChannelClosed  = define(-6344, Language, "The channel is not open for writing.")
	ChannelWrite   = define(-6345, Language, "Writing to the channel failed.")
	ChannelRead    = define(-6346, Language, "Reading from the channel failed.")
	StringFile     = define(-8006, Language, "A file of localized strings cannot be read.")
	SocketOpen     = define(-8084, Language, "The socket cannot be opened.")
	ChannelMode    = define(-8085, Language, "The mode of the channel is not valid.")
	SocketTimeout  = define(-8086, Language, "The connection timed out.")
	SecurityFailed = define(-15700, Language, "The security operation failed.")
	SecurityInput  = define(-15701, Language, "A parameter of the security operation is not valid.")

	BadArgument  = define(-39300, Language, "An argument is not valid.")
	FileAccess   = define(-39301, Language, "A file cannot be read or written.")
	BadRecord    = define(-39302, Language, "A delimited record is malformed.")
	BadDelimiter = define(-39303, Language, "The delimiter is not valid.")
	Reflection   = define(-39304, Language, "The operation does not fit the reflected value or type.")
	XMLSyntax    = define(-39305, Language, "The XML text is not well formed.")
	XMLTree      = define(-39306, Language, "The operation does not fit the XML document.")
	XMLMapping   = define(-39307, Language, "The XML does not fit the variable.")
	XPath        = define(-39308, Language, "The path expression is not valid.")
	XMLStream    = define(-39309, Language, "The XML reader or writer cannot do this now.")
	// Programs test for the NULL that a failed load of package om gives.
	XMLLoad = define(-39310, Expression, "The XML document cannot be loaded.")
)
