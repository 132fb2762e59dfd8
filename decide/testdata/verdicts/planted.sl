// Generated specs with planted models, each of which leads a simpler search astray.

pred seg10(E: loc, S0: set, v0: int, v1: int; E': loc, S0': set, v0': int, v1': int) {
  base E = E' && S0 = S0' && v0 = v0' && v1 = v1' && emp
  step exists X: loc, T0: set, w0: int, w1: int.
    T0 union {min(S0), max(S0)} = S0 &&
    min(T0) >= min(S0) + 2000000 &&
    max(S0) = max(T0) + 3000000 &&
    w0 <= v0 + 3000000 &&
    E |-> (next: X, data: w0, key: 2) * seg10(X, T0, w0, w1; E', S0', v0', v1')
}

// With few cells this needs automata for distances of millions, and with more it needs none.
spec short_needs_huge_automata(k1: int, x2: loc, x3: loc, A4: set, A5: set, k6: int, k7: int,
    k8: int, A9: set) expect sat {
  (A5 inter A4 != {}) &&
  (max(A4) <= 2 + 20999997) &&
  (exists k15: int. k15 in A9 && k15 in A4) &&
  (x3 != x2) &&
  (card(A5 inter A4) != card({} \ A9) - max(A5) + 1) &&
  (max(A4) = min(A9) + 35000000) &&
  (forall k16, k17: int. succ(A5 inter A4, k16, k17) ==> k17 <= k16 + 3000000) &&
  (max(A4) <= card(A9) + 20999987) &&
  (!(x2 != x2) <==> max(A5) - card(A4 inter A5) <= 0 - 1) &&
  ((forall k22: int. k22 != k22 - 1) || (exists k23: int. k23 >= max(A9) && k23 + 2000000 in A9)) &&
  (A4 supset A9) &&
  (x2 = x2) &&
  seg10(x2, A4, k1, k7; x3, A5, k6, k8)
}

pred seg20(E: loc, P: loc, Q2: loc, S0: set; E': loc, P': loc, Q2': loc, S0': set) {
  base E = E' && P = P' && Q2 = Q2' && S0 = S0' && emp
  step exists X: loc, Y2: loc, T0: set.
    T0 = S0 union {max(T0)} &&
    max(T0) = max(S0) + 1 &&
    E |-> (next: X, prev: P, up: Q2, down: Y2, data: 3) * seg20(X, E, Y2, T0; E', P', Q2', S0')
}

guarded pred seg21(E: loc, P: loc, Q2: loc, S0: set; E': loc, P': loc, Q2': loc, S0': set) {
  base E = E' && P = P' && Q2 = Q2' && S0 = S0' && emp
  step exists X: loc, Y2: loc, T0: set.
    Q2 != Q2' &&
    S0 = T0 union {min(S0), max(S0)} &&
    min(S0) = min(T0) - 2000000 &&
    E |-> (next: X, prev: P, up: Q2, down: Y2, data: 2) * seg21(X, E, Y2, T0; E', P', Q2', S0')
}

// The same with several segments.
spec short_needs_huge_automata_too(k1: int, A2: set, A3: set, x4: loc, x5: loc, x6: loc, x7: loc,
    A8: set, A9: set, x10: loc, x11: loc, x12: loc, x13: loc, A14: set, A15: set) expect sat {
  (max({max(A15) + 2}) <= max(A9) + 22000005) &&
  (x6 != nil) &&
  (min(A8 union A9) - max(A15) = -42000003) &&
  (A9 inter A2 != A15) &&
  (max(A8) = 0 - 3) &&
  (x5 != x4) &&
  (min(A3) - 1 notin A2) &&
  (!(max({k1, max(A2)}) = min(A3 \ A14) + 2)) &&
  (!succ(A15, min(A2), min(A2) + 1)) &&
  (!(max(A9) > k1 - 1 || max(A3) in A2)) &&
  (card(A3 \ A8) = 0) &&
  (exists k25: int. !(k25 < k1 - 2)) &&
  (forall A27: set. k1 - k1 <= 1) &&
  seg20(nil, x4, nil, A2; nil, nil, nil, A2) *
  seg21(x5, x4, nil, A8; x5, x6, x7, A9) *
  seg21(x10, x11, x5, A14; nil, x12, x13, A2)
}

pred seg30(E: loc, P: loc, S0: set; E': loc, P': loc, S0': set; B3: loc) {
  base E = E' && P = P' && S0 = S0' && emp
  step exists X: loc, T0: set.
    min(S0) >= min(T0) + 2 &&
    min(S0) <= min(T0) + 3 &&
    max(T0) = max(S0) + 2 &&
    S0 union {min(T0), max(T0)} = T0 &&
    E |-> (next: X, prev: P, up: nil, down: B3) * seg30(X, E, T0; E', P', S0'; B3)
}

// Branch and bound creeps along a long, thin region unless it branches across it.
spec thin_region(k1: int, x2: loc, x3: loc, x4: loc, x5: loc, A6: set, A7: set,
    A8: set) expect sat {
  (card(A6) < card(A7) - card(A6 inter A8) + 1) &&
  (x4 != x2) &&
  (max(A8) - min(A8) <= 16 || x5 != x5 <==> x2 = x2 ==> min(A7) >= min({} inter A7) - 1) &&
  (max(A8 inter A6) <= 0 + 4) &&
  (nil = x3 || A8 inter A8 = {} ==> min(A6 union A6) notin A6) &&
  (A6 inter A6 != {}) &&
  (x2 != x3) &&
  (max({min(A6), max(A7), max(A6)}) = min(A8) + k1 + 2 * k1 + 26) &&
  (max(A6 inter A6) <= min(A7) + 13 <==> nil = nil || 5 + 2 notin A7) &&
  (3 <= min(A8) + 12 && (A8 \ A7 subseteq A8 ==> -1 + 3 notin {})) &&
  (card(A8) - -1 = min(A8 inter A7) + 24) &&
  seg30(x2, x4, A6; x3, x5, A7; x5)
}
