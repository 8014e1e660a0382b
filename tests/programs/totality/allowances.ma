-- Optional work that runs out of its allowance leaves nothing behind.

data Empty { }
data Unit { unit }
data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }
sized data SN : Size -> Set { z [i : Size] : SN $i }
data Eq (i : Size) : Size -> Set { same : Eq i i }
fun peek : [i, k : Size] -> Eq i k -> Unit { peek i .i same = unit }

fun confused : [a, b, i, k : Size] -> Eq i k -> SN b -> [g : Nat -> Size] -> --! rejected
  |a| <= |g 5000| -> |b| <= |g 5001| -> SN (g 5000)
{ confused a b i k p x g = case peek i k p { unit -> x } } --! size/not-entailed

-- Sound.
fun bounded : [a, b, i, k : Size] -> Eq i k -> SN b -> [g : Nat -> Size] ->
  |a| <= |g 5000| -> |b| <= |g 5001| -> SN (g 5001)
{ bounded a b i k p x g = case peek i k p { unit -> x } }
fun even : Nat -> Bool { even zero = true ; even (succ zero) = false ; even (succ (succ n)) = even n }
mutual
{ fun costly : (Bool -> Bool) -> Bool
  { costly g = case g true { true -> case g (even 100000) { true -> true ; false -> false } ; false -> false } }
  fun user : Bool { user = costly (\ b -> b) }
}
