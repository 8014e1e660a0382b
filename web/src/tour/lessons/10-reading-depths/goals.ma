-- free: paired, thinned
-- hint: Point at `both` and at `evens`, and see what depth each asks of its argument.
-- hint if has `#`: The whole stream is always enough, but less will do.

-- `paired` asks for no more than it needs
let goalPaired {i : Size} (xs : Stream Bool $i) : Stream Bool i = paired xs
eval paired (map (\ n -> n % 3 > 0) (from 0))
-- hint: `both` uses `tail`, so it reads one element ahead.

-- `thinned` asks for no more than it needs
let goalThinned {i : Size} (xs : Stream Bool (2 * i)) : Stream Bool i = thinned xs
eval thinned (map (\ n -> n % 3 > 0) (from 0))
-- hint: `evens` uses up two elements for each that it gives: `Stream Bool (2 * i)`.
