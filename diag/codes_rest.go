package diag

// Errors in the declarations of a REST service.
var (
	BodyRequired       = define(-9106, Compile, "The verb needs a body parameter.")
	TemplateMismatch   = define(-9111, Compile, "The WSParam parameters and the templates of WSPath do not pair up.")
	ThrowsRange        = define(-9117, Compile, "A WSThrows code must be from 400 to 599.")
	ContextPlace       = define(-9125, Compile, "The WSContext variable must be a private module variable.")
	DuplicateOperation = define(-9127, Compile, "Two operations have the same verb and path.")
	BodyForbidden      = define(-9128, Compile, "The verb takes no body parameter.")
	ResultForbidden    = define(-9129, Compile, "The verb returns no body.")
	PartlyOptional     = define(-9138, Compile, "Either all body parameters are WSOptional, or none.")
	ModuleVersion      = define(-9140, Compile, "The WSVersion of a module must be one name.")
	ModeWithoutVersion = define(-9142, Compile, "WSVersionMode needs a WSVersion on the module.")
	ErrorHeaderPlace   = define(-9143, Compile, "WSErrorHeader stands only on a return value.")
	ErrorHeaderThrows  = define(-9145, Compile, "WSErrorHeader needs WSThrows on the function.")
	ErrorHeaderCode    = define(-9146, Compile, "A WSErrorHeader code is not in WSThrows.")
	MissingReturns     = define(-9158, Warning, "An operation has no RETURNS clause.")

	RestAttribute = define(-39200, Compile, "A REST attribute is misused.")
)

// Errors of a running REST server.
var (
	RestStatusRange = define(-15582, Language, "A success status must be from 200 to 299.")
	UnknownService  = define(-15584, Language, "No REST service is registered under this name.")

	BadService   = define(-39201, Language, "The REST service cannot be registered.")
	CannotListen = define(-39202, Language, "The server cannot start.")
	NoOperation  = define(-39203, Language, "No REST operation is running.")
	EngineOption = define(-39204, Language, "The web service option or its value is not valid.")
	BadResponse  = define(-39205, Language, "The HTTP response is not valid.")
)

// Errors of the HTTP client and of the low-level server.
var (
	HTTPConnection = define(-15553, Language, "The HTTP connection failed.")
	HTTPFeature    = define(-15555, Language, "The HTTP request or response does not allow this.")
	HTTPOperation  = define(-15566, Language, "The HTTP operation failed.")
)
