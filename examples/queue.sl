// A queue whose header knows both ends of a list, and its length:
//
//   enqueue(q) {
//     item = new_item(NULL);
//     if (q->last == NULL) q->first = item; else q->last->next = item;
//     q->last = item; q->size++;
//   }
//   dequeue(q) {
//     item = q->first; q->first = item->next; q->size--;
//     if (q->first == NULL) q->last = NULL;
//     free(item);
//   }

struct Queue(first, last: loc, size: int)
struct Item(next: loc)

// n items from x up to y.
def items(x, y: loc, n: int) {
  (x = y && n = 0 && emp) ||
  (exists z: loc. x |-> (next: z) * items(z, y, n - 1))
}

def queue(q: loc, n: int) {
  (n = 0 && q |-> (first: nil, last: nil, size: 0)) ||
  (exists f, l: loc. q |-> (first: f, last: l, size: n) * items(f, l, n - 1) * l |-> (next: nil))
}

// Ask for a queue to look at.
spec three_items(q: loc) {
  queue(q, 3)
}

lemma enqueue_first(q, item: loc) {
  q |-> (first: item, last: item, size: 1) * item |-> (next: nil) |- queue(q, 1)
}

lemma enqueue_later(q, f, l, item: loc, n: int) {
  q |-> (first: f, last: item, size: n + 1) *
  items(f, l, n - 1) * l |-> (next: item) * item |-> (next: nil)
  |- queue(q, n + 1)
}

// A queue that is not empty has a first item to take.
lemma dequeue_is_safe(q: loc, n: int) {
  n > 0 && queue(q, n)
  |- exists f: loc. q |-> (first: f, last: _, size: n) * f |-> (next: _) * true
}

// The queue is whole after one of several items has gone.
lemma dequeue_one_of_several(q, second, l: loc, n: int) {
  q |-> (first: second, last: l, size: n - 1) * items(second, l, n - 2) * l |-> (next: nil)
  |- queue(q, n - 1)
}

// Without the second line of dequeue, last would still point to the freed item.
lemma dequeue_keeps_last(q, item: loc) expect fails {
  item != nil && q |-> (first: nil, last: item, size: 0) |- queue(q, 0)
}
