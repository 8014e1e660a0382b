-- Trees, and mutual, nested and indexed types, with no size written.

data Bool { true ; false }
data Maybe ++(A : Set) { nothing ; just (a : A) }
sized data Nat { zero ; succ (n : Nat) }
sized data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
fun plus : Nat -> Nat -> Nat { plus zero n = n ; plus (succ m) n = succ (plus m n) }
fun leq : Nat -> Nat -> Bool { leq zero n = true ; leq (succ m) zero = false ; leq (succ m) (succ n) = leq m n }
fun map : {A, B : Set} -> (A -> B) -> List A -> List B { map f nil = nil ; map f (cons x xs) = cons (f x) (map f xs) }
fun foldr : {A, B : Set} -> (A -> B -> B) -> B -> List A -> B
{ foldr f z nil = z ; foldr f z (cons x xs) = f x (foldr f z xs) }
fun onto : {A : Set} -> List A -> List A -> List A { onto nil ys = ys ; onto (cons x xs) ys = onto xs (cons x ys) }

sized data Tree ++(A : Set) { leaf ; node (left : Tree A) (label : A) (right : Tree A) }
fun mirror : {A : Set} -> Tree A -> Tree A { mirror leaf = leaf ; mirror (node l x r) = node (mirror r) x (mirror l) }
fun twist : {A : Set} -> Tree A -> Tree A { twist leaf = leaf ; twist (node l x r) = node (twist (mirror l)) x (twist (twist r)) }
fun flatten : {A : Set} -> Tree A -> List A -> List A
{ flatten leaf done = done ; flatten (node l x r) done = flatten l (cons x (flatten r done)) }
fun add : Nat -> Tree Nat -> Tree Nat
{ add x leaf = node leaf x leaf
; add x (node l y r) = case leq x y { true -> node (add x l) y r ; false -> node l y (add x r) }
}
fail fun regrow : Tree Nat -> Nat { regrow leaf = 0 ; regrow (node l x r) = regrow (add x l) }
fun meld : Tree Nat -> Tree Nat -> Tree Nat
{ meld leaf t = t
; meld s leaf = s
; meld (node a x b) (node c y d) = case leq x y { true -> node (meld b (node c y d)) x a ; false -> node (meld (node a x b) d) y c }
}
eval let sorted : List Nat = flatten (foldr add leaf (cons 2 (cons 3 (cons 1 nil)))) nil --! = [1, 2, 3]

sized data Rose ++(A : Set) { rose (label : A) (children : List (Rose A)) }
fun relabel : {A, B : Set} -> (A -> B) -> Rose A -> Rose B { relabel f (rose x ts) = rose (f x) (map (relabel f) ts) }
fun flip : {A : Set} -> Rose A -> Rose A { flip (rose x ts) = rose x (onto (map flip ts) nil) }
fun weigh : Rose Nat -> Nat { weigh (rose x ts) = foldr (\ t total -> plus (weigh (flip (relabel succ t))) total) x ts }
fail fun again : Rose Nat -> Nat { again (rose x ts) = foldr (\ t total -> again (rose x (cons t nil))) x ts }
mutual
{ fun nodes : {A : Set} -> Rose A -> Nat { nodes (rose x ts) = succ (allNodes (onto ts nil)) }
  fun allNodes : {A : Set} -> List (Rose A) -> Nat { allNodes nil = 0 ; allNodes (cons t ts) = plus (nodes t) (allNodes ts) }
}
eval let three : Nat = nodes (rose true (cons (rose true nil) (cons (rose false nil) nil))) --! = 3

mutual
{ sized data Branch { branch (value : Nat) (below : Forest) }
  sized data Forest { none ; trees (first : Branch) (others : Forest) }
}
mutual
{ fun prune : Branch -> Branch { prune (branch n f) = branch n (thin f) }
  fun thin : Forest -> Forest
  { thin none = none ; thin (trees (branch zero f) ts) = thin ts ; thin (trees t ts) = trees (prune t) (thin ts) }
}
mutual
{ fun worth : Branch -> Nat { worth (branch n f) = plus n (allWorth (thin f)) }
  fun allWorth : Forest -> Nat { allWorth none = 0 ; allWorth (trees t ts) = plus (worth (prune t)) (allWorth ts) }
}
eval let five : Nat = worth (branch 2 (trees (branch 0 none) (trees (branch 3 none) none))) --! = 5

-- Negation is pushed inwards before the recursion goes on.
sized data Formula { atom (n : Nat) ; neg (p : Formula) ; and (p, q : Formula) ; or (p, q : Formula) }
fun dual : Formula -> Formula
{ dual (atom n) = atom n ; dual (neg p) = neg (dual p) ; dual (and p q) = or (dual p) (dual q) ; dual (or p q) = and (dual p) (dual q) }
fun normal : Formula -> Formula
{ normal (atom n) = atom n
; normal (neg p) = normal (dual p)
; normal (and p q) = and (normal p) (normal q)
; normal (or p q) = or (normal p) (normal q)
}

-- A parameter that changes.
sized data Perfect ++(A : Set) { tip (a : A) ; fork (pairs : Perfect (A & A)) }
fun perfectMap : {A, B : Set} -> (A -> B) -> Perfect A -> Perfect B
{ perfectMap f (tip a) = tip (f a) ; perfectMap f (fork t) = fork (perfectMap (\ p -> case p { (a, b) -> f a, f b }) t) }
fun total : Perfect Nat -> Nat { total (tip n) = n ; total (fork t) = total (perfectMap (\ p -> case p { (a, b) -> plus a b }) t) }
eval let ten : Nat = total (fork (fork (tip ((1, 2), (3, 4))))) --! = 10

sized data Term ++(V : Set) { var (v : V) ; app (f, a : Term V) ; lam (body : Term (Maybe V)) }
fun lift : {A, B : Set} -> (A -> B) -> Maybe A -> Maybe B { lift f nothing = nothing ; lift f (just a) = just (f a) }
fun rename : {A, B : Set} -> (A -> B) -> Term A -> Term B
{ rename f (var v) = var (f v) ; rename f (app s t) = app (rename f s) (rename f t) ; rename f (lam b) = lam (rename (lift f) b) }
fun depth : Term Nat -> Nat
{ depth (var v) = 0
; depth (app s t) = plus (depth s) (depth t)
; depth (lam b) = succ (depth (rename (\ v -> case v { nothing -> 0 ; just n -> succ n }) b))
}

-- Indices. The size comes after them.
sized data Vec ++(A : Set) : Nat -> Set
{ vnil : Vec A zero
; vcons {n : Nat} (x : A) (xs : Vec A n) : Vec A (succ n)
}
fun vmap : {A, B : Set} {n : Nat} -> (A -> B) -> Vec A n -> Vec B n { vmap f vnil = vnil ; vmap f (vcons x xs) = vcons (f x) (vmap f xs) }
fun vappend : {A : Set} {m, n : Nat} -> Vec A m -> Vec A n -> Vec A (plus m n)
{ vappend vnil ys = ys ; vappend (vcons x xs) ys = vcons x (vappend xs ys) }
fun vreplicate : {A : Set} (n : Nat) -> A -> Vec A n { vreplicate zero a = vnil ; vreplicate (succ n) a = vcons a (vreplicate n a) }
fun vhead : {A : Set} {n : Nat} -> Vec A (succ n) -> A { vhead (vcons x xs) = x }
fun running : {n : Nat} -> Vec Nat n -> Vec Nat n { running vnil = vnil ; running (vcons x xs) = vcons x (running (vmap (plus x) xs)) }
fail fun vloop : {n : Nat} -> Vec Nat n -> Nat { vloop vnil = 0 ; vloop (vcons x xs) = vloop (vappend xs (vcons x vnil)) }
let kept {i : Size} {n : Nat} (xs : Vec Bool n i) : Vec Bool n i = vmap (\ b -> b) xs
eval let one : Nat = vhead (running (vreplicate 3 1)) --! = 1

sized data Fin : Nat -> Set { here {n : Nat} : Fin (succ n) ; there {n : Nat} (k : Fin n) : Fin (succ n) }
fun index : {n : Nat} -> Fin n -> Nat { index here = 0 ; index (there k) = succ (index k) }

-- A pattern in the place of a parameter.
data Level { ground ; above (below : Level) }
sized data Stack (l : Level) { base : Stack ground ; onTop (s : Stack k) : Stack (above k) }
fun storeys : {l : Level} -> Stack l -> Nat { storeys base = 0 ; storeys (onTop s) = succ (storeys s) }

data Kind { number ; truth }
sized data Expr : Kind -> Set
{ literal (n : Nat) : Expr number
; atMost : Expr number -> Expr number -> Expr truth
; choose : {k : Kind} -> Expr truth -> Expr k -> Expr k -> Expr k
}
fun Meaning : Kind -> Set { Meaning number = Nat ; Meaning truth = Bool }
fun swap : {k : Kind} -> Expr k -> Expr k
{ swap (literal n) = literal n ; swap (atMost a b) = atMost (swap b) (swap a) ; swap (choose c a b) = choose (swap c) (swap b) (swap a) }
fun value : {k : Kind} -> Expr k -> Meaning k
{ value (literal n) = n
; value (atMost a b) = leq (value a) (value (swap b))
; value (choose c a b) = case value c { true -> value a ; false -> value b }
}
eval let two : Nat = value (choose (atMost (literal 1) (literal 2)) (literal 2) (literal 3)) --! = 2

-- A function defined together with the type sees it at `#`.
mutual
{ sized data Chain { end ; link (next : Chain) }
  fun links : Chain -> Nat { links end = 0 ; links (link c) = succ (links c) }
}

-- A field may have the name of its type.
sized data Tether (V : Set) { moored (Tether : V) ; paidOut (rest : Tether V) }
