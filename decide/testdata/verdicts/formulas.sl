// Corners of the data logic: undefined terms, counts, and what quantifiers enclose.

spec ground_inside(A: set, k: int) expect unsat {
  A != {} && k < 0 && (forall i: int. i in A ==> k > 0 || i > max(A))
}

spec location_inside(x, y: loc, A: set) expect sat {
  A != {} && x != nil && (forall i: int. i in A ==> x = y)
}

spec count_inside(A: set) expect unsat {
  card(A) = 2 && (forall i: int. i in A ==> card(A) = 3)
}

spec undefined_bound(A, B: set) expect unsat {
  A != {} && B = {} && (forall i: int. i in A ==> i <= max(B))
}

spec undefined_bound_negated(A, B: set) expect sat {
  A != {} && B = {} && (forall i: int. i in A ==> !(i <= max(B)))
}

spec cancelled_but_undefined(k: int) expect unsat {
  forall B: set. min(B) - min(B) <= k
}

spec cancelled(k: int) expect sat {
  forall i: int. i - i + k = 3
}

spec undefined_element(A: set) expect unsat {
  A = {} && {min(A)} subseteq {min(A)}
}

spec undefined_count(A: set) expect unsat {
  A = {} && card({max(A)}) >= 0
}

spec nested_undefined(A, B: set) expect sat {
  !(min({min(A)} union B) = 0) && B = {0}
}

spec literal_collapses(a, b, c: int) expect sat {
  card({a, b, c}) = 2 && a < b && c > a
}

spec literal_too_small(a, b, c: int) expect unsat {
  card({a, b}) = 2 && {a, b} subseteq {c}
}

spec inclusion_exclusion(A, B: set) expect unsat {
  card(A) = 3 && card(B) = 3 && card(A union B) = 5 && A inter B = {}
}

spec three_sets(A, B, C: set) expect unsat {
  card(A union B union C) = 4 && card(A) = 3 && card(B) = 3 && card(C) = 3 &&
  A inter B inter C = {}
}

spec same_size_subset(A, B: set) expect unsat {
  A subset B && card(A) = card(B)
}

spec neighbours(A: set, a, b, c: int) expect sat {
  succ(A, a, b) && succ(A, b, c) && c = a + 7 && card(A) = 4
}

spec no_neighbours(A: set, a, b, c: int) expect unsat {
  succ(A, a, c) && b in A && a < b < c
}

spec not_neighbours(A: set) expect unsat {
  A = {1, 5} && !succ(A, 1, 5)
}

spec witness_with_arithmetic(A: set, k: int) expect sat {
  exists B: set, n: int. 2 * n = card(B) + k && B subset A && n > k + 1 && k = 1
}

spec both_polarities(A: set) expect unsat {
  ((exists i: int. i in A && i > 3) <==> A = {}) && min(A) > 3
}

spec all_integers(A: set, k: int) expect unsat {
  forall i: int. i >= k ==> i in A
}

spec alternation(A, B: set) expect sat {
  card(A) = 3 && (forall i: int. i in A ==> (exists j: int. j in B && j = i + 2)) && A inter B = {}
}

spec every_subset(A: set) expect unsat {
  card(A) = 2 && (forall B: set. B subseteq A ==> B = A || B = {})
}

spec many_distinct(k0, k1, k2, k3, k4, k5, k6, k7, k8, k9, k10, k11: int, A: set) expect sat {
  A = {k0, k1, k2, k3, k4, k5, k6, k7, k8, k9, k10, k11} && card(A) = 12
}

spec some_distinct(k0, k1, k2, k3, k4, k5, k6, k7, k8, k9, k10, k11: int) expect sat {
  card({k0, k1, k2, k3, k4, k5, k6, k7, k8, k9, k10, k11}) = 5
}

spec one_repeat(k0, k1, k2, k3, k4, k5, k6, k7, k8, k9, k10, k11: int) expect unsat {
  card({k0, k1, k2, k3, k4, k5, k6, k7, k8, k9, k10, k11}) = 12 && k3 = k9
}
