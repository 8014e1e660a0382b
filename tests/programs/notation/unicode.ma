-- Names and symbols as they come from a typeset page.

data ℕ { zero ; succ (n : ℕ) }

cofun Ström : +(α : Set) -(ι : Size) → Set { Ström α ι = {κ < ι} → α & Ström α κ }
cofun από : {ι ≤ ∞} → ℕ → Ström ℕ ι { από n = n, από (succ n) }
eval let 数 : Ström ℕ 3 = από 5 --! = 5, 6, 7

-- A typographic prime is the plain one, and the symbols need no spaces round them.
let primes (n′ : ℕ) (n″ : ℕ) : ℕ & ℕ = n', n''
let tight : ℕ→ℕ→ℕ = λx y→x
let subscripts (x₁ : ℕ) (x₂ : ℕ) : ℕ = x₂
let 𝔸 : Set = ℕ
let atLimit : Ström 𝔸 ∞ = από 0
fun bounded : [i : Size] → [j : Size] → |j| ≤ |i| → ℕ { bounded i j = 0 }
