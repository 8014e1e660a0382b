-- Rose trees
-- Recursion through an ordinary map over lists, which knows nothing of trees.
import Prelude

-- The size bounds the height: all children are lower than their parent.
sized data Rose ++(A : Set) { node (label : A) (children : List (Rose A)) }

-- The recursive call has no tree as its argument at all. Its size still descends.
fun mapRose : {A, B : Set} -> (A -> B) -> Rose A -> Rose B
{ mapRose f (node label children) = node (f label) (map (mapRose f) children)
}

fun total : Rose Nat -> Nat
{ total (node label children) = label + sum (map total children)
}

let bush : Rose Nat = node 1 [node 2 [node 3 []], node 4 []]

eval mapRose (* 2) bush
eval total bush
