-- Stream processors, after Ghani, Hancock and Pattinson: an inductive type inside a coinductive one. A processor may
-- write for ever, but reads only finitely often between two writes.

import Prelude

-- Reads finitely many elements of `A`, and then gives an `R`. `Reader A R i` reads fewer than `i`.
sized data Reader -(A : Set) ++(R : Set)
  -- Stops reading.
{ done (result : R)
  -- Reads an element, and goes on with it.
; get (next : A -> Reader A R)
}

-- Turns a stream of `A` into a stream of `B`. `Processor A B i` writes at least `i` elements.
sized codata Processor -(A : Set) ++(B : Set)
  -- Reads until it has an element to write, and a processor for the rest.
{ processor (reader : Reader A (B & Processor A B))
}

-- Writes an element, and goes on with the rest.
let put {A, B, P : Set} {i : Size} (y : B) (rest : P) : Reader A (B & P) i = done (y, rest)

-- The reader's result, and the input that it leaves.
fun feed : {A, R : Set} {i : Size} -> Reader A R i -> Stream A # -> R & Stream A #
{ feed (done result) s = result, s
; feed (get next)    s = feed (next (head s)) (tail s)
}

-- The stream that a processor writes. The recursion on the depth is here, and that on the reads is in `feed`.
cofun run : {A, B : Set} {i : Size} -> Processor A B i -> Stream A # -> Stream B i
{ run (processor reader) s = let ((y, rest), unread) = feed reader s in y :: run rest unread
}

-- The processor that writes the function's result for each element that it reads.
cofun each : {A, B : Set} {i : Size} -> (A -> B) -> Processor A B i
{ each f = processor (get (\ x -> put (f x) (each f)))
}

-- The processor that writes the function's result for each two elements that it reads.
cofun pairwise : {A, B : Set} {i : Size} -> (A -> A -> B) -> Processor A B i
{ pairwise f = processor (get (\ x -> get (\ y -> put (f x y) (pairwise f))))
}
