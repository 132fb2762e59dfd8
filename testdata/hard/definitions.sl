// No square is twice another. No model ends the search, and no linear invariant shows why.

def square(x: loc, n, s: int) {
  (x = nil && n = 0 && s = 0 && emp) ||
  (exists l, r: loc. x |-> (left: l, right: r) * square(l, n - 1, s - 2 * n + 1) * square(r, 0, 0))
}

spec irrational(x, y: loc, n, m, s: int) { n > 0 && square(x, n, s) * square(y, m, 2 * s) }
