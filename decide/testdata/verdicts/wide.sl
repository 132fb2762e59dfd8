// Gaps that are too wide for automata: their neighbours, windows, subsets and intersections.

pred pages(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} &&
    min(T) >= min(S) + 4096 &&
    min(T) <= min(S) + 4096 &&
    E |-> (next: X, data: min(S)) * pages(X, T; F, S')
}

pred blocks(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} &&
    min(T) >= min(S) + 6000 &&
    min(T) <= min(S) + 6000 &&
    E |-> (next: X, data: min(S)) * blocks(X, T; F, S')
}

pred beats(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} &&
    min(T) >= min(S) + 500 &&
    min(T) <= min(S) + 1000 &&
    E |-> (next: X, data: min(S)) * beats(X, T; F, S')
}

pred sparse(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} &&
    min(T) >= min(S) + 1000 &&
    E |-> (next: X, data: min(S)) * sparse(X, T; F, S')
}

pred jitter(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} &&
    min(T) >= min(S) + 4096 &&
    min(T) <= min(S) + 4097 &&
    E |-> (next: X, data: min(S)) * jitter(X, T; F, S')
}

pred down(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {max(S)} &&
    max(T) = max(S) - 4096 &&
    E |-> (next: X, data: max(S)) * down(X, T; F, S')
}

pred both(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S), max(S)} &&
    min(T) >= min(S) + 100 &&
    min(T) <= min(S) + 200 &&
    max(T) = max(S) - 4096 &&
    E |-> (next: X, data: max(S)) * both(X, T; F, S')
}

pred grow(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    T = S union {max(T)} &&
    max(T) = max(S) + 4096 &&
    E |-> (next: X, data: max(T)) * grow(X, T; F, S')
}

spec gap_exists_form(A: set) expect sat {
  (forall i: int. i in A && i < max(A) ==> exists j: int. j in A && i < j && j <= i + 4096) &&
  max(A) = min(A) + 1000000
}

spec gap_exists_card(A: set) expect sat {
  (forall i: int. i in A && i < max(A) ==> exists j: int. j in A && i < j && j <= i + 4096) &&
  max(A) = min(A) + 8192 &&
  card(A) = 3
}

spec gap_exists_few(A: set) expect unsat {
  (forall i: int. i in A && i < max(A) ==> exists j: int. j in A && i < j && j <= i + 4096) &&
  max(A) = min(A) + 1000000 &&
  card(A) < 200
}

spec window_form(A: set) expect sat {
  (forall i: int. 0 <= i && i <= 1000000 ==> exists j: int. j in A && i <= j && j < i + 4096) &&
  card(A) <= 300
}

spec window_few(A: set) expect unsat {
  (forall i: int. 0 <= i && i <= 1000000 ==> exists j: int. j in A && i <= j && j < i + 4096) &&
  card(A) <= 200
}

spec pages_cover_exists(x, y: loc, A: set, b, k: int) expect unsat {
  pages(x, A; y, {b}) && min(A) <= k <= b && !(exists i: int. i in A && i <= k && k < i + 4096)
}

spec pages_cover_all(x, y: loc, A: set, b: int) expect sat {
  pages(x, A; y, {b}) &&
  b = min(A) + 4096000 &&
  (forall i: int. min(A) <= i && i <= b ==> exists j: int. j in A && j <= i && i < j + 4096)
}

spec pages_neg_gap(x, y: loc, A: set, b: int) expect unsat {
  pages(x, A; y, {b}) && !(forall i, j: int. succ(A, i, j) ==> j = i + 4096)
}

spec pages_neg_step(x, y: loc, A: set, b: int) expect unsat {
  pages(x, A; y, {b}) && !(forall i: int. i in A && i < b ==> i + 4096 in A)
}

spec pages_two_lists(x, y, z: loc, A, B: set, a, b, k: int) expect unsat {
  pages(x, A; y, B) * pages(y, B; z, {b}) && succ(A, a, k) && k != a + 4096
}

spec pages_tail(x, y: loc, A, B: set, a, k: int) expect unsat {
  pages(x, A; y, B) && succ(A, a, k) && k <= min(B) && k != a + 4096
}

spec pages_tail_sat(x, y: loc, A, B: set, a, k: int) expect sat {
  pages(x, A; y, B) && succ(A, a, k) && k != a + 4096
}

spec pages_shift_self(x, y: loc, A: set, b: int) expect unsat {
  pages(x, A; y, {b}) && b > min(A) && (forall i: int. i in A ==> i + 4096 notin A)
}

spec pages_shift_lists(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  pages(x, A; y, {a}) * pages(z, B; t, {b}) &&
  (forall i: int. i in A <==> i + 100 in B) &&
  card(A) = 1000
}

spec pages_shift_blocks(x, y, z, t: loc, A, B: set, a, b: int) expect unsat {
  pages(x, A; y, {a}) * blocks(z, B; t, {b}) &&
  (forall i: int. i in A ==> i + 100 in B) &&
  card(A) = 1000
}

spec pages_subset(x, y: loc, A, B: set, a: int) expect sat {
  pages(x, A; y, {a}) && B subseteq A && card(B) = 1000 && card(A \ B) = 5000
}

spec pages_subset_unsat(x, y: loc, A, B: set, a: int) expect unsat {
  pages(x, A; y, {a}) && B subseteq A && card(B) = 1000 && max(B) < min(B) + 4000000
}

spec pages_inter_free(x, y: loc, A, B: set, a: int) expect sat {
  pages(x, A; y, {a}) && card(A inter B) = 1000 && card(B) = 1000000
}

spec pages_disjoint(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  pages(x, A; y, {a}) * blocks(z, B; t, {b}) &&
  A inter B = {} &&
  card(A) = 100000 &&
  card(B) = 100000 &&
  min(A) < min(B) &&
  min(B) < min(A) + 100
}

spec pages_meet(x, y, z, t: loc, A, B: set, a, b: int) expect unsat {
  pages(x, A; y, {a}) * blocks(z, B; t, {b}) &&
  A inter B = {} &&
  card(A) = 100000 &&
  card(B) = 100000 &&
  min(B) = min(A) + 16
}

spec pages_share3(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  pages(x, A; y, {a}) * blocks(z, B; t, {b}) && card(A inter B) = 3
}

spec pages_union_card(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  pages(x, A; y, {a}) * pages(z, B; t, {b}) && card(A union B) = 1000 && card(A inter B) = 10
}

spec pages_split(x, y: loc, A, B, C: set, a: int) expect sat {
  pages(x, A; y, {a}) && A = B union C && B inter C = {} && card(B) = 1000 && card(C) = 1000
}

spec pages_of_union(x, y: loc, A, B: set, a: int) expect sat {
  pages(x, A union B; y, {a}) && card(A) = 100 && card(B) = 100 && A inter B = {}
}

spec pages_minus(x, y: loc, A: set, a, k: int) expect unsat {
  pages(x, A \ {k}; y, {a}) && min(A) + 1 in A && k < min(A)
}

spec beats_subset(x, y: loc, A, B: set, a: int) expect sat {
  beats(x, A; y, {a}) && B subseteq A && card(B) = 1000 && a = min(A) + 600000
}

spec beats_subset_unsat(x, y: loc, A, B: set, a: int) expect unsat {
  beats(x, A; y, {a}) && B subseteq A && card(B) = 1000 && a = min(A) + 400000
}

spec beats_disjoint(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  beats(x, A; y, {a}) * beats(z, B; t, {b}) &&
  A inter B = {} &&
  min(A) = 0 &&
  min(B) = 1 &&
  a = 1000000 &&
  b = 1000001
}

spec beats_too_many(x, y, z, t: loc, A, B: set, a, b: int) expect unsat {
  beats(x, A; y, {a}) * beats(z, B; t, {b}) &&
  min(A) = 0 &&
  min(B) = 10 &&
  a = 10000 &&
  b = 10000 &&
  card(A inter B) = 20
}

spec beats_most(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  beats(x, A; y, {a}) * beats(z, B; t, {b}) &&
  min(A) = 0 &&
  min(B) = 10 &&
  a = 10000 &&
  b = 10000 &&
  card(A inter B) = 19
}

spec beats_one(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  beats(x, A; y, {a}) * beats(z, B; t, {b}) &&
  min(A) = 0 &&
  min(B) = 10 &&
  a = 10000 &&
  b = 10000 &&
  card(A inter B) = 1
}

spec beats_free(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  beats(x, A; y, {a}) * beats(z, B; t, {b}) &&
  card(A inter B) = 1000 &&
  card(A) = 2000 &&
  card(B) = 3000
}

spec beats_and_pages(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  beats(x, A; y, {a}) * pages(z, B; t, {b}) && B subseteq A && card(B) = 100000
}

spec beats_share_pages(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  beats(x, A; y, {a}) * pages(z, B; t, {b}) && card(A inter B) = 50 && card(B) = 100
}

spec jitter_share(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  jitter(x, A; y, {a}) * jitter(z, B; t, {b}) &&
  card(A inter B) = 3 &&
  card(A) = 100 &&
  card(B) = 100
}

spec jitter_neighbours(x, y: loc, A: set, a, b, k: int) expect unsat {
  jitter(x, A; y, {b}) && succ(A, a, k) && k > a + 4097
}

spec sparse_inter(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  sparse(x, A; y, {a}) * sparse(z, B; t, {b}) &&
  card(A inter B) = 100 &&
  card(A) = 1000 &&
  card(B) = 1000
}

spec pairwise_abs(A: set) expect sat {
  (forall i, j: int. i in A && j in A && i != j ==> i - j >= 4096 || j - i >= 4096) &&
  card(A) = 100000
}

spec pairwise_two_sets(A, B: set) expect sat {
  (forall i, j: int. i in A && j in B ==> i + 4096 <= j || j + 4096 <= i) &&
  card(A) = 1000 &&
  card(B) = 1000
}

spec pairwise_below(A, B: set) expect sat {
  (forall i, j: int. i in A && j in B ==> i + 4096 <= j) && card(A) = 1000 && card(B) = 1000
}

spec pairwise_width(A: set) expect unsat {
  (forall i, j: int. i in A && j in A ==> j <= i + 4096) && card(A) = 5000
}

spec pairwise_union(A, B: set) expect sat {
  (forall i, j: int. i in A union B && j in A union B && i < j ==> i + 4096 <= j) &&
  card(A) = 100 &&
  card(B \ A) = 100
}

spec pairwise_range(A: set) expect unsat {
  (forall i, j: int. i in A && j in A && i < j ==> i + 4096 <= j) &&
  card(A) = 17 &&
  (forall i: int. i in A ==> 0 <= i && i < 65536)
}

spec pairwise_range_sat(A: set) expect sat {
  (forall i, j: int. i in A && j in A && i < j ==> i + 4096 <= j) &&
  card(A) = 17 &&
  (forall i: int. i in A ==> 0 <= i && i <= 65536)
}

spec succ_guarded(A: set) expect unsat {
  (forall i, j: int. succ(A, i, j) && i >= 0 ==> j <= i + 4096) &&
  5 in A &&
  100000 in A &&
  card(A) = 5
}

spec succ_two(A: set, a, b, k: int) expect sat {
  (forall i, j: int. succ(A, i, j) ==> j <= i + 4096) &&
  succ(A, a, b) &&
  succ(A, b, k) &&
  k = a + 8192 &&
  card(A) = 1000
}

spec succ_two_unsat(A: set, a, b, k: int) expect unsat {
  (forall i, j: int. succ(A, i, j) ==> j <= i + 4096) &&
  succ(A, a, b) &&
  succ(A, b, k) &&
  k > a + 8192
}

spec union_neighbours(x, y: loc, A: set, a, b, k: int) expect unsat {
  pages(x, A union {k}; y, {b}) && succ(A union {k}, a, k) && k != a + 4096
}

spec union_cover(x, y: loc, A, B: set, b, k: int) expect unsat {
  pages(x, A union B; y, {b}) &&
  min(A) <= k <= b &&
  (forall i: int. k - 4096 < i && i <= k ==> i notin A && i notin B)
}

spec literal_list(x, y: loc, b: int) expect unsat {
  pages(x, {0, 4096, 8193}; y, {b})
}

spec literal_list_sat(x, y: loc, a, b: int) expect sat {
  pages(x, {0, 4096, a, 12288}; y, {b})
}

spec down_neighbours(x, y: loc, A: set, a, b, k: int) expect unsat {
  down(x, A; y, {b}) && succ(A, a, k) && k != a + 4096
}

spec down_cover(x, y: loc, A: set, b, k: int) expect unsat {
  down(x, A; y, {b}) && b <= k <= max(A) && (forall i: int. k <= i && i < k + 4096 ==> i notin A)
}

spec grow_neighbours(x, y: loc, A: set, a, b, k: int) expect unsat {
  grow(x, {b}; y, A) && succ(A, a, k) && k > a + 4096
}

spec grow_subset(x, y: loc, A, B: set, b: int) expect sat {
  grow(x, {b}; y, A) && B subset A && card(B) = 5000
}

spec both_neighbours(x, y: loc, A: set, a, b, k: int) expect unsat {
  both(x, A; y, {b}) && succ(A, a, k) && k > a + 4096
}

spec both_card(x, y: loc, A: set, b: int) expect sat {
  both(x, A; y, {b}) && card(A) = 2001
}

spec both_even(x, y: loc, A: set, b: int) expect unsat {
  both(x, A; y, {b}) && card(A) = 2000
}

spec both_subset(x, y: loc, A, B: set, b: int) expect sat {
  both(x, A; y, {b}) && B subseteq A && card(B) = 1000 && max(B) < b
}

spec pages_next_in(x, y: loc, A: set, b, k: int) expect unsat {
  pages(x, A; y, {b}) && k in A && k < b && k + 4096 notin A
}

spec pages_between(x, y: loc, A: set, a, b, k: int) expect unsat {
  pages(x, A; y, {b}) && k in A && a in A && k < a && a < k + 4096
}

spec pages_count_window(x, y: loc, A, B: set, b, k: int) expect unsat {
  pages(x, A; y, {b}) &&
  B subseteq A &&
  card(B) = 3 &&
  (forall i: int. i in B ==> k <= i && i < k + 8192)
}

spec pages_two_holes(x, y: loc, A: set, a, b, k: int) expect sat {
  pages(x, A; y, {b}) && succ(A, a, k) && a > min(A) + 100000 && k < b
}

spec pages_min_diff(x, y: loc, A: set, b: int) expect unsat {
  pages(x, A; y, {b}) && b > min(A) && min(A \ {min(A)}) != min(A) + 4096
}

spec pages_above(x, y: loc, A: set, b, k: int) expect unsat {
  pages(x, A; y, {b}) && min(A) <= k && k < b && (forall i: int. i in A && i > k ==> i > k + 4096)
}

spec pages_equal(x, y, z, t: loc, A, B: set, b: int) expect unsat {
  pages(x, A; y, {b}) * pages(z, B; t, {b}) && min(A) = min(B) && A != B
}

spec pages_blocks_equal(x, y, z, t: loc, A: set, b: int) expect unsat {
  pages(x, A; y, {b}) * blocks(z, A; t, {b}) && card(A) > 1
}

spec pages_in_beats(x, y, z, t: loc, A, B: set, a, b: int) expect unsat {
  pages(x, A; y, {b}) * beats(z, B; t, {a}) && B subseteq A && card(B) > 1
}

spec pages_diff_card(x, y: loc, A, B: set) expect unsat {
  pages(x, A; y, B) && card(A \ B) = 10 && min(B) != min(A) + 40960
}

spec beats_window_card(x, y: loc, A: set, b: int) expect unsat {
  beats(x, A; y, {b}) && min(A) = 0 && b = 100000 && card(A) < 101
}

spec beats_hole(x, y: loc, A: set, b: int) expect sat {
  beats(x, A; y, {b}) &&
  min(A) = 0 &&
  b = 100000 &&
  (forall i: int. 5000 < i && i < 6000 ==> i notin A) &&
  card(A) = 150
}

spec beats_avoid_pages(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  beats(x, A; y, {a}) * pages(z, B; t, {b}) &&
  min(A) = 1 &&
  min(B) = 0 &&
  a = 100000001 &&
  b > a &&
  A inter B = {}
}

spec beats_share_ten(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  beats(x, A; y, {a}) * beats(z, B; t, {b}) &&
  min(A) = 0 &&
  min(B) = 100 &&
  a = 10000 &&
  b = 10000 &&
  card(A inter B) = 10
}

spec beats_same_start(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  beats(x, A; y, {a}) * beats(z, B; t, {b}) &&
  min(A) = 0 &&
  min(B) = 0 &&
  a = 1000000 &&
  b = 1000000 &&
  card(A inter B) = 3
}

spec beats_sparse(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  beats(x, A; y, {a}) * sparse(z, B; t, {b}) &&
  min(A) = 0 &&
  min(B) = 10 &&
  a = 1000000 &&
  b = 1000000 &&
  card(A inter B) = 100
}

spec beats_jitter(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  beats(x, A; y, {a}) * jitter(z, B; t, {b}) &&
  min(A) = 0 &&
  min(B) = 10 &&
  a = 1000000 &&
  card(A inter B) = 5
}

spec beats_three(x, y, z, t: loc, A, B, C: set, a: int) expect sat {
  beats(x, A; y, {a}) * beats(z, B; t, {a}) * beats(y, C; z, {a}) &&
  card(A inter B inter C) = 10 &&
  card(A inter B) = 20
}

spec beats_diff(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  beats(x, A; y, {a}) * beats(z, B; t, {b}) &&
  min(A) = 0 &&
  min(B) = 10 &&
  a = 10000 &&
  b = 10000 &&
  card(A \ B) = 3
}

spec beats_long_diff(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  beats(x, A; y, {a}) * beats(z, B; t, {b}) &&
  min(A) = 0 &&
  min(B) = 100 &&
  a = 1000000 &&
  b = a &&
  card(A \ B) = 300
}

spec beats_long_union(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  beats(x, A; y, {a}) * beats(z, B; t, {b}) &&
  min(A) = 0 &&
  min(B) = 100 &&
  a = 1000000 &&
  b = a &&
  card(A union B) = 1500
}

spec beats_union(x, y, z, t: loc, A, B: set, a, b: int) expect sat {
  beats(x, A; y, {a}) * beats(z, B; t, {b}) &&
  min(A) = 0 &&
  min(B) = 10 &&
  a = 10000 &&
  b = 10000 &&
  card(A union B) = 30
}

spec gap_inter_card(A, B: set) expect sat {
  (forall i, j: int. succ(A, i, j) ==> j >= i + 65536) && card(A inter B) = 3 && card(B) = 10
}

spec gap_two_bounds(A: set) expect sat {
  (forall i, j: int. succ(A, i, j) ==> j >= i + 1000) &&
  (forall i, j: int. succ(A, i, j) ==> j <= i + 1010) &&
  card(A) = 500 &&
  max(A) = min(A) + 500000
}

spec gap_subset_upper(A, B: set) expect sat {
  (forall i, j: int. succ(A, i, j) ==> j <= i + 65536) &&
  B subseteq A &&
  card(B) = 3 &&
  max(B) = min(B) + 1000000
}

spec gap_subset_both(A, B: set) expect sat {
  (forall i, j: int. succ(A, i, j) ==> j >= i + 1000) &&
  (forall i, j: int. succ(B, i, j) ==> j >= i + 2500) &&
  B subseteq A &&
  card(B) = 300 &&
  card(A) = 700
}

spec gap_subset_clash(A, B: set) expect unsat {
  (forall i, j: int. succ(A, i, j) ==> j >= i + 1000) &&
  (forall i, j: int. succ(B, i, j) ==> j <= i + 999) &&
  B subseteq A &&
  card(B) = 3
}

spec gap_shifted(A, B: set) expect sat {
  (forall i, j: int. succ(A, i, j) ==> j >= i + 1000) &&
  (forall i: int. i in B ==> i + 64 in A) &&
  card(B) = 100
}

spec shift_into_list(x, y: loc, A, B: set, b: int) expect sat {
  pages(x, B; y, {b}) && (forall i: int. i in A ==> i + 100 in B) && card(A) = 17
}

// The list and the formula both bound the gaps, and each bridge has to respect both.
spec beats_tighter(x, y: loc, A: set, a: int) expect sat {
  beats(x, A; y, {a}) && a = min(A) + 100000001 && (forall i, j: int. succ(A, i, j) ==> j <= i + 750)
}

// Each of these gaps needs a bridge of its own.
spec beats_through_many(x, y: loc, A: set, a: int) expect sat {
  beats(x, A; y, {a}) && {
    0, 7102, 11194, 19270, 24207, 32721, 40377, 49270, 57331, 64672, 71014, 73251, 82135, 87949,
    96305, 100345, 107661, 110085, 113369, 116296, 121341, 127183, 131202, 136321, 142775, 145610, 152311, 156353,
    158460, 166449, 170224, 175567, 179856, 183347, 191619, 196809, 200116, 208357, 216887, 219476, 222612, 229674,
    236732, 242376, 245413, 248496, 250510, 252553, 256268, 264605, 268370, 271728, 275091, 279460, 284029, 287658,
    294075, 301627, 308752, 312429, 315917, 323574, 327186, 332325, 336772, 338948, 343906, 349304, 352663, 355856,
    360017, 362550, 367268, 371736, 380432, 387372, 394173, 396200, 403082, 410635, 418432, 423200, 425740, 430279,
    435190, 443895, 448402, 454340, 462045, 466631, 470144, 476086, 481957, 489729, 493171, 495637, 499735, 501922,
    510064, 514993, 523914, 529225, 531373, 537870, 546323, 551754, 556753, 561836, 568575, 577466, 579540, 585249,
    587631, 595428, 598910, 606019, 609628, 612603, 620793, 624808, 633521, 639307, 644128, 650326, 655232, 661530,
    665585, 673938, 679729, 682614, 689445, 697575, 705972, 714502, 719510, 723933, 726233, 731779, 734525, 738232,
    743023, 749224, 756227, 761197, 764411, 769195, 773453, 781208, 787673, 790427, 794986
  } subseteq A
}
