//go:build !linux

package testenv

import "testing"

// Capped runs a subtest. Only Linux enforces its caps on memory and time.
func Capped(t *testing.T, name string, test func(*testing.T)) { t.Run(name, test) }
