-- Computations that may not end, after Capretta. Each step is a constructor, so any recursion becomes productive.

import Prelude

infixl 1 >>= = bind

-- A computation of an `A`. `Delay A i` can be run for `i` steps.
sized codata Delay ++(A : Set)
  -- The computation has ended with `x`.
{ now (x : A)
  -- The computation goes on, after one step.
; later (rest : Delay A)
}

-- The computation that never ends.
cofun never : {A : Set} {i : Size} -> Delay A i
{ never = later never
}

-- One computation, and then another that depends on its result. It reads neither deeper than it writes, so a
-- recursive call may stand on either side.
cofun bind : {A, B : Set} {i : Size} -> Delay A i -> (A -> Delay B i) -> Delay B i
{ bind (now x)      f = f x
; bind (later rest) f = later (bind rest f)
}

-- The function's result for the computation's result, in as many steps.
cofun map : {A, B : Set} {i : Size} -> (A -> B) -> Delay A i -> Delay B i
{ map f (now x)      = now (f x)
; map f (later rest) = later (map f rest)
}

-- Repeats `step` from a state for as long as it gives a `left` one, and ends with the first `right` result.
cofun loop : {S, A : Set} {i : Size} -> (S -> Either S A) -> S -> Delay A i
{ loop step state = case step state { left next -> later (loop step next) ; right x -> now x }
}

-- The result, if the computation ends in fewer than `n` steps.
fun runFor : {A : Set} {i : Size} -> Nat i -> Delay A i -> Maybe A
{ runFor zero     d = nothing
; runFor (succ n) d = case d { now x -> just x ; later rest -> runFor n rest }
}
