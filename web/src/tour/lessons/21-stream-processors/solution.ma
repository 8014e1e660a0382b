cofun larger : [i : Size] -> |i| -> SP i 2
{ larger i = get (\ m -> (1,
             get (\ n -> (0,
             put (maximum m n) (\ k -> larger k)))))
}

eval let odds : Stream Nat # =
  run # 2 (larger #) (from # 0)
