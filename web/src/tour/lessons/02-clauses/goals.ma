-- hint if not has `area (triangle b` and not hole and not error: Put the cursor on the underlined `area` and press Ctrl .
--   to have the missing clause written for you. The Edit menu has the same, as Quick fix.
-- hint if error syntax: A new clause begins with `;` and stands before the closing `}`.
-- hint: The clause for `triangle` multiplies its two numbers, and then divides by 2.

-- `area` is right on other shapes too
eval area (triangle 3 10)
eval area (triangle 15 7)
eval area (rectangle 3 11) + area (square 9)
