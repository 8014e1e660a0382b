import Prelude

data Shape
{ square (side : Nat)
; rectangle (width : Nat) (height : Nat)
; triangle (base : Nat) (height : Nat)
}

fun area : Shape -> Nat
{ area (square s)      = s * s
; area (rectangle w h) = w * h
}

eval area (triangle 6 4)
