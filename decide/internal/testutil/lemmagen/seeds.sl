// Valid lemmas over definitions of unusual forms, as seeds for random lemmas.

struct Link(next: loc)
struct Entry(next: loc, data: int)
struct Fork(left, right: loc)

guarded pred ls(E: loc; F: loc) {
  base E = F && emp
  step exists X: loc. E != F && E |-> (next: X) * ls(X; F)
}

def lseg(x, y: loc) {
  (x = y && emp) || (exists z: loc. x |-> (next: z) * lseg(z, y))
}

// Built from either end, so that one heap has many unfoldings.
def either(x, y: loc) {
  (x = y && emp) ||
  (exists z: loc. x |-> (next: z) * either(z, y)) ||
  (exists z: loc. either(x, z) * z |-> (next: y))
}

// A recursive rule without a cell.
def joined(x, y: loc) {
  x |-> (next: y) || (exists z: loc. joined(x, z) * joined(z, y))
}

// A rule that makes no progress.
def idle(x, y: loc) { lseg(x, y) || idle(x, y) }

def pairs(x, y: loc) {
  (x = y && emp) || (exists a, b: loc. x |-> (next: a) * a |-> (next: b) * pairs(b, y))
}

// Its root is existential.
def leads_to(y: loc) { exists x: loc. lseg(x, y) }

def counted(x, y: loc, n: int) {
  (x = y && n = 0 && emp) || (exists z: loc. counted(x, z, n - 1) * z |-> (next: y))
}

def sum(x, y: loc, s: int) {
  (x = y && s = 0 && emp) ||
  (exists z: loc, v: int. v >= 0 && x |-> (next: z, data: v) * sum(z, y, s - v))
}

def above(x, y: loc, low: int) {
  (x = y && emp) ||
  (exists z: loc, v: int. low <= v && x |-> (next: z, data: v) * above(z, y, low))
}

def values(x, y: loc, S: set) {
  (x = y && S = {} && emp) ||
  (exists z: loc, v: int, T: set. S = T union {v} && x |-> (next: z, data: v) * values(z, y, T))
}

def forks(x: loc) {
  (x = nil && emp) || (exists l, r: loc. x |-> (left: l, right: r) * forks(l) * forks(r))
}

def spine(x: loc) {
  (x = nil && emp) || (exists r: loc. x |-> (left: nil, right: r) * spine(r))
}

lemma acyclic_is_a_segment(x, y: loc) expect holds { ls(x; y) |- lseg(x, y) }

lemma acyclic_before_a_cell(x, y, z, w: loc) expect holds {
  ls(x; y) * ls(y; z) * z |-> (next: w) |- ls(x; z) * z |-> (next: w)
}

lemma segments_join(x, y, z: loc) expect holds { lseg(x, y) * lseg(y, z) |- either(x, z) }

lemma either_is_a_segment(x, y: loc) expect holds { either(x, y) |- lseg(x, y) }

lemma joined_is_a_segment(x, y: loc) expect holds { joined(x, y) |- x != nil && lseg(x, y) }

lemma nonempty_is_joined(x, y, z: loc) expect holds { x |-> (next: z) * ls(z; y) |- joined(x, y) }

lemma idling_adds_nothing(x, y: loc) expect holds { pairs(x, y) |- idle(x, y) }

lemma forget_the_root(x, y: loc) expect holds { lseg(x, y) |- leads_to(y) }

lemma pairs_are_even(x, y: loc) expect holds { pairs(x, y) |- exists n: int. counted(x, y, 2 * n) }

lemma counts_add(x, y, z: loc, n, m: int) expect holds {
  counted(x, y, n) * counted(y, z, m) |- counted(x, z, n + m)
}

lemma empty_or_allocated(x, y: loc, n: int) expect holds {
  counted(x, y, n) |- (n = 0 && x = y) || (n > 0 && x != nil)
}

lemma sums_add(x, y, z: loc, s, t: int) expect holds { sum(x, y, s) * sum(y, z, t) |- sum(x, z, s + t) }

lemma summands_are_natural(x, y: loc, s: int) expect holds { sum(x, y, s) |- s >= 0 && above(x, y, 0) }

lemma least_value_bounds(x, y: loc, S: set) expect holds { S != {} && values(x, y, S) |- above(x, y, min(S)) }

lemma spine_is_a_tree(x: loc) expect holds { spine(x) |- forks(x) }
