-- 1 and 0 count the reads that are left.
cofun larger : [i : Size] -> |i| -> SP i 2
{ larger i = get (\ m -> (1,
             get (\ n -> (0,
             larger i))))
}

eval let odds : Stream Nat # =
  run # 2 (larger #) (from # 0)
