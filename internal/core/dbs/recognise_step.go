package dbs

import (
	"fmt"
	"slices"

	"sl-lsp/internal/core/logic"
)

// stepReader fills in a segment from the recursive case. Each of its stages
// returns the reason why that case is not a step rule, or "".
type stepReader struct {
	*logic.Segment
	pred *logic.Pred
	ends map[*logic.Var]*logic.Expr // as readBase returns them
	step *ruleCase
}

func readStep(pred *logic.Pred, ends map[*logic.Var]*logic.Expr, step *ruleCase) (*logic.Segment, string) {
	r := &stepReader{&logic.Segment{Name: pred.Name}, pred, ends, step}
	for _, stage := range []func() string{r.assignRoles, r.readArguments, r.readFields, r.readConstraint, r.checkLocations} {
		if reason := stage(); reason != "" {
			return nil, reason
		}
	}
	for _, v := range step.Exists {
		if slices.Contains(r.Next, v) || step.stores(v) {
			r.Exists = append(r.Exists, v)
		}
	}
	return r.Segment, ""
}

func (r *stepReader) argument(param *logic.Var) *logic.Expr {
	return r.step.Calls[0].Args[slices.Index(r.pred.Params, param)]
}

func (r *stepReader) passesOn(param *logic.Var) bool { return r.argument(param).Var == param }

// assignRoles sorts the parameters into groups. Of two that the base case
// equates, the destination is the one that the step only passes on.
func (r *stepReader) assignRoles() string {
	root := r.step.Cells[0].Root
	if r.ends[root.Var] == nil {
		return fmt.Sprintf("its cell is at `%s`, which is not a parameter that the base case equates with the end of the list", root)
	}
	assigned := map[*logic.Var]bool{}
	for _, source := range append([]*logic.Var{root.Var}, r.pred.Params...) {
		switch end := r.ends[source]; {
		case assigned[source]:
		case end == nil && !r.passesOn(source):
			return fmt.Sprintf("the recursive call changes `%s`, but the base case equates it with nothing", source.Name)
		case end == nil && source.Sort != logic.SortLoc:
			return fmt.Sprintf("`%s` never changes, and only a loc may be such a static parameter (C5)", source.Name)
		case end == nil:
			r.Static = append(r.Static, source)
		case end.Op != logic.OpVar:
			dest := r.fresh(source.Name+"_end", source.Sort)
			if r.Fixed == nil {
				r.Fixed = map[*logic.Var]*logic.Expr{}
			}
			r.Source, r.Dest, r.Fixed[dest] = append(r.Source, source), append(r.Dest, dest), end
		default:
			dest := end.Var
			if source != root.Var && r.passesOn(source) && (!r.passesOn(dest) || r.step.stores(dest) || mentions(dest, r.step.Pure...)) {
				source, dest = dest, source
			}
			if !r.passesOn(dest) {
				return fmt.Sprintf("the recursive call does not pass on the destination `%s` unchanged", dest.Name)
			}
			r.Source, r.Dest, assigned[dest] = append(r.Source, source), append(r.Dest, dest), true
		}
		assigned[source] = true
	}
	return ""
}

// fresh returns a variable whose name the rule does not use, so that it can be printed.
func (r *stepReader) fresh(name string, sort logic.Sort) *logic.Var {
	taken := slices.Concat(r.pred.Params, r.step.Exists, r.Dest)
	if i := slices.Index([]byte(name), '\''); i >= 0 { // primes may only end a name
		name = name[:i] + "_" + sort.String()
	}
	for slices.ContainsFunc(taken, func(v *logic.Var) bool { return v.Name == name }) {
		name += "'"
	}
	return &logic.Var{Name: name, Sort: sort}
}

// readArguments gives each set or int argument an existential variable of its
// own, and eliminates the other existentials where an equation defines them.
func (r *stepReader) readArguments() string {
	for i, source := range r.Source {
		arg := r.argument(source)
		next, repeated := arg.Var, slices.Contains(r.Next, arg.Var)
		switch existential := slices.Contains(r.step.Exists, next); {
		case source.Sort != logic.SortLoc && (!existential || repeated):
			next = r.fresh(source.Name+"_next", source.Sort)
			r.step.Exists = append(r.step.Exists, next)
			r.step.assume(logic.New(logic.OpEq, logic.Ref(next), arg))
		case repeated:
			return fmt.Sprintf("the recursive call gets `%s` twice (C4)", arg)
		case !existential && i == 0:
			return fmt.Sprintf("the recursive call starts at `%s`, and not at an existential location (C6)", arg)
		case !existential && next != r.Source[0]:
			return fmt.Sprintf("the recursive call gets `%s` for `%s`, which is neither existential nor the root (C6)", arg, source.Name)
		}
		r.Next = append(r.Next, next)
	}
	r.step.nameEnds()
	r.step.eliminate(func(v *logic.Var, _ *logic.Expr) bool { return !slices.Contains(r.Next, v) })
	return ""
}

func (r *stepReader) readFields() string {
	stored := map[*logic.Var]bool{}
	for _, field := range r.step.Cells[0].Fields {
		value := field.Value
		if value.Sort() == logic.SortInt {
			// A term that cancels out must still be defined.
			r.step.assume(logic.Defined(value))
			if value = simpleInt(logic.Linearize(r.avoiding(stored, value))); value == nil {
				return fmt.Sprintf("the field `%s` holds `%s`, and not an int variable or a `min` or `max`, plus a constant", field.Name, field.Value)
			}
		}
		for _, v := range value.FreeVars() {
			switch {
			case slices.Contains(r.Dest, v):
				return fmt.Sprintf("the field `%s` holds the destination `%s` (C1)", field.Name, v.Name)
			case stored[v]:
				return fmt.Sprintf("`%s` occurs in two fields (C4)", v.Name)
			case v.Sort == logic.SortInt && r.position(v) < 0:
				value = logic.Ref(v) // any int plus a constant is any int, as readConstraint lets nothing bound it
			}
			stored[v] = true
		}
		r.Fields = append(r.Fields, logic.Field{Name: field.Name, Value: value})
	}
	return ""
}

// avoiding rewrites a term without the variables that other fields hold, where
// an equation ties one to the other variable of its position.
func (r *stepReader) avoiding(stored map[*logic.Var]bool, term *logic.Expr) *logic.Expr {
	for _, v := range term.FreeVars() {
		if i := r.position(v); i >= 0 && stored[v] {
			for _, f := range r.step.Pure {
				if value := valueOf(v, f); value != nil && (mentions(r.Source[i], value) || mentions(r.Next[i], value)) {
					return term.Substitute(map[*logic.Var]*logic.Expr{v: value})
				}
			}
		}
	}
	return term
}

// position returns the index of v among the sources or their arguments, or −1.
func (r *stepReader) position(v *logic.Var) int {
	if i := slices.Index(r.Source, v); i >= 0 {
		return i
	}
	return slices.Index(r.Next, v)
}

func (r *stepReader) readConstraint() string {
	var nonempty []*logic.Expr
	for _, f := range r.step.Pure {
		guard, set := r.guardPosition(f), nonemptySet(f)
		switch {
		case differ(f, logic.Ref(r.Source[0]), logic.Nil): // the cell says so already
		case guard >= 0:
			r.Guards = append(r.Guards, guard)
		case set != nil:
			nonempty = append(nonempty, set)
		default:
			if reason := r.addAtom(f); reason != "" {
				return reason
			}
		}
	}
	for _, set := range nonempty {
		terms := slices.Clone(r.Constraint)
		for _, field := range r.Fields {
			terms = append(terms, field.Value)
		}
		if !mentions(set.Var, logic.Defined(terms...)) {
			if reason := r.addAtom(logic.New(logic.OpLe, logic.New(logic.OpMin, set), logic.New(logic.OpMax, set))); reason != "" {
				return reason
			}
		}
	}
	slices.Sort(r.Guards)
	r.Guards = slices.Compact(r.Guards)
	return ""
}

// addAtom adds f to the constraint if it meets C1, C2 and C3.
func (r *stepReader) addAtom(f *logic.Expr) string {
	if i := slices.IndexFunc(r.Source, func(v *logic.Var) bool { return v.Sort == logic.SortInt }); i >= 0 && f.ComparesInts() && isConstant(f) {
		f = logic.New(logic.OpLt, logic.Ref(r.Source[i]), logic.Ref(r.Source[i])) // also false: assume drops those that are true
	}
	vars := f.FreeVars()
	if i := slices.IndexFunc(vars, func(v *logic.Var) bool { return slices.Contains(r.Dest, v) }); i >= 0 {
		return fmt.Sprintf("its recursive case constrains the destination `%s` (C1)", vars[i].Name)
	}
	if !IsAtom(f) {
		return fmt.Sprintf("`%s` is not a difference-bound constraint (C2)", f)
	}
	if slices.ContainsFunc(vars, func(v *logic.Var) bool { return r.position(v) < 0 || r.position(v) != r.position(vars[0]) }) {
		return fmt.Sprintf("`%s` is not about one parameter and the argument passed in its place (C3)", f)
	}
	r.Constraint = append(r.Constraint, f)
	return ""
}

// guardPosition returns i if f says that the ith source is a location other than its destination, or else −1.
func (r *stepReader) guardPosition(f *logic.Expr) int {
	if f.Op != logic.OpNe || f.Args[0].Sort() != logic.SortLoc {
		return -1
	}
	for i, source := range r.Source {
		if differ(f, logic.Ref(source), r.ends[source]) {
			return i
		}
	}
	return -1
}

func differ(f, x, y *logic.Expr) bool {
	return logic.Same(f, logic.New(logic.OpNe, x, y)) || logic.Same(f, logic.New(logic.OpNe, y, x))
}

// nonemptySet returns S if f is S != {} for a variable S, and otherwise nil.
func nonemptySet(f *logic.Expr) *logic.Expr {
	for _, side := range f.Args {
		if side.Op == logic.OpVar && differ(f, side, logic.Empty) {
			return side
		}
	}
	return nil
}

func (r *stepReader) checkLocations() string {
	for _, v := range slices.Concat(r.Source[1:], r.Static, r.Next) {
		if v.Sort == logic.SortLoc && v != r.Source[0] && !r.step.stores(v) {
			return fmt.Sprintf("no field of its cell holds the location `%s` (C5)", v.Name)
		}
	}
	return ""
}
