// Where heap formulas may stand, and which fields they have.

pred ls(E: loc; F: loc) {
  base E = F && emp
  step exists X: loc. E |-> (next: X) * ls(X; F)
}

pred sorted(E: loc, S: set; F: loc, S': set) {
  base E = F && S = S' && emp
  step exists X: loc, T: set.
    S = T union {min(S)} && E |-> (next: X, data: min(S)) * sorted(X, T; F, S')
}

spec negated(x, y, z: loc) { !ls(x; y) } //~ heap-position
spec negated_emp(x, y, z: loc) { !emp } //~ heap-position
spec implied(x, y, z: loc) { x != y ==> ls(x; y) } //~ heap-position
spec equivalent(x, y, z: loc) { emp <==> x = y } //~ heap-position
spec under_forall(x, y, z: loc) { forall k: int. k = k && emp } //~ heap-position
spec two_conjuncts(x, y, z: loc) { !ls(x; y) && !ls(y; z) } //~ heap-position heap-position
spec three_joined(x, y, z: loc) { ls(x; y) && ls(y; z) && z |-> (next: x) } //~ heap-position
spec joined_apart(x, y, z: loc) { ls(x; y) && x != y && ls(y; z) } //~ heap-position
spec joined_to_emp(x, y, z: loc) { emp && ls(x; y) } //~ heap-position
spec joined_inside(x, y, z: loc) { (x != y && ls(x; y)) && (ls(y; z) && y != z) } //~ heap-position
spec repeated_field(x, y, z: loc) { x |-> (next: y, next: z) * y |-> (next: z) } //~ fields
spec misspelt_field(x, y, z: loc) { x |-> (nxet: y) * ls(y; z) } //~ fields
spec extra_field(x, y, z: loc) { ls(x; y) * y |-> (next: z, prev: x) } //~ fields
spec missing_field(x, y, z: loc) { sorted(x, {}; y, {}) * y |-> (next: z) } //~ fields
spec other_sort(x, y, z: loc) { x |-> (next: y) * y |-> (next: 0) } //~ fields
spec odd_one_first(x, y, z: loc) { x |-> (link: y) * y |-> (next: z) * z |-> (next: x) } //~ fields
spec two_predicates(x, y, z: loc) { ls(x; y) * sorted(y, {}; z, {}) * ls(z; x) * sorted(y, {}; z, {}) } //~ fields
spec quantifier_reaches_on(x: loc, A: set) { forall k: int. k in A ==> k > 0 && ls(x; nil) } //~ heap-position
spec joined_across_lines(x, y, z: loc) {
  ls(x; y) && x != y // a comment that must stay
  && ls(y; z) //~ heap-position
}
