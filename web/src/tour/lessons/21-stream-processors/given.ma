data Nat { zero ; succ (n : Nat) }

data Move ++(R, W : Set) { get (r : R) ; write (w : W) }
pattern put n rest = write (n, rest)

cofun SP : -(i : Size) +(j : Size) -> |i, j| -> Set
{ SP i j = Move (Nat -> [j' < j] & SP i j')
                (Nat & ([i' < i] -> SP i' #)) }

cofun Stream : +(A : Set) -(i : Size) -> Set
{ Stream A i = [j < i] -> A & Stream A j }

cofun run : [i, j : Size] -> |i, j| ->
            SP i j -> Stream Nat # -> Stream Nat i
{ run i j (get react) xs = case xs # { (x, xs') ->
    case react x { (j', next) -> run i j' next xs' } }
; run i j (put n rest) xs =
    \ i' -> (n, run i' # (rest i') xs) }

cofun from : [i : Size] -> |i| -> Nat -> Stream Nat i
{ from i n j = (n, from j (succ n)) }

fun maximum : Nat -> Nat -> Nat
{ maximum zero     n        = n
; maximum (succ m) zero     = succ m
; maximum (succ m) (succ n) = succ (maximum m n) }
