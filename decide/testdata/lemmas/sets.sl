// More entailments between segments that carry sets.

pred sorted(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && E |-> (next: X, data: min(S)) * sorted(X, T; F, R)
}

pred strict(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(S) < min(T) && E |-> (next: X, data: min(S)) * strict(X, T; F, R)
}

pred counting(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R && emp
  step exists X: loc, T: set.
    S = T union {min(S)} &&
    min(T) = min(S) + 1 &&
    E |-> (next: X, data: min(S)) * counting(X, T; F, R)
}

pred falling(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R && emp
  step exists X: loc, T: set.
    S = T union {max(S)} && E |-> (next: X, data: max(S)) * falling(X, T; F, R)
}

pred any(E: loc; F: loc) {
  base E = F && emp
  step exists X: loc, v: int. E |-> (next: X, data: v) * any(X; F)
}

lemma strict_is_sorted(x, y: loc, A, B: set) expect holds {
  strict(x, A; y, B) |- sorted(x, A; y, B)
}

lemma counting_composes(x, y, z: loc, A, B, C: set) expect holds {
  counting(x, A; y, B) * counting(y, B; z, C) |- counting(x, A; z, C)
}

lemma mixed_compose(x, y, z: loc, A, B, C: set) expect holds {
  counting(x, A; y, B) * strict(y, B; z, C) * sorted(z, C; nil, {}) |- sorted(x, A; nil, {})
}

lemma head_is_least(x, y: loc, A, B: set) expect holds {
  x != y && sorted(x, A; y, B) |- exists z: loc. x |-> (next: z, data: min(A)) * true
}

lemma last_is_greatest(x: loc, A: set) expect holds {
  x != nil && sorted(x, A; nil, {}) |- exists z: loc. z |-> (next: nil, data: max(A)) * true
}

lemma open_the_tail(x: loc, A: set) expect holds {
  x != nil && sorted(x, A; nil, {})
  |- exists z: loc. sorted(x, A; z, {max(A)}) * z |-> (next: nil, data: max(A))
}

lemma key_is_stored(x: loc, A: set, k: int) expect holds {
  k in A && sorted(x, A; nil, {}) |- exists y, z: loc. y |-> (next: z, data: k) * true
}

lemma passed_keys_are_smaller(x, y: loc, A, B: set, k: int) expect holds {
  k in A && k notin B && B != {} && sorted(x, A; y, B) |- k < min(B)
}

lemma search_fails(x, y: loc, B, A: set, k: int) expect holds {
  min(B) > k && k notin A \ B && sorted(x, A; y, B) * sorted(y, B; nil, {}) |- k notin A
}

lemma search_step(x, y, z: loc, B, C, A: set) expect holds {
  B = C union {min(B)} && sorted(x, A; y, B) * y |-> (next: z, data: min(B)) * sorted(z, C; nil, {})
  |- sorted(x, A; z, C) * sorted(z, C; nil, {})
}

lemma search_step_opens(y, x: loc, A, B: set) expect holds {
  y != nil && sorted(x, A; y, B) * sorted(y, B; nil, {})
  |- exists z: loc, C: set. sorted(x, A; z, C) * sorted(z, C; nil, {})
}

lemma reversal_step(x, y, z: loc, B, A, C: set) expect holds {
  max(B) <= min(A) &&
  A = C union {min(A)} &&
  x |-> (next: y, data: min(A)) * falling(y, B; nil, {}) * sorted(z, C; nil, {})
  |- falling(x, B union {min(A)}; nil, {}) * sorted(z, C; nil, {})
}

lemma one_cell_is_both(x: loc, k: int) expect holds {
  x |-> (next: nil, data: k) |- falling(x, {k}; nil, {})
}

lemma one_value_is_both(x: loc, A: set) expect holds {
  card(A) = 1 && sorted(x, A; nil, {}) |- falling(x, A; nil, {})
}

lemma drop_the_rest(x, y: loc, A, B: set) expect holds {
  strict(x, A; y, B) |- sorted(x, A \ B; y, {})
}

lemma change_the_rest(x, y: loc, A, C: set) expect holds {
  max(A) < min(C) && sorted(x, A; y, {}) |- sorted(x, A union C; y, C)
}

lemma counting_has_no_hole(x, y: loc, A, B: set, k: int) expect holds {
  min(A) <= k && k <= min(B) && counting(x, A; y, B) |- k in A
}

lemma counting_counts(x, y: loc, A, B: set) expect holds {
  counting(x, A; y, B) && B != {} |- card(A) = card(B) + min(B) - min(A)
}

lemma empty_means_nil(x: loc) expect holds {
  sorted(x, {}; nil, {}) |- x = nil && emp
}

lemma delete_head(y: loc, A, B: set) expect holds {
  A = B union {min(A)} && min(A) < min(B) && sorted(y, B; nil, {})
  |- sorted(y, A \ {min(A)}; nil, {})
}

lemma delete_last(h, p: loc, B, A: set, k: int) expect holds {
  min(B) < k && B = {min(B), k} && sorted(h, A; p, B) * p |-> (next: nil, data: min(B))
  |- sorted(h, A \ {k}; nil, {})
}

lemma insert_last(h, p, q: loc, A, B: set, k: int) expect holds {
  max(A) <= k &&
  B = {min(B)} &&
  sorted(h, A; p, B) * p |-> (next: q, data: min(B)) * q |-> (next: nil, data: k)
  |- sorted(h, A union {k}; nil, {})
}

lemma split_at_a_bound(x: loc, A: set, k: int) expect holds {
  sorted(x, A; nil, {})
  |- exists y: loc, B: set. (B = {} || min(B) >= k) && sorted(x, A; y, B) * sorted(y, B; nil, {})
}

lemma concatenate_three(x, y, z: loc, A, B, C: set) expect holds {
  max(A) < min(B) &&
  max(B) < min(C) &&
  sorted(x, A; y, {}) * sorted(y, B; z, {}) * sorted(z, C; nil, {})
  |- sorted(x, A union B union C; nil, {})
}

lemma concatenate_touching(x, y: loc, A, B: set) expect holds {
  max(A) = min(B) && sorted(x, A; y, {}) * sorted(y, B; nil, {}) |- sorted(x, A union B; nil, {})
}

lemma some_set(x, y: loc, A, B: set) expect holds {
  strict(x, A; y, B) |- exists C: set. sorted(x, C; y, {})
}

lemma two_cells(x, y: loc, a, b: int) expect holds {
  a <= b && x |-> (next: y, data: a) * y |-> (next: nil, data: b) |- sorted(x, {a, b}; nil, {})
}

lemma delete_further_on(p, z, h, x, y: loc, B, C, A, T, U: set, k: int) expect holds {
  min(B) < k &&
  k < min(C) &&
  B = C union {min(B), k} &&
  A = T union {min(A)} &&
  T = U union {min(T)} &&
  p |-> (next: z, data: min(B)) *
  h |-> (next: x, data: min(A)) *
  x |-> (next: y, data: min(T)) *
  sorted(z, C; nil, {}) *
  sorted(y, U; p, B)
  |- sorted(h, A \ {k}; nil, {})
}

lemma strict_push_front(x, y, z: loc, A, B: set, k: int) expect holds {
  k < min(A) && x |-> (next: y, data: k) * strict(y, A; z, B) |- strict(x, A union {k}; z, B)
}

lemma falling_push_back(x, y: loc, A: set, k: int) expect holds {
  k <= min(A) && falling(x, A; y, {}) * y |-> (next: nil, data: k)
  |- falling(x, A union {k}; nil, {})
}
