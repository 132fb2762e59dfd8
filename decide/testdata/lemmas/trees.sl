// More entailments between trees, and lists of lists.

struct Node(left, right: loc, key: int)
struct Row(down, rest: loc)
struct Item(next: loc)

def tree(x: loc) {
  (x = nil && emp) ||
  (exists l, r: loc, k: int. x |-> (left: l, right: r, key: k) * tree(l) * tree(r))
}

// A tree with a hole at h.
def context(x, h: loc) {
  (x = h && emp) ||
  (exists l, r: loc, k: int. x |-> (left: l, right: r, key: k) * context(l, h) * tree(r)) ||
  (exists l, r: loc, k: int. x |-> (left: l, right: r, key: k) * tree(l) * context(r, h))
}

def size(x: loc, n: int) {
  (x = nil && n = 0 && emp) ||
  (exists l, r: loc, k, a, b: int.
    n = a + b + 1 && x |-> (left: l, right: r, key: k) * size(l, a) * size(r, b))
}

def perfect(x: loc, h: int) {
  (x = nil && h = 0 && emp) ||
  (exists l, r: loc, k: int.
    x |-> (left: l, right: r, key: k) * perfect(l, h - 1) * perfect(r, h - 1))
}

def avl(x: loc, h: int) {
  (x = nil && h = 0 && emp) ||
  (exists l, r: loc, k, a, b: int.
    a <= b + 1 && b <= a + 1 && ((a >= b && h = a + 1) || (a < b && h = b + 1)) &&
    x |-> (left: l, right: r, key: k) * avl(l, a) * avl(r, b))
}

// A search tree whose keys lie strictly between two bounds.
def between(x: loc, lo, hi: int) {
  (x = nil && emp) ||
  (exists l, r: loc, k: int.
    lo < k && k < hi && x |-> (left: l, right: r, key: k) * between(l, lo, k) * between(r, k, hi))
}

def bst(x: loc, S: set) {
  (x = nil && S = {} && emp) ||
  (exists l, r: loc, k: int, L, R: set.
    S = L union R union {k} && (L = {} || max(L) < k) && (R = {} || k < min(R)) &&
    x |-> (left: l, right: r, key: k) * bst(l, L) * bst(r, R))
}

def items(x: loc) {
  (x = nil && emp) || (exists y: loc. x |-> (next: y) * items(y))
}

def rows(x, y: loc) {
  (x = y && emp) || (exists d, z: loc. x |-> (down: d, rest: z) * items(d) * rows(z, y))
}

def height(x: loc, n: int) {
  (x = nil && n = 0 && emp) ||
  (exists l, r: loc, a, b: int.
    ((a >= b && n = a + 1) || (a < b && n = b + 1)) &&
    x |-> (left: l, right: r, key: _) * height(l, a) * height(r, b))
}

def keys(x: loc, S: set) {
  (x = nil && S = {} && emp) ||
  (exists l, r: loc, k: int, L, R: set.
    S = L union R union {k} && x |-> (left: l, right: r, key: k) * keys(l, L) * keys(r, R))
}

def spine(x: loc) {
  (x = nil && emp) || (exists l: loc. x |-> (left: l, right: nil, key: _) * spine(l))
}

def path(x, y: loc) {
  (x = y && emp) || (exists z: loc. x |-> (next: z) * path(z, y))
}

def rose(x: loc) {
  exists d: loc. x |-> (next: d) * forest(d)
}

def forest(x: loc) {
  (x = nil && emp) || (exists d, z: loc. x |-> (down: d, rest: z) * rose(d) * forest(z))
}

def bush(x: loc) {
  exists d: loc. x |-> (next: d) * thicket(d, nil)
}

def thicket(x, y: loc) {
  (x = y && emp) || (exists d, z: loc. x |-> (down: d, rest: z) * bush(d) * thicket(z, y))
}

def grid(x: loc) {
  (x = nil && emp) || (exists d, z: loc. x |-> (down: d, rest: z) * path(d, nil) * grid(z))
}

lemma contexts_compose(x, y, z: loc) expect holds {
  context(x, y) * context(y, z) |- context(x, z)
}

lemma descend_right(x, h, l, r: loc, k: int) expect holds {
  context(x, h) * h |-> (left: l, right: r, key: k) * tree(l) * tree(r) |- context(x, r) * tree(r)
}

lemma descend(h, x: loc) expect holds {
  h != nil && context(x, h) * tree(h) |- exists l: loc. context(x, l) * tree(l)
}

lemma nil_hole(x: loc) expect holds {
  context(x, nil) |- tree(x)
}

lemma tree_has_a_hole(x: loc) expect holds {
  tree(x) |- context(x, nil)
}

lemma add_a_leaf(x, h: loc, k: int) expect holds {
  context(x, h) * h |-> (left: nil, right: nil, key: k) |- tree(x)
}

lemma tree_has_a_size(x: loc) expect holds {
  tree(x) |- exists n: int. size(x, n)
}

lemma tree_has_a_height(x: loc) expect holds {
  tree(x) |- exists n: int. height(x, n)
}

lemma tree_has_keys(x: loc) expect holds {
  tree(x) |- exists S: set. keys(x, S)
}

lemma tree_has_a_leaf(x: loc) expect holds {
  x != nil && tree(x) |- exists l: loc, k: int. l |-> (left: nil, right: nil, key: k) * true
}

lemma leftmost(x: loc) expect holds {
  x != nil && tree(x)
  |- exists h, r: loc, k: int. context(x, h) * h |-> (left: nil, right: r, key: k) * tree(r)
}

lemma one_node(x: loc) expect holds {
  size(x, 1) |- x |-> (left: nil, right: nil, key: _)
}

lemma size_of_a_node(x, l, r: loc, k, a, b: int) expect holds {
  x |-> (left: l, right: r, key: k) * size(l, a) * size(r, b) |- size(x, a + b + 1)
}

lemma avl_is_a_tree(x: loc, n: int) expect holds {
  avl(x, n) |- tree(x)
}

lemma avl_has_its_height(x: loc, n: int) expect holds {
  avl(x, n) |- height(x, n)
}

lemma perfect_height(x: loc, n: int) expect holds {
  perfect(x, n) |- height(x, n)
}

lemma height_bounds_size(x: loc, n: int) expect holds {
  height(x, n) |- exists m: int. m >= n && size(x, m)
}

lemma size_bounds_height(x: loc, n: int) expect holds {
  size(x, n) |- exists m: int. m <= n && height(x, m)
}

lemma perfect_is_odd(x: loc, n: int) expect holds {
  n > 0 && perfect(x, n) |- exists m: int. size(x, 2 * m + 1)
}

lemma avl_rotation(x, l, y, p, q: loc, j, k, n: int) expect holds {
  x |-> (left: l, right: y, key: j) *
  y |-> (left: p, right: q, key: k) *
  avl(l, n + 1) *
  avl(p, n) *
  avl(q, n)
  |- avl(x, n + 2)
}

lemma bst_is_a_tree(x: loc, S: set) expect holds {
  bst(x, S) |- tree(x)
}

lemma bst_has_keys(x: loc, S: set) expect holds {
  bst(x, S) |- keys(x, S)
}

lemma bst_size(x: loc, S: set) expect holds {
  bst(x, S) |- size(x, card(S))
}

lemma bst_within(x: loc, S: set, a, b: int) expect holds {
  a < min(S) && max(S) < b && bst(x, S) |- between(x, a, b)
}

lemma between_is_bst(x: loc, a, b: int) expect holds {
  between(x, a, b) |- exists S: set. bst(x, S)
}

lemma between_bounds_keys(x: loc, a, b: int) expect holds {
  between(x, a, b) |- exists S: set. (S = {} || (a < min(S) && max(S) < b)) && bst(x, S)
}

lemma between_is_a_tree(x: loc, a, b: int) expect holds {
  between(x, a, b) |- tree(x)
}

lemma no_room(x: loc, a: int) expect holds {
  between(x, a, a + 1) |- x = nil && emp
}

lemma bst_member(x: loc, S: set, k: int) expect holds {
  k in S && bst(x, S) |- exists y, l, r: loc. y |-> (left: l, right: r, key: k) * true
}

lemma bst_member_in_context(x: loc, S: set, k: int) expect holds {
  k in S && bst(x, S)
  |- exists y, l, r: loc. context(x, y) * y |-> (left: l, right: r, key: k) * tree(l) * tree(r)
}

lemma bst_leaf(x: loc, k: int) expect holds {
  x |-> (left: nil, right: nil, key: k) |- bst(x, {k})
}

lemma bst_root(x: loc, S: set) expect holds {
  x != nil && bst(x, S)
  |- exists l, r: loc, k: int, L, R: set.
    k in S && x |-> (left: l, right: r, key: k) * bst(l, L) * bst(r, R)
}

lemma rotate_left(x, y, q, l, p: loc, A, B, C: set, j, k: int) expect holds {
  max(A) < j &&
  j < min(B) &&
  max(B) < k &&
  k < min(C) &&
  x |-> (left: y, right: q, key: k) *
  y |-> (left: l, right: p, key: j) *
  bst(l, A) *
  bst(p, B) *
  bst(q, C)
  |- bst(x, A union B union C union {j, k})
}

lemma spine_is_a_tree(x: loc) expect holds {
  spine(x) |- tree(x)
}

lemma two_trees_differ(x, y: loc) expect holds {
  x != nil && tree(x) * tree(y) |- x != y
}

lemma rows_compose(x, y, z: loc) expect holds {
  rows(x, y) * rows(y, z) |- rows(x, z)
}

lemma rows_are_a_grid(x: loc) expect holds {
  rows(x, nil) |- grid(x)
}

lemma grid_is_rows(x: loc) expect holds {
  grid(x) |- rows(x, nil)
}

lemma row_in_pieces(x, d, y, p: loc) expect holds {
  x |-> (down: d, rest: y) * path(d, p) * items(p) * rows(y, nil) |- rows(x, nil)
}

lemma rose_is_a_bush(x: loc) expect holds {
  rose(x) |- bush(x)
}

lemma bush_is_a_rose(x, y: loc) expect holds {
  thicket(x, y) * forest(y) |- forest(x)
}
