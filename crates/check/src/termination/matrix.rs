//! Call matrices: by how much each argument of a call is smaller than each pattern of the caller.

use smallvec::SmallVec;

/// A decrease; a negative one is an increase. Greater is better.
pub(crate) type Decrease = i8;

pub(crate) const UNKNOWN: Decrease = i8::MIN;
pub(crate) const LEAST: Decrease = -2;
pub(crate) const MOST: Decrease = 3;

/// Along a path decreases add up, within the range that keeps the matrices finite in number.
#[inline(always)]
pub(crate) fn add(a: Decrease, b: Decrease) -> Decrease {
    match a.checked_add(b) {
        Some(sum) if a != UNKNOWN && b != UNKNOWN && sum >= LEAST => sum.min(MOST),
        _ => UNKNOWN,
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Matrix {
    pub arguments: usize,
    pub patterns: usize,
    entries: SmallVec<[Decrease; 16]>,
}

impl Matrix {
    pub fn unknown(arguments: usize, patterns: usize) -> Matrix {
        Matrix { arguments, patterns, entries: SmallVec::from_elem(UNKNOWN, arguments * patterns) }
    }

    /// Nothing is known of an argument or pattern that is not there.
    pub fn get(&self, argument: usize, pattern: usize) -> Decrease {
        if argument < self.arguments && pattern < self.patterns {
            self.entries[argument * self.patterns + pattern]
        } else {
            UNKNOWN
        }
    }

    pub fn set(&mut self, argument: usize, pattern: usize, decrease: Decrease) {
        self.entries[argument * self.patterns + pattern] = decrease;
    }

    fn row(&self, argument: usize) -> &[Decrease] {
        &self.entries[argument * self.patterns..][..self.patterns]
    }

    /// Each argument with each pattern.
    pub fn cells(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let patterns = self.patterns;
        (0..self.arguments).flat_map(move |argument| (0..patterns).map(move |pattern| (argument, pattern)))
    }

    pub fn area(&self) -> u64 {
        self.entries.len() as u64
    }

    /// This call followed by `next`.
    pub fn then(&self, next: &Matrix) -> Matrix {
        let mut both = Matrix::unknown(next.arguments, self.patterns);
        for argument in 0..next.arguments {
            let row = &mut both.entries[argument * self.patterns..][..self.patterns];
            for (between, &second) in next.row(argument).iter().enumerate() {
                if second != UNKNOWN && between < self.arguments {
                    for (best, &first) in row.iter_mut().zip(self.row(between)) {
                        *best = add(second, first).max(*best);
                    }
                }
            }
        }
        both
    }

    /// Whether this promises no more than `other` anywhere, so that whatever holds after it holds after `other`.
    pub fn is_no_better_than(&self, other: &Matrix) -> bool {
        if self.patterns == other.patterns && self.arguments <= other.arguments {
            return self.entries.iter().zip(&other.entries[..]).all(|(ours, theirs)| ours <= theirs);
        }
        (0..self.arguments).all(|argument| {
            (0..self.patterns).all(|pattern| self.get(argument, pattern) <= other.get(argument, pattern))
        })
    }

    /// Whether repeating a call of a function to itself lowers some argument without end: whether the arguments
    /// form a cycle whose decreases add up to more than 0.
    pub fn descends_when_repeated(&self) -> bool {
        let size = self.arguments.min(self.patterns);
        if (0..size).any(|at| self.get(at, at) > 0) {
            return true;
        }
        // Bellman-Ford: a best path that still improves after `size` rounds runs through such a cycle.
        let mut best = vec![0_i64; size];
        (0..=size).all(|_| {
            let mut improved = false;
            for (argument, pattern) in (0..size).flat_map(|argument| (0..size).map(move |pattern| (argument, pattern)))
            {
                let via = best[pattern] + i64::from(self.get(argument, pattern));
                if self.get(argument, pattern) != UNKNOWN && via > best[argument] {
                    (best[argument], improved) = (via, true);
                }
            }
            improved
        })
    }
}
