cofun lucas : [i : Size] -> |i| -> Stream Nat i
{ lucas i = \ j -> (2,
            \ k -> (1,
            plus k (lucas k) (tail k (lucas j))))
}

eval let numbers : Stream Nat # = lucas #
