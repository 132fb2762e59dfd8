// The lemma is false, but its smallest counter-model is a tree of 2^40 - 1 cells.

def perfect(x: loc, h: int) {
  (x = nil && h = 0 && emp) ||
  (exists l, r: loc. x |-> (left: l, right: r) * perfect(l, h - 1) * perfect(r, h - 1))
}

def within(x: loc, h: int) {
  (x = nil && h >= 0 && emp) ||
  (exists l, r: loc. h > 0 && x |-> (left: l, right: r) * within(l, h - 1) * within(r, h - 1))
}

lemma shallow(x: loc, h: int) {
  perfect(x, h) |- within(x, 39)
}
