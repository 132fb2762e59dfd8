// Several sets whose sizes and overlaps are all given.

pred sorted(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R
  step exists X: loc, T: set.
    S = T union {min(S)} && E |-> (next: X, data: min(S)) * sorted(X, T; F, R)
}

spec partition(x0, x1, x2, x3, x4: loc, U, A0, A1, A2, A3, A4: set) expect sat {
  U = A0 union A1 union A2 union A3 union A4 &&
  card(A0) = 8000 &&
  card(A1) = 4000 &&
  card(A2) = 2000 &&
  card(A3) = 4000 &&
  card(A4) = 9000 &&
  A0 inter A1 = {} &&
  A0 inter A2 = {} &&
  A0 inter A3 = {} &&
  A0 inter A4 = {} &&
  A1 inter A2 = {} &&
  A1 inter A3 = {} &&
  A1 inter A4 = {} &&
  A2 inter A3 = {} &&
  A2 inter A4 = {} &&
  A3 inter A4 = {} &&
  sorted(x0, A0; nil, {}) *
  sorted(x1, A1; nil, {}) *
  sorted(x2, A2; nil, {}) *
  sorted(x3, A3; nil, {}) *
  sorted(x4, A4; nil, {})
}

spec neighbours_apart(x0, x1, x2, x3, x4, x5, x6, x7: loc,
    U, A0, A1, A2, A3, A4, A5, A6, A7: set) expect sat {
  U = A0 union A1 union A2 union A3 union A4 union A5 union A6 union A7 &&
  card(A0) = 7000 &&
  card(A1) = 3000 &&
  card(A2) = 3000 &&
  card(A3) = 5000 &&
  card(A4) = 5000 &&
  card(A5) = 2000 &&
  card(A6) = 5000 &&
  card(A7) = 8000 &&
  A0 inter A1 = {} &&
  A1 inter A2 = {} &&
  A2 inter A3 = {} &&
  A3 inter A4 = {} &&
  A4 inter A5 = {} &&
  A5 inter A6 = {} &&
  A6 inter A7 = {} &&
  card(U) = 37000 &&
  sorted(x0, A0; nil, {}) *
  sorted(x1, A1; nil, {}) *
  sorted(x2, A2; nil, {}) *
  sorted(x3, A3; nil, {}) *
  sorted(x4, A4; nil, {}) *
  sorted(x5, A5; nil, {}) *
  sorted(x6, A6; nil, {}) *
  sorted(x7, A7; nil, {})
}

spec some_overlap(x0, x1, x2, x3, x4, x5, x6, x7: loc,
    U, A0, A1, A2, A3, A4, A5, A6, A7: set) expect sat {
  U = A0 union A1 union A2 union A3 union A4 union A5 union A6 union A7 &&
  card(A0) = 9000 &&
  card(A1) = 9000 &&
  card(A2) = 4000 &&
  card(A3) = 3000 &&
  card(A4) = 7000 &&
  card(A5) = 3000 &&
  card(A6) = 4000 &&
  card(A7) = 4000 &&
  card(U) = 42000 &&
  sorted(x0, A0; nil, {}) *
  sorted(x1, A1; nil, {}) *
  sorted(x2, A2; nil, {}) *
  sorted(x3, A3; nil, {}) *
  sorted(x4, A4; nil, {}) *
  sorted(x5, A5; nil, {}) *
  sorted(x6, A6; nil, {}) *
  sorted(x7, A7; nil, {})
}

spec longer_chain_than_elements(A, B, C, D, E, F, G, H: set) expect unsat {
  A subset B &&
  B subset C &&
  C subset D &&
  D subset E &&
  E subset F &&
  F subset G &&
  G subset H &&
  card(H) < 7
}

spec more_subsets_than_there_are(A, B, C, D, E: set) expect unsat {
  A != B &&
  A != C &&
  A != D &&
  A != E &&
  B != C &&
  B != D &&
  B != E &&
  C != D &&
  C != E &&
  D != E &&
  A union B union C union D union E subseteq {0, 1}
}

spec bonferroni(A, B, C, D: set) expect unsat {
  card(A union B union C union D) <
    card(A) + card(B) + card(C) + card(D) - card(A inter B) - card(A inter C) - card(B inter C) -
      card(A inter D) - card(B inter D) - card(C inter D)
}

spec even_sets_alternate(A: set) expect unsat {
  card(A) = 1000000 &&
  !(exists B, C: set.
    B union C = A &&
    B inter C = {} &&
    (forall y, z: int. succ(A, y, z) ==> (y in B <==> z in C)) &&
    min(A) in B &&
    max(A) in C)
}
