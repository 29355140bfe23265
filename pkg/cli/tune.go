package cli

import (
	"runtime"
	"sync"
)

// tuneRuntime sets Go up for serving, and keeps the ballast that it returns alive.
var tuneRuntime = sync.OnceValue(func() (ballast [][]byte) {
	// While hashes hold all of its processors, Go looks at the network only every 10 ms.
	// The hasher leaves one free, and this gives it that one without idling a real one.
	runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + 1)
	// This is never touched, so it is not resident, but the collector counts it and waits for that
	// much more garbage. Raising GOGC instead would also multiply the memory of the password hashes.
	// It comes in pieces, since Go clears the whole of one that overlaps memory it has used before.
	for range 32 {
		ballast = append(ballast, make([]byte, 256<<10))
	}
	return ballast
})
