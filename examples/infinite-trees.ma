-- An infinite tree
-- The Calkin-Wilf tree holds every positive fraction once. Click a … to unfold it.
import Prelude

data Fraction { over (numerator : Nat) (denominator : Nat) }

-- A tree of depth i has a label and two subtrees at every depth below i.
sized codata Tree ++(A : Set) { node (label : A) (left : Tree A) (right : Tree A) }

cofun fractions : Nat -> Nat -> Tree Fraction
{ fractions p q = node (over p q) (fractions p (p + q)) (fractions (p + q) q)
}

-- Walks down, turning right and left by turns: the ratios of Fibonacci numbers.
cofun zigzag : {A : Set} -> Tree A -> Stream A
{ zigzag (node a _ right) = a :: case right { (node b inner _) -> b :: zigzag inner }
}

eval let rationals : Tree Fraction = fractions 1 1
eval let golden : Stream Fraction = zigzag (fractions 1 1)
