package defmodel

import (
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/state"
)

// maxCycles bounds the paths through the cases that are tried for one predicate.
const maxCycles = 12

// step goes from a predicate, through one of its cases, to one of that case's calls.
type step struct{ body, call int }

// cycles returns paths from pred back to itself that pass each predicate at most so many times.
func (s *Search) cycles(pred *logic.Pred, visits int) (found [][]step) {
	visited := map[*logic.Pred]int{}
	var extend func(from *logic.Pred, path []step)
	extend = func(from *logic.Pred, path []step) {
		visited[from]++
		for i, body := range from.Cases {
			for j, call := range body.Calls {
				s.budget.Check()
				longer := append(slices.Clip(path), step{i, j})
				if call.Pred == pred && visited[pred] == visits && len(found) < maxCycles {
					found = append(found, longer)
				}
				if visited[call.Pred] < visits && s.below(call.Pred)[pred] && len(found) < maxCycles {
					extend(call.Pred, longer)
				}
			}
		}
		visited[from]--
	}
	extend(pred, nil)
	return found
}

// context is the cases along a cycle, inlined into one symbolic heap over the
// predicate's parameters. The call that closes the cycle is its hole.
type context struct {
	logic.Heap // its calls are those beside the cycle that were not inlined
	pred       *logic.Pred
	hole       *logic.Call
	root       *inlined
	// leaf says which case without calls stands for each call beside the cycle, if it has that many.
	leaf         int
	inlinedAside bool
}

// inlined is one application of a case in a context. A nil premise is the hole or
// one of the context's calls.
type inlined struct {
	pred     *logic.Pred
	body     int
	terms    substitution // variables of the context, or nil
	premises []*inlined
	holeAt   int // or −1
}

func newContext(pred *logic.Pred, cycle []step, leaf int) *context {
	c := &context{pred: pred, leaf: leaf}
	c.root = c.inline(pred, cycle[0].body, logic.Refs(pred.Params), cycle)
	return c
}

func (c *context) variable(like *logic.Var) *logic.Expr {
	v := fresh(like.Name, like.Sort)
	c.Exists = append(c.Exists, v.Var)
	return v
}

// inline adds a case. path is what is left of the cycle, and empty beside it.
func (c *context) inline(pred *logic.Pred, body int, args []*logic.Expr, path []step) *inlined {
	node, h := &inlined{pred: pred, body: body, terms: substitution{}, holeAt: -1}, pred.Cases[body]
	for i, param := range pred.Params {
		if node.terms[param] = args[i]; args[i].Op != logic.OpVar && args[i].Op != logic.OpNil {
			node.terms[param] = c.variable(param)
			c.Pure = append(c.Pure, equal(node.terms[param], args[i]))
		}
	}
	for _, v := range h.Exists {
		node.terms[v] = c.variable(v)
	}
	c.Pure = append(c.Pure, substituteAll(h.Pure, node.terms)...)
	for _, cell := range h.Cells {
		fields := slices.Clone(cell.Fields)
		for i := range fields {
			fields[i].Value = fields[i].Value.Substitute(node.terms)
		}
		c.Cells = append(c.Cells, &logic.Cell{Root: cell.Root.Substitute(node.terms), Fields: fields})
	}
	node.premises = make([]*inlined, len(h.Calls))
	for i, call := range h.Calls {
		call = &logic.Call{Pred: call.Pred, Args: substituteAll(call.Args, node.terms)}
		switch leaf := nthLeaf(call.Pred, c.leaf); {
		case i == path[0].call && len(path) == 1:
			c.hole, node.holeAt = call, i
		case i == path[0].call:
			node.premises[i] = c.inline(call.Pred, path[1].body, call.Args, path[1:])
		case leaf >= 0:
			node.premises[i], c.inlinedAside = c.inline(call.Pred, leaf, call.Args, nil), true
		default:
			c.Calls = append(c.Calls, call)
		}
	}
	return node
}

// nthLeaf returns the index of a predicate's nth case without calls, or −1.
func nthLeaf(pred *logic.Pred, nth int) int {
	for i, body := range pred.Cases {
		if len(body.Calls) == 0 {
			if nth--; nth < 0 {
				return i
			}
		}
	}
	return -1
}

// derive returns the context's derivation, and the premises that it has not used for the context's calls.
func (n *inlined) derive(vars values, strides strides, premises []*state.Derivation) (*state.Derivation, []*state.Derivation) {
	d := &state.Derivation{Pred: n.pred, Case: n.body, Values: valuesOf(n.terms, vars), Strides: strides.of(n.terms)}
	for i, inner := range n.premises {
		var premise *state.Derivation
		switch {
		case i == n.holeAt:
			premise = &state.Derivation{Rule: state.Hole}
		case inner == nil:
			premise, premises = premises[0], premises[1:]
		default:
			premise, premises = inner.derive(vars, strides, premises)
		}
		d.Premises = append(d.Premises, premise)
	}
	return d, premises
}
