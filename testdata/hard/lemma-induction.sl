// No square is twice another. No counter-model ends the search, and no induction that is tried shows why.

def square(x: loc, n, s: int) {
  (x = nil && n = 0 && s = 0 && emp) ||
  (exists l, r: loc. x |-> (left: l, right: r) * square(l, n - 1, s - 2 * n + 1) * square(r, 0, 0))
}

lemma irrational(x, y: loc, n, m, s: int) {
  square(x, n, s) * square(y, m, 2 * s) |- x = nil && y = nil && emp
}
