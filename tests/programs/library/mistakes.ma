-- Each slip with the library or its notation gets one error.
import Prelude
import Streams --! scope/unknown-module

let endless : Stream Nat = [1, 2] --! type/mismatch rejected
let notNumber : Nat = [] --! type/mismatch rejected
let Square (i : Size) : Set = Nat (i * i) --! size/product rejected
let absent = List.head --! scope/unknown-name rejected

let unclear = map (+ 1) --! inference/ambiguous-name rejected
let neither : Nat = length (take 1 true) --! type/mismatch rejected
-- An argument with an error of its own makes no name ambiguous.
let misspelt : Nat = sum (take 1 (map (+ 1) numbers)) --! scope/unknown-name rejected
let broken = ( --! syntax/unfinished
let rests : Nat = sum (take 1 broken) --! assumed

infixl 5 <?> = missing
let unknown : Nat = 1 <?> 2 --! scope/unknown-name rejected
infixl 5 <?> = add --! scope/duplicate

data Vote { true ; false ; abstain }
let tally (v : Vote) : Nat = if v then 1 else 0 --! pattern/refutable rejected
let wrong (n : Nat) : Nat = if n then 1 else 0 --! type/mismatch rejected
let before (n : Nat) : Nat = let (succ m) = n in m --! pattern/refutable rejected
