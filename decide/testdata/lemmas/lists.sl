// More entailments between plain segments.

guarded pred ls(E: loc; F: loc) {
  base E = F && emp
  step exists X: loc. E != F && E |-> (next: X) * ls(X; F)
}

// Unlike ls, this one may pass through its own end.
pred path(E: loc; F: loc) {
  base E = F && emp
  step exists X: loc. E |-> (next: X) * path(X; F)
}

guarded pred dll(E, P: loc; F, L: loc) {
  base E = F && P = L && emp
  step exists X: loc. E != F && P != L && E |-> (next: X, prev: P) * dll(X, E; F, L)
}

pred dpath(E, P: loc; F, L: loc) {
  base E = F && P = L && emp
  step exists X: loc. E |-> (next: X, prev: P) * dpath(X, E; F, L)
}

pred owned(E: loc; F: loc; O: loc) {
  base E = F && emp
  step exists X: loc. E |-> (next: X, owner: O) * owned(X; F; O)
}

lemma ls_is_path(x, y: loc) expect holds {
  ls(x; y) |- path(x; y)
}

lemma path_to_nil(x: loc) expect holds {
  path(x; nil) |- ls(x; nil)
}

lemma before_a_cell(x, y, z, w: loc) expect holds {
  ls(x; y) * ls(y; z) * z |-> (next: w) |- ls(x; z) * z |-> (next: w)
}

lemma before_a_nonempty_list(z, w, x, y: loc) expect holds {
  z != w && ls(x; y) * ls(y; z) * ls(z; w) |- ls(x; z) * ls(z; w)
}

lemma before_a_list(x, y, z: loc) expect holds {
  ls(x; y) * ls(y; z) * ls(z; nil) |- ls(x; z) * ls(z; nil)
}

lemma last_cell(x, y: loc) expect holds {
  x != y && ls(x; y) |- exists z: loc. ls(x; z) * z |-> (next: y)
}

lemma empty_or_not(x, y: loc) expect holds {
  ls(x; y) |- (x = y && emp) || (exists z: loc. x |-> (next: z) * ls(z; y))
}

lemma empty_or_last(x, y: loc) expect holds {
  ls(x; y) |- (x = y && emp) || (exists z: loc. ls(x; z) * z |-> (next: y))
}

lemma one_or_more(x, y: loc) expect holds {
  x != y && ls(x; y)
  |- x |-> (next: y) || (exists z, w: loc. x |-> (next: z) * z |-> (next: w) * ls(w; y))
}

lemma frame(x, y: loc) expect holds {
  ls(x; nil) * ls(y; nil) |- ls(x; nil) * true
}

lemma some_cell(x, y: loc) expect holds {
  x != y && ls(x; y) |- exists z: loc. z |-> (next: y) * true
}

lemma same_root(x, y, z: loc) expect holds {
  ls(x; y) * ls(x; z) |- x = y || x = z
}

lemma path_cut_short(x, y: loc) expect holds {
  path(x; y) |- exists z: loc. ls(x; z) * path(z; y)
}

lemma path_first_visit(x, y: loc) expect holds {
  path(x; y) |- ls(x; y) * path(y; y)
}

lemma ring_opens(x, y: loc) expect holds {
  x != y && ls(x; y) * ls(y; x) |- exists z: loc. x |-> (next: z) * ls(z; x)
}

lemma either_list(x, y: loc) expect holds {
  (ls(x; y) * ls(y; nil)) || (x |-> (next: nil)) |- ls(x; nil)
}

lemma fresh_location(x: loc) expect holds {
  ls(x; nil) |- exists z: loc. z != x && z != nil && ls(x; nil)
}

lemma dll_push_front(x, y, l: loc) expect holds {
  x |-> (next: y, prev: nil) * dll(y, x; nil, l) |- dll(x, nil; nil, l)
}

lemma dll_push_back(x, y, l: loc) expect holds {
  dll(x, nil; y, l) * y |-> (next: nil, prev: l) |- dll(x, nil; nil, y)
}

lemma dll_is_dpath(x, p, y, l: loc) expect holds {
  dll(x, p; y, l) |- dpath(x, p; y, l)
}

lemma dpath_to_nil(x, l: loc) expect holds {
  dpath(x, nil; nil, l) |- dll(x, nil; nil, l)
}

lemma dll_three(x, y, p, z, q, l: loc) expect holds {
  dll(x, nil; y, p) * dll(y, p; z, q) * dll(z, q; nil, l) |- dll(x, nil; nil, l)
}

lemma dll_last_is_allocated(x, l: loc) expect holds {
  x != nil && dll(x, nil; nil, l) |- l != nil
}

lemma dll_last_cell(x, y, p, l: loc) expect holds {
  x != y && dll(x, p; y, l) |- exists q: loc. l |-> (next: y, prev: q) * true
}

lemma dpath_pop_back(x, y, p, l: loc) expect holds {
  x != y && dpath(x, p; y, l) |- exists q: loc. dpath(x, p; l, q) * l |-> (next: y, prev: q)
}

lemma dll_insert(x, y, p, z, l: loc) expect holds {
  dll(x, nil; y, p) * y |-> (next: z, prev: p) * dll(z, y; nil, l) |- dll(x, nil; nil, l)
}

lemma same_owner(x, y, o, z: loc) expect holds {
  owned(x; y; o) * owned(y; z; o) |- owned(x; z; o)
}

lemma owner_of_last(x, y, o: loc) expect holds {
  x != y && owned(x; y; o) |- exists z: loc. owned(x; z; o) * z |-> (next: y, owner: o)
}

lemma ring_of_two_paths(x, y: loc) expect holds {
  path(x; y) * path(y; x) |- path(y; y)
}
