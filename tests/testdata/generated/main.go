// Calls the inventory example through the client.go that oapi-codegen writes.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	ctx, client := context.Background(), must(NewClientWithResponses(os.Args[1]))

	put := must(client.PutItemWithResponse(ctx, "nail", Item{Name: "Nail", Price: 0.5, Quantity: 3}))
	fmt.Println(put.StatusCode(), *put.JSON200)

	one := must(client.GetItemWithResponse(ctx, "nail"))
	fmt.Println(one.StatusCode(), *one.JSON200)

	all := must(client.ListItemsWithResponse(ctx))
	fmt.Println(all.StatusCode(), len(*all.JSON200), (*all.JSON200)["hinge"].Name)

	none := must(client.GetItemWithResponse(ctx, "a/b c"))
	fmt.Println(none.StatusCode(), *none.JSON404.Message)

	value := must(client.StockValueWithResponse(ctx))
	fmt.Println(value.StatusCode(), *value.JSON200)
}
