package diag

// Errors of reports.
var (
	PageTooShort = define(-4375, Language, "The page length is too short for the margins, the header and the trailer.")

	ReportState  = define(-39350, Language, "The report cannot do this now.")
	ReportLayout = define(-39351, Language, "A dimension or the destination of the report is not valid.")
)
