// Deletion from a sorted, doubly linked list:
//
//   cur = head;
//   while (cur != NULL && cur->data < key) cur = cur->next;
//   if (cur != NULL && cur->data == key) {
//     if (cur->prev != NULL) cur->prev->next = cur->next; else head = cur->next;
//     if (cur->next != NULL) cur->next->prev = cur->prev;
//     free(cur);
//   }
//
// All holds the list's values, Rest those from cur on, and Later those after cur.

import "lists.sl"

// The invariant: every value passed is below the key.
spec invariant(head, before, cur, last: loc, All, Rest: set, key: int) expect sat {
  cur != head && cur != nil &&
  (forall v: int. v in All \ Rest ==> v < key) &&
  sorted_dll(head, nil, All; cur, before, Rest) *
  sorted_dll(cur, before, Rest; nil, last, {})
}

// The test of cur->prev is enough: only the head has no cell before it.
spec no_cell_before(head, before, cur, last: loc, All, Rest: set) expect unsat {
  before = nil && cur != head &&
  sorted_dll(head, nil, All; cur, before, Rest) *
  sorted_dll(cur, before, Rest; nil, last, {})
}

// Unlinking cur loses no value but the key.
spec loses_a_value(head, before, cur, after, last: loc, All, Rest, Later: set,
    key: int) expect unsat {
  min(Rest) = key && Rest = Later union {key} &&
  !(All subseteq (All \ Rest) union Later union {key}) &&
  sorted_dll(head, nil, All; cur, before, Rest) *
  cur |-> (next: after, prev: before, data: key) *
  sorted_dll(after, cur, Later; nil, last, {})
}

// The key may still be there afterwards, since neighbours may be equal.
spec key_remains(cur, after, last: loc, Rest, Later: set, key: int) expect sat {
  min(Rest) = key && Rest = Later union {key} && key in Later &&
  cur |-> (next: after, prev: nil, data: key) *
  sorted_dll(after, cur, Later; nil, last, {})
}
