-- Quicksort
-- Every size written out: filter returns a list no longer than the one it was given.

data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }

fun below : Nat -> Nat -> Bool
{ below m        zero     = false
; below zero     (succ n) = true
; below (succ m) (succ n) = below m n
}

-- Each cons carries the size j of its tail, which is below the size of the whole.
data List +(i : Size) { nil ; cons [j < i] (x : Nat) (xs : List j) }

fun filter : (Nat -> Bool) -> [i : Size] -> |i| -> List i -> List i
{ filter keep i nil           = nil
; filter keep i (cons j x xs) = case keep x
    { true  -> cons j x (filter keep j xs)
    ; false -> filter keep j xs
    }
}

-- Sorts a list in front of an already sorted one. The measure |i| is what must
-- descend, and both calls are at j < i.
fun sortOnto : [i : Size] -> |i| -> List i -> List # -> List #
{ sortOnto i nil               done = done
; sortOnto i (cons j pivot xs) done =
    sortOnto j (filter (\ x -> below x pivot) j xs)
      (cons # pivot (sortOnto j (filter (\ x -> below pivot (succ x)) j xs) done))
}

let push (x : Nat) (xs : List #) : List # = cons # x xs

eval let sorted : List # =
  sortOnto # (push 4 (push 1 (push 6 (push 4 (push 2 (push 9 nil)))))) nil
