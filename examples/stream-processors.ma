-- Stream processors
-- Machines that may write for ever but read only finitely often between writes.

data Nat { zero ; succ (n : Nat) }

fun add : Nat -> Nat -> Nat
{ add zero     n = n
; add (succ m) n = succ (add m n)
}

cofun Stream : +(A : Set) -(i : Size) -> Set
{ Stream A i = {j < i} -> A & Stream A j
}

-- The depth i counts the writes still promised. The size j bounds the reads before
-- the next write, and starts afresh, at #, after each one.
data SP -(A : Set) ++(B : Set) -(i : Size) +(j : Size)
{ get {j' < j} (react : A -> SP A B i j')
; put (output : B) (next : {i' < i} -> SP A B i' #)
}

-- A write lowers i. A read keeps i and lowers j.
cofun run : {A, B : Set} {i, j : Size} -> SP A B i j -> Stream A # -> Stream B i
{ run (get react)  input = case input { (a, rest) -> run (react a) rest }
; run (put b next) input = b, run next input
}

-- Feeds the output of the second processor into the first. The descent has three
-- levels: a write of the first, else a read of the first, else a read of the second.
cofun compose : {A, B, C : Set} {i, j, k : Size} ->
                SP B C i j -> SP A B # k -> SP A C i #
{ compose (put c next) feeder       = put c (compose next feeder)
; compose (get react)  (put b next) = compose (react b) next
; compose (get react)  (get feed)   = get (\ a -> compose (get react) (feed a))
}

cofun addPairs : {i : Size} -> SP Nat Nat i #
{ addPairs = get (\ m -> get (\ n -> put (add m n) addPairs))
}

cofun runningSum : {i : Size} -> Nat -> SP Nat Nat i #
{ runningSum sum = get (\ n -> put (add sum n) (runningSum (add sum n)))
}

-- A processor that only reads is no processor.
fail cofun glutton : {i : Size} -> SP Nat Nat i #
{ glutton = get (\ n -> glutton)
}

cofun from : {i : Size} -> Nat -> Stream Nat i
{ from n = n, from (succ n)
}

cofun countdown : {i : Size} -> Nat -> SP Nat Nat i #
{ countdown zero     = addPairs
; countdown (succ n) = put n (countdown n)
}

-- A processor is a value too. Click a … to unfold it.
eval let launch : SP Nat Nat # # = countdown 9

eval let pairSums : Stream Nat # = run addPairs (from 0)
eval let composed : Stream Nat # = run (compose (runningSum 0) addPairs) (from 0)
