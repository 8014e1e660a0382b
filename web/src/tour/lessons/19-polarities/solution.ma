cofun Sink : -(A : Set) -(i : Size) -> Set
{ Sink A i = [j < i] -> A -> Nat # & Sink A j
}

let fussier (s : Sink (Nat #) 5) : Sink (Nat 3) 5 = s

let shorter (s : Sink (Nat #) 5) : Sink (Nat #) 2 = s
