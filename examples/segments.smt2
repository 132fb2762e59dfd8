; Two segments of consecutive values, in SL-COMP's dialect with ComSPEN's sets.
; The answers are sat and then unsat.
(set-logic QF_SLID_SET)
(declare-sort Ref 0)
(declare-datatypes ((Node 0)) (((node (next Ref) (data Int)))))
(declare-heap (Ref Node))

(define-fun-rec counting ((from Ref) (to Ref) (S SetInt) (R SetInt)) Bool
  (or (and (= from to) (= S R) (_ emp Ref Node))
      (exists ((X Ref) (T SetInt))
        (and (= S (setunion T (set (min S))))
             (= (min T) (+ (min S) 1))
             (sep (pto from (node X (min S))) (counting X to T R))))))

(declare-const x Ref)
(declare-const y Ref)
(declare-const z Ref)
(declare-const A SetInt)
(declare-const B SetInt)
(declare-const C SetInt)

(assert (and (distinct x y z) (sep (counting x y A B) (counting y z B C))))
(check-sat)

; Two segments that are not empty count up by two at least.
(assert (= (min C) (+ (min A) 1)))
(check-sat)
