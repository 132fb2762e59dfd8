// Insertion into a sorted list whose first value is below the key:
//
//   prev = head; cur = head->next;
//   while (cur != NULL && cur->data < key) { prev = cur; cur = cur->next; }
//   prev->next = new_cell(key, cur);
//
// All holds the list's values, Here those from prev on, and Rest those from cur on.

import "lists.sl"

// The cells up to prev, whose value is below the key, and which points to next.
def passed(head, prev, next: loc, All, Here: set, key: int) {
  min(Here) < key && sorted(head, All; prev, Here) * prev |-> (next: next, data: min(Here))
}

// The invariant.
def inserting(head, prev, cur: loc, All: set, key: int) {
  exists Here, Rest: set.
    Here = Rest union {min(Here)} &&
    passed(head, prev, cur, All, Here, key) * sorted(cur, Rest; nil, {})
}

// It holds when the loop starts.
lemma insertion_starts(head: loc, All: set, key: int) {
  min(All) < key && sorted(head, All; nil, {})
  |- exists cur: loc. inserting(head, head, cur, All, key)
}

// A round of the loop keeps it.
lemma insertion_goes_on(head, prev, cur, after: loc, All, Here, Rest, Later: set, key: int) {
  min(Rest) < key && Here = Rest union {min(Here)} && Rest = Later union {min(Rest)} &&
  passed(head, prev, cur, All, Here, key) *
  cur |-> (next: after, data: min(Rest)) *
  sorted(after, Later; nil, {})
  |- inserting(head, cur, after, All, key)
}

// With the new cell linked in, the list is sorted and has gained the key.
lemma insertion_ends(head, prev, fresh, cur: loc, All, Here, Rest: set, key: int) {
  (cur = nil || key <= min(Rest)) && Here = Rest union {min(Here)} &&
  passed(head, prev, fresh, All, Here, key) *
  fresh |-> (next: cur, data: key) *
  sorted(cur, Rest; nil, {})
  |- sorted(head, All union {key}; nil, {})
}
