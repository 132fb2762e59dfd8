// More entailments between lists that are written with `def`.

def list(x: loc) {
  (x = nil && emp) || (exists y: loc. x |-> (next: y) * list(y))
}

def lseg(x, y: loc) {
  (x = y && emp) || (exists z: loc. x |-> (next: z) * lseg(z, y))
}

// The same segment, built from its end.
def snoc(x, y: loc) {
  (x = y && emp) || (exists z: loc. snoc(x, z) * z |-> (next: y))
}

def even(x, y: loc) {
  (x = y && emp) || (exists z: loc. x |-> (next: z) * odd(z, y))
}

def odd(x, y: loc) {
  exists z: loc. x |-> (next: z) * even(z, y)
}

def sized(x, y: loc, n: int) {
  (x = y && n = 0 && emp) || (exists z: loc. x |-> (next: z) * sized(z, y, n - 1))
}

def ring(x: loc) {
  exists y: loc. x |-> (next: y) * lseg(y, x)
}

// An unordered list and the set of its values.
def bag(x, y: loc, S: set) {
  (x = y && S = {} && emp) ||
  (exists z: loc, v: int, T: set. S = T union {v} && x |-> (next: z, data: v) * bag(z, y, T))
}

def ordered(x: loc, S: set) {
  (x = nil && S = {} && emp) ||
  (exists z: loc, v: int, T: set.
    S = T union {v} && (T = {} || v < min(T)) && x |-> (next: z, data: v) * ordered(z, T))
}

def either(x, y: loc) {
  (x = y && emp) ||
  (exists z: loc. x |-> (next: z) * either(z, y)) ||
  (exists z: loc. either(x, z) * z |-> (next: y))
}

def joined(x, y: loc) {
  x |-> (next: y) || (exists z: loc. joined(x, z) * joined(z, y))
}

def counted(x: loc, n: int) {
  (x = nil && n = 0 && emp) ||
  (exists z: loc, v, k: int. n = k + 1 && x |-> (next: z, data: v) * counted(z, k))
}

def total(x: loc, n: int) {
  (x = nil && n = 0 && emp) || (exists z: loc, v: int. x |-> (next: z, data: v) * total(z, n - v))
}

def positive(x: loc) {
  (x = nil && emp) || (exists z: loc, v: int. v > 0 && x |-> (next: z, data: v) * positive(z))
}

def nat(n: int) {
  n = 0 || nat(n - 1)
}

def double(n, m: int) {
  (n = 0 && m = 0) || double(n - 1, m - 2)
}

lemma list_is_lseg(x: loc) expect holds {
  list(x) |- lseg(x, nil)
}

lemma lseg_is_list(x: loc) expect holds {
  lseg(x, nil) |- list(x)
}

lemma lseg_is_snoc(x, y: loc) expect holds {
  lseg(x, y) |- snoc(x, y)
}

lemma snocs_append(x, y, z: loc) expect holds {
  snoc(x, y) * snoc(y, z) |- snoc(x, z)
}

lemma snoc_then_list(x, y: loc) expect holds {
  snoc(x, y) * list(y) |- list(x)
}

lemma snoc_first_cell(x, y: loc) expect holds {
  x != y && snoc(x, y) |- exists z: loc. x |-> (next: z) * snoc(z, y)
}

lemma even_or_odd(x, y: loc) expect holds {
  lseg(x, y) |- even(x, y) || odd(x, y)
}

lemma even_is_lseg(x, y: loc) expect holds {
  even(x, y) |- lseg(x, y)
}

lemma odd_and_even(x, y, z: loc) expect holds {
  odd(x, y) * even(y, z) |- odd(x, z)
}

lemma even_and_a_cell(x, y, z: loc) expect holds {
  even(x, y) * y |-> (next: z) |- odd(x, z)
}

lemma even_has_a_size(x, y: loc) expect holds {
  even(x, y) |- exists n: int. sized(x, y, 2 * n)
}

lemma odd_size(x, y: loc, n: int) expect holds {
  sized(x, y, 2 * n + 1) |- odd(x, y)
}

lemma odd_last_cell(x, y: loc) expect holds {
  odd(x, y) |- exists z: loc. even(x, z) * z |-> (next: y)
}

lemma lseg_has_a_size(x, y: loc) expect holds {
  lseg(x, y) |- exists n: int. n >= 0 && sized(x, y, n)
}

lemma sized_is_snoc(x, y: loc, n: int) expect holds {
  sized(x, y, n) |- snoc(x, y)
}

lemma sized_splits(x, y: loc, i, n: int) expect holds {
  0 <= i && i <= n && sized(x, y, n) |- exists z: loc. sized(x, z, i) * sized(z, y, n - i)
}

lemma ring_is_lseg(x: loc) expect holds {
  ring(x) |- lseg(x, x)
}

lemma ring_of_two(x, y: loc) expect holds {
  x != y && lseg(x, y) * lseg(y, x) |- ring(x)
}

lemma ring_has_a_predecessor(x: loc) expect holds {
  ring(x) |- exists y: loc. lseg(x, y) * y |-> (next: x)
}

lemma ring_is_allocated(x, y: loc) expect holds {
  ring(x) * ring(y) |- x != y && x != nil
}

lemma bag_push(x, y, z: loc, A: set, k: int) expect holds {
  x |-> (next: y, data: k) * bag(y, z, A) |- bag(x, z, A union {k})
}

lemma bag_push_back(x, y, z: loc, A: set, k: int) expect holds {
  bag(x, y, A) * y |-> (next: z, data: k) |- bag(x, z, A union {k})
}

lemma bag_member(x, y: loc, A: set, k: int) expect holds {
  k in A && bag(x, y, A) |- exists p, q: loc. p |-> (next: q, data: k) * true
}

lemma bag_split_at_member(x, y: loc, A: set, k: int) expect holds {
  k in A && bag(x, y, A)
  |- exists p, q: loc, B, C: set.
    A = B union C union {k} && bag(x, p, B) * p |-> (next: q, data: k) * bag(q, y, C)
}

lemma bag_last_cell(x, y: loc, A: set) expect holds {
  x != y && bag(x, y, A)
  |- exists p: loc, v: int, B: set. A = B union {v} && bag(x, p, B) * p |-> (next: y, data: v)
}

lemma bags_of_three(x, y, z: loc, A, B, C: set) expect holds {
  bag(x, y, A) * bag(y, z, B) * bag(z, nil, C) |- bag(x, nil, A union B union C)
}

lemma ordered_push(x, y: loc, A: set, k: int) expect holds {
  k < min(A) && x |-> (next: y, data: k) * ordered(y, A) |- ordered(x, A union {k})
}

lemma ordered_head(x: loc, A: set) expect holds {
  x != nil && ordered(x, A)
  |- exists y: loc. x |-> (next: y, data: min(A)) * ordered(y, A \ {min(A)})
}

lemma ordered_is_counted(x: loc, A: set) expect holds {
  ordered(x, A) |- counted(x, card(A))
}

lemma bag_is_counted(x: loc, A: set) expect holds {
  bag(x, nil, A) |- exists n: int. card(A) <= n && counted(x, n)
}

lemma counted_is_a_bag(x: loc, n: int) expect holds {
  counted(x, n) |- exists A: set. bag(x, nil, A)
}

lemma positive_total(x: loc) expect holds {
  positive(x) |- exists n: int. n >= 0 && total(x, n)
}

lemma positive_values(x: loc) expect holds {
  positive(x) |- exists A: set. (A = {} || min(A) > 0) && bag(x, nil, A)
}

lemma values_are_positive(x: loc, A: set) expect holds {
  min(A) > 0 && bag(x, nil, A) |- positive(x)
}

lemma bag_then_counted(x, y: loc, A: set, n: int) expect holds {
  bag(x, y, A) * counted(y, n) |- exists m: int. m >= n && counted(x, m)
}

lemma either_is_lseg(x, y: loc) expect holds {
  either(x, y) |- lseg(x, y)
}

lemma joined_is_lseg(x, y: loc) expect holds {
  joined(x, y) |- x != nil && lseg(x, y)
}

lemma lseg_is_joined(x, y: loc) expect holds {
  x != y && lseg(x, y) |- joined(x, y)
}

lemma nat_is_natural(n: int) expect holds {
  nat(n) |- n >= 0 && emp
}

lemma absurd_in_each_case(x, y: loc) expect holds {
  x = y && x |-> (next: x) * (y |-> (next: y) || x |-> (next: y)) |- emp
}

lemma bag_has_an_upper_bound(x: loc, A: set) expect holds {
  bag(x, nil, A) |- exists k: int. (forall i: int. i in A ==> i < k) && bag(x, nil, A)
}

lemma no_bound_in_the_bag(x: loc, A: set) expect fails {
  bag(x, nil, A) |- exists k: int. k in A && (forall i: int. i in A ==> i < k) && bag(x, nil, A)
}

lemma more_values_than_cells(x: loc, A: set) expect holds {
  card(A) = 500 && labelled(x, A, 100) |- false
}

def labelled(x: loc, S: set, n: int) {
  (x = nil && S = {} && n = 0 && emp) ||
  (exists z: loc, v: int, T: set. S = T union {v} && x |-> (next: z, data: v) * labelled(z, T, n - 1))
}
