// Small automata, whose product has a cycle of billions of states.

spec cycles(A11, A13, A17, A19, A23, A29, A31, A37: set) {
  (forall B: set. B = A11 ==> (forall y, z: int. succ(B, y, z) ==> z = y + 11)) &&
  min(A11) = 0 &&
  max(A11) > 1000000000000 &&
  (forall B: set. B = A13 ==> (forall y, z: int. succ(B, y, z) ==> z = y + 13)) &&
  min(A13) = 0 &&
  max(A13) > 1000000000000 &&
  (forall B: set. B = A17 ==> (forall y, z: int. succ(B, y, z) ==> z = y + 17)) &&
  min(A17) = 0 &&
  max(A17) > 1000000000000 &&
  (forall B: set. B = A19 ==> (forall y, z: int. succ(B, y, z) ==> z = y + 19)) &&
  min(A19) = 0 &&
  max(A19) > 1000000000000 &&
  (forall B: set. B = A23 ==> (forall y, z: int. succ(B, y, z) ==> z = y + 23)) &&
  min(A23) = 0 &&
  max(A23) > 1000000000000 &&
  (forall B: set. B = A29 ==> (forall y, z: int. succ(B, y, z) ==> z = y + 29)) &&
  min(A29) = 0 &&
  max(A29) > 1000000000000 &&
  (forall B: set. B = A31 ==> (forall y, z: int. succ(B, y, z) ==> z = y + 31)) &&
  min(A31) = 0 &&
  max(A31) > 1000000000000 &&
  (forall B: set. B = A37 ==> (forall y, z: int. succ(B, y, z) ==> z = y + 37)) &&
  min(A37) = 0 &&
  max(A37) > 1000000000000 &&
  A11 inter A13 inter A17 inter A19 inter A23 inter A29 inter A31 inter A37 = {0}
}
