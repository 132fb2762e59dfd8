// A syntax error costs its own declaration, and nothing that follows from it is reported.

pred unfinished(E: loc; F: loc) {
  base E = F
  step exists X: loc. E |-> (next: ) * unfinished(Y; F) //~ syntax
}

pred cut(E: loc F: loc) { //~ syntax
  base E = F
  step exists X: loc. E |-> (next: X) * cut(X; F)
}

spec calls_unfinished(x: loc) { unfinished(x; nil) }
spec calls_it_wrongly(x: loc) { unfinished(x, x; nil) } //~ arity
spec calls_cut(x: loc) { cut(x; nil) }
spec half(x: loc, A: set) { B + 1 =  } //~ syntax
spec still_checked(A: set) { A + 1 = 0 } //~ sort

prd nameless(E: loc; F: loc) { //~ syntax
  base E = F
  step exists X: loc. E |-> (next: X) * nameless(X; F)
}

spec calls_nameless(x: loc) { nameless(x; nil) }

relation unread(E: loc; F: loc) { //~ syntax
}

spec binds_nothing() { exists : int. true } //~ syntax

spec calls_unread(x: loc) { unread(x; nil) }
