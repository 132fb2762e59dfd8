// Reversal in place, which turns a rising list into a falling one:
//
//   done = NULL;
//   while (todo != NULL) { after = todo->next; todo->next = done; done = todo; todo = after; }
//   return done;

import "lists.sl"

// A segment whose values fall. Neighbours may be equal.
pred falling(E: loc, S: set; F: loc, R: set) {
  base E = F && S = R && emp
  step exists X: loc, T: set.
    S = T union {max(S)} &&
    E |-> (next: X, data: max(S)) * falling(X, T; F, R)
}

// The invariant: the two lists share the values out, and the smaller ones are done.
def reversing(done, todo: loc, All: set) {
  exists Done, Todo: set.
    All = Done union Todo && !(max(Done) > min(Todo)) &&
    falling(done, Done; nil, {}) * sorted(todo, Todo; nil, {})
}

// It holds when the loop starts.
lemma reversal_starts(todo: loc, All: set) {
  sorted(todo, All; nil, {}) |- reversing(nil, todo, All)
}

// A round of the loop keeps it. The first cell to do now points to those that are done.
lemma reversal_goes_on(done, todo, after: loc, Done, Todo, Later: set) {
  !(max(Done) > min(Todo)) && Todo = Later union {min(Todo)} &&
  falling(done, Done; nil, {}) *
  todo |-> (next: done, data: min(Todo)) *
  sorted(after, Later; nil, {})
  |- reversing(todo, after, Done union Todo)
}

// When the loop ends, a falling list has all the values.
lemma reversal_ends(done: loc, All: set) {
  reversing(done, nil, All) |- falling(done, All; nil, {})
}
