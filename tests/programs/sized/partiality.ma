-- An interpreter in the delay monad (Abel and Chapman), and morphic sequences (Endrullis and others).

data Bool { true ; false }
sized data Nat { zero ; succ (n : Nat) }
sized data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
sized codata Delay ++(A : Set) { now (a : A) ; later (d : Delay A) }
cofun bind : {A, B : Set} -> Delay A -> (A -> Delay B) -> Delay B
{ bind (now a) k = k a ; bind (later d) k = later (bind d k) }

sized data Term { var (n : Nat) ; app (f : Term) (a : Term) ; lam (b : Term) }
sized data Value { closure (b : Term) (env : List Value) ; wrong }
fun find : List Value -> Nat -> Value { find nil n = wrong ; find (cons v r) zero = v ; find (cons v r) (succ n) = find r n }
mutual
{ cofun run : Term -> List Value -> Delay Value
  { run (var n)   env = now (find env n)
  ; run (lam b)   env = now (closure b env)
  ; run (app f a) env = bind (run f env) (\ g -> bind (run a env) (\ v -> call g v))
  }
  cofun call : Value -> Value -> Delay Value { call wrong v = now wrong ; call (closure b env) v = later (run b (cons v env)) }
}
fail mutual
{ cofun rush : Term -> List Value -> Delay Value
  { rush (app f a) env = bind (rush f env) (\ g -> bind (rush a env) (\ v -> jump g v)) ; rush t env = run t env }
  cofun jump : Value -> Value -> Delay Value { jump wrong v = now wrong ; jump (closure b env) v = rush b (cons v env) }
}

sized codata Stream ++(A : Set) { next (head : A) (tail : Stream A) } fields head, tail
fun not : Bool -> Bool { not true = false ; not false = true }
cofun map : {A, B : Set} -> (A -> B) -> Stream A -> Stream B { map f (next x xs) = next (f x) (map f xs) }
cofun weave : {A : Set} -> Stream A -> Stream A -> Stream A { weave s t = next (head s) (weave t (tail s)) }
cofun morse : Stream Bool { morse = next false (weave (map not morse) (tail morse)) }
fail cofun remorse : Stream Bool { remorse = next false (weave (tail remorse) (map not remorse)) }

-- Only the first element is read, and only once an element is asked for.
cofun hold : {A : Set} -> Stream A -> Stream A { hold s = next (head s) (hold s) }
cofun held : Stream Bool { held = next true (hold held) }
fail cofun unheld : Stream Bool { unheld = hold unheld }
fail cofun ahead : Stream Bool { ahead = next true (hold (tail ahead)) }

-- A clause knows the fields of what it has matched.
data Eq (A : Set) (a : A) : A -> Set { refl : Eq A a a }
fun second : (s : Stream Bool) -> Eq Bool (head (tail (map not s))) (not (head (tail s)))
{ second (next x (next y r)) = refl }
fail fun first : (s : Stream Bool) -> Eq Bool (head (tail s)) (head s) { first (next x (next y r)) = refl }
