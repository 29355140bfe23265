// Package sdk tests the Node.js and Python guards in the folder sdk, as a user gets
// them: packed, and installed outside the checkout. It holds them and the Go guard to
// sdk/cases.yaml, runs them against the daemon, and runs the examples of their guides.
package sdk
