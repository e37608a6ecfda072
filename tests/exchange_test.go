package tests

import (
	"encoding/json"
	"io"
	"math/big"
	"net/http"
	"slices"
	"strings"
	"testing"
)

// exchangeAll sends the requests of an http section, and checks each answer.
func exchangeAll(t *testing.T, port, script string, files map[string]string) {
	t.Helper()
	for block := range strings.SplitSeq(script, "\n\n") {
		lines := slices.DeleteFunc(strings.Split(block, "\n"), func(line string) bool { return line == "" || line[0] == '#' })
		if len(lines) == 0 {
			continue
		}
		arrow := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, "=> ") })
		if arrow < 0 {
			t.Fatalf("no status after %s", lines[0])
		}
		response, body := send(t, port, lines[:arrow], files)
		code, _, _ := strings.Cut(response.Status, " ")
		if !slices.Contains(strings.Split(strings.TrimSpace(lines[arrow][3:]), "|"), code) {
			t.Fatalf("%s: got %s %s, want %s", lines[0], response.Status, body, lines[arrow])
		}
		if strings.Contains(lines[0], "?openapi.") && response.StatusCode == http.StatusOK {
			validDocument(t, body)
		}
		for _, line := range lines[arrow+1:] {
			if !answerHolds(t, strings.ReplaceAll(line, "$PORT", port), response, body) {
				t.Errorf("%s: want %s\ngot %v\n%s", lines[0], line, response.Header, body)
			}
		}
	}
}

func keyAndValue(line string) (string, string) {
	key, value, _ := strings.Cut(line, ":")
	return key, strings.TrimPrefix(value, " ")
}

func send(t *testing.T, port string, lines []string, files map[string]string) (*http.Response, string) {
	t.Helper()
	header, body := http.Header{}, ""
	for _, line := range lines[1:] {
		switch key, value := keyAndValue(line); key {
		case "body":
			body = value
		case "body-file":
			body = files[value]
		case "body-crlf":
			body = strings.ReplaceAll(files[value], "\n", "\r\n")
		default:
			header.Add(key, value)
		}
	}
	method, target, _ := strings.Cut(lines[0], " ")
	request, err := http.NewRequest(method, "http://127.0.0.1:"+port, strings.NewReader(body))
	if err != nil {
		t.Fatal(err)
	}
	request.URL.Opaque, request.Header, request.Host = target, header, header.Get("Host")
	response, err := (&http.Transport{DisableKeepAlives: true, DisableCompression: true}).RoundTrip(request)
	if err != nil {
		t.Fatalf("%s: %v", lines[0], err)
	}
	defer func() { _ = response.Body.Close() }()
	data, err := io.ReadAll(response.Body)
	if err != nil {
		t.Fatalf("%s: %v", lines[0], err)
	}
	return response, string(data)
}

func answerHolds(t *testing.T, line string, response *http.Response, body string) bool {
	kind, want := keyAndValue(line)
	name, value := keyAndValue(want)
	header := response.Header.Values(name)
	switch kind {
	case "reason":
		return response.Status[4:] == want
	case "header":
		return header != nil && strings.Join(header, ", ") == value
	case "header-has":
		return strings.Contains(strings.Join(header, ", "), value)
	case "no-header":
		return header == nil
	case "json", "json-has":
		return jsonMatches(exactJSON(t, body), exactJSON(t, want), kind == "json-has")
	case "text":
		return strings.TrimRight(body, "\n") == want
	case "has", "lacks":
		return strings.Contains(body, want) == (kind == "has")
	}
	t.Fatalf("unknown check %q", kind)
	return false
}

func exactJSON(t *testing.T, text string) (value any) {
	t.Helper()
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	if !json.Valid([]byte(text)) || decoder.Decode(&value) != nil {
		t.Fatalf("not JSON: %s", text)
	}
	return value
}

func jsonMatches(got, want any, subset bool) bool {
	switch want := want.(type) {
	case map[string]any:
		object, is := got.(map[string]any)
		for key, member := range want {
			if value, has := object[key]; !has || !jsonMatches(value, member, subset) {
				return false
			}
		}
		return is && (subset || len(object) == len(want))
	case []any:
		list, is := got.([]any)
		if !subset {
			return is && slices.EqualFunc(list, want, func(g, w any) bool { return jsonMatches(g, w, false) })
		}
		return is && !slices.ContainsFunc(want, func(w any) bool {
			return !slices.ContainsFunc(list, func(g any) bool { return jsonMatches(g, w, true) })
		})
	case json.Number:
		number, _ := got.(json.Number)
		a, is := new(big.Rat).SetString(string(number))
		b, _ := new(big.Rat).SetString(string(want))
		return is && a.Cmp(b) == 0
	}
	return got == want
}
