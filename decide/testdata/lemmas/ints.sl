// More entailments between segments with integer parameters.

pred len(E: loc, n: int; F: loc, m: int) {
  base E = F && n = m && emp
  step exists X: loc, k, v: int. k = n - 1 && E |-> (next: X, data: v) * len(X, k; F, m)
}

pred rising(E: loc, v: int; F: loc, u: int) {
  base E = F && v = u && emp
  step exists X: loc, w: int. v <= w && E |-> (next: X, data: v) * rising(X, w; F, u)
}

pred by_two(E: loc, v: int; F: loc, u: int) {
  base E = F && v = u && emp
  step exists X: loc, w: int. w = v + 2 && E |-> (next: X, data: v) * by_two(X, w; F, u)
}

pred natural(E: loc, v: int; F: loc, u: int) {
  base E = F && v = u && emp
  step exists X: loc, w: int. 0 <= v && v < w && E |-> (next: X, data: v) * natural(X, w; F, u)
}

// A sorted segment with its set and its length.
pred both(E: loc, S: set, n: int; F: loc, R: set, m: int) {
  base E = F && S = R && n = m && emp
  step exists X: loc, T: set, k: int.
    S = T union {min(S)} && k = n - 1 && E |-> (next: X, data: min(S)) * both(X, T, k; F, R, m)
}

lemma length_is_natural(x, y: loc, n: int) expect holds {
  len(x, n; y, 0) |- n >= 0
}

lemma shift_both_ends(x, y: loc, n, m, k: int) expect holds {
  len(x, n; y, m) |- len(x, n + k; y, m + k)
}

lemma push_front(x, y: loc, v, n: int) expect holds {
  x |-> (next: y, data: v) * len(y, n; nil, 0) |- len(x, n + 1; nil, 0)
}

lemma push_back(x, y: loc, n, v: int) expect holds {
  len(x, n; y, 0) * y |-> (next: nil, data: v) |- len(x, n + 1; nil, 0)
}

lemma pop_back(x: loc, n: int) expect holds {
  n > 0 && len(x, n; nil, 0)
  |- exists y: loc, v: int. len(x, n - 1; y, 0) * y |-> (next: nil, data: v)
}

lemma split_a_million(x: loc) expect holds {
  len(x, 1000000; nil, 0) |- exists y: loc. len(x, 400000; y, 0) * len(y, 600000; nil, 0)
}

lemma halve(x: loc, n: int) expect holds {
  len(x, 2 * n; nil, 0) |- exists y: loc. len(x, n; y, 0) * len(y, n; nil, 0)
}

lemma about_half(x: loc, n: int) expect holds {
  len(x, n; nil, 0)
  |- exists y: loc, a, b: int. a <= b && b <= a + 1 && len(x, a; y, 0) * len(y, b; nil, 0)
}

lemma move_the_cut(x, y: loc, i, n, m: int) expect holds {
  i >= 0 && i <= n + m && len(x, n; y, 0) * len(y, m; nil, 0)
  |- exists z: loc. len(x, i; z, 0) * len(z, n + m - i; nil, 0)
}

lemma middle_cell(x: loc, i, n: int) expect holds {
  0 <= i && i < n && len(x, n; nil, 0)
  |- exists y, z: loc, v: int.
    len(x, i; y, 0) * y |-> (next: z, data: v) * len(z, n - i - 1; nil, 0)
}

lemma rising_has_a_length(x, y: loc, a, b: int) expect holds {
  rising(x, a; y, b) |- exists n: int. n >= 0 && len(x, n; y, 0)
}

lemma rising_gap(x, y, z: loc, b, c, a, f: int) expect holds {
  x != y && b <= c && rising(x, a; y, b) * rising(y, c; z, f) |- rising(x, a; z, f)
}

lemma raise_the_end(x, y: loc, b, c, a: int) expect holds {
  x != y && b <= c && rising(x, a; y, b) |- rising(x, a; y, c)
}

lemma natural_rises(x, y: loc, a, b: int) expect holds {
  natural(x, a; y, b) |- rising(x, a; y, b)
}

lemma by_two_from_zero(x, y: loc, a, b: int) expect holds {
  a >= 0 && by_two(x, a; y, b) |- natural(x, a; y, b)
}

lemma by_two_parity(x, y: loc, a, b: int) expect holds {
  by_two(x, a; y, b) |- exists k: int. b = a + 2 * k
}

lemma natural_is_short(x, y: loc, a, b: int) expect holds {
  natural(x, a; y, b) |- exists n: int. n <= b - a && len(x, n; y, 0)
}

lemma both_has_a_length(x, y: loc, A, B: set, n, m: int) expect holds {
  both(x, A, n; y, B, m) |- len(x, n; y, m)
}

lemma both_composes(x, y: loc, A, B: set, n, m: int) expect holds {
  both(x, A, n; y, B, m) * both(y, B, m; nil, {}, 0) |- both(x, A, n; nil, {}, 0)
}

lemma both_rises(x: loc, A: set, n: int) expect holds {
  x != nil && both(x, A, n; nil, {}, 0) |- rising(x, min(A); nil, max(A))
}

lemma rising_has_a_set(x, y: loc, a, b: int) expect holds {
  rising(x, a; y, b) |- exists A: set, n: int. both(x, A, n; y, {}, 0)
}

lemma by_two_split(x: loc) expect holds {
  by_two(x, 0; nil, 200) |- exists y: loc. by_two(x, 0; y, 60) * by_two(y, 60; nil, 200)
}
