package prove

import (
	"slices"

	"sl-lsp/decide/internal/proof"
	"sl-lsp/decide/internal/pure"
	"sl-lsp/internal/core/logic"
)

// shape is what the rules of a predicate tell the search. Parameters are given by position.
type shape struct {
	recursive bool
	linear    bool   // no case has two recursive calls
	changing  []bool // false for a parameter that every recursive call passes on
	anchors   []anchor
	backLinks []anchor // further places of the cell at an anchor, as in a doubly linked list
	links     []link
	guards    [][2]int      // pairs of parameters that a recursive case keeps apart
	equations []*logic.Expr // linear, over the parameters
	ends      map[int]int   // see endsOf; nil until it is needed
}

// anchor says where unfolding a call puts a cell: at an argument, or if field is
// not empty, somewhere that has the argument in that field.
type anchor struct {
	param int
	field string
}

// link says that the recursion follows a field, or runs against it.
type link struct {
	field   string
	against bool
}

// rule is a case of a predicate, with its equations solved.
type rule struct {
	*logic.Heap
	*pure.Context
	pred *logic.Pred
}

func (p *Prover) rulesOf(pred *logic.Pred) (rules []rule) {
	for _, c := range pred.Cases {
		r := rule{c, p.engine.NewContext(), pred}
		r.Declare(pred.Params...)
		r.Declare(c.Exists...)
		for _, f := range c.Pure {
			if f.Op == logic.OpEq {
				r.Assume(f)
			}
		}
		rules = append(rules, r)
	}
	return rules
}

func (r rule) same(a, b *logic.Expr) bool { return logic.Same(r.Term(a), r.Term(b)) }

// params returns the parameters that are equal to a term.
func (r rule) params(term *logic.Expr) (positions []int) {
	for i, param := range r.pred.Params {
		if param.Sort == term.Sort() && r.same(logic.Ref(param), term) {
			positions = append(positions, i)
		}
	}
	return positions
}

func (p *Prover) recursiveCalls(pred *logic.Pred, c *logic.Heap) []*logic.Call {
	return slices.DeleteFunc(slices.Clone(c.Calls), func(call *logic.Call) bool { return !p.defs.Reaches(call.Pred, pred) })
}

func (p *Prover) shapeOf(pred *logic.Pred) *shape {
	if p.shapes[pred] == nil {
		p.shapes[pred] = p.analyse(pred)
	}
	return p.shapes[pred]
}

func (p *Prover) analyse(pred *logic.Pred) *shape {
	sh := &shape{recursive: p.defs.Reaches(pred, pred), linear: true}
	rules := map[*logic.Pred][]rule{}
	rulesOf := func(pred *logic.Pred) []rule {
		if rules[pred] == nil {
			rules[pred] = p.rulesOf(pred)
		}
		return rules[pred]
	}
	for i := range pred.Params {
		sh.changing = append(sh.changing, !sh.recursive || !p.passesOn(pred, i, rulesOf))
	}
	sh.anchors = p.anchorsOf(pred, sh.changing, rulesOf, map[*logic.Pred]bool{})
	for _, r := range rulesOf(pred) {
		calls := p.recursiveCalls(pred, r.Heap)
		if sh.linear = sh.linear && len(calls) <= 1; len(calls) == 0 {
			continue
		}
		sh.links = append(sh.links, r.links(sh, calls)...)
		for _, cell := range r.Cells {
			for _, field := range cell.Fields {
				for _, i := range r.params(field.Value) {
					if a := (anchor{i, field.Name}); sh.changing[i] && slices.Contains(sh.links, link{field.Name, true}) && !slices.Contains(sh.anchors, a) {
						sh.backLinks = append(sh.backLinks, a)
					}
				}
			}
		}
		for _, f := range r.Pure {
			if f = r.Simplify(f); f.Op == logic.OpNe {
				if a, b := r.params(f.Args[0]), r.params(f.Args[1]); len(a) > 0 && len(b) > 0 {
					sh.guards = append(sh.guards, [2]int{a[0], b[0]})
				}
			}
		}
	}
	if slices.ContainsFunc(pred.Params[:len(pred.Params)-1], func(v *logic.Var) bool { return v.Sort == logic.SortInt }) {
		for _, f := range p.summaries.Of(pred).Invariant.Conjuncts() {
			if f.Op == logic.OpEq && f.ComparesInts() {
				sh.equations = append(sh.equations, f)
			}
		}
	}
	return sh
}

// passesOn reports whether a parameter has the same value each time the recursion comes back to pred.
func (p *Prover) passesOn(pred *logic.Pred, param int, rulesOf func(*logic.Pred) []rule) bool {
	carriers := map[*logic.Pred][]int{pred: {param}}
	for queue := []*logic.Pred{pred}; len(queue) > 0; queue = queue[1:] {
		for _, r := range rulesOf(queue[0]) {
			for _, call := range p.recursiveCalls(pred, r.Heap) {
				p.budget.Check()
				before, seen := carriers[call.Pred]
				var after []int
				for i, arg := range call.Args {
					carries := func(from int) bool { return r.same(logic.Ref(r.pred.Params[from]), arg) }
					if (!seen || slices.Contains(before, i)) && slices.ContainsFunc(carriers[r.pred], carries) {
						after = append(after, i)
					}
				}
				if !seen || len(after) < len(before) {
					carriers[call.Pred], queue = after, append(queue, call.Pred)
				}
			}
		}
	}
	return len(carriers[pred]) > 0
}

// anchorsOf goes by the recursive cases, if they have any anchor. changing may be nil.
func (p *Prover) anchorsOf(pred *logic.Pred, changing []bool, rulesOf func(*logic.Pred) []rule, visiting map[*logic.Pred]bool) []anchor {
	if known := p.shapes[pred]; known != nil {
		return known.anchors
	}
	if visiting[pred] {
		return nil
	}
	visiting[pred] = true
	var ofRecursive, ofOthers []anchor
	for _, r := range rulesOf(pred) {
		var roots, fields []anchor
		note := func(term *logic.Expr, field string) {
			for _, i := range r.params(term) {
				if field == "" {
					roots = append(roots, anchor{i, ""})
				} else if term.Sort() == logic.SortLoc && (changing == nil || changing[i]) {
					fields = append(fields, anchor{i, field})
				}
			}
		}
		for _, cell := range r.Cells {
			note(cell.Root, "")
			for _, field := range cell.Fields {
				note(field.Value, field.Name)
			}
		}
		for _, call := range r.Calls {
			if len(roots) == 0 && (len(r.Cells) == 0 || !p.defs.Reaches(call.Pred, pred)) {
				if !p.defs.Reaches(call.Pred, pred) {
					p.shapeOf(call.Pred)
				}
				for _, a := range p.anchorsOf(call.Pred, nil, rulesOf, visiting) {
					note(call.Args[a.param], a.field)
				}
			}
		}
		if len(roots) == 0 {
			roots = fields
		}
		list := &ofOthers
		if len(p.recursiveCalls(pred, r.Heap)) > 0 {
			list = &ofRecursive
		}
		for _, a := range roots {
			if !slices.Contains(*list, a) {
				*list = append(*list, a)
			}
		}
	}
	if len(ofRecursive) > 0 {
		return ofRecursive
	}
	return ofOthers
}

// links returns the fields that join the cell of a rule to those of its recursive calls.
func (r rule) links(sh *shape, calls []*logic.Call) (links []link) {
	for _, call := range calls {
		for _, cell := range r.Cells {
			for _, field := range cell.Fields {
				if call.Pred != r.pred {
					leads := slices.ContainsFunc(call.Args, func(arg *logic.Expr) bool { return r.same(arg, field.Value) })
					if leads && field.Value.Sort() == logic.SortLoc && len(r.params(field.Value)) == 0 {
						links = append(links, link{field.Name, false})
					}
					continue
				}
				if slices.ContainsFunc(sh.anchors, func(a anchor) bool { return a.field == "" && r.same(call.Args[a.param], field.Value) }) {
					links = append(links, link{field.Name, false})
				}
				if slices.ContainsFunc(r.params(field.Value), func(i int) bool { return sh.changing[i] && r.same(call.Args[i], cell.Root) }) {
					links = append(links, link{field.Name, true})
				}
			}
		}
	}
	return links
}

// place is a location in the heap: the cell at a term, or one that has the term in a field.
type place struct {
	term  *logic.Expr
	field string
}

// nowhere is where recursive predicates meet that have no cell at any argument.
var nowhere = place{logic.Nil, " "}

// placesOf returns where an atom has a cell, or would have one once it is unfolded.
func (s *search) placesOf(atom proof.Atom) (places []place) {
	if atom.Call != nil {
		sh := s.shapeOf(atom.Call.Pred)
		for _, a := range sh.anchors {
			places = append(places, place{s.Term(atom.Call.Args[a.param]), a.field})
		}
		if len(places) == 0 && sh.recursive {
			return []place{nowhere}
		}
		return places
	}
	places = append(places, place{s.Term(atom.Cell.Root), ""})
	for _, field := range atom.Cell.Fields {
		if field.Value.Sort() == logic.SortLoc {
			places = append(places, place{s.Term(field.Value), field.Name})
		}
	}
	return places
}

// offeredBy returns the places at which an atom on the left can be met.
func (s *search) offeredBy(have *held) []place {
	places := s.placesOf(have.Atom)
	if have.Call != nil {
		for _, a := range s.shapeOf(have.Call.Pred).backLinks {
			places = append(places, place{s.Term(have.Call.Args[a.param]), a.field})
		}
	}
	return places
}

func (p place) is(other place) bool { return p.field == other.field && p.term.Var == other.term.Var }
