// A faulty version of the last line in insertion.sl:
//
//   prev->next = new_cell(key, NULL);
//
// The counter-model shows the bug: the cells from cur on are left over, since
// nothing points to them any more. Put cur in place of nil, and the lemma holds.

import "lists.sl"
import "insertion.sl"

lemma loses_the_rest(head, prev, fresh, cur: loc, All, Here, Rest: set, key: int) expect fails {
  (cur = nil || key <= min(Rest)) && Here = Rest union {min(Here)} &&
  passed(head, prev, fresh, All, Here, key) *
  fresh |-> (next: nil, data: key) *
  sorted(cur, Rest; nil, {})
  |- sorted(head, All union {key}; nil, {})
}
