package client_test

import (
	"context"
	"fmt"
	"log"
	"net/http"
	"os"

	"github.com/rolecall/rolecall/pkg/client"
)

func Example() {
	tokens, err := client.New(client.Config{Issuer: "https://auth.example.com", APIKey: os.Getenv("API_KEY")})
	if err != nil {
		log.Fatal(err)
	}
	request, err := http.NewRequestWithContext(context.Background(), http.MethodGet, "https://pinger.example.com/v1/pings", nil)
	if err != nil {
		log.Fatal(err)
	}
	response, err := tokens.Client().Do(request)
	if err != nil {
		log.Fatal(err)
	}
	defer response.Body.Close()
	fmt.Println(response.Status)
}
