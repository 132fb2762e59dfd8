// What an atom may say about a quantified variable.

spec differences(a, b: int, A: set) { a + b in A && forall j, k: int. j - k <= 3 || a + 1 > j || -j < 2 || k + 5 = max(A) - 2 }
spec cancelling(a, b: int, A: set) { a + b in A && forall k: int. k + a - a < b || 2 * k - k = 0 }
spec elements(a, b: int, A: set) { a + b in A && forall k: int, B: set. k + 1 in A union {a + b, k - 1} || succ(B, k, 2 * a) || min(B) + 1 notin B }
spec ground_atoms(a, b: int, A: set) { a + b in A && forall k: int. k in A ==> a + b < 2 * card(A) }
spec as_good_as_parameters(a, b: int, A: set) { a + b in A && exists k: int. exists B: set. k + a = card(B) || (a = b ==> exists j: int. 2 * j = k) }
spec parameter_under_forall(a, b: int, A: set) { a + b in A && exists k: int. forall j: int. j in A ==> j < k && k + k = a }
spec sum(a, b: int, A: set) { a + b in A && forall k: int. k + a <= b } //~ undecidable
spec two_added(a, b: int, A: set) { a + b in A && forall j, k: int. j + k <= 0 } //~ undecidable
spec multiple(a, b: int, A: set) { a + b in A && forall k: int. 2 * k != a } //~ undecidable
spec card_of_it(a, b: int, A: set) { a + b in A && forall B: set. card(B) >= 0 } //~ undecidable
spec card_beside_it(a, b: int, A: set) { a + b in A && forall k: int. k < card(A) } //~ undecidable
spec card_in_element(a, b: int, A: set) { a + b in A && forall B: set. card(A) in B } //~ undecidable
spec sum_as_element(a, b: int, A: set) { a + b in A && forall k: int. k + a in A } //~ undecidable
spec negative_element(a, b: int, A: set) { a + b in A && forall k: int. -k notin A } //~ undecidable
spec in_a_literal(a, b: int, A: set) { a + b in A && forall k: int. min({2 * k}) <= a } //~ undecidable
spec in_succ(a, b: int, A: set) { a + b in A && forall k: int. succ(A, k, k + k) } //~ undecidable
spec in_a_chain(a, b: int, A: set) { a + b in A && forall k: int. 0 <= k <= a + b } //~ undecidable
spec exists_under_not(a, b: int, A: set) { a + b in A && !(exists k: int. 2 * k = a) } //~ undecidable
spec exists_under_two_nots(a, b: int, A: set) { a + b in A && !!(exists k: int. 2 * k = a) } //~ undecidable
spec exists_under_forall(a, b: int, A: set) { a + b in A && forall j: int. exists k: int. j = 2 * k } //~ undecidable
spec exists_as_premise(a, b: int, A: set) { a + b in A && ((exists k: int. 2 * k = a) ==> a = b) } //~ undecidable
spec exists_in_equivalence(a, b: int, A: set) { a + b in A && (a = b <==> exists k: int. 2 * k = a) } //~ undecidable
