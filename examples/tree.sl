// A binary search tree, with recursive insertion and a rotation:
//
//   insert(x, key) {
//     if (x == NULL) return new_node(NULL, NULL, key);
//     if (key < x->key) x->left = insert(x->left, key);
//     if (key > x->key) x->right = insert(x->right, key);
//     return x;
//   }

// A search tree at x that has just the given keys.
def bst(x: loc, Keys: set) {
  (x = nil && Keys = {} && emp) ||
  (exists l, r: loc, k: int, L, R: set.
    Keys = L union R union {k} && (L = {} || max(L) < k) && (R = {} || k < min(R)) &&
    x |-> (left: l, right: r, key: k) * bst(l, L) * bst(r, R))
}

// Ask for a tree to look at.
spec five_keys(x: loc) {
  bst(x, {1, 2, 3, 4, 5})
}

// The new node is a tree.
lemma insert_leaf(x: loc, key: int) {
  x |-> (left: nil, right: nil, key: key) |- bst(x, {key})
}

// If the recursive call adds a smaller key to the left subtree, the tree has gained it.
lemma insert_left(x, l, r: loc, k, key: int, L, R: set) {
  key < k && (L = {} || max(L) < k) && (R = {} || k < min(R)) &&
  x |-> (left: l, right: r, key: k) * bst(l, L union {key}) * bst(r, R)
  |- bst(x, L union R union {k, key})
}

// Without the comparison, the key may end up on the wrong side.
lemma insert_always_left(x, l, r: loc, k, key: int, L, R: set) expect fails {
  key != k && (L = {} || max(L) < k) && (R = {} || k < min(R)) &&
  x |-> (left: l, right: r, key: k) * bst(l, L union {key}) * bst(r, R)
  |- bst(x, L union R union {k, key})
}

// After a rotation to the right, the left child y is the root of a search tree.
lemma rotate_right(x, y, a, b, c: loc, j, k: int, A, B, C: set) {
  max(A) < j < min(B) && max(B) < k < min(C) &&
  y |-> (left: a, right: x, key: j) * x |-> (left: b, right: c, key: k) *
  bst(a, A) * bst(b, B) * bst(c, C)
  |- bst(y, A union B union C union {j, k})
}
