// Calls that can have no cell, and definitions that nothing satisfies.

struct Node(left, right: loc, key: int)
struct Item(next: loc)

def tree(x: loc) {
  (x = nil && emp) || (exists l, r: loc. x |-> (left: l, right: r, key: _) * tree(l) * tree(r))
}

def size(x: loc, n: int) {
  (x = nil && n = 0 && emp) ||
  (exists l, r: loc, a, b: int.
    n = a + b + 1 && x |-> (left: l, right: r, key: _) * size(l, a) * size(r, b))
}

pred rising(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(S) < min(T) && E |-> (next: X, data: min(S)) * rising(X, T; F, R)
}

def without_base(x: loc) { //~ empty-def
  exists y: loc. x |-> (next: y) * without_base(y)
}

def without_progress(x: loc) { //~ empty-def
  without_progress(x)
}

def twice(x: loc) { //~ empty-def
  x |-> (next: nil) * x |-> (next: nil)
}

def never_zero(n: int) { //~ empty-def
  (n < 0 && 0 < n) || never_zero(n + 1)
}

def is_nil(x: loc) {
  x = nil
}

spec vacuous(x: loc, A: set) expect unsat {
  x != nil && rising(x, A; nil, {}) //~ always-empty
}

spec only_in_context(x: loc, n: int) expect unsat {
  n = 0 && x != nil && size(x, n)
}

spec by_arguments(x: loc) expect unsat {
  x != nil && size(x, 0) //~ always-empty
}

spec in_every_model(x, y: loc, n: int) expect sat {
  n < 1 && size(x, n) * //~ always-empty
  tree(y)
}

spec one_or_the_other(x, y: loc, n: int) expect sat {
  size(x, n) * size(y, 1 - n)
}

spec nothing_to_report(x: loc) expect sat {
  is_nil(x) * (emp || x |-> (next: nil))
}

spec reported_once(x: loc) expect unsat {
  without_base(nil) * twice(x)
}

lemma left_by_arguments(x: loc, A: set) {
  x != nil && rising(x, A; nil, {}) |- false //~ always-empty
}

lemma left_in_every_model(x, y: loc) {
  x = nil && tree(x) * //~ always-empty
  tree(y) |- tree(y)
}

lemma left_with_cells(x, y: loc) {
  tree(x) * tree(y) |- tree(y) * tree(x)
}
