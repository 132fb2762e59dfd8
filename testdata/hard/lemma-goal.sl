// The heaps match at once, but an automaton for the pure goal has to count to a billion.

pred sorted(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && E |-> (next: X, data: min(S)) * sorted(X, T; F, R)
}

lemma narrow(x: loc, A: set) {
  A != {} &&
  (forall B: set. B subseteq A && B != {} ==> max(B) < min(B) + 1000000000) &&
  sorted(x, A; nil, {})
  |- max(A) != min(A) + 1000000000 && sorted(x, A; nil, {})
}
