// Specs with general definitions that have no model.

import "models.sl"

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
