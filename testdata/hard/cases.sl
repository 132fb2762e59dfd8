// Each ground condition under the quantifier doubles the cases that are encoded.

spec cases(k0, k1, k2, k3, k4, k5, k6, k7, k8, k9, k10, k11, k12, k13, k14, k15, k16, k17, k18, k19,
    k20, k21, k22, k23, k24, k25: int,
    A: set) {
  forall x: int.
    (k0 > 0 && x + 0 in A) ||
    (k1 > 0 && x + 1 in A) ||
    (k2 > 0 && x + 2 in A) ||
    (k3 > 0 && x + 3 in A) ||
    (k4 > 0 && x + 4 in A) ||
    (k5 > 0 && x + 5 in A) ||
    (k6 > 0 && x + 6 in A) ||
    (k7 > 0 && x + 7 in A) ||
    (k8 > 0 && x + 8 in A) ||
    (k9 > 0 && x + 9 in A) ||
    (k10 > 0 && x + 10 in A) ||
    (k11 > 0 && x + 11 in A) ||
    (k12 > 0 && x + 12 in A) ||
    (k13 > 0 && x + 13 in A) ||
    (k14 > 0 && x + 14 in A) ||
    (k15 > 0 && x + 15 in A) ||
    (k16 > 0 && x + 16 in A) ||
    (k17 > 0 && x + 17 in A) ||
    (k18 > 0 && x + 18 in A) ||
    (k19 > 0 && x + 19 in A) ||
    (k20 > 0 && x + 20 in A) ||
    (k21 > 0 && x + 21 in A) ||
    (k22 > 0 && x + 22 in A) ||
    (k23 > 0 && x + 23 in A) ||
    (k24 > 0 && x + 24 in A) ||
    (k25 > 0 && x + 25 in A)
}
