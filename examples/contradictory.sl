// An invariant to debug. No heap satisfies it, so anything would follow from it.
//
// It is meant to describe sorted insertion after a round or more, at a cell that
// is still below the key. Read the conflict and correct one comparison: the verdict
// turns to sat, and then so should the expectation.

import "lists.sl"

spec invariant(head, cur: loc, All, Rest: set, key: int) expect unsat {
  head != cur && cur != nil &&
  key notin All &&
  min(Rest) < key &&
  key < min(All) &&
  sorted(head, All; cur, Rest) * sorted(cur, Rest; nil, {})
}
