// Faulty structs. No error is reported for the kinds of cell that they may be meant to declare.

struct Twice(next, next: loc) //~ fields
struct Values(all: set) //~ sort
struct Unsorted(key: number) //~ syntax

spec calls_on_a_faulty_struct(x, y: loc) { x |-> (next: y) * y |-> (key: 1) }
