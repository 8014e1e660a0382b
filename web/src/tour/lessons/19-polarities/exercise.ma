cofun Sink : +(A : Set) +(i : Size) -> Set
{ Sink A i = [j < i] -> A -> Nat # & Sink A j
}

-- A sink for any number will do as a sink for small ones.
let fussier (s : Sink (Nat #) 5) : Sink (Nat 3) 5 = s

-- A sink that takes five values will take two.
let shorter (s : Sink (Nat #) 5) : Sink (Nat #) 2 = s
