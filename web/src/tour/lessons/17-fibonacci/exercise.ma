cofun lucas : [i : Size] -> |i| -> Stream Nat i
{ lucas i = \ j -> (2,
            \ k -> (1,
            plus k (lucas i) (tail k (lucas i))))
}

eval let numbers : Stream Nat # = lucas #
