// Printverdict prints the verdict on the spec that is its argument.
package main

import (
	"context"
	"fmt"
	"os"
	"time"

	"sl-lsp/check"
	"sl-lsp/decide"
)

func main() {
	spec := check.Text(os.Args[1]).Specs()[0]
	fmt.Print(decide.Decide(context.Background(), spec, decide.Options{Timeout: time.Minute}).Verdict)
}
