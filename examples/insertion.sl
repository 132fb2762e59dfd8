// Insertion into a sorted list whose first value is below the key:
//
//   prev = head; cur = head->next;
//   while (cur != NULL && cur->data < key) { prev = cur; cur = cur->next; }
//   prev->next = new_cell(key, cur);
//
// All holds the list's values, Here those from prev on, and Rest those from cur on.

import "lists.sl"

// The invariant: prev holds a value below the key, and points to cur.
spec invariant(head, prev, cur: loc, All, Here, Rest: set, key: int) expect sat {
  head != prev && cur != nil &&
  min(Here) < key && Here = Rest union {min(Here)} &&
  sorted(head, All; prev, Here) *
  prev |-> (next: cur, data: min(Here)) *
  sorted(cur, Rest; nil, {})
}

// It implies that every value passed is below the key.
spec passed_too_far(head, prev, cur: loc, All, Here, Rest: set, key, value: int) expect unsat {
  min(Here) < key && Here = Rest union {min(Here)} &&
  value in All \ Rest && value >= key &&
  sorted(head, All; prev, Here) *
  prev |-> (next: cur, data: min(Here)) *
  sorted(cur, Rest; nil, {})
}

// When the loop ends, the key is the least value from the new cell on.
spec out_of_order(cur: loc, Rest: set, key: int) expect unsat {
  (cur = nil || key <= min(Rest)) &&
  key != min(Rest union {key}) &&
  sorted(cur, Rest; nil, {})
}

// The heap afterwards.
spec inserted(head, prev, fresh, cur: loc, All, Here, Rest: set, key: int) expect sat {
  min(Here) < key < min(Rest) && Here = Rest union {min(Here)} &&
  sorted(head, All; prev, Here) *
  prev |-> (next: fresh, data: min(Here)) *
  fresh |-> (next: cur, data: key) *
  sorted(cur, Rest; nil, {})
}
