// Deletion from a sorted, doubly linked list whose first value is below the key:
//
//   cur = head->next;
//   while (cur != NULL && cur->data < key) cur = cur->next;
//   if (cur != NULL && cur->data == key) {
//     cur->prev->next = cur->next;
//     if (cur->next != NULL) cur->next->prev = cur->prev;
//     free(cur);
//   }
//
// All holds the list's values, Here those from the cell before cur on, Rest those
// from cur on, and Later those after cur.

import "lists.sl"

// The cells up to before, whose value is below the key, and which points to next.
def passed(head, before, next: loc, All, Here: set, key: int) {
  exists earlier: loc.
    min(Here) < key &&
    sorted_dll(head, nil, All; before, earlier, Here) *
    before |-> (next: next, prev: earlier, data: min(Here))
}

// The invariant.
def deleting(head, cur, last: loc, All: set, key: int) {
  exists before: loc, Here, Rest: set.
    Here = Rest union {min(Here)} &&
    passed(head, before, cur, All, Here, key) * sorted_dll(cur, before, Rest; nil, last, {})
}

// It holds when the loop starts.
lemma deletion_starts(head, cur, last: loc, All, Rest: set, key: int) {
  min(All) < key && All = Rest union {min(All)} &&
  head |-> (next: cur, prev: nil, data: min(All)) * sorted_dll(cur, head, Rest; nil, last, {})
  |- deleting(head, cur, last, All, key)
}

// A round of the loop keeps it.
lemma deletion_goes_on(head, before, cur, after, last: loc, All, Here, Rest, Later: set,
    key: int) {
  min(Rest) < key && Here = Rest union {min(Here)} && Rest = Later union {min(Rest)} &&
  passed(head, before, cur, All, Here, key) *
  cur |-> (next: after, prev: before, data: min(Rest)) *
  sorted_dll(after, cur, Later; nil, last, {})
  |- deleting(head, after, last, All, key)
}

// With cur unlinked and freed, the list is sorted and has all the other cells' values.
lemma deletion_ends(head, before, after, last: loc, All, Here, Rest, Later: set, key: int) {
  min(Rest) = key && Here = Rest union {min(Here)} && Rest = Later union {key} &&
  passed(head, before, after, All, Here, key) * sorted_dll(after, before, Later; nil, last, {})
  |- sorted_dll(head, nil, (All \ Rest) union Later; nil, last, {})
}
