// Search in a sorted list:
//
//   cur = head;
//   while (cur != NULL && cur->data < key) cur = cur->next;
//   return cur != NULL && cur->data == key;
//
// All holds the list's values, Rest those from cur on, and Later those after cur.

import "lists.sl"

// The invariant: the key is not among the values that cur has passed.
def searching(head, cur: loc, All, Rest: set, key: int) {
  key notin All \ Rest && sorted(head, All; cur, Rest) * sorted(cur, Rest; nil, {})
}

// It can hold in the middle of a list, so the lemmas below are about something.
spec midway(head, cur: loc, All, Rest: set, key: int) {
  cur != head && cur != nil && key in All && searching(head, cur, All, Rest, key)
}

// It holds when the loop starts.
lemma search_starts(head: loc, All: set, key: int) {
  sorted(head, All; nil, {}) |- searching(head, head, All, All, key)
}

// The loop's test reads a cell that is there.
lemma search_is_safe(head, cur: loc, All, Rest: set, key: int) {
  cur != nil && searching(head, cur, All, Rest, key)
  |- cur |-> (next: _, data: min(Rest)) * true
}

// A round of the loop keeps it.
lemma search_goes_on(head, cur, after: loc, All, Rest, Later: set, key: int) {
  key notin All \ Rest && min(Rest) < key && Rest = Later union {min(Rest)} &&
  sorted(head, All; cur, Rest) *
  cur |-> (next: after, data: min(Rest)) *
  sorted(after, Later; nil, {})
  |- searching(head, after, All, Later, key)
}

// When the loop ends, the answer is right and the list is as it was.
lemma search_ends(head, cur: loc, All, Rest: set, key: int) {
  (cur = nil || min(Rest) >= key) && searching(head, cur, All, Rest, key)
  |- (key in All <==> min(Rest) = key) && sorted(head, All; nil, {})
}
