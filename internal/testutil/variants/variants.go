// Package variants writes specs like those of testdata/unknowns, with strides,
// shifts and counts from ten to a million. Each states its verdict, which follows
// from the arithmetic next to it. Only tests and benchmarks import it.
package variants

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
)

// Variant is the text of a file with one spec, which is named after its family.
type Variant struct{ Family, Text string }

type generator struct {
	*rand.Rand
	variants []Variant
}

// Draw returns one variant of each family.
func Draw(random *rand.Rand) []Variant {
	g := &generator{Rand: random}
	g.wideGaps()
	g.shifts()
	g.countedGaps()
	g.overlaps()
	g.unlinked()
	g.unequalBeats()
	return g.variants
}

// number is from ten to a million, with every magnitude equally likely.
func (g *generator) number() int { return int(math.Pow(10, 1+5*g.Float64())) }

const parameters = "x, y, z, t: loc, A, B, C, D, E: set, a, b, k: int"

func (g *generator) add(family string, sat bool, preds, format string, args ...any) {
	verdict := map[bool]string{true: "sat", false: "unsat"}[sat]
	text := fmt.Sprintf("%sspec %s(%s) expect %s {\n  %s\n}\n", preds, family, parameters, verdict, fmt.Sprintf(format, args...))
	g.variants = append(g.variants, Variant{family, text})
}

// list declares a sorted list whose neighbours are least to most apart.
func list(name string, least, most int) string {
	return fmt.Sprintf(`pred %[1]s(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set. S = T union {min(S)} && min(T) >= min(S) + %d && min(T) <= min(S) + %d &&
    E |-> (next: X, data: min(S)) * %[1]s(X, T; F, S')
}
`, name, least, most)
}

func (g *generator) wideGaps() {
	stride, count, miss := g.number(), g.number(), g.IntN(2)
	pages := list("pages", stride, stride)
	// A window of a whole stride has an element, and a shorter one need not.
	const cover = "pages(x, A; y, {b}) && min(A) <= k <= b && (forall i: int. k - %d < i && i <= k ==> i notin A)"
	g.add("pages_cover", miss == 1, pages, cover, stride-miss)
	g.add("beats_cover", miss == 1, list("pages", stride/2, stride), cover, stride-miss)
	g.add("pages_neighbours", miss == 1, pages, "pages(x, A; y, {b}) && succ(A, a, k) && k != a + %d", stride+miss)
	g.add("beats_neighbours", miss == 1, list("pages", stride/2, stride), "pages(x, A; y, {b}) && succ(A, a, k) && k > a + %d", stride-miss)
	// That many elements span at most count - 1 strides.
	for _, count := range []int{3, count} {
		g.add("gap_named_successor", miss == 0, "",
			"(forall i, j: int. succ(A, i, j) ==> j <= i + %d) && max(A) = min(A) + %d && card(A) = %d && succ(A, min(A), a)",
			stride, stride*(count-1)+miss, count)
	}
}

func (g *generator) shifts() {
	shift, count, miss := g.number(), g.number(), g.IntN(2)
	g.add("shift_elements", true, "", "(forall i: int. i in A ==> i + %d in B) && card(A) = %d", shift, count)
	g.add("shift_is_injective", miss == 0, "", "(forall i: int. i in A ==> i - %d in B) && card(A) = %d && card(B) = %d", shift, count, count-miss)
	g.add("shift_keeps_card", false, "", "(forall i: int. i in A <==> i + %d in B) && card(A) != card(B)", shift)
	g.add("shift_literal", true, "", "A = {1, 5, %d} && (forall i: int. i in A ==> i + %d in B)", count, shift)
	g.add("shift_misses_literal", miss == 1, "", "A = {1, 5, %d} && (forall i: int. i in A ==> i + %d in B) && %d notin B", count, shift, shift+5+miss)
	g.add("shift_run", true, list("run", 1, 1),
		"run(x, A; y, {a}) && (forall i: int. i in A <==> i + %d in B) && min(A) = 0 && a = %d", shift, count)
	// A has 0, shift, …, count · shift.
	const closed = "0 in A && (forall i: int. i in A && i < %d ==> i + %d in A)"
	g.add("step_closed", true, "", closed, shift*count, shift)
	g.add("step_closed_hole", miss == 1, "", closed+" && %d notin A", shift*count, shift, shift*(count/2)+miss)
	g.add("step_closed_card", miss == 1, "", closed+" && card(A) = %d", shift*count, shift, count+miss)
}

func (g *generator) countedGaps() {
	stride, count, miss := g.number(), g.number(), g.IntN(2)
	const apart = "(forall i, j: int. i in A && j in A && i < j ==> i + %d <= j) && card(A) = %d"
	g.add("pairwise_gap", true, "", apart, stride, count)
	g.add("pairwise_gap_span", miss == 0, "", apart+" && max(A) - min(A) <= %d", stride, count, stride*(count-1)-miss)
	const subset = "(forall i, j: int. succ(A, i, j) ==> j >= i + %d) && B subseteq A && card(B) = %d"
	g.add("gap_subset_card", true, "", subset, stride, count)
	g.add("gap_subset_span", miss == 0, "", subset+" && max(B) - min(B) <= %d", stride, count, stride*(count-1)-miss)
	// The lists can share their last few elements, and pass each other before that.
	const share = "beats(x, A; y, {a}) * beats(z, B; t, {b}) && min(A) = 0 && min(B) = %d && a = %d && b = a && card(A inter B) = %d"
	beats := list("beats", stride, 2*stride)
	g.add("beats_share_three", true, beats, share, stride/5, 2*stride*count, 3)
	g.add("beats_share_many", true, beats, share, stride/5, 6*stride*count, count)
	// Two progressions from 0 meet at the multiples of 6 · stride.
	g.add("pages_share", miss == 0, list("two", 2*stride, 2*stride)+list("three", 3*stride, 3*stride),
		"two(x, A; y, {a}) * three(z, B; t, {b}) && min(A) = 0 && min(B) = 0 && a = %d && b = a && card(A inter B) = %d", 6*stride*count, count+1+miss)
}

// overlaps uses the principle of inclusion and exclusion.
func (g *generator) overlaps() {
	sets := []string{"A", "B", "C", "D", "E"}[:3+g.IntN(3)]
	sum := "0"
	for chosen := 1; chosen < 1<<len(sets); chosen++ {
		var names []string
		for i, name := range sets {
			if chosen>>i&1 == 1 {
				names = append(names, name)
			}
		}
		sum += fmt.Sprintf(" %c card(%s)", "-+"[len(names)%2], strings.Join(names, " inter "))
	}
	union := "card(" + strings.Join(sets, " union ") + ")"
	g.add("inclusion_exclusion", false, "", "%s != %s", union, sum)
	g.add("inclusion_exclusion_sizes", true, "", "%s = %s && card(A inter B inter C) = %d && card(A \\ B) = %d", union, sum, g.number(), g.number())
}

// unlinked has a set that may fall by a stride in each step, and a list of a few cells.
func (g *generator) unlinked() {
	stride, top := g.number(), g.number()
	pred := fmt.Sprintf(`pred p(E: loc, S, U, W: set; F: loc, S', U', W': set) {
  base E = F && S = S' && U = U' && W = W' && emp
  step exists X: loc, T, V, Y: set.
    T = S union {max(T)} && min(V) + %d > max(U) && E |-> (next: X, data: min(U) + 1) * p(X, T, V, Y; F, S', U', W')
}
`, stride+1)
	elements := fmt.Sprintf("%d, %d, %d", top, top+1, top+6)
	for i := range 10 + g.IntN(8) {
		elements += fmt.Sprintf(", %d", top+10+3*i+g.IntN(2))
	}
	g.add("unlinked_short_model", true, pred,
		"max(A union {min(A) - 1}) = min(A union {min(A) - 1}) + 6 && min(B) < %d &&\n  p(x, A union {min(A) - 1}, {%d, %d}, C \\ A; y, {%s}, B, D)",
		top-6*stride, top, top+3, elements)
}

// unequalBeats has two lists with different gaps. In a model both keep a fixed stride,
// the second a little behind the first, until they join for their last count elements.
func (g *generator) unequalBeats() {
	stride, count, before, times := g.number(), g.number(), g.number(), 2+g.IntN(4)
	around := func(name string, stride int) string {
		return list(name, stride-2-g.IntN(stride/2), stride+g.IntN(stride))
	}
	const share = "p(x, A; y, {a}) * q(z, B; t, {b}) && min(A) = 0 && min(B) = %d && a = %d && b = a && card(A inter B) = %d"
	behind, steps := 1+g.IntN(2), before+count-1
	g.add("unequal_beats_share", true, around("p", stride)+around("q", stride), share, behind, stride*steps, count)
	g.add("sparse_beats_share", true, around("p", stride)+around("q", times*stride), share, behind, times*stride*steps, count)
	g.add("sized_beats_share", true, around("p", stride)+around("q", stride), share+" && card(A) = %d", behind, stride*steps, count, steps+1)
}
