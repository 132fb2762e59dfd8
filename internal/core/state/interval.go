package state

import "sl-lsp/internal/core/num"

// Interval returns the integers from low to high.
func Interval(low, high num.Int) Set { return Run(low, num.One, high.Sub(low).Plus(1)) }
