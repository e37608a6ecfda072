package fgl_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"net/http/httptest"

	"github.com/fgl/fgl"
)

func start(config fgl.Config) *fgl.Instance {
	program, err := fgl.Load("testdata/prices.4gl", config)
	if err != nil {
		log.Fatal(err)
	}
	instance, err := program.NewInstance()
	if err != nil {
		log.Fatal(err)
	}
	return instance
}

func Example() {
	program, err := fgl.Load("testdata/prices.4gl", fgl.Config{Args: []string{"Ada"}})
	if err != nil {
		log.Fatal(err)
	}
	instance, err := program.NewInstance()
	if err != nil {
		log.Fatal(err)
	}
	defer instance.Close()
	if err = instance.Run(context.Background()); err != nil {
		log.Fatal(err)
	}
	// Output: Hello, Ada
}

func ExampleInstance_Call() {
	instance := start(fgl.Config{})
	defer instance.Close()

	type Line struct {
		Price    json.Number `json:"price"`
		Quantity int         `json:"quantity"`
	}
	// FUNCTION total(lines DICTIONARY OF Line) RETURNS (DECIMAL(32,2), INTEGER)
	results, err := instance.Call(context.Background(), "total", map[string]Line{
		"bolt": {"0.10", 3},
		"ship": {"9999999999.99", 1000000},
	})
	if err != nil {
		log.Fatal(err)
	}
	var sum string
	var count int
	if err = results.Scan(&sum, &count); err != nil {
		log.Fatal(err)
	}
	fmt.Println(sum, count)
	// Output: 9999999999990000.30 2
}

func ExampleError() {
	instance := start(fgl.Config{})
	defer instance.Close()

	_, err := instance.Call(context.Background(), "share", "10.00", 0)
	if fault, ok := errors.AsType[*fgl.Error](err); ok {
		fmt.Println(fault.Number, "at line", fault.Line)
	}
	// Output: -1202 at line 39
}

func ExampleProgram_Serve() {
	program, err := fgl.Load("examples/inventory/inventory.4gl", fgl.Config{})
	if err != nil {
		log.Fatal(err)
	}
	server, err := program.Serve(fgl.Service{BasePath: "/api"})
	if err != nil {
		log.Fatal(err)
	}

	// Any net/http server or router can take it: http.Handle("/api/", server).
	answer := httptest.NewRecorder()
	server.ServeHTTP(answer, httptest.NewRequest("GET", "/api/inventory/items/bolt", nil))
	fmt.Println(answer.Code, answer.Body)

	if err = server.Shutdown(context.Background()); err != nil {
		log.Fatal(err)
	}
	// Output: 200 {"name":"Hex bolt M8","price":0.25,"quantity":1200}
}
