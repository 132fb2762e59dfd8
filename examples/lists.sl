// The predicates that the other examples import, and some first questions.
// A segment p(E, S; F, R) runs from E up to F. S holds the values from E to the
// end of the whole list, and R those from F on.

// A sorted segment. Neighbours may be equal.
pred sorted(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R && emp
  step exists X: loc, T: set.
    S = T union {min(S)} &&
    E |-> (next: X, data: min(S)) * sorted(X, T; F, R)
}

// A sorted, doubly linked segment. P comes before it, and L is its last cell.
pred sorted_dll(E, P: loc, S: set; F, L: loc, R: set) {
  base E = F && P = L && S = R && emp
  step exists X: loc, T: set.
    S = T union {min(S)} &&
    E |-> (next: X, prev: P, data: min(S)) * sorted_dll(X, E, T; F, L, R)
}

// A segment whose values are consecutive.
pred counting(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 1 &&
    E |-> (next: X, data: min(S)) * counting(X, T; F, R)
}

// A segment and the list that follows it make a list.
lemma append(x, y: loc, A, B: set) {
  sorted(x, A; y, B) * sorted(y, B; nil, {}) |- sorted(x, A; nil, {})
}

// Not every value may go in front of a sorted list.
lemma push_any(x, y: loc, A: set, k: int) expect fails {
  x |-> (next: y, data: k) * sorted(y, A; nil, {}) |- sorted(x, A union {k}; nil, {})
}

// Counting up by three takes three cells.
spec three_cells(x, y: loc, A, B: set) expect sat {
  min(B) = min(A) + 3 && counting(x, A; y, B)
}

// No value on the way can be skipped.
spec skips_a_value(x, y: loc, A, B: set) expect unsat {
  x != y && min(B) = min(A) + 3 && min(A) + 1 notin A && counting(x, A; y, B)
}
