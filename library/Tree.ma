-- Finite trees. The size of a tree bounds its height.

import Prelude

-- A binary tree with a value at each node. `Tree A i` holds the trees of height at most `i`.
sized data Tree ++(A : Set)
  -- The empty tree.
{ leaf
  -- A value between two subtrees.
; node (l : Tree A) (x : A) (r : Tree A)
}

-- The function's result for each value. The tree gets no higher.
fun map : {A, B : Set} {i : Size} -> (A -> B) -> Tree A i -> Tree B i
{ map f leaf         = leaf
; map f (node l x r) = node (map f l) (f x) (map f r)
}

-- The tree with left and right exchanged everywhere. It gets no higher.
fun mirror : {A : Set} {i : Size} -> Tree A i -> Tree A i
{ mirror leaf         = leaf
; mirror (node l x r) = node (mirror r) x (mirror l)
}

-- The values from left to right.
fun flatten : {A : Set} -> Tree A # -> List A #
{ flatten leaf         = []
; flatten (node l x r) = flatten l ++ x :: flatten r
}

-- A search tree with one more number. It gets higher by one at most.
fun insert : {i : Size} -> Nat # -> Tree (Nat #) i -> Tree (Nat #) $i
{ insert n leaf         = node leaf n leaf
; insert n (node l x r) = if n < x then node (insert n l) x r else node l x (insert n r)
}

-- A tree whose nodes have any number of children. `Rose A i` holds the trees of height at most `i`.
sized data Rose ++(A : Set)
  -- A value over a list of subtrees.
{ rose (x : A) (children : List (Rose A))
}

-- The values, each before those below it. The recursion goes through `map`, which a syntactic check cannot follow;
-- here the children's type says that they are lower.
fun preorder : {A : Set} {i : Size} -> Rose A i -> List A #
{ preorder (rose x children) = x :: concat (List.map preorder children)
}
