// Package server tests the REST server over loopback, in the process of the tests,
// so that the race detector sees it.
package server
