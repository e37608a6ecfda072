package tests

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const shopScript = `
POST /shop/customers
Content-Type: application/json
body: {"name":"Ann Ø'Neil","email":"ann@example.com"}
=> 201
json: {"id":1,"name":"Ann Ø'Neil","email":"ann@example.com","credit":100}

POST /shop/customers
Content-Type: application/json
body: {"name":"Bob","email":"bob@example.com"}
=> 201

POST /shop/customers
Content-Type: application/json
body: {"name":"Bob again","email":"bob@example.com"}
=> 409

POST /shop/customers
Content-Type: application/json
body: {"name":"","email":"no@example.com"}
=> 422

POST /shop/customers/1/orders
Content-Type: application/json
body: [{"item":"Bolt","quantity":3,"price":0.10},{"item":"Hinge","quantity":2,"price":4.75}]
=> 201
json: {"id":1,"customer":1,"total":9.80,"lines":[{"item":"Bolt","quantity":3,"price":0.10},{"item":"Hinge","quantity":2,"price":4.75}]}

POST /shop/customers/1/orders
Content-Type: application/json
body: [{"item":"Door","quantity":1,"price":90.21}]
=> 409
json: {"message":"The order costs 90.21, and the credit is 90.20."}

POST /shop/customers/1/orders
Content-Type: application/json
body: [{"item":"House","quantity":2000000000,"price":99999999.99}]
=> 409

POST /shop/customers/9/orders
Content-Type: application/json
body: [{"item":"Door","quantity":1,"price":1}]
=> 404

POST /shop/customers/1/orders
Content-Type: application/json
body: []
=> 422

GET /shop/orders/2
=> 404

GET /shop/customers?size=1
=> 200
json: {"customers":[{"id":1,"name":"Ann Ø'Neil","email":"ann@example.com","credit":90.20}],"next":1}

GET /shop/customers?size=1&after=1
=> 200
has: Bob
lacks: "next":2

POST /shop/customers/1/payments
Content-Type: application/json
body: {"amount":9.81}
=> 401

POST /shop/customers/1/payments
Authorization: Bearer $OTHER
Content-Type: application/json
body: {"amount":9.81}
=> 403

POST /shop/customers/1/payments
Authorization: Bearer $CASHIER
Content-Type: application/json
body: {"amount":9.81}
=> 200
json-has: {"credit":100.01}
`

func TestShopExample(t *testing.T) {
	t.Parallel()
	_, err := exec.LookPath("openssl")
	needs(t, err == nil, "openssl")
	keys := t.TempDir()
	token := func(scope string) string {
		script := exec.Command(absolute(t, "../examples/shop/token"), scope)
		script.Dir = keys
		out, err := script.Output()
		if err != nil {
			t.Fatal(err)
		}
		return strings.TrimSpace(string(out))
	}
	script := strings.NewReplacer("$CASHIER", token("shop.cashier"), "$OTHER", token("shop.guest")).Replace(shopScript)
	onDatabases(t, func(t *testing.T, _, spec string) {
		port := freePort(t)
		startOnPort(t, port, "--db", spec, "--workers", "3", "--jwks", filepath.Join(keys, "jwks.json"), "--jwt-issuer", "demo",
			"--jwt-audience", "shop", "--serve", "--init", "setup", absolute(t, "../examples/shop/shop.4gl"))
		exchangeAll(t, port, script, nil)
	})
}
