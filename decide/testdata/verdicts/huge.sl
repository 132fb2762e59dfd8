// Constants far too large to unfold, in specs and in step rules.

pred stride(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 1000000 &&
    E |-> (next: X, data: min(S)) * stride(X, T; F, S')
}

pred loose(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && 1000 <= min(T) - min(S) <= 1500 &&
    E |-> (next: X, data: min(S)) * loose(X, T; F, S')
}

pred by2(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 2 &&
    E |-> (next: X, data: min(S)) * by2(X, T; F, S')
}

pred by3(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 3 &&
    E |-> (next: X, data: min(S)) * by3(X, T; F, S')
}

pred sorted(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} &&
    E |-> (next: X, data: min(S)) * sorted(X, T; F, S')
}

pred squeeze(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S), max(S)} && 1 <= min(T) - min(S) <= 2 && 2 <= max(S) - max(T) <= 3 &&
    E |-> (next: X, data: max(T)) * squeeze(X, T; F, S')
}

pred wide(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(S) < min(T) && max(S) - min(S) >= 1000000 &&
    E |-> (next: X, data: min(S)) * wide(X, T; F, S')
}

spec million_strides(x, y: loc, A, B: set) expect sat {
  min(B) = min(A) + 1000000000000 && stride(x, A; y, B)
}

spec off_stride(x, y: loc, A, B: set) expect unsat {
  min(A) + 1500000 in A && min(B) > min(A) + 2000000 && stride(x, A; y, B)
}

spec on_stride(x, y: loc, A, B: set) expect unsat {
  min(A) + 3000000 notin A && min(B) > min(A) + 3000000 && stride(x, A; y, B)
}

spec between_ranges(x, y: loc, A, B: set) expect unsat {
  min(B) = min(A) + 1700 && loose(x, A; y, B)
}

spec loose_count(x, y: loc, A, B: set) expect sat {
  min(B) = min(A) + 12000000 && card(A) = 10001 && card(B) = 1 && loose(x, A; y, B)
}

spec loose_hole(x, y: loc, A, B: set) expect sat {
  min(B) = min(A) + 6000 && min(A) + 1500 notin A && min(A) + 4500 notin A && loose(x, A; y, B)
}

spec long_overlap(x, y: loc, A, B, C: set) expect sat {
  min(A) = 0 && min(B) = 0 && C = A inter B && by2(x, A; nil, {6000000}) * by3(y, B; nil, {6000000})
}

spec long_overlap_counted(x, y: loc, A, B: set) expect unsat {
  min(A) = 0 && min(B) = 0 && card(A inter B) = 1000000 &&
  by2(x, A; nil, {6000000}) * by3(y, B; nil, {6000000})
}

spec sorted_union(x, y, z: loc, A, B: set) expect sat {
  min(A) = 0 && min(B) = 0 && by2(x, A; nil, {6000000}) * by3(y, B; nil, {6000000}) *
  sorted(z, A union B; nil, {})
}

spec long_sorted(x: loc, A: set) expect sat {
  card(A) = 1000000 && sorted(x, A; nil, {})
}

spec long_lockstep(x, y: loc, A: set) expect sat {
  min(A) = -1500000 && max(A) = 2700000 && squeeze(x, A; y, {0})
}

spec long_lockstep_apart(x, y: loc, A: set) expect unsat {
  min(A) = -1000000 && max(A) = 3000001 && squeeze(x, A; y, {0})
}

spec wide_enough(x, y: loc, A: set) expect sat {
  card(A) = 5 && wide(x, A; y, {0})
}

spec beyond_a_word(x, y: loc, A, B: set) expect sat {
  min(A) = 9223372036854775807 && min(B) = 3 * min(A) && by2(x, A; y, B)
}

spec beyond_a_word_odd(x, y: loc, A, B: set) expect unsat {
  min(A) = 9223372036854775807 && min(B) = 2 * min(A) && by2(x, A; y, B)
}

spec far_successor(A: set) expect unsat {
  A != {} && (forall i: int. i in A ==> i + 1000000 in A)
}

spec far_neighbours(A: set) expect sat {
  card(A) = 4 && (forall i, j: int. succ(A, i, j) ==> j = i + 1000000)
}

spec far_apart(A, B: set) expect sat {
  card(A) = 2 && card(B) = 2 && (forall i, j: int. i in A && j in B ==> i + 1000000 <= j)
}

spec far_apart_bounded(A, B: set) expect unsat {
  max(B) - min(A) < 1000000 && (forall i, j: int. i in A && j in B ==> i + 1000000 <= j)
}

spec full_range(A: set) expect sat {
  card(A) = 1000001 && (forall i: int. i in A <==> 0 <= i <= 1000000)
}

spec full_range_miscounted(A: set) expect unsat {
  card(A) = 1000000 && (forall i: int. i in A <==> 0 <= i <= 1000000)
}
