// One predicate for each form of closure. closures.golden has what hover shows.

pred consecutive(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 1 &&
    E |-> (next: X, data: min(S)) * consecutive(X, T; F, S')
}

pred sorted(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} &&
    E |-> (next: X, data: min(S)) * sorted(X, T; F, S')
}

pred constant(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T &&
    E |-> (next: X, data: max(T)) * constant(X, T; F, S')
}

pred growing(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    T = S union {max(T)} && 2 <= max(T) - max(S) <= 5 &&
    E |-> (next: X) * growing(X, T; F, S')
}

pred squeeze(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S), max(S)} && min(T) = min(S) + 2 && max(T) < max(S) &&
    E |-> (next: X) * squeeze(X, T; F, S')
}

pred narrow(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && 3 <= max(S) - min(S) <= 6 &&
    E |-> (next: X) * narrow(X, T; F, S')
}

pred pairs(E: loc, S, U: set; F: loc, S', U': set) {
  base E = F && S = S' && U = U' && emp
  step exists X: loc, T, V: set.
    S = T union {min(S)} && min(S) < min(T) && U = V union {min(U)} && min(U) < min(V) &&
    E |-> (next: X) * pairs(X, T, V; F, S', U')
}

pred two_equations(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && S = T union {max(S)} &&
    E |-> (next: X) * two_equations(X, T; F, S')
}

pred dead(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) < min(S) &&
    E |-> (next: X) * dead(X, T; F, S')
}

pred unlinked(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    min(T) = min(S) + 2 && max(T) <= max(S) &&
    E |-> (next: X) * unlinked(X, T; F, S')
}

// Int parameters.
pred counted(E: loc, n: int; F: loc, m: int) {
  base E = F && n = m && emp
  step exists X: loc, k: int. k = n - 1 && k >= 0 && E |-> (next: X) * counted(X, k; F, m)
}

pred natural(E: loc, v: int; F: loc, u: int) {
  base E = F && v = u && emp
  step exists X: loc, w: int. 0 <= v && v < w && E |-> (next: X, data: v) * natural(X, w; F, u)
}

pred climbing(E: loc, v: int; F: loc, u: int) {
  base E = F && v = u && emp
  step exists X: loc, w: int.
    w >= v + 2 && w <= v + 4 && w <= 1000000 && E |-> (next: X, data: v) * climbing(X, w; F, u)
}

pred sized(E: loc, S: set, n: int; F: loc, R: set, m: int) {
  base E = F && S = R && n = m && emp
  step exists X: loc, T: set, k: int.
    S = T union {min(S)} && k = n - 1 && E |-> (next: X, data: min(S)) * sized(X, T, k; F, R, m)
}
