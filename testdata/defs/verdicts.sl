// Specs with general definitions and their verdicts. Some have only very large models.

struct Node(left, right: loc, key: int)
struct Item(next: loc)
struct Entry(next: loc, data: int)
struct Twin(next, prev: loc)
struct Header(first: loc, count: int)

pred ls(E: loc; F: loc) {
  base E = F && emp
  step exists X: loc. E |-> (next: X) * ls(X; F)
}

pred plseg(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && min(T) = min(S) + 1 && E |-> (next: X, data: min(S)) * plseg(X, T; F, R)
}

def tree(x: loc) {
  (x = nil && emp) || (exists l, r: loc. x |-> (left: l, right: r, key: _) * tree(l) * tree(r))
}

def size(x: loc, n: int) {
  (x = nil && n = 0 && emp) ||
  (exists l, r: loc, a, b: int.
    n = a + b + 1 && x |-> (left: l, right: r, key: _) * size(l, a) * size(r, b))
}

def perfect(x: loc, h: int) {
  (x = nil && h = 0 && emp) ||
  (exists l, r: loc. x |-> (left: l, right: r, key: h) * perfect(l, h - 1) * perfect(r, h - 1))
}

def avl(x: loc, h: int) {
  (x = nil && h = 0 && emp) ||
  (exists l, r: loc, a, b: int.
    a <= b + 1 && b <= a + 1 && ((a >= b && h = a + 1) || (a < b && h = b + 1)) &&
    x |-> (left: l, right: r, key: _) * avl(l, a) * avl(r, b))
}

def bst(x: loc, S: set) {
  (x = nil && S = {} && emp) ||
  (exists l, r: loc, k: int, L, R: set.
    S = L union R union {k} && (L = {} || max(L) < k) && (R = {} || k < min(R)) &&
    x |-> (left: l, right: r, key: k) * bst(l, L) * bst(r, R))
}

def counted(x: loc, lo, hi, n: int) {
  (x = nil && n = 0 && emp) ||
  (exists l, r: loc, k, a, b: int.
    lo < k && k < hi && n = a + b + 1 &&
    x |-> (left: l, right: r, key: k) * counted(l, lo, k, a) * counted(r, k, hi, b))
}

def pairs(x: loc, n: int) {
  (x = nil && n = 0 && emp) || (exists y, z: loc. x |-> (next: y) * y |-> (next: z) * pairs(z, n - 2))
}

def even(x: loc, n: int) {
  (x = nil && n = 0 && emp) || (exists y: loc. x |-> (next: y) * odd(y, n - 1))
}

def odd(x: loc, n: int) {
  exists y: loc. x |-> (next: y) * even(y, n - 1)
}

def snoc(x, y: loc, n: int) {
  (x = y && n = 0 && emp) || (exists z: loc. snoc(x, z, n - 1) * z |-> (next: y))
}

def dll(x, p, last: loc, n: int) {
  (x = nil && p = last && n = 0 && emp) ||
  (exists y: loc. x |-> (next: y, prev: p) * dll(y, x, last, n - 1))
}

def summed(x: loc, n, sum: int) {
  (x = nil && n = 0 && sum = 0 && emp) ||
  (exists y: loc, v: int.
    0 <= v && v <= 9 && x |-> (next: y, data: v) * summed(y, n - 1, sum - v))
}

def ordered(x: loc, S: set) {
  (x = nil && S = {} && emp) ||
  (exists z: loc, v: int, T: set.
    S = T union {v} && (T = {} || v < min(T)) && x |-> (next: z, data: v) * ordered(z, T))
}

def headers(x: loc, n: int) {
  (x = nil && n = 0 && emp) ||
  (exists y, l: loc. l != nil && x |-> (left: l, right: y, key: n) * ls(l; nil) * headers(y, n - 1))
}

def multiple(n: int) {
  n = 0 || multiple(n - 7)
}

def queue(q: loc, S: set) {
  exists f: loc. q |-> (first: f, count: card(S)) * plseg(f, S; nil, {max(S)})
}

spec two_trees(x, y: loc) expect sat { tree(x) * tree(y) }
spec shared_root(x: loc) expect sat { tree(x) * tree(x) }
spec either(x, y: loc) expect sat { x != y && ((x |-> (next: y)) || ls(y; x)) * ls(x; nil) }
spec five_nodes(x: loc) expect sat { size(x, 5) }
spec thousand_nodes(x: loc) expect sat { size(x, 1000) }
spec many_nodes(x: loc, n: int) expect sat { n > 320000 && size(x, n) }
spec high_perfect(x: loc) expect sat { perfect(x, 40) }
spec high_avl(x: loc, h: int) expect sat { h >= 30 && avl(x, h) }
spec given_keys(x: loc) expect sat { bst(x, {1, 2, 3, 5, 8, 13, 21}) }
spec twenty_keys(x: loc, S: set) expect sat { card(S) = 20 && bst(x, S) }
spec tight_keys(x: loc) expect sat { counted(x, 0, 101, 100) }
spec billion(x: loc) expect sat { pairs(x, 1000000000) }
spec beyond_a_word(x: loc, n: int) expect sat { n > 100000000000000000000000 && pairs(x, n) }
spec mutual(x, y: loc, n: int) expect sat { n > 1000000 && even(x, n) * odd(y, n + 1) }
spec from_the_end(x, y: loc) expect sat { snoc(x, y, 1000000) * y |-> (next: x) }
spec doubly_linked(x, last: loc) expect sat { dll(x, nil, last, 5000) }
spec digits(x: loc, n: int) expect sat { summed(x, n, 1000000) }
spec heavy_digits(x: loc) expect sat { summed(x, 1000, 8500) }
spec thirty_values(x: loc, S: set) expect sat { card(S) = 30 && ordered(x, S) }
spec many_lists(x: loc) expect sat { headers(x, 100000) }
spec without_cells(n: int) expect sat { n > 1000000 && multiple(n) }
spec long_queue(q: loc, S: set) expect sat { max(S) = min(S) + 1000000 && queue(q, S) }

def endless(x: loc) {
  exists y: loc. x |-> (next: y) * endless(y)
}

def idle(x: loc) {
  idle(x)
}

def growing(x: loc, n: int) {
  growing(x, n + 1) * growing(x, n + 2)
}

def unreachable(n: int) {
  (n < 0 && n > 0) || unreachable(n - 1)
}

spec never_ends(x: loc) expect unsat { endless(x) }
spec no_progress(x: loc) expect unsat { idle(x) }
spec ever_wider(x: loc) expect unsat { growing(x, 0) }
spec impossible_base(n: int) expect unsat { unreachable(n) }
spec one_root(x, y: loc, n: int) expect unsat { x != nil && n > 0 && tree(x) * tree(y) * tree(x) }
spec neither(x, y: loc) expect unsat { x != nil && x != y && ((x |-> (next: y)) || ls(x; y)) * ls(x; nil) }
spec negative_size(x: loc, n: int) expect unsat { n < 0 && size(x, n) }
spec odd_billion(x: loc) expect unsat { pairs(x, 1000000001) }
spec both_parities(x, y: loc, n: int) expect unsat { even(x, n) * odd(y, n) }
spec last_is_a_cell(x, last: loc, n: int) expect unsat { n > 0 && dll(x, nil, last, n) * last |-> (next: nil) }
spec no_multiple(k: int) expect unsat { multiple(7 * k + 3) }
spec keys_without_nodes(S: set) expect unsat { 1 in S && bst(nil, S) }
spec empty_queue(q: loc) expect unsat { queue(q, {}) }
spec too_heavy(x: loc) expect unsat { summed(x, 1000, 9001) }
spec too_tight(x: loc) expect unsat { counted(x, 0, 100, 100) }
spec odd_among_others(x, y: loc, n, k: int) expect unsat { x != y && n = 2 * k + 1 && tree(y) * pairs(x, n) }
spec leaf_is_a_cell(x, y: loc) expect unsat { leftmost(x, y) * y |-> (next: nil) }

def leftmost(x, leaf: loc) {
  (x = leaf && x |-> (left: nil, right: nil, key: _)) ||
  (exists l, r: loc. x |-> (left: l, right: r, key: _) * leftmost(l, leaf) * tree(r))
}

def measured(x: loc, h, n: int) {
  (x = nil && h = 0 && n = 0 && emp) ||
  (exists l, r: loc, a, b, c, d: int.
    ((a >= b && h = a + 1) || (a < b && h = b + 1)) && n = c + d + 1 &&
    x |-> (left: l, right: r, key: _) * measured(l, a, c) * measured(r, b, d))
}

def matrix(x: loc, rows, columns: int) {
  (x = nil && rows = 0 && emp) ||
  (exists row, rest: loc.
    x |-> (left: row, right: rest, key: _) * pairs(row, columns) * matrix(rest, rows - 1, columns))
}

spec any_height(x: loc, h: int) expect sat { measured(x, h, 1000) }
spec too_low(x: loc) expect unsat { measured(x, 3, 8) }
spec square_matrix(x: loc) expect sat { matrix(x, 1000, 1000) }
