-- Coinductive types with several constructors, with indices, and mixed with inductive ones.

data Bool { true ; false }
data Eq (A : Set) (a : A) : A -> Set { refl : Eq A a a }
sized data Nat { zero ; succ (n : Nat) }
sized data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
sized codata Stream ++(A : Set) { next (head : A) (tail : Stream A) } fields head, tail
fun plus : Nat -> Nat -> Nat { plus zero n = n ; plus (succ m) n = succ (plus m n) }
fun leq : Nat -> Nat -> Bool { leq zero n = true ; leq (succ m) zero = false ; leq (succ m) (succ n) = leq m n }
fun each : {A, B : Set} -> (A -> B) -> List A -> List B { each f nil = nil ; each f (cons x xs) = cons (f x) (each f xs) }
fun first : {A : Set} -> Nat -> Stream A -> List A { first zero s = nil ; first (succ n) s = cons (head s) (first n (tail s)) }
cofun from : Nat -> Stream Nat { from n = next n (from (succ n)) }

sized codata Colist ++(A : Set) { stop ; more (x : A) (xs : Colist A) }
cofun map : {A, B : Set} -> (A -> B) -> Colist A -> Colist B { map f stop = stop ; map g (more x xs) = more (g x) (map g xs) }
cofun append : (A : Set) -> Colist A -> Colist A -> Colist A
{ append A stop ys = ys ; append B (more x xs) ys = more x (append B xs ys) }
cofun zip : {A, B : Set} -> Colist A -> Colist B -> Colist (A & B)
{ zip (more x xs) (more y ys) = more (x, y) (zip xs ys) ; zip _ _ = stop }
cofun merge : Colist Nat -> Colist Nat -> Colist Nat
{ merge stop ys = ys
; merge xs stop = xs
; merge (more x xs) (more y ys) = case leq x y { true -> more x (merge xs (more y ys)) ; false -> more y (merge (more x xs) ys) }
}
cofun pairSums : Colist Nat -> Colist Nat { pairSums (more x (more y zs)) = more (plus x y) (pairSums zs) ; pairSums short = short }
cofun untilZero : Colist Nat -> Colist Nat
{ untilZero s = case s { more 0 _ -> stop ; more x (more 0 _) -> more x stop ; more x xs -> more x (untilZero xs) ; stop -> stop } }
cofun beforeZero : Stream Nat -> Colist Nat { beforeZero (next zero s) = stop ; beforeZero (next n s) = more n (beforeZero s) }
fun take : {A : Set} -> Nat -> Colist A -> List A { take (succ n) (more x xs) = cons x (take n xs) ; take n xs = nil }
fun fromList : {A : Set} -> List A -> Colist A { fromList nil = stop ; fromList (cons x xs) = more x (fromList xs) }
cofun padded : Nat -> Colist Nat -> Stream Nat
{ padded n stop .head = n ; padded n (more x xs) .head = x ; padded n stop .tail = padded n stop ; padded n (more x xs) .tail = padded n xs }
cofun upwards : Colist Nat { upwards = more 1 (map succ upwards) }
cofun looped : Colist Nat { looped = more 1 (append Nat (fromList (cons 2 nil)) looped) }
cofun smooth : Colist Nat { smooth = more 1 (merge (map (\ n -> plus n n) smooth) (map (plus 10) smooth)) }
eval let someSums : List Nat = take 3 (pairSums upwards) --! = [3, 7, 11]
eval let someLooped : List Nat = take 4 looped --! = [1, 2, 1, 2]
eval let someSmooth : List Nat = take 6 smooth --! = [1, 2, 4, 8, 11, 12]
eval let cut : Colist Nat = untilZero (fromList (cons 2 (cons 1 (cons 0 (cons 5 nil))))) --! = 2, 1
eval let filled : List Nat = first 3 (padded 9 (more 1 stop)) --! = [1, 9, 9]
fail cofun without : Colist Nat -> Colist Nat { without stop = stop ; without (more zero xs) = without xs ; without (more x xs) = more x (without xs) }
fail fun length : Colist Nat -> Nat { length stop = 0 ; length (more x xs) = succ (length xs) }
fail cofun halving : Colist Nat { halving = more 1 (pairSums halving) }
cofun partial : Colist Nat -> Colist Nat { partial (more x xs) = xs } --! assumed assumption/missing-case

sized codata Conat { none ; another (rest : Conat) }
cofun infinity : Conat { infinity = another infinity }
cofun coplus : Conat -> Conat -> Conat { coplus none n = n ; coplus (another m) n = another (coplus m n) }
cofun cominimum : Conat -> Conat -> Conat { cominimum (another m) (another n) = another (cominimum m n) ; cominimum m n = none }

sized codata Delay ++(A : Set) { now (a : A) ; later (rest : Delay A) }
cofun bind : {A, B : Set} -> Delay A -> (A -> Delay B) -> Delay B { bind (now a) f = f a ; bind (later d) f = later (bind d f) }
cofun search : (Nat -> Bool) -> Nat -> Delay Nat { search p n = case p n { true -> now n ; false -> later (search p (succ n)) } }
fun less : Nat -> Nat -> Nat { less (succ m) (succ n) = less m n ; less m n = m }
cofun ninetyOne : Nat -> Delay Nat
{ ninetyOne n = case leq n 100 { false -> now (less n 10) ; true -> later (bind (ninetyOne (plus 11 n)) ninetyOne) } }
fail cofun unguarded : Nat -> Delay Nat { unguarded n = bind (unguarded n) (\ m -> now m) }
fun await : {A : Set} -> Nat -> A -> Delay A -> A { await n a (now b) = b ; await zero a d = a ; await (succ n) a (later d) = await n a d }
eval let answer : Nat = await 100 0 (ninetyOne 95) --! = 91

sized codata Tree ++(A : Set) { node (label : A) (left, right : Tree A) } fields label, left, right
cofun relabel : {A, B : Set} -> (A -> B) -> Tree A -> Tree B { relabel f (node x l r) = node (f x) (relabel f l) (relabel f r) }
cofun positions : Tree Nat { positions = node 1 (relabel (\ n -> plus n n) positions) (relabel (\ n -> succ (plus n n)) positions) }
eval let five : Nat = positions .right .left .label --! = 5

-- Languages as tries.
sized codata Language { language (empty : Bool) (after : Bool -> Language) } fields empty, after
fun or : Bool -> Bool -> Bool { or true b = true ; or false b = b }
cofun nothing : Language { nothing .empty = false ; nothing .after a = nothing }
cofun union : Language -> Language -> Language
{ union k l .empty = or (k .empty) (l .empty) ; union k l .after a = union (k .after a) (l .after a) }
cofun concat : Language -> Language -> Language
{ concat k l .empty = case k .empty { true -> l .empty ; false -> false }
; concat k l .after a = case k .empty { true -> union (concat (k .after a) l) (l .after a) ; false -> concat (k .after a) l }
}
cofun star : Language -> Language { star l .empty = true ; star l .after a = concat (l .after a) (star l) }

-- An inductive type inside a coinductive one.
sized codata Bush ++(A : Set) { bush (root : A) (twigs : List (Bush A)) } fields root, twigs
cofun unfold : {A : Set} -> (A -> List A) -> A -> Bush A { unfold f a = bush a (each (unfold f) (f a)) }
cofun graft : {A, B : Set} -> (A -> B) -> Bush A -> Bush B { graft f (bush a ts) = bush (f a) (each (graft f) ts) }

sized data Reading -(A : Set) ++(B : Set) ++(R : Set) { read (go : A -> Reading A B R) ; write (b : B) (rest : R) }
sized codata Machine -(A : Set) ++(B : Set) { machine (start : Reading A B (Machine A B)) } fields start
fun feed : {A, B, R : Set} -> Reading A B R -> Stream A -> B & R & Stream A
{ feed (read go) s = feed (go (head s)) (tail s) ; feed (write b r) s = b, r, s }
cofun operate : {A, B : Set} -> Machine A B -> Stream A -> Stream B
{ operate m s = case feed (start m) s { (b, rest, others) -> next b (operate rest others) } }
cofun adder : Machine Nat Nat { adder = machine (read (\ a -> read (\ b -> write (plus a b) adder))) }
eval let added : List Nat = first 3 (operate adder (from 0)) --! = [1, 5, 9]
mutual
{ cofun drive : {A, B : Set} -> Machine A B -> Stream A -> Stream B { drive m s = steer (start m) s }
  cofun steer : {A, B : Set} -> Reading A B (Machine A B) -> Stream A -> Stream B
  { steer (read go) s = steer (go (head s)) (tail s) ; steer (write b m) s = next b (drive m s) }
}

mutual
{ sized data Eating -(A : Set) ++(B : Set) { get (go : A -> Eating A B) ; put (b : B) (rest : Processor A B) }
  sized codata Processor -(A : Set) ++(B : Set) { processor (force : Eating A B) } fields force
}
cofun eat : {A, B : Set} -> Eating A B -> Stream A -> Stream B
{ eat (get go) (next a s) = eat (go a) s ; eat (put b p) s = next b (eat (force p) s) }
cofun mapping : {A, B : Set} -> (A -> B) -> Processor A B { mapping f = processor (get (\ a -> put (f a) (mapping f))) }
cofun totals : Nat -> Eating Nat Nat { totals n = get (\ a -> put (plus n a) (processor (totals (plus n a)))) }
cofun compose : {A, B, C : Set} -> Eating B C -> Eating A B -> Eating A C
{ compose (put c p) e = put c (processor (compose (force p) e))
; compose (get go) (put b p) = compose (go b) (force p)
; compose (get go) (get on) = get (\ a -> compose (get go) (on a))
}
eval let eaten : List Nat = first 4 (eat (compose (force (mapping succ)) (totals 0)) (from 0)) --! = [1, 2, 4, 7]
fail cofun greedy : Eating Nat Nat { greedy = get (\ a -> greedy) }

mutual
{ sized codata Ask { ask (question : Nat) (reply : Tell) } fields question, reply
  sized codata Tell { tell (news : Bool) (onwards : Ask) } fields news, onwards
}
mutual
{ cofun asking : Nat -> Ask { asking n = ask n (telling n) }
  cofun telling : Nat -> Tell { telling n = tell true (asking (succ n)) }
}
eval let one : Nat = asking 0 .reply .onwards .question --! = 1

-- Indices, and proofs by coinduction.
sized codata Rising : Nat -> Set { rising {n : Nat} (gap : Nat) (above : Rising (plus gap n)) : Rising n }
cofun steps : {n : Nat} -> Nat -> Rising n { steps gap = rising gap (steps (succ gap)) }

sized codata Alike (A : Set) (s, t : Stream A)
{ alike (heads : Eq A (head s) (head t)) (tails : Alike A (tail s) (tail t)) } fields heads, tails
fun symmetric : {A : Set} {a, b : A} -> Eq A a b -> Eq A b a { symmetric refl = refl }
cofun itself : {A : Set} (s : Stream A) -> Alike A s s { itself s = alike refl (itself (tail s)) }
cofun turned : {A : Set} {s, t : Stream A} -> Alike A s t -> Alike A t s
{ turned p .heads = symmetric (p .heads) ; turned p .tails = turned (p .tails) }
cofun copy : {A : Set} -> Stream A -> Stream A { copy s = next (head s) (copy (tail s)) }
cofun copied : {A : Set} (s : Stream A) -> Alike A (copy s) s { copied s = alike refl (copied (tail s)) }
fail cofun anything : (s, t : Stream Nat) -> Alike Nat s t { anything s t = turned (anything t s) }

sized codata Always (A : Set) (P : A -> Set) : Stream A -> Set
{ always {s : Stream A} (here : P (head s)) (there : Always A P (tail s)) : Always A P s }
cofun allEqual : (s : Stream Nat) -> Always Nat (\ n -> Eq Nat n n) s { allEqual s = always refl (allEqual (tail s)) }
