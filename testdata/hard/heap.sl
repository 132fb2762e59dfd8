// The verdict is easy, but the heap repeats only after thousands of cells, and each is replayed.

pred both(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R
  step exists X: loc, T: set.
    S = T union {min(S)} && E |-> (next: X, data: min(S)) * both(X, T; F, R)
}

spec heap(x: loc, A, B: set) {
  (forall y, z: int. succ(A, y, z) ==> z = y + 2003) &&
  min(A) = 0 &&
  max(A) > 1000000000000000 &&
  (forall y, z: int. succ(B, y, z) ==> z = y + 2011) &&
  min(B) = 0 &&
  max(B) > 1000000000000000 &&
  both(x, A union B; nil, {})
}
