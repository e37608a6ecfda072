package tests

import (
	"os"
	"strings"
	"testing"
)

// generate runs fglrestful in a folder, and gives its warnings.
func generate(t *testing.T, dir string, args ...string) string {
	t.Helper()
	p := command(t, dir, "fglrestful", args...).start(t)
	if status := p.status(t); status != 0 {
		t.Fatalf("fglrestful ended with %d", status)
	}
	return p.stdout.String()
}

// expectClient runs client.4gl in a folder, and compares what it prints.
func expectClient(t *testing.T, dir, want string, env ...string) {
	t.Helper()
	p := command(t, dir, "fglrun", "client.4gl")
	p.Env = append(p.Env, env...)
	if status := p.start(t).status(t); status != 0 || trimmed(p.stdout.String()) != trimmed(want) {
		t.Errorf("status %d, stdout:\n%s\nwant:\n%s", status, &p.stdout, want)
	}
}

// Each archive has a client, which calls every operation of a service, and its output.
func TestStubsCallEveryOperation(t *testing.T) {
	t.Parallel()
	for name, server := range map[string][]string{
		"inventory": {"--serve", absolute(t, "../examples/inventory/inventory.4gl")},
		"shop":      {"--db", "shop.db", "--trust-scope-header", "--serve", "--init", "setup", absolute(t, "../examples/shop/shop.4gl")},
		"echo":      {"--serve", absolute(t, "testdata/stubs/echo.4gl")},
	} {
		for notation, env := range map[string][]string{"json": nil, "yaml": {"DBDATE=DMY4.", "DBMONEY=,"}} {
			t.Run(name+"/"+notation, func(t *testing.T) {
				t.Parallel()
				c, port := readCase(t, "testdata/stubs/"+name+".txtar"), freePort(t)
				startOnPort(t, port, server...)
				dir := folderWith(t, c.files)
				if warnings := generate(t, dir, "http://127.0.0.1:"+port+"/"+name+"?openapi."+notation); warnings != "" {
					t.Errorf("warnings:\n%s", warnings)
				}
				module, err := os.ReadFile(dir + "/" + name + ".4gl")
				if err != nil {
					t.Fatal(err)
				}
				for _, rest := range strings.Split(string(module), "\nPUBLIC FUNCTION ")[1:] {
					if function, _, _ := strings.Cut(rest, "("); !strings.Contains(c.files["client.4gl"], name+"."+function+"(") {
						t.Errorf("the client does not call %s", function)
					}
				}
				expectClient(t, dir, c.files["stdout"], append(env, "DBTEMP="+t.TempDir())...)
			})
		}
	}
}
