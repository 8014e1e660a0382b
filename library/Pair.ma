-- Pairs are part of the language: `(a, b)` has the type `A & B`.

-- The first part of a pair.
let fst {A, B : Set} (p : A & B) : A = let (a, b) = p in a

-- The second part of a pair.
let snd {A, B : Set} (p : A & B) : B = let (a, b) = p in b

-- The pair with its parts exchanged.
let swap {A, B : Set} (p : A & B) : B & A = let (a, b) = p in (b, a)
