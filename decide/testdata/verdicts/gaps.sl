// Lists that share or avoid elements, with wide gaps or over long stretches.

pred by1(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 1 && E |-> (next: X, data: min(S)) * by1(X, T; F, R)
}

pred by2(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 2 && E |-> (next: X, data: min(S)) * by2(X, T; F, R)
}

pred by3(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 3 && E |-> (next: X, data: min(S)) * by3(X, T; F, R)
}

pred by7(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 7 && E |-> (next: X, data: min(S)) * by7(X, T; F, R)
}

pred d23(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R
  step exists X: loc, T: set.
    S = T union {min(S)} &&
    min(T) >= min(S) + 2 &&
    min(T) <= min(S) + 3 &&
    E |-> (next: X, data: min(S)) * d23(X, T; F, R)
}

pred wide(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R
  step exists X: loc, T: set.
    S = T union {min(S)} &&
    min(T) >= min(S) + 1000000 &&
    min(T) <= min(S) + 2000000 &&
    E |-> (next: X, data: min(S)) * wide(X, T; F, R)
}

spec more_cells_than_gaps_allow(x: loc, A: set) expect unsat {
  min(A) = 0 && card(A) = 12 && wide(x, A; nil, {10000000})
}

spec through_a_given_element(x: loc, A: set) expect sat {
  min(A) = 0 && card(A) = 8 && 1500000 in A && 5000000 notin A && wide(x, A; nil, {10000000})
}

spec fewer_cells_than_gaps_allow(x: loc, A: set) expect unsat {
  min(A) = 0 && card(A) <= 5 && wide(x, A; nil, {10000000})
}

spec wide_lists_miss_each_other(x, y: loc, A, B: set) expect sat {
  A inter B = {} &&
  min(A) = 0 &&
  min(B) = 1 &&
  wide(x, A; nil, {7000000}) * wide(y, B; nil, {9000000})
}

spec no_room_for_a_wide_step(x, y: loc, A, B: set, a: int) expect unsat {
  A inter B = {} &&
  min(A) = 0 &&
  min(B) = 1 &&
  wide(x, A; nil, {7000000}) * by1(y, B; nil, {a}) &&
  a > 2000000
}

spec common_multiples(x, y: loc, A, B, C: set) expect sat {
  min(A) = 0 &&
  min(B) = 0 &&
  C = A inter B &&
  card(C) = 100001 &&
  by2(x, A; nil, {600000}) * by3(y, B; nil, {600000})
}

spec one_common_multiple_too_many(x, y: loc, A, B, C: set) expect unsat {
  min(A) = 0 &&
  min(B) = 0 &&
  C = A inter B &&
  card(C) = 100002 &&
  by2(x, A; nil, {600000}) * by3(y, B; nil, {600000})
}

spec odds_and_evens_cover(x, y, z: loc, A, B, C: set, a, b, c: int) expect sat {
  C = A union B &&
  a > min(A) + 100 &&
  b > min(B) + 100 &&
  by2(x, A; nil, {a}) * by2(y, B; nil, {b}) * by1(z, C; nil, {c})
}

spec twos_and_threes_leave_holes(x, y, z: loc, A, B, C: set, a, b, c: int) expect unsat {
  C = A union B &&
  a > min(A) + 100 &&
  b > min(B) + 100 &&
  by2(x, A; nil, {a}) * by3(y, B; nil, {b}) * by1(z, C; nil, {c})
}

spec sevens_are_not_all_threes(x, y: loc, A, B: set) expect unsat {
  A subseteq B && min(A) = 0 && min(B) = 0 && by7(x, A; nil, {7000000}) * by3(y, B; nil, {9000000})
}

spec twos_and_threes_meet_every_seven(x, y: loc, A, B: set) expect sat {
  A subseteq B && min(A) = 0 && min(B) = 0 && by7(x, A; nil, {7000000}) * d23(y, B; nil, {9000000})
}

spec twos_and_threes_miss_every_seven(x, y: loc, A, B: set) expect sat {
  A inter B = {} &&
  min(A) = 0 &&
  min(B) = 1 &&
  by7(x, A; nil, {7000000}) * d23(y, B; nil, {9000000})
}

pred both_ends(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R
  step exists X: loc, T: set.
    S = T union {min(S), max(S)} &&
    min(T) = min(S) + 3000 &&
    max(S) <= max(T) + 2000 &&
    E |-> (next: X, data: min(S)) * both_ends(X, T; F, R)
}

// The first candidates have counts that no sets meet, and the gaps are too wide for automata.
spec counts_to_be_guessed(x0, x1, x2, x3, x4: loc, A0, A1, A2, A3, A4: set) expect sat {
  A0 != A3 &&
  A4 != A1 &&
  card(A1) <= 5000 &&
  A4 != A3 &&
  card(A3) >= 1000 &&
  both_ends(x0, A0; x1, A1) *
  both_ends(x1, A1; x2, A2) *
  both_ends(x2, A3; x3, A0) *
  both_ends(x3, A3; x4, A4)
}
