-- Finite lists. The size of a list bounds its length, so a signature can promise that a function makes it no longer.

import Nat

infixr 5 :: = cons
infixr 5 ∷  = cons
infixr 5 ++ = append

-- A finite list. `List A i` holds the lists of at most `i` elements.
sized data List ++(A : Set)
  -- The empty list, `[]`.
{ nil
  -- The list `x :: xs`.
; cons (x : A) (xs : List A)
}

-- One list after the other. Its size is the sum of the sizes.
fun append : {A : Set} {i, j : Size} -> List A i -> List A j -> List A (i + j)
{ append []        ys = ys
; append (x :: xs) ys = x :: xs ++ ys
}

-- The function's result for each element. The list gets no longer.
fun map : {A, B : Set} {i : Size} -> (A -> B) -> List A i -> List B i
{ map f []        = []
; map f (x :: xs) = f x :: map f xs
}

-- The elements that pass a test. The list gets no longer, which is why quicksort terminates.
fun filter : {A : Set} {i : Size} -> (A -> Bool) -> List A i -> List A i
{ filter p []        = []
; filter p (x :: xs) = if p x then x :: filter p xs else filter p xs
}

-- The list with `f` for each `::`, and `z` for `[]`.
fun foldr : {A, B : Set} -> (A -> B -> B) -> B -> List A # -> B
{ foldr f z []        = z
; foldr f z (x :: xs) = f x (foldr f z xs)
}

-- What `z` becomes when `f` takes in each element, from the left.
fun foldl : {A, B : Set} -> (B -> A -> B) -> B -> List A # -> B
{ foldl f z []        = z
; foldl f z (x :: xs) = foldl f (f z x) xs
}

-- The number of elements, which is at most the list's size.
fun length : {A : Set} {i : Size} -> List A i -> Nat i
{ length []        = zero
; length (x :: xs) = succ (length xs)
}

-- The first list backwards, and then the second. Each step moves one unit of size from one to the other.
fun reverseOnto : {A : Set} {i, j : Size} -> List A i -> List A j -> List A (i + j)
{ reverseOnto []        ys = ys
; reverseOnto (x :: xs) ys = reverseOnto xs (x :: ys)
}

-- The list backwards. It gets no longer.
let reverse {A : Set} {i : Size} (xs : List A i) : List A i = reverseOnto xs []

-- The sum of the numbers.
fun sum : List (Nat #) # -> Nat #
{ sum []        = 0
; sum (n :: ns) = n + sum ns
}

-- The lists one after the other.
fun concat : {A : Set} -> List (List A #) # -> List A #
{ concat []          = []
; concat (xs :: xss) = xs ++ concat xss
}

-- The first `n` elements, or all if there are fewer. The list gets no longer.
fun take : {A : Set} {i : Size} -> Nat # -> List A i -> List A i
{ take zero     xs        = []
; take (succ n) []        = []
; take (succ n) (x :: xs) = x :: take n xs
}

-- The list without its first `n` elements. It gets no longer.
fun drop : {A : Set} {i : Size} -> Nat # -> List A i -> List A i
{ drop zero     xs        = xs
; drop (succ n) []        = []
; drop (succ n) (x :: xs) = drop n xs
}

-- The function's result for the elements at each place that both lists have. It is no longer than the first.
fun zipWith : {A, B, C : Set} {i : Size} -> (A -> B -> C) -> List A i -> List B # -> List C i
{ zipWith f []        ys        = []
; zipWith f (x :: xs) []        = []
; zipWith f (x :: xs) (y :: ys) = f x y :: zipWith f xs ys
}

-- The list of `n` copies of a value.
fun replicate : {A : Set} {i : Size} -> Nat i -> A -> List A i
{ replicate zero     x = []
; replicate (succ n) x = x :: replicate n x
}
