// Mistakes in definitions, structs and lemmas.

struct Item(next: loc)
struct Pair(left, right: loc)
struct Item(other: loc) //~ duplicate
struct Counter(next: int) //~ fields

def list(x: loc) { x = nil || exists y: loc. x |-> (next: y) * list(y) }
def list2(x: loc) { x = nil || (x |-> (next: y) * list2(y)) } //~ undefined
def calls_list2(x: loc) { list2(x) }
def ping(x: loc) { pong(x) }
def pong(x: loc) { ping(x, x) } //~ arity
def grouped(x: loc; y: loc) { x = y || grouped(y, x) } //~ arity
def negative(x: loc) { !negative(x) } //~ heap-position
def joined(x: loc) { (emp || list(x)) && list(x) } //~ heap-position
def counts(A: set) { forall k: int. k < card(A) } //~ undecidable
def every(x: loc) { forall y: loc. y != x } //~ sort

spec calls_ping(x: loc) { ping(x) }
spec declared_kinds(x, y: loc) { x |-> (left: y, right: nil) * list(y) }
spec undeclared_kind(x, y: loc) { x |-> (first: y) * list(y) } //~ fields
spec misspelt(x, y, z: loc) { list(x) * y |-> (left: x, right: x) * z |-> (left: x, rigth: x) } //~ fields
spec against_struct(x: loc) { x |-> (left: 0, right: nil) } //~ fields
spec wildcard_in_a_term(k: int) { k = _ + 1 } //~ undefined
spec star_true(x: loc) { list(x) * true } //~ unused

lemma both_sides(x: loc) { list(x) |- x |-> (link: nil) } //~ fields
lemma left_is_out_of_scope(x: loc) { exists y: loc. x |-> (next: y) |- list(y) } //~ undefined
lemma idle(x, y: loc) { list(x) |- true } //~ unused
lemma star_true() { emp |- emp } //~ duplicate
lemma uses_faulty() using both_sides { emp |- emp }
lemma uses_nothing() using missing { emp |- emp } //~ undefined
lemma uses_misspelt() using idel { emp |- emp } //~ undefined
lemma uses_def() using list { emp |- emp } //~ undefined
lemma uses_spec() using declared_kinds { emp |- emp } //~ undefined
lemma uses_twice() using idle, idle { emp |- emp } //~ duplicate
lemma itself() using itself { emp |- emp } //~ undefined
lemma egg() using calls_egg { emp |- emp }
lemma calls_egg() using egg { emp |- emp } //~ undefined

pred doubles(E: loc, n: int; F: loc, m: int) {
  base E = F && n = m
  step exists X: loc, k: int. k = 2 * n && E |-> (next: X) * doubles(X, k; F, m) //~ C2
}

pred two_ints(E: loc, a, b: int; F: loc, c, d: int) {
  base E = F && a = c && b = d
  step exists X: loc, i, j: int. i = b && E |-> (next: X) * two_ints(X, i, j; F, c, d) //~ C3
}

pred up_to(E: loc, n: int; F: loc, m: int) {
  base E = F && n = m
  step exists X: loc, k: int. n < m && E |-> (next: X) * up_to(X, k; F, m) //~ C1
}

pred stuck(E: loc, n: int; F: loc, m: int) {
  base E = F && n = m
  step exists X: loc, k: int. k < n && n < k && E |-> (next: X) * stuck(X, k; F, m) //~ dead-step
}

pred branches(E: loc; F: loc) {
  base E = F
  step exists X: loc. E |-> (next: X) * (emp || branches(X; F)) //~ heap-position
}
