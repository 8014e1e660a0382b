fun inspect : [R : Set] -> [i : Size] -> List i ->
  (onNil  : R) ->
  (onCons : [j <= i] -> Nat -> List j -> R) -> R
{ inspect R i nil           onNil onCons = onNil
; inspect R i (cons j x xs) onNil onCons = onCons j x xs
}

cofun length : [i : Size] -> |i| -> List i -> Nat
{ length i list =
    inspect Nat i list 0 (\ j x xs -> succ (length j xs))
}

eval let two : Nat = length 2 (cons 1 7 (cons 0 7 nil))
