// Quantified facts with distances that no automaton could remember.

spec shifted_subset(A, B: set) expect sat {
  A != {} && (forall x: int. x in A ==> x + 1000000 in B)
}

spec shifted_past_the_end(A, B: set) expect unsat {
  A != {} && max(B) < max(A) + 1000000 && (forall x: int. x in A ==> x + 1000000 in B)
}

spec closed_under_a_shift(A: set) expect unsat {
  A != {} && (forall x: int. x in A ==> x + 1000 in A)
}

spec far_apart(A: set) expect sat {
  card(A) = 5 && (forall x, y: int. x in A && y in A && x < y ==> y - x >= 1000000)
}

spec too_little_room_to_be_far_apart(A: set) expect unsat {
  card(A) = 5 &&
  max(A) - min(A) < 4000000 &&
  (forall x, y: int. x in A && y in A && x < y ==> y - x >= 1000000)
}

spec close_together(A: set) expect sat {
  card(A) = 5 && (forall x, y: int. x in A && y in A ==> x - y <= 1000000)
}

spec too_wide_to_be_close(A: set) expect unsat {
  max(A) > min(A) + 1000000 && (forall x, y: int. x in A && y in A ==> x - y <= 1000000)
}

spec shifted_minimum(A, B: set) expect unsat {
  (forall x: int. x in A <==> x + 30 in B) && min(B) != min(A) + 30
}

spec shifted_copy(A, B: set) expect sat {
  (forall x: int. x in A <==> x + 100 in B) && card(A) = 3
}

spec sets_far_apart(A, B: set) expect unsat {
  (forall x, y: int. x in A && y in B ==> x + 1000000 < y) && min(B) <= max(A) + 1000000
}

spec each_has_a_far_partner(A, B: set) expect sat {
  (forall x: int. x in A ==> (exists y: int. y in B && y > x + 500)) && card(A) = 3
}

spec two_partners_are_enough(A, B: set) expect sat {
  (forall x: int. x in A ==> (exists y: int. y in B && y - x <= 20 && x - y <= 20)) &&
  max(A) = min(A) + 1000 &&
  card(B) = 2
}

spec one_partner_is_not(A, B: set) expect unsat {
  (forall x: int. x in A ==> (exists y: int. y in B && y - x <= 20 && x - y <= 20)) &&
  max(A) = min(A) + 1000 &&
  card(B) = 1
}

spec all_integers_far_apart(A: set) expect unsat {
  (forall k: int. k in A) && (forall y, z: int. succ(A, y, z) ==> z - y >= 3000000)
}
