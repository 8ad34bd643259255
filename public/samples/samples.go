// Package samples puts the sample graphs into the program, so that they need no request and
// always match its version.
package samples

import "embed"

// Files holds the samples by their file names.
//
//go:embed *.csv
var Files embed.FS
