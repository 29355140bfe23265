// Package migrations embeds the schema as plain SQL, one folder a dialect. It
// serves the daemon and is not an interface for other programs.
package migrations

import "embed"

// Files holds sqlite/*.sql and postgres/*.sql.
//
//go:embed sqlite/*.sql postgres/*.sql
var Files embed.FS
