-- Loops in which something seems to get smaller.

data Empty { }
data Unit { unit }
data Nat { zero ; suc (n : Nat) }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }

-- Each call lowers one argument and raises the other.
fun seesaw : Nat -> Nat -> Unit --! rejected
{ seesaw (suc m) n = seesaw m (suc n) --! termination/no-descent
; seesaw m (suc n) = seesaw (suc m) n
; seesaw zero zero = unit
}

-- One function takes off what the other puts on.
mutual {
  fun down : Nat -> Empty { down (suc n) = up n ; down zero = up zero } --! termination/no-descent rejected
  fun up : Nat -> Empty { up n = down (suc n) } --! rejected
}

-- The call is hidden in a `let`, in a lambda, or behind a function that is passed on.
fun inLet : Unit -> Empty { inLet u = let again = inLet in again u } --! termination/no-descent rejected
let call (f : Unit -> Empty) : Empty = f unit
fun passed : Unit -> Empty { passed u = call passed } --! termination/no-descent rejected
fun measured : [i : Size] -> |i| -> Empty { measured i = let again = measured in again i } --! termination/no-descent rejected

-- A `case` on another value says nothing about the argument, even if its variable has the same name.
fun shadowed : Nat -> Empty { shadowed n = case suc n : Nat { (suc n) -> shadowed n ; zero -> shadowed n } } --! termination/no-descent rejected

-- A copattern is no guard by itself.
record Cell { cell (content : Empty) } fields content
cofun unguarded : Cell { unguarded .content = unguarded .content } --! termination/no-descent rejected
record Delay -(i : Size) { delay (force : [j < i] -> Empty) } fields force
cofun sameDepth : [i : Size] -> Delay i { sameDepth i .force j = sameDepth i .force j } --! termination/no-descent rejected
cofun nextDepth : [i : Size] -> Delay i { nextDepth i .force j = nextDepth ($ j) .force j } --! termination/no-descent rejected

-- `j` is below `i`, but `$j` need not be.
cofun level : [i : Size] -> [j < i] -> Empty { level i j = level ($ j) j } --! termination/no-descent rejected

-- A tree over an erased type may have itself as a child.
data Tree { node [A : Set] (f : A -> Tree) }
data Child : Tree -> Tree -> Set { child [A : Set] (f : A -> Tree) (a : A) : Child (f a) (node A f) }
fun own : [a, b : Tree] -> Id Tree a b -> Child a b -> Child a a { own a .a refl p = p }
fun noOwnChild : [t, c : Tree] -> Child c t -> Id Tree c t -> Empty --! assumed
{ noOwnChild .(node A f) .(f a) (child A f a) e =
    noOwnChild (f a) (f a) (own (f a) (node A f) e (child A f a)) refl } --! assumption/limit-step
let all : Tree = node Tree (\ t -> t)
let falseChild : Empty = noOwnChild all all (child Tree (\ t -> t) all) refl --! assumed
