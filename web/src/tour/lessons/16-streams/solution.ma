cofun repeat : [i : Size] -> |i| -> Nat -> Stream Nat i
{ repeat i x = \ j -> (x, repeat j x)
}

cofun iterate : (Nat -> Nat) ->
                [i : Size] -> |i| -> Nat -> Stream Nat i
{ iterate f i x = \ j -> (x, iterate f j (f x))
}

eval let sevens : Stream Nat 3 = repeat 3 7
eval let evens : Stream Nat # =
  iterate (\ n -> succ (succ n)) # 0
