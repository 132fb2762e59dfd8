// False lemmas whose smallest counter-models are large.

struct Link(next: loc)
struct Entry(next: loc, data: int)
struct Fork(left, right: loc)

pred len(E: loc, n: int; F: loc, m: int) {
  base E = F && n = m && emp
  step exists X: loc, k: int. k = n - 1 && E |-> (next: X) * len(X, k; F, m)
}

pred counting(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 1 && E |-> (next: X, data: min(S)) * counting(X, T; F, R)
}

def from_the_end(x, y: loc, n: int) {
  (x = y && n = 0 && emp) || (exists z: loc. from_the_end(x, z, n - 1) * z |-> (next: y))
}

def pairs(x, y: loc) {
  (x = y && emp) || (exists a, b: loc. x |-> (next: a) * a |-> (next: b) * pairs(b, y))
}

def size(x: loc, n: int) {
  (x = nil && n = 0 && emp) ||
  (exists l, r: loc, a, b: int. n = a + b + 1 && x |-> (left: l, right: r) * size(l, a) * size(r, b))
}

def perfect(x: loc, h: int) {
  (x = nil && h = 0 && emp) ||
  (exists l, r: loc. x |-> (left: l, right: r) * perfect(l, h - 1) * perfect(r, h - 1))
}

lemma thousand_is_not_999(x: loc) expect fails { len(x, 1000; nil, 0) |- len(x, 999; nil, 0) }

lemma length_is_unbounded(x: loc, n: int) expect fails { len(x, n; nil, 0) |- n < 500 }

lemma odd_length(x, y: loc) expect fails { from_the_end(x, y, 301) |- pairs(x, y) }

lemma two_long_lists(x, y: loc, n, m: int) expect fails {
  n >= 100 && m >= 200 && len(x, n; y, 0) * from_the_end(y, nil, m)
  |- exists k: int. k > 300 && len(x, k; nil, 0)
}

lemma split_one_short(x: loc, n, i: int) expect fails {
  n >= 100 && 1 <= i && i <= 21 && len(x, n; nil, 0)
  |- exists y: loc, j: int. j >= 80 && len(x, i; y, 0) * from_the_end(y, nil, j)
}

lemma split_a_thousand(x: loc) expect fails {
  len(x, 1000; nil, 0) |- exists y: loc. len(x, 400; y, 0) * len(y, 601; nil, 0)
}

lemma long_run_of_values(x, y: loc, A, B: set) expect fails {
  min(B) = min(A) + 40 && counting(x, A; y, B) |- counting(x, A; nil, B)
}

lemma large_tree(x: loc, n: int) expect fails { n >= 100 && size(x, n) |- size(x, 100) }

lemma tall_tree(x: loc) expect fails { perfect(x, 4) |- size(x, 16) }

lemma split_beyond_the_ends(x: loc, i: int) expect fails {
  i >= 0 && len(x, 60; nil, 0) |- exists y: loc, j: int. len(x, i; y, 0) * len(y, j; nil, 0)
}

// Only its second recursive case counts.
def lefts(x: loc, n: int) {
  (x = nil && n = 0 && emp) ||
  (exists r: loc. x |-> (left: nil, right: r) * lefts(r, n)) ||
  (exists l: loc. x |-> (left: l, right: nil) * lefts(l, n - 1))
}

lemma many_left_turns(x: loc, n: int) expect fails { lefts(x, n) |- n < 50 }

lemma no_cell_points_to_itself(x: loc) expect fails {
  len(x, 1000; nil, 0) |- exists u, v: loc, k: int. len(x, k; u, 0) * u |-> (next: u) * v |-> (next: nil)
}

lemma five_lists_of_five(a, b, c, d, e: loc) expect fails {
  len(a, 5; b, 0) * len(b, 5; c, 0) * len(c, 5; d, 0) * len(d, 5; e, 0) * len(e, 5; nil, 0) |- pairs(a, nil)
}
