// Set parameters without a set equation: only their ends are related.

pred rising(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    min(T) = min(S) + 2 &&
    E |-> (next: X, data: min(S)) * rising(X, T; F, S')
}

pred closing(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    min(T) > min(S) && max(T) = max(S) && max(S) <= min(S) + 1000 &&
    E |-> (next: X, data: min(S)) * closing(X, T; F, S')
}

pred leapfrog(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    min(T) = max(S) + 1 && max(T) = min(S) + 5 &&
    E |-> (next: X, data: min(S)) * leapfrog(X, T; F, S')
}

pred anything(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    E |-> (next: X, data: min(S)) * anything(X, T; F, S')
}

spec even_rise(x, y: loc, A, B: set) expect sat {
  min(B) = min(A) + 10 && rising(x, A; y, B)
}

spec long_rise(x, y: loc, A, B: set) expect sat {
  min(B) = min(A) + 2000000 && rising(x, A; y, B)
}

spec odd_rise(x, y: loc, A, B: set) expect unsat {
  min(B) = min(A) + 1000001 && rising(x, A; y, B)
}

spec closes(x, y: loc, A, B: set) expect sat {
  min(B) = min(A) + 1000 && closing(x, A; y, B)
}

spec overshoots(x, y: loc, A, B: set) expect unsat {
  min(B) = min(A) + 1001 && closing(x, A; y, B)
}

spec leaps(x, y: loc) expect sat {
  leapfrog(x, {0, 1}; y, {8, 11})
}

spec misses(x, y: loc) expect unsat {
  leapfrog(x, {0, 1}; y, {9, 10})
}

spec ends_anywhere(x, y: loc) expect sat {
  anything(x, {1, 2}; y, {})
}

spec starts_nonempty(x, y: loc) expect unsat {
  anything(x, {}; y, {1})
}
