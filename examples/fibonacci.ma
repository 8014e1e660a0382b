-- The Fibonacci stream
-- Try it: delete "1 ::", and it stalls.
import Prelude
cofun fib : Stream Nat { fib = 0 :: 1 :: zipWith (+) fib (tail fib) }
eval fib
