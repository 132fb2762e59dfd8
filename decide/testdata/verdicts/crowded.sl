// A list whose gaps are at most 3 has one of any three numbers in a row, so there is room for three such lists.

pred dense(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) >= min(S) + 1 && min(T) <= min(S) + 3 &&
    E |-> (next: X, data: min(S)) * dense(X, T; F, S')
}

spec three_fit(x, y, z: loc, A, B, C: set, a, b, c: int) expect sat {
  min(A) <= 0 && min(B) <= 0 && min(C) <= 0 && a >= 100 && b >= 100 && c >= 100 &&
  A inter B = {} && A inter C = {} && B inter C = {} &&
  dense(x, A; nil, {a}) * dense(y, B; nil, {b}) * dense(z, C; nil, {c})
}

spec four_do_not(x, y, z, w: loc, A, B, C, D: set, a, b, c, d: int) expect unsat {
  min(A) <= 0 && min(B) <= 0 && min(C) <= 0 && min(D) <= 0 &&
  a >= 100 && b >= 100 && c >= 100 && d >= 100 &&
  A inter B = {} && A inter C = {} && A inter D = {} && B inter C = {} && B inter D = {} && C inter D = {} &&
  dense(x, A; nil, {a}) * dense(y, B; nil, {b}) * dense(z, C; nil, {c}) * dense(w, D; nil, {d})
}
