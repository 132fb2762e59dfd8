// Search in a sorted list:
//
//   cur = head;
//   while (cur != NULL && cur->data < key) cur = cur->next;
//   return cur != NULL && cur->data == key;
//
// All holds the list's values, and Rest those from cur on. The invariant is that
// key is not among the values passed. To show that a claim follows from it,
// deny the claim and expect unsat.

import "lists.sl"

// The invariant can hold in the middle of a list.
spec invariant(head, cur: loc, All, Rest: set, key: int) expect sat {
  cur != head && cur != nil && key in All &&
  key notin All \ Rest &&
  sorted(head, All; cur, Rest) * sorted(cur, Rest; nil, {})
}

// A round of the loop keeps it.
spec round_loses_key(head, cur, after: loc, All, Rest, Later: set, key: int) expect unsat {
  key notin All \ Rest &&
  min(Rest) < key && Rest = Later union {min(Rest)} &&
  key in All \ Later &&
  sorted(head, All; cur, Rest) *
  cur |-> (next: after, data: min(Rest)) *
  sorted(after, Later; nil, {})
}

// When the loop ends and the answer is no, the list does not hold the key.
spec misses_key(head, cur: loc, All, Rest: set, key: int) expect unsat {
  key notin All \ Rest &&
  (cur = nil || min(Rest) > key) &&
  key in All &&
  sorted(head, All; cur, Rest) * sorted(cur, Rest; nil, {})
}
