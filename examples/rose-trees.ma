-- Rose trees
-- Recursion through an ordinary map over lists, which knows nothing of trees or sizes.

data Nat { zero ; succ (n : Nat) }

fun add : Nat -> Nat -> Nat
{ add zero     n = n
; add (succ m) n = succ (add m n)
}

data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }

fun map : {A, B : Set} -> (A -> B) -> List A -> List B
{ map f nil         = nil
; map f (cons x xs) = cons (f x) (map f xs)
}

fun sum : List Nat -> Nat
{ sum nil         = 0
; sum (cons x xs) = add x (sum xs)
}

-- The size bounds the height: all children are lower than their parent.
data Rose ++(A : Set) +(i : Size)
{ node {j < i} (label : A) (children : List (Rose A j))
}

-- The recursive call has no tree as its argument at all. Its size still descends.
fun mapRose : {A, B : Set} {i : Size} -> (A -> B) -> Rose A i -> Rose B i
{ mapRose f (node label children) = node (f label) (map (mapRose f) children)
}

fun total : {i : Size} -> Rose Nat i -> Nat
{ total (node label children) = add label (sum (map total children))
}

let bush : Rose Nat # =
  node 1 (cons (node 2 (cons (node 3 nil) nil)) (cons (node 4 nil) nil))

eval let doubled : Rose Nat # = mapRose (\ n -> add n n) bush
eval let ten : Nat = total bush
