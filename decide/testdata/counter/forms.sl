// False lemmas over definitions and formulas of unusual forms.

struct Link(next: loc)
struct Fork(left, right: loc)

def lseg(x, y: loc) { (x = y && emp) || (exists z: loc. x |-> (next: z) * lseg(z, y)) }

def joined(x, y: loc) {
  (x = y && emp) || x |-> (next: y) || (exists z: loc. joined(x, z) * joined(z, y))
}

def loop(x: loc) { loop(x) }

def climb(n: int) { climb(n + 1) }

def idle(x: loc) { (x = nil && emp) || idle(x) }

def endless(x: loc) { exists y: loc. x |-> (next: y) * endless(y) }

def natural(n: int) { n = 0 || (n > 0 && natural(n - 1)) }

def sized(x, y: loc, n: int) {
  (x = y && n = 0 && emp) || (exists z: loc. x |-> (next: z) * sized(z, y, n - 1))
}

lemma transitive_on_the_right(x, y, z: loc) expect fails { lseg(x, y) * lseg(z, y) |- joined(x, y) }

lemma transitive_on_the_left(x, y: loc) expect fails { joined(x, y) |- emp || x |-> (next: y) }

lemma nothing_satisfies_a_loop(x: loc) expect fails { emp |- loop(x) }

lemma nothing_ends_a_climb(n: int) expect fails { emp |- climb(n) }

lemma idling_adds_nothing(x: loc) expect fails { emp |- idle(x) }

lemma a_cycle_is_not_endless(x: loc) expect fails { x |-> (next: x) |- endless(x) }

lemma a_cycle_is_counted_once(x: loc) expect fails { x |-> (next: x) |- sized(x, x, 2) }

lemma not_every_number_is_natural(n: int) expect fails { n < 3 && emp |- natural(n) }

lemma natural_may_be_large(n: int) expect fails { natural(n) |- n < 4 }

lemma kinds_differ(x: loc) expect fails { x |-> (left: nil, right: nil) |- lseg(x, nil) }

lemma satisfiable_is_not_false(x, y: loc) expect fails { x != y && lseg(x, y) |- false }

lemma disjunction_of_locations(x, y, z: loc, n: int) expect fails {
  (x = y || x = z) && (x = y ==> n > 0) && emp |- n > 0 || y = z
}

lemma equivalence_of_locations(x, y: loc, n: int) expect fails { (x = y <==> n > 0) && emp |- n <= 0 }

lemma undefined_argument(x: loc, A: set) expect fails { emp |- sized(x, x, min(A) - min(A)) }

lemma odd_numbers_exist(n: int) expect fails { n >= 0 && emp |- exists k: int. n = 2 * k }

lemma quantified_on_both_sides(A: set) expect fails {
  (forall k: int. k in A ==> k > 0) && emp |- forall k: int. k in A ==> k > 1
}

lemma witness_on_the_left(n: int) expect fails { (exists k: int. n = 3 * k + 1) && emp |- n = 1 }

lemma no_set_between(A, B: set) expect fails { A subset B && emp |- exists C: set. A subset C && C subset B }

lemma further_cells_do_not_help(x, y: loc) expect fails { lseg(x, y) |- exists z: loc. x |-> (next: z) * true }

lemma root_is_not_fixed(x, y: loc) expect fails { lseg(x, nil) * lseg(y, nil) |- exists z: loc. lseg(z, nil) }
