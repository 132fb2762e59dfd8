// One automaton has to count to a billion.

spec counter(A: set) {
  A != {} &&
  (forall B: set. B subseteq A && B != {} ==> max(B) < min(B) + 1000000000) &&
  max(A) = min(A) + 1000000000
}
