-- The types and functions that most programs start from. Each module can also be imported by itself.
--
-- Every size is written out here, so that each signature shows all that it promises. Your programs may leave them out.

import Bool
import Nat
import Pair
import Unit
import Empty
import Maybe
import Either
import Eq
import Function
import List
import Stream
