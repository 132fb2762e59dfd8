// Counts of overlapping sets, and the small questions that proofs about trees and runs ask.

spec venn_bounds(A, B, C: set) expect unsat {
  card(A) = 600 &&
  card(B) = 600 &&
  card(C) = 600 &&
  card(A union B union C) <= 800 &&
  card(A inter B inter C) < 200
}

spec venn_range(A, B, C: set) expect unsat {
  card(A) = 700 &&
  card(B) = 700 &&
  card(C) = 700 &&
  min(A union B union C) >= 0 &&
  max(A union B union C) < 1000 &&
  A inter B inter C = {}
}

spec venn_range2(A, B, C: set) expect unsat {
  card(A) = 700 &&
  card(B) = 700 &&
  card(C) = 700 &&
  (forall i: int. i in A || i in B || i in C ==> 0 <= i && i < 1000) &&
  A inter B inter C = {}
}

spec venn_design(A, B, C, D: set) expect sat {
  card(A) = 5000 &&
  card(B) = 5000 &&
  card(C) = 5000 &&
  card(D) = 5000 &&
  card(A inter B) = 2000 &&
  card(A inter C) = 2001 &&
  card(A inter D) = 2002 &&
  card(B inter C) = 2003 &&
  card(B inter D) = 2004 &&
  card(C inter D) = 2005 &&
  min(A union B union C union D) = 0 &&
  max(A union B union C union D) < 11000
}

spec venn_triangle(A, B, C, D: set) expect unsat {
  card((A \ C) union (C \ A)) >
    card((A \ B) union (B \ A)) + card((B \ D) union (D \ B)) + card((D \ C) union (C \ D))
}

spec bst_card(A, B, C: set, k: int) expect unsat {
  A = B union C union {k} &&
  (B = {} || max(B) < k) &&
  (C = {} || k < min(C)) &&
  card(A) != card(B) + card(C) + 1
}

spec bst_min(A, B, C: set, k: int) expect unsat {
  A = B union C union {k} && max(B) < k && (C = {} || k < min(C)) && min(A) != min(B)
}

spec bst_rotate(A, B, C, D, E: set, a, k: int) expect unsat {
  A = B union C union {k} &&
  B = D union E union {a} &&
  (B = {} || max(B) < k) &&
  (C = {} || k < min(C)) &&
  (D = {} || max(D) < a) &&
  (E = {} || a < min(E)) &&
  !(a < min(E union C union {k}) &&
    (E = {} || max(E) < k) &&
    A = D union (E union C union {k}) union {a})
}

spec bst_split(B, C, D, E: set, k: int) expect unsat {
  B union C union {k} = D union E union {k} &&
  (B = {} || max(B) < k) &&
  (C = {} || k < min(C)) &&
  (D = {} || max(D) < k) &&
  (E = {} || k < min(E)) &&
  B != D
}

spec bst_sat(A, B, C: set, k: int) expect sat {
  A = B union C union {k} &&
  max(B) < k &&
  k < min(C) &&
  card(A) = card(B) + card(C) + 1 &&
  card(B) > card(C) + 1
}

spec run_step(A, B: set) expect unsat {
  A = B union {min(A)} &&
  min(B) = min(A) + 1 &&
  card(B) = max(B) - min(B) + 1 &&
  card(A) != max(A) - min(A) + 1
}

spec run_join(A, B, C: set) expect unsat {
  A = B union C &&
  max(B) + 1 = min(C) &&
  card(B) = max(B) - min(B) + 1 &&
  card(C) = max(C) - min(C) + 1 &&
  card(A) != max(A) - min(A) + 1
}

spec run_dense(A: set, k: int) expect unsat {
  card(A) = max(A) - min(A) + 1 && min(A) <= k <= max(A) && k notin A
}

spec run_dense_eq(A, B: set) expect unsat {
  card(A) = max(A) - min(A) + 1 &&
  card(B) = card(A) &&
  min(A) = min(B) &&
  max(A) = max(B) &&
  A != B
}

spec run_tail(A, B: set) expect unsat {
  card(A) = max(A) - min(A) + 1 && B = A \ {min(A)} && B != {} && min(B) != min(A) + 1
}

spec diff_card(A, B, C: set) expect unsat {
  B subseteq A && C subseteq B && card(A \ C) != card(A \ B) + card(B \ C)
}

spec remove_card(A, B: set, k: int) expect unsat {
  k in A && B = A \ {k} && card(B) + 1 != card(A)
}

spec insert_card(A, B: set, k: int) expect sat {
  A = B union {k} && card(A) != card(B) + 1
}

spec sub_eq(A, B: set) expect unsat {
  B subseteq A && card(A) = card(B) && A != B
}

spec sorted_step(A, B, C: set, k: int) expect unsat {
  A = B union {k} &&
  k < min(B) &&
  C subseteq B &&
  (forall i: int. i in B && i >= min(C) ==> i in C) &&
  C != {} &&
  !(forall i: int. i in A && i >= min(C) ==> i in C)
}

spec disjoint_cards(A, B, C, D: set, k: int) expect unsat {
  A = B union C &&
  B inter C = {} &&
  D = A union {k} &&
  k notin A &&
  card(D) != card(B) + card(C) + 1
}
