package diag

// Errors of JSON: its attributes, its text and its mapping to variables.
var (
	JSONSyntax       = define(-8109, Language, "The JSON text cannot be parsed.")
	AllOfCombined    = define(-9150, Compile, "JSONAllOf does not go with JSONOneOf or JSONAdditionalProperties.")
	AllOfMember      = define(-9153, Compile, "Each member of a JSONAllOf type must be a record.")
	AllOfDuplicate   = define(-9154, Compile, "The members of a JSONAllOf type repeat a property.")
	AllOfNested      = define(-9155, Compile, "JSONAllOf types cannot be nested.")
	JSONPatternPlace = define(-9156, Compile, "JSONPattern stands only on text, dates and times.")
	JSONPatternRegex = define(-9157, Compile, "The regular expression of JSONPattern is not valid.")
	JSONEnumList     = define(-9159, Compile, "JSONEnum must be JSON values separated by commas.")
	JSONMismatch     = define(-15807, Language, "The value and its JSON form do not fit each other.")

	JSONAttribute = define(-39250, Compile, "A JSON attribute is misused.")
	JSONStream    = define(-39251, Language, "The JSON reader or writer cannot do this now.")
	JSONOption    = define(-39252, Language, "The JSON option or its value is not valid.")
)
