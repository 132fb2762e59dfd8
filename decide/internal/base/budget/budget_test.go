package budget

import (
	"context"
	"errors"
	"testing"
)

func spin(b *Budget) {
	for {
		b.Check()
	}
}

func TestCancellationUnwinds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	if err := Run(ctx, 0, func(b *Budget) { cancel(); spin(b) }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestOnlyKeptMemoryCounts(t *testing.T) {
	reached := 0
	err := Run(t.Context(), 100, func(b *Budget) {
		b.Scratch(func() { b.Charge(100) })
		for ; ; reached++ {
			b.Charge(40)
		}
	})
	if !errors.Is(err, ErrMemory) || reached != 2 {
		t.Errorf("got %v after %d charges", err, reached)
	}
}

func TestOptionalWorkEndsAlone(t *testing.T) {
	var inner error
	outer := Run(t.Context(), 100, func(b *Budget) {
		inner = b.Optionally(1000, func() { b.Charge(100); spin(b) })
		b.Charge(100)
	})
	if !errors.Is(inner, ErrSteps) || outer != nil {
		t.Errorf("got %v inside and %v outside", inner, outer)
	}
}
