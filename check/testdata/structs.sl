// Faulty structs. They excuse the kinds of cell that they may have been meant to declare.

struct Twice(next, next: loc) //~ fields
struct Values(all: set) //~ sort
struct Unsorted(key: number) //~ syntax

spec calls_on_a_faulty_struct(x, y: loc) { x |-> (next: y) * y |-> (key: 1) }
