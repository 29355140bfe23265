package cli

import (
	"runtime"
	"sync"
)

// ballast is never touched, so it is not resident, but the collector counts it and waits for that
// much more garbage. Raising GOGC instead would also multiply the memory of the password hashes.
var ballast []byte

// tuneRuntime sets Go up for serving.
var tuneRuntime = sync.OnceFunc(func() {
	ballast = make([]byte, 12<<20)
	// While hashes hold all of its processors, Go looks at the network only every 10 ms.
	// The hasher leaves one free, and this gives it that one without idling a real one.
	runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + 1)
})
