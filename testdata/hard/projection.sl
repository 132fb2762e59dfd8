// The subset construction has to remember the last 40 letters.

spec memory(A: set) {
  forall B: set. (forall x: int. x in B <==> x + 40 in A) ==> (exists y: int. y in A && y + 41 in B)
}
