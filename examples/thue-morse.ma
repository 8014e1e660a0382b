-- The Thue-Morse sequence
-- It is woven from its own tail, which works because that is needed only later.
import Prelude

-- The first element comes from xs alone. The inferred type says that ys can wait.
cofun weave : Stream Nat -> Stream Nat -> Stream Nat
{ weave (x :: xs) ys = x :: weave ys xs
}

cofun morse : Stream Nat
{ morse = 0 :: weave (map (\ bit -> 1 - bit) morse) (tail morse)
}

-- The other way round, the second element would be needed to make itself.
fail cofun tangled : Stream Nat
{ tangled = 0 :: weave (tail tangled) tangled
}

eval morse
