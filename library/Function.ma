-- Functions that make functions.

infixr 9 ∘ = compose

-- The argument itself.
let id {A : Set} (x : A) : A = x

-- The first argument, whatever the second is.
let const {A, B : Set} (x : A) (y : B) : A = x

-- One function after another: first `g`, and then `f`.
let compose {A, B, C : Set} (f : B -> C) (g : A -> B) (x : A) : C = f (g x)

-- The function with its two arguments exchanged.
let flip {A, B, C : Set} (f : A -> B -> C) (y : B) (x : A) : C = f x y
