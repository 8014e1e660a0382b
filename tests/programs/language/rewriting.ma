-- What a `case` and a `$` pattern teach the checker about the terms below them.

data Bit { on ; off }
data Eq (A : Set) (a : A) : A -> Set { same : Eq A a a }

-- A branch's equation applies inside the arguments of a stuck term.
let triple (f : Bit -> Bit) : Eq Bit (f (f (f on))) (f on)
  = case f on { on -> same ; off -> case f off { on -> same ; off -> same } }
fail let double (f : Bit -> Bit) : Eq Bit (f (f on)) (f on)
  = case f on { on -> same ; off -> case f off { on -> same ; off -> same } }

-- A size that is at most 0 is 0.
sized codata Flow : Size -> Set { emit : [i : Size] -> Bit -> Flow i -> Flow $i }
cofun ons : [i : Size] -> Flow i { ons $i = emit i on (ons i) }
cofun upTo : [i : Size] -> [j <= i] -> Flow j { upTo $i j = ons j }
fail cofun above : [i : Size] -> [j <= $i] -> Flow j { above $i j = ons j }

-- `#` may stand below itself under an operator that has a sign.
cofun Nu : (F : +Set -> Set) -> -(i : Size) -> Set { Nu F i = [j < i] -> F (Nu F j) }
let out [F : +Set -> Set] (x : Nu F #) : F (Nu F #) = x #
