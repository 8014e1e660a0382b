-- Mutual recursion
-- Not every call has to descend, as long as every cycle of calls does.

data Nat { zero ; succ (n : Nat) }

fun add : Nat -> Nat -> Nat
{ add zero     n = n
; add (succ m) n = succ (add m n)
}

data Tree { leaf ; fork (left : Tree) (right : Tree) }

-- There are no sizes here: the checker follows the arguments round each cycle.
-- The call from nodes to inside keeps its tree, and the calls back shrink it.
mutual {
  fun nodes : Tree -> Nat
  { nodes tree = succ (inside tree)
  }

  fun inside : Tree -> Nat
  { inside leaf              = 0
  ; inside (fork left right) = add (nodes left) (nodes right)
  }
}

-- Arguments may trade places, if each is smaller by the time it comes back.
fun larger : Nat -> Nat -> Nat
{ larger zero     n        = n
; larger (succ m) zero     = succ m
; larger (succ m) (succ n) = succ (larger n m)
}

-- Here one argument grows back while the other shrinks, and the calls go on for ever.
fail fun seesaw : Nat -> Nat -> Nat
{ seesaw zero     zero     = zero
; seesaw (succ m) n        = seesaw m (succ n)
; seesaw zero     (succ n) = seesaw (succ n) zero
}

eval let five : Nat = nodes (fork leaf (fork leaf leaf))
eval let seven : Nat = larger 4 7
