// Package tests holds the black-box tests, which run the built commands as a user does.
// README.md describes the format of the files under cases.
package tests
