// Segments with int parameters. Large constants must stay in the arithmetic.

pred len(E: loc, n: int; F: loc, m: int) {
  base E = F && n = m && emp
  step exists X: loc, k, v: int. k = n - 1 && E |-> (next: X, data: v) * len(X, k; F, m)
}

pred climbing(E: loc, v, n: int; F: loc, u, m: int) {
  base E = F && v = u && n = m && emp
  step exists X: loc, w, k: int.
    w >= v + 2 && w <= v + 4 && k = n - 1 && E |-> (next: X, data: w - 1) * climbing(X, w, k; F, u, m)
}

pred falling(E: loc, v, n: int; F: loc, u, m: int) {
  base E = F && v = u && n = m && emp
  step exists X: loc, w, k: int.
    w < v && 0 <= v && w <= 1000000 && k = n - 1 && E |-> (next: X, data: v) * falling(X, w, k; F, u, m)
}

pred sized(E: loc, S: set, n: int; F: loc, R: set, m: int) {
  base E = F && S = R && n = m && emp
  step exists X: loc, T: set, k: int.
    S = T union {min(S)} && k = n - 1 && E |-> (next: X, data: min(S)) * sized(X, T, k; F, R, m)
}

// A definition that is recognised as a segment with fixed destinations.
def ordered(S: set, x: loc, n: int) {
  (exists y: loc, v: int, T: set.
    x != nil && S = T union {v} && (T = {} || v <= min(T)) && x |-> (next: y, data: v) * ordered(T, y, n - 1)) ||
  (x = nil && S = {} && n = 0 && emp)
}

spec a_trillion_cells(x: loc) expect sat {
  len(x, 1000000000000; nil, 0)
}

spec negative_length(x, y: loc, n: int) expect unsat {
  len(x, n; y, n + 1)
}

spec uneven_pace(x: loc) expect sat {
  climbing(x, 0, 1000000; nil, 3000001, 0)
}

spec too_far_for_its_length(x: loc) expect unsat {
  climbing(x, 0, 1000000; nil, 4000001, 0)
}

// The inner values run from 1000000 down to 0. The two outer ones are free to jump.
spec longest_fall(x: loc) expect sat {
  falling(x, 5000000, 1000002; nil, -5000000, 0)
}

spec fall_too_long(x: loc, a, b: int) expect unsat {
  falling(x, a, 1000003; nil, b, 0)
}

spec repeated_values(x: loc, A: set) expect sat {
  card(A) = 3 && sized(x, A, 1000000; nil, {}, 0)
}

spec more_values_than_cells(x: loc, A: set, n: int) expect unsat {
  card(A) > n && sized(x, A, n; nil, {}, 0)
}

spec ordered_with_repeats(x: loc, A: set) expect sat {
  card(A) = 1000 && ordered(A, x, 1000000)
}

spec ordered_too_short(x: loc, A: set) expect unsat {
  card(A) = 1000001 && ordered(A, x, 1000000)
}
