-- The type with one value.

-- A type that says nothing. As a proposition, it is true.
data Unit
  -- The only value of `Unit`.
{ unit
}
