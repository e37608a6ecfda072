package tests

import (
	"cmp"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers/legacy"

	"github.com/fgl/fgl/engine"
	"github.com/fgl/fgl/ws"
)

// validDocument passes a document, in JSON or YAML, through kin-openapi's validator.
func validDocument(t *testing.T, text string) *openapi3.T {
	t.Helper()
	doc, err := openapi3.NewLoader().LoadFromData([]byte(text))
	if err == nil && doc.Info != nil { // A WSInfo record may have any members.
		doc.Info.Title, doc.Info.Version = cmp.Or(doc.Info.Title, "title"), cmp.Or(doc.Info.Version, "version")
		var own []string
		for name := range doc.Info.Extensions {
			own = append(own, name)
		}
		err = doc.Validate(context.Background(), openapi3.AllowExtraSiblingFields(own...))
	}
	if err != nil || doc.Info == nil {
		t.Fatalf("the document is not valid: %v\n%s", err, text)
	}
	return doc
}

// Each service module of the cases is served alone here. The documents that the
// cases ask for themselves are validated as they run.
func TestTheDocumentOfEveryModuleIsValid(t *testing.T) {
	t.Parallel()
	paths, _ := filepath.Glob("cases/*/*.txtar")
	verb, documents := regexp.MustCompile(`(?i)\bWS(Get|Put|Post|Patch|Delete|Head|Options|Trace)\b`), 0
	for _, path := range paths {
		c := readCase(t, path)
		for name, text := range c.files {
			if strings.HasSuffix(name, ".4gl") && verb.MatchString(text) && c.setting("exit", "0") == "0" {
				t.Run(filepath.Base(path)+"/"+name, func(t *testing.T) {
					documents += validateModule(t, name, engine.Config{Dir: folderWith(t, c.files), Vars: append([]string{"FGLLDPATH=."}, c.header["env"]...)})
				})
			}
		}
	}
	if t.Logf("%d documents", documents); documents == 0 {
		t.Error("no case has a service")
	}
}

// validateModule validates the document of each version, and gives their number.
func validateModule(t *testing.T, name string, config engine.Config) int {
	config.Stderr = io.Discard
	program, err := engine.Load(name, config)
	if err != nil {
		t.Fatal(err)
	}
	pool, err := program.Serve(engine.Service{Config: ws.DefaultConfig(), Name: "svc"})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = pool.Shutdown(context.Background()) }()
	get := func(query string) string {
		w := httptest.NewRecorder()
		pool.ServeHTTP(w, httptest.NewRequest(http.MethodGet, "/svc?"+query, nil))
		return w.Body.String()
	}
	var versions struct{ List []string }
	if err := json.Unmarshal([]byte(get("version.json")), &versions); err != nil {
		t.Fatal(err)
	}
	if len(versions.List) == 0 {
		versions.List = []string{""}
	}
	for _, version := range versions.List {
		query := "&version=" + url.QueryEscape(version)
		fromJSON, _ := validDocument(t, get("openapi.json"+query)).MarshalJSON()
		fromYAML, _ := validDocument(t, get("openapi.yaml"+query)).MarshalJSON()
		if !reflect.DeepEqual(fromJSON, fromYAML) {
			t.Errorf("the JSON says\n%s\nand the YAML\n%s", fromJSON, fromYAML)
		}
	}
	return len(versions.List)
}

// conforms sends a request to a service, and checks it and its response against the
// service's document. It gives the response's status and body.
func conforms(t *testing.T, service, line, body string) string {
	t.Helper()
	router, err := legacy.NewRouter(validDocument(t, fetched(service+"?openapi.json")))
	if err != nil {
		t.Fatal(err)
	}
	method, target, _ := strings.Cut(line, " ")
	input := new(openapi3filter.RequestValidationInput)
	if input.Request, err = http.NewRequest(method, service+target, strings.NewReader(body)); err == nil {
		input.Request.Header.Set("Content-Type", "application/json")
		input.Route, input.PathParams, err = router.FindRoute(input.Request)
	}
	if err == nil {
		input.Options = &openapi3filter.Options{AuthenticationFunc: openapi3filter.NoopAuthenticationFunc}
		err = openapi3filter.ValidateRequest(t.Context(), input)
	}
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	response, err := http.DefaultClient.Do(input.Request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	answer, _ := io.ReadAll(response.Body) // A short body fails the validation.
	output := &openapi3filter.ResponseValidationInput{
		RequestValidationInput: input, Status: response.StatusCode, Header: response.Header,
		Options: &openapi3filter.Options{IncludeResponseStatus: true},
	}
	if err := openapi3filter.ValidateResponse(t.Context(), output.SetBodyBytes(answer)); err != nil {
		t.Errorf("%s: %v", line, err)
	}
	return response.Status + " " + string(answer)
}

func TestTheInventoryExampleKeepsToItsDocument(t *testing.T) {
	t.Parallel()
	service := servedInventory(t)
	const bolt, nail = `{"name":"Hex bolt M8","price":0.25,"quantity":1200}`, `{"name":"Nail","price":0.10,"quantity":3}`
	for _, step := range [][3]string{
		{"GET /items/bolt", "", "200 OK " + bolt},
		{"GET /items/nail", "", `404 Inventory error {"message":"There is no item nail."}`},
		{"GET /value", "", `200 OK 680.00`},
		{"PUT /items/nail", nail, "200 OK " + nail},
		{"PUT /items/nail", strings.Replace(nail, "3", "-3", 1), `422 Inventory error {"message":"The price and the quantity cannot be negative."}`},
		{"GET /items", "", `200 OK {"bolt":` + bolt + `,"hinge":{"name":"Brass hinge","price":4.75,"quantity":80},"nail":` + nail + "}"},
		{"GET /value", "", `200 OK 680.30`},
	} {
		if got := conforms(t, service, step[0], step[1]); got != step[2] {
			t.Errorf("%s: got %s, want %s", step[0], got, step[2])
		}
	}
}

func TestTheShopExampleKeepsToItsDocument(t *testing.T) {
	t.Parallel()
	_, port := served(t, t.TempDir(), "--db", "shop.db", "--init", "setup", "--no-scope-check", absolute(t, "../examples/shop/shop.4gl"))
	const ann = `{"name":"Ann","email":"ann@example.com"}`
	for _, step := range [][3]string{
		{"GET /customers", "", "200"},
		{"POST /customers", ann, "201"},
		{"POST /customers", ann, "409"},
		{"POST /customers", `{"name":"Bob","email":"bob@example.com"}`, "201"},
		{"GET /customers?size=1", "", "200"},
		{"GET /customers?size=0", "", "422"},
		{"POST /customers/1/orders", `[{"item":"Bolt","quantity":3,"price":0.07}]`, "201"},
		{"POST /customers/1/payments", `{"amount":9.81}`, "200"},
		{"GET /customers/1", "", "200"},
		{"GET /orders/1", "", "200"},
		{"GET /orders/2", "", "404"},
	} {
		if got := conforms(t, "http://127.0.0.1:"+port+"/shop", step[0], step[1]); !strings.HasPrefix(got, step[2]) {
			t.Errorf("%s: got %s, want %s", step[0], got, step[2])
		}
	}
}

func TestAGeneratedClientCallsTheInventoryExample(t *testing.T) {
	t.Parallel()
	_, err := exec.LookPath("oapi-codegen")
	needs(t, err == nil, "oapi-codegen")
	service := servedInventory(t)
	dir := folderWith(t, map[string]string{"openapi.json": fetched(service + "?openapi.json")})
	if err := os.CopyFS(dir, os.DirFS("testdata/generated")); err != nil {
		t.Fatal(err)
	}
	run := func(name string, args ...string) string {
		t.Helper()
		var stderr strings.Builder
		c := exec.CommandContext(t.Context(), name, args...)
		c.Dir, c.Stderr = dir, &stderr
		out, err := c.Output()
		if err != nil {
			t.Fatalf("%s: %v\n%s", name, err, &stderr)
		}
		return string(out)
	}
	run("oapi-codegen", "-generate", "types,client", "-package", "main", "-o", "client.go", "openapi.json")
	const want = "200 {Nail 0.5 3}\n200 {Nail 0.5 3}\n200 3 Brass hinge\n404 There is no item a/b c.\n200 681.5\n"
	if got := run("go", "run", ".", service); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
