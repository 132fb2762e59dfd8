// Membership at an offset that is too long for automata.

spec shift_avoid(A: set) expect sat {
  (forall i: int. i in A ==> i + 100 notin A) && card(A) = 100000
}

spec shift_avoid_range_unsat(A: set) expect unsat {
  (forall i: int. i in A ==> i + 100 notin A) && card(A) = 600 && min(A) = 0 && max(A) < 1000
}

spec shift_disjoint(A, B: set) expect sat {
  (forall i: int. i in A ==> i + 100 in B) && A inter B = {} && card(A) = 1000
}

spec shift_overlap(A, B: set) expect sat {
  (forall i: int. i in A <==> i + 100 in B) && card(A inter B) = 500 && card(A) = 1000
}

spec shift_chain(A, B, C: set) expect unsat {
  (forall i: int. i in A ==> i + 100 in B) &&
  (forall i: int. i in B ==> i + 200 in C) &&
  card(C) < card(A)
}

spec shift_chain_member(A, B, C: set, k: int) expect unsat {
  (forall i: int. i in A ==> i + 100 in B) &&
  (forall i: int. i in B ==> i + 200 in C) &&
  k in A &&
  k + 300 notin C
}

spec shift_cycle(A, B: set, k: int) expect unsat {
  (forall i: int. i in A ==> i + 100 in B) && (forall i: int. i in B ==> i + 200 in A) && k in A
}

spec shift_cycle_bounded(A, B: set) expect sat {
  (forall i: int. i in A ==> i + 100 in B) &&
  (forall i: int. i in B && i < 1000000 ==> i + 200 in A) &&
  0 in A
}

spec shift_min(A, B: set) expect unsat {
  (forall i: int. i in A <==> i + 64 in B) && A != {} && min(B) != min(A) + 64
}

spec shift_subset_self(A, B: set) expect unsat {
  (forall i: int. i in A ==> i + 64 in B) && B subseteq A && A != {}
}

spec shift_exists(A, B: set) expect sat {
  (forall i: int. i in A ==> exists j: int. j in B && j = i + 64) &&
  card(A) = 100 &&
  card(B) = 100
}

spec shift_two_vars(A, B: set) expect sat {
  (forall i, j: int. i in A && j = i + 64 ==> j in B) && card(A) = 100
}

spec shift_near(A, B: set) expect sat {
  (forall i: int. i in A ==> exists j: int. j in B && i + 100 <= j && j <= i + 200) &&
  card(A) = 1000
}

spec shift_both(A, B, C: set) expect sat {
  (forall i: int. i in A ==> i + 64 in B && i + 128 in C) && card(A) = 1000 && B inter C = {}
}

spec shift_literal_eq(A, B: set) expect unsat {
  A = {1, 5, 9} && (forall i: int. i in A <==> i + 64 in B) && B != {65, 69, 73}
}

spec shift_literal_card(A, B: set) expect unsat {
  A = {1, 5, 9} && (forall i: int. i in A ==> i + 64 in B) && card(B) = 2
}

spec shift_guarded_card(A, B: set) expect unsat {
  (forall i: int. i in A && i >= 0 ==> i + 64 in B) && min(A) >= 0 && card(B) < card(A)
}

spec step_down(A: set) expect sat {
  1000000 in A && (forall i: int. i in A && i > 0 ==> i - 16 in A) && card(A) = 62501
}

spec step_symbolic(A: set, a, b: int) expect unsat {
  a in A && (forall i: int. i in A && i < b ==> i + 16 in A) && b = a + 1600 && b notin A
}

spec step_two(A: set) expect sat {
  0 in A && (forall i: int. i in A && i < 100000 ==> i + 160 in A && i + 240 in A)
}

spec step_two_seeds(A: set) expect sat {
  0 in A && 5 in A && (forall i: int. i in A && i < 1000000 ==> i + 16 in A)
}

spec step_card_more(A: set) expect sat {
  0 in A && (forall i: int. i in A && i < 1024 ==> i + 16 in A) && card(A) = 1000
}

spec step_max(A: set) expect unsat {
  0 in A && (forall i: int. i in A && i < 1000 ==> i + 16 in A) && max(A) < 1008
}

spec step_exact(A: set) expect sat {
  0 in A &&
  (forall i: int. 0 <= i && i < 1024 ==> (i in A <==> i + 16 in A)) &&
  1 notin A &&
  card(A) = 130
}

spec shift_gap_kept(A, B: set, a, b: int) expect unsat {
  (forall i: int. i in A <==> i + 64 in B) && succ(A, a, b) && !succ(B, a + 64, b + 64)
}

spec shift_17_named(A, B: set) expect sat {
  A = {1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233, 377, 610, 987, 1597, 2584, 4181} &&
  (forall i: int. i in A <==> i + 64 in B) &&
  card(A union B) >= 30
}

spec shift_symbolic(A, B: set, a, b, k: int) expect sat {
  A = {a, b, k} && (forall i: int. i in A ==> i + 64 in B) && card(B) = 2
}

spec shift_back(A, B: set) expect sat {
  (forall i: int. i + 100 in B ==> i in A) && card(B) = 17 && card(A) = 17
}

spec shift_into_range(A, B: set) expect unsat {
  (forall i: int. i in A ==> i + 100 in B) && card(A) = 17 && max(B) - min(B) < 16
}

spec shift_union_card(A, B: set) expect unsat {
  (forall i: int. i in A <==> i + 100 in B) &&
  max(A) < min(A) + 100 &&
  card(A union B) != 2 * card(A)
}

spec step_closed_gap(A: set, a, b: int) expect unsat {
  0 in A &&
  (forall i: int. i in A && i < 1024 ==> i + 16 in A) &&
  succ(A, a, b) &&
  0 <= a &&
  a < 1024 &&
  b > a + 16
}

spec step_closed_min(A: set) expect sat {
  (forall i: int. i in A && i < max(A) ==> i + 16 in A) && card(A) = 1000 && min(A) = 0
}

spec step_closed_both(A, B: set) expect unsat {
  0 in A && (forall i: int. i in A && i < 1024 ==> i + 16 in A) && 512 in B && A inter B = {}
}

spec step_closed_subset(A, B: set) expect sat {
  0 in A &&
  (forall i: int. i in A && i < 1024 ==> i + 16 in A) &&
  B subseteq A &&
  card(B) = 10 &&
  max(A) = 1024
}

spec shift_cycle_hole(A, B: set) expect unsat {
  (forall i: int. i in A ==> i + 100 in B) &&
  (forall i: int. i in B && i < 1000000 ==> i + 200 in A) &&
  0 in A &&
  300000 notin A
}

spec shift_cycle_last(A, B: set) expect sat {
  (forall i: int. i in A ==> i + 100 in B) &&
  (forall i: int. i in B && i < 1000000 ==> i + 200 in A) &&
  0 in A &&
  1000200 notin A &&
  card(A) = 3334
}

spec shift_cycle_card(A, B: set) expect unsat {
  (forall i: int. i in A ==> i - 100 in B) &&
  (forall i: int. i in B && i > -1000000 ==> i - 200 in A) &&
  0 in A &&
  card(A) = 3333
}

// Only a progression with the shift as its stride meets its own copy so often.
spec shift_overlaps_nearly_all(A, B: set) expect sat {
  (forall i: int. i in A <==> i + 4096 in B) && card(A) = 100000 && card(A inter B) = 99999
}
