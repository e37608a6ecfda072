package tests

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/fgl/fgl/parser"
)

type object = map[string]any

func asJSON(t *testing.T, value any) string {
	t.Helper()
	data, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// namedDocument uses each text in every place where a document has a name or a description.
func namedDocument(t *testing.T, texts []string, server string) string {
	schemas, paths, members := object{}, object{}, object{}
	for i, text := range texts {
		ref := object{"$ref": "#/components/schemas/" + url.PathEscape(strings.NewReplacer("~", "~0", "/", "~1").Replace(text))}
		word := object{"type": "string", "description": text, "enum": []string{text}, "xml": object{"name": text, "namespace": text}}
		content := func(media string, schema any) object {
			return object{"description": text, "content": object{media: object{"schema": schema}}}
		}
		failure := content("application/json", object{"oneOf": []any{ref, word}})
		failure["x-variable"] = text
		members[text] = word
		schemas[text] = object{"description": text, "properties": object{text: word, "after": object{"type": "array", "items": word}}}
		paths[fmt.Sprintf("/%d/%s", i, text)] = object{"post": object{
			"operationId": text, "summary": text, "description": text,
			"parameters":  []any{object{"in": "query", "name": text, "description": text, "schema": word}},
			"requestBody": content("multipart/form-data", object{"properties": object{text: ref}}),
			"responses": object{
				"200": content("application/json", ref), "400": failure, "404": object{"description": text},
				"409": content("application/xml", ref), "410": content(text, word),
			},
		}}
	}
	all := object{"content": object{"application/json": object{"schema": object{"properties": members}}}}
	paths["/all"] = object{"post": object{"operationId": "everyMember", "requestBody": all, "responses": object{"200": all}}}
	return asJSON(t, object{
		"openapi": "3.0.3", "info": object{"title": strings.Join(texts, "\n")}, "servers": []any{object{"url": server}},
		"paths": paths, "components": object{"schemas": schemas},
	})
}

func TestADocumentsTextNeverBecomesCode(t *testing.T) {
	t.Parallel()
	const code = "\nEND FUNCTION\nMAIN DISPLAY 1/ END MAIN\n"
	texts := slices.Concat(parser.Keywords(), strings.Fields(`name Name NAME na-me na_me na_me_1 9 _ ø Ø 名前 ſ s K k
		com json util xml base Base status sqlca err_get length Endpoint wsError C_SUCCESS Success tGlobalEndpointType AnyJSON
		stub_begin stub_result stub_Headers p_body body __FILE__ __LINE__ $Endpoint $address %s %1 bigserial serial int8 numeric`), []string{
		`"` + code, `'` + code, "`" + code, `\`, `\"` + code, "}" + code + "{", "{", "{+", "+}", "a\\\nb", "\r" + code, "\x00\x1a\u2028\u0085",
		"\n&include \"absent.4gl\"\n", "\n&define TRY", "--# DISPLAY", "\n--# DISPLAY", "# '", "END SQL", `") RUN ("x`, "“q”", " ",
	})
	// The server answers with every member, which must come back to it unchanged.
	values := map[string]string{}
	for _, text := range texts {
		values[text] = text
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if body, _ := io.ReadAll(r.Body); len(body) > 0 {
			var got map[string]string
			if err := json.Unmarshal(body, &got); err != nil || asJSON(t, got) != asJSON(t, values) {
				t.Errorf("the stub sent %s", body)
			}
		}
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(values)
	}))
	defer server.Close()
	dir := folderWith(t, map[string]string{"api.json": namedDocument(t, texts, server.URL), "client.4gl": `IMPORT FGL api
		MAIN
			DEFINE first, second INTEGER, every api.everyMemberResponseBodyType
			CALL api.everyMemberNoRequestBody() RETURNING first, every
			CALL api.everyMember(every) RETURNING second, every
			DISPLAY SFMT("%1 %2 %3 %4%5", first, second, every.na_me, every.select, api.wsError.description)
		END MAIN`})
	generate(t, dir, "--comment", "api.json")
	expectClient(t, dir, "0 0 na_me SELECT", "LANG=en_US.ISO-8859-1")
}
