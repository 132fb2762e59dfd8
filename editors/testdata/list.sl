// A list whose values are consecutive.
pred plseg(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 1 &&
    E |-> (next: X, data: min(S)) * plseg(X, T; F, S')
}

spec three_cells(x, y: loc, A, B: set) {
  min(B) = min(A) + 3 && plseg(x, A; y, B)
}
