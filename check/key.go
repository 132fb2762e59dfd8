package check

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"

	"sl-lsp/internal/core/logic"
)

// encoder writes logic as bytes from which it could be read back, so that two
// things have the same bytes only if they are the same.
type encoder struct {
	bytes   []byte
	numbers map[*logic.Var]int
}

func (u *unit) computeKey() string {
	e := &encoder{numbers: map[*logic.Var]int{}}
	switch {
	case u.pred != nil:
		e.pred(u.pred.Segment)
	case u.spec != nil:
		e.spec(u)
	default:
		return ""
	}
	sum := sha256.Sum256(e.bytes)
	return hex.EncodeToString(sum[:])
}

func (e *encoder) int(n int) { e.bytes = binary.AppendUvarint(e.bytes, uint64(n)) }

func (e *encoder) text(s string) {
	e.int(len(s))
	e.bytes = append(e.bytes, s...)
}

func (e *encoder) vars(vars ...*logic.Var) {
	e.int(len(vars))
	for _, v := range vars {
		number, seen := e.numbers[v]
		if e.int(number); !seen {
			e.numbers[v] = len(e.numbers) + 1
			e.text(v.Name)
			e.int(int(v.Sort))
		}
	}
}

func (e *encoder) exprs(exprs ...*logic.Expr) {
	e.int(len(exprs))
	for _, x := range exprs {
		e.int(int(x.Op))
		switch x.Op {
		case logic.OpVar:
			e.vars(x.Var)
		case logic.OpConst, logic.OpScale:
			e.text(x.Num.String())
		case logic.OpExists, logic.OpForall:
			e.vars(x.Bound...)
		}
		e.exprs(x.Args...)
	}
}

func (e *encoder) fields(fields []logic.Field) {
	e.int(len(fields))
	for _, field := range fields {
		e.text(field.Name)
		e.exprs(field.Value)
	}
}

func (e *encoder) pred(p *logic.Segment) {
	e.text("pred " + p.Name)
	for _, vars := range [][]*logic.Var{p.Source, p.Dest, p.Static, p.Exists, p.Next} {
		e.vars(vars...)
	}
	e.int(len(p.Guards))
	for _, guard := range p.Guards {
		e.int(guard)
	}
	e.exprs(p.Constraint...)
	e.fields(p.Fields)
}

func (e *encoder) spec(u *unit) {
	e.text("spec")
	e.vars(u.spec.Params...)
	e.int(len(u.spec.Parts))
	for _, part := range u.spec.Parts {
		switch {
		case part.Pure != nil:
			e.text("pure")
			e.exprs(part.Pure)
		case part.Cell != nil:
			e.text("cell")
			e.exprs(part.Cell.Root)
			e.fields(part.Cell.Fields)
		default:
			e.text("call " + part.Call.Pred.Name)
			e.exprs(part.Call.Args...)
		}
	}
	// A sound spec looks up just the predicates that it calls, in the order of the calls.
	for _, l := range u.lookups {
		e.text(l.meaning.unit.key())
	}
}
