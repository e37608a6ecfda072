package contract

import (
	"cmp"
	"net/http"
)

// Phrase gives the standard reason phrase of a status, as RFC 2616 words it.
func Phrase(status int) string {
	if status == http.StatusRequestURITooLong {
		return "Request-URI Too Long"
	}
	return cmp.Or(http.StatusText(status), "No Message")
}
