// The workloads as one would write them in Agda, with the same definitions and every size explicit.

import { times, unary } from './workloads.ts';

const PREAMBLE = `{-# OPTIONS --sized-types #-}
module Workload where
open import Agda.Builtin.Size
data Nat : Set where
  zero : Nat
  succ : Nat → Nat
plus : Nat → Nat → Nat
plus zero n = n
plus (succ m) n = succ (plus m n)
data Same (T : Set) (x : T) : T → Set where
  same : Same T x x
record Stream (T : Set) (d : Size) : Set where
  coinductive
  field
    first : T
    later : (e : Size< d) → Stream T e
open Stream
`;

const unit = (n: number): string => `data Seq${n} (T : Set) (s : Size) : Set where
  done${n} : Seq${n} T s
  more${n} : (r : Size< s) → T → Seq${n} T r → Seq${n} T s
each${n} : (T U : Set) (s : Size) → (T → U) → Seq${n} T s → Seq${n} U s
each${n} T U s g done${n} = done${n}
each${n} T U s g (more${n} r x xs) = more${n} r (g x) (each${n} T U r g xs)
neutral${n} : (m : Nat) → Same Nat (plus zero m) m
neutral${n} zero = same
neutral${n} (succ m) = same
rest${n} : (T : Set) (d : Size) → Stream T (↑ d) → Stream T d
rest${n} T d xs = later xs d
join${n} : (T U V : Set) (g : T → U → V) (d : Size) → Stream T d → Stream U d → Stream V d
first (join${n} T U V g d left right) = g (first left) (first right)
later (join${n} T U V g d left right) e = join${n} T U V g e (later left e) (later right e)
rabbits${n} : (d : Size) → Stream Nat d
first (rabbits${n} d) = zero
first (later (rabbits${n} d) e) = succ zero
later (later (rabbits${n} d) e) f = join${n} Nat Nat Nat plus f (rabbits${n} f) (rest${n} Nat f (rabbits${n} e))
`;

export const IN_AGDA = {
  library: (units: number): string => PREAMBLE + times(units, unit),

  conversion: (n: number): string => `${PREAMBLE}data Bit : Set where
  on off : Bit
flip : Bit → Bit
flip on = off
flip off = on
differ : Bit → Bit → Bit
differ on b = flip b
differ off b = b
parity : Nat → Bit → Bit
parity zero b = b
parity (succ m) on = differ (parity m on) (parity m off)
parity (succ m) off = differ (parity m off) (parity m on)
claim : Same Bit (parity ${unary(n)} on) off
claim = same
`,

  ring: (length: number): string =>
    PREAMBLE +
    times(length, (n) => `hop${n} : Nat → Nat → Nat\n`) +
    times(length, (n) => `hop${n} zero b = b\nhop${n} (succ a) b = hop${(n + 1) % length} b a\n`),
};
