package bench_test

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"syscall"
	"testing"
	"time"

	"golang.org/x/crypto/bcrypt"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

// BenchmarkImport reports the peak resident memory of the command, as the kernel counts it.
func BenchmarkImport(b *testing.B) {
	hash := string(must(bcrypt.GenerateFromPassword([]byte(testd.Password), bcrypt.MinCost)))
	const header = "email,id,username,name,tenant,roles,password_hash"
	line := "user%d@example.com,%08[1]d-0000-4000-8000-000000000000,user%[1]d,User %[1]d,big,owner," + hash
	eachDatabase(b, func(b *testing.B, binary string, fresh func(testing.TB) testdb.Database) {
		d := startDaemon(b, binary, fresh(b))
		d.stop()
		for _, c := range []struct {
			name, says string
			count      int
		}{{"refused", "more than 1000000 rows", 1_000_001}, {"million", "Memberships:  1000000 new", 1_000_000}} {
			b.Run(c.name, func(b *testing.B) {
				cmd, began := d.command("import", "-", "--create-tenants"), time.Now()
				cmd.Stdin = generated(header, line, c.count)
				output, _ := cmd.CombinedOutput()
				usage, measured := cmd.ProcessState.SysUsage().(*syscall.Rusage)
				if !bytes.Contains(output, []byte(c.says)) || !measured {
					b.Fatalf("the command said:\n%s", output)
				}
				report(b, map[string]float64{"s": time.Since(began).Seconds(), "peak-MB": float64(usage.Maxrss) * 1024 / 1e6})
			})
		}
	})
}

// generated is rows without holding them, since a child's peak starts from that of its parent.
func generated(header, line string, count int) io.Reader {
	from, into := io.Pipe()
	go func() {
		buffered := bufio.NewWriter(into)
		fmt.Fprintln(buffered, header)
		for i := range count {
			fmt.Fprintf(buffered, line+"\n", i*7919%count)
		}
		into.CloseWithError(buffered.Flush())
	}()
	return from
}
