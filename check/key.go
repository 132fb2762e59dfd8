package check

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash"
	"slices"
	"strconv"
	"sync"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/num"
)

// encoder writes logic as bytes from which it could be read back, so that two
// things have the same bytes only if they are the same.
type encoder struct {
	hash    hash.Hash
	bytes   []byte // not yet hashed
	numbers map[*logic.Var]int
	// callees holds the named predicates outside the group, whose keys stand for them.
	callees   map[*logic.Pred]*unit
	anonymous map[*logic.Pred]int
}

// setKeys gives each unit of a group its key, to be computed when it is first
// needed. Predicates that call one another are encoded together, once.
func setKeys(group []*unit) {
	shared := sync.OnceValue(func() string { return encodeGroup(group) })
	for _, u := range group {
		if u.key = shared; len(group) > 1 && u.pred != nil {
			u.key = sync.OnceValue(func() string { return digest([]byte(shared() + u.pred.Name)) })
		}
	}
}

func digest(bytes []byte) string {
	sum := sha256.Sum256(bytes)
	return hex.EncodeToString(sum[:])
}

// encodeGroup returns "" for a group with an error.
func encodeGroup(group []*unit) string {
	e := &encoder{hash: sha256.New(), numbers: make(map[*logic.Var]int, len(slices.Concat(group[0].params...))), callees: map[*logic.Pred]*unit{}, anonymous: map[*logic.Pred]int{}}
	for _, u := range group {
		for _, l := range u.lookups {
			if callee := l.meaning.unit; callee != nil && callee.pred != nil && callee.group[0] != group[0] {
				e.callees[callee.pred] = callee
			}
		}
		switch {
		case u.pred != nil:
			e.pred(u.pred)
		case u.spec != nil:
			e.spec(u.spec)
		case u.lemma != nil:
			e.lemma(u)
		default:
			return ""
		}
	}
	e.flush()
	return hex.EncodeToString(e.hash.Sum(nil))
}

func (e *encoder) flush() {
	e.hash.Write(e.bytes)
	e.bytes = e.bytes[:0]
}

func (e *encoder) int(n int) { e.bytes = binary.AppendUvarint(e.bytes, uint64(n)) }

func (e *encoder) text(s string) {
	const enough = 4096
	if len(e.bytes) > enough {
		e.flush()
	}
	e.int(len(s))
	e.bytes = append(e.bytes, s...)
}

func (e *encoder) number(n num.Int) {
	if small, fits := n.Int64(); fits {
		e.bytes = binary.AppendVarint(append(e.bytes, 0), small)
	} else {
		e.text(n.String())
	}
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
			e.number(x.Num)
		case logic.OpExists, logic.OpForall:
			e.vars(x.Bound...)
		}
		e.exprs(x.Args...)
	}
}

func (e *encoder) cell(cell *logic.Cell) {
	e.text("cell")
	e.exprs(cell.Root)
	e.int(len(cell.Fields))
	for _, field := range cell.Fields {
		e.text(field.Name)
		e.exprs(field.Value)
	}
}

func (e *encoder) call(call *logic.Call) {
	e.text("call " + call.Pred.Name)
	e.exprs(call.Args...)
	switch callee := e.callees[call.Pred]; {
	case callee != nil:
		e.text(callee.key())
	case call.Pred.Name != "":
		e.text("in the group")
	default:
		number, seen := e.anonymous[call.Pred]
		if e.int(number); !seen {
			e.anonymous[call.Pred] = len(e.anonymous) + 1
			e.pred(call.Pred)
		}
	}
}

func (e *encoder) heaps(heaps []*logic.Heap) {
	e.int(len(heaps))
	for _, heap := range heaps {
		e.text(strconv.FormatBool(heap.Open))
		e.vars(heap.Exists...)
		e.exprs(heap.Pure...)
		e.int(len(heap.Cells) + len(heap.Calls))
		for _, cell := range heap.Cells {
			e.cell(cell)
		}
		for _, call := range heap.Calls {
			e.call(call)
		}
	}
}

func (e *encoder) pred(p *logic.Pred) {
	e.text("pred " + p.Name)
	e.vars(p.Params...)
	e.int(len(p.Groups))
	for _, size := range p.Groups {
		e.int(size)
	}
	e.heaps(p.Cases)
}

func (e *encoder) spec(s *logic.Spec) {
	e.text("spec")
	e.vars(s.Params...)
	e.vars(s.Exists...)
	e.int(len(s.Parts))
	for _, part := range s.Parts {
		switch {
		case part.Pure != nil:
			e.text("pure")
			e.exprs(part.Pure)
		case part.Cell != nil:
			e.cell(part.Cell)
		default:
			e.call(part.Call)
		}
	}
}

func (e *encoder) lemma(u *unit) {
	e.text("lemma")
	e.spec(u.lemma.Left)
	e.heaps(u.lemma.Right)
	for _, l := range u.lookups {
		if used := l.meaning.unit; used != nil && used.lemma != nil {
			e.text(used.lemma.Name)
			e.text(used.key())
		}
	}
}
