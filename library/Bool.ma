-- Truth values.

infixr 3 && = and
infixr 2 || = or

-- A truth value, on which `if` chooses.
data Bool
  -- The value for which `if` takes its first branch.
{ true
  -- The value for which `if` takes its second branch.
; false
}

-- The other truth value.
fun not : Bool -> Bool
{ not true  = false
; not false = true
}

-- Whether both hold. The second is looked at only if the first does.
fun and : Bool -> Bool -> Bool
{ and true  b = b
; and false b = false
}

-- Whether either holds. The second is looked at only if the first does not.
fun or : Bool -> Bool -> Bool
{ or true  b = true
; or false b = b
}
