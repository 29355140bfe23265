// Rolecall is a multi-tenant authentication and RBAC daemon.
package main

import (
	"os"

	"github.com/rolecall/rolecall/pkg/cli"
)

func main() { os.Exit(cli.Main()) }
