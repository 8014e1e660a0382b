-- `newest` works for any family, at every size but `#`
let goalFinite : [F : Size -> Set] -> [i < #] -> ([j < $i] -> F j) -> F i = newest
