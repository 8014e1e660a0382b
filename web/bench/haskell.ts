// Programs over the library, each with its twin in Haskell. Both compute one number.

export const TWINS = [
  {
    name: '10,000 Hamming numbers',
    ours: `import Prelude
cofun merge : {i : Size} -> Stream (Nat #) i -> Stream (Nat #) i -> Stream (Nat #) i
{ merge (x :: xs) (y :: ys) =
    if x < y then x :: merge xs (y :: ys) else if y < x then y :: merge (x :: xs) ys else x :: merge xs ys }
cofun hamming : Stream Nat
{ hamming = 1 :: merge (map (mul 2) hamming) (merge (map (mul 3) hamming) (map (mul 5) hamming)) }
eval head (Stream.drop 9999 hamming)
`,
    haskell: `merge :: [Integer] -> [Integer] -> [Integer]
merge (x : xs) (y : ys) =
    if x < y then x : merge xs (y : ys) else if y < x then y : merge (x : xs) ys else x : merge xs ys
hamming = 1 : merge (map (2 *) hamming) (merge (map (3 *) hamming) (map (5 *) hamming))
answer = head (drop 9999 hamming)
`,
  },
  {
    name: 'Sorting 10,000 numbers',
    ours: `import Prelude
fun sort : List Nat -> List Nat
{ sort [] = [] ; sort (x :: xs) = sort (filter (\\ y -> y < x) xs) ++ x :: sort (filter (\\ y -> y >= x) xs) }
let numbers : List Nat = take 10000 (iterate (\\ n -> (n * 75 + 74) % 65537) 1)
eval foldl (\\ hash n -> (hash * 31 + n) % 1000003) 0 (sort numbers)
`,
    haskell: `sort :: [Integer] -> [Integer]
sort [] = []
sort (x : xs) = sort (filter (\\y -> y < x) xs) ++ x : sort (filter (\\y -> y >= x) xs)
numbers = take 10000 (iterate (\\n -> (n * 75 + 74) \`mod\` 65537) 1)
answer = foldl (\\hash n -> (hash * 31 + n) \`mod\` 1000003) 0 (sort numbers)
`,
  },
  {
    name: 'Primes below 10,000',
    ours: `import Prelude
fun sieve : List Nat -> List Nat
{ sieve [] = [] ; sieve (p :: ns) = p :: sieve (filter (\\ n -> n % p /= 0) ns) }
eval sum (sieve (take 9998 (from 2)))
`,
    haskell: `sieve :: [Integer] -> [Integer]
sieve [] = []
sieve (p : ns) = p : sieve (filter (\\n -> n \`mod\` p /= 0) ns)
answer = sum (sieve (take 9998 [2 ..]))
`,
  },
];

/** What the command takes for this is its start-up, which is subtracted. */
export const IDLE = 'import Prelude\neval succ zero\n';

/** GHC's start-up varies by more than a short program takes, so the program times itself, in milliseconds. */
export const selfTimed = (haskell: string): string => `import GHC.Clock (getMonotonicTime)
${haskell}main = do
    start <- getMonotonicTime
    print answer
    end <- getMonotonicTime
    print (1000 * (end - start))
`;
