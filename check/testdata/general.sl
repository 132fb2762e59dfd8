// Sound definitions, structs and lemmas.

struct Node(left, right: loc, key: int)
struct Item(next: loc)
struct Queue(first, last: loc)

pred ls(E: loc; F: loc) {
  base E = F && emp
  step exists X: loc. E |-> (next: X) * ls(X; F)
}

pred counted(E: loc, n: int; F: loc, m: int) {
  base E = F && n = m && emp
  step exists X: loc, k: int. k = n - 1 && 0 <= k && E |-> (next: X, data: n + 1, spare: _) * counted(X, k; F, m)
}

def even(x: loc; y: loc) {
  (x = y && emp) || (exists z: loc. x |-> (next: z) * odd(z; y))
}

def odd(x: loc; y: loc) {
  exists z: loc. x |-> (next: z) * even(z; y)
}

def size(x: loc, n: int) {
  (x = nil && n = 0) ||
  (exists l, r: loc, a, b: int. n = a + b + 1 && x |-> (left: l, right: r, key: _) * size(l, a) * size(r, b))
}

def queue(q: loc) {
  exists h, t: loc. q |-> (first: h, last: t) * ((h = nil && t = nil) || ls(h; t) * t |-> (next: nil))
}

def nothing() { emp }

spec either(x, y: loc) { x != y && (ls(x; y) || even(y; x)) * nothing() }

spec somewhere(x: loc) { exists y: loc. x |-> (next: y) * size(y, _) }

spec pure_location(x: loc) { (exists y: loc. y != x) && (x != nil) * queue(x) }

spec counts(x: loc, n: int) { n > 2 && counted(x, n; nil, 0) }

lemma join(x, y, z: loc) expect holds { ls(x; y) * ls(y; z) |- ls(x; z) }

lemma even_is_a_list(x, y: loc) using join, fails {
  even(x; y) || odd(x; y) |- x = y || x |-> (next: _) * true
}

lemma fails(holds: loc, using: int) expect fails {
  size(holds, using) ⊢ exists n: int. n < using && size(holds, n)
}
