-- `powers` begins
eval let goalPowers : Stream Nat # = powers -- 1, 2, 4, 8, 16, 32, 64, 128, 256, 512
