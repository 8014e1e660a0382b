//! Sizes in normal form: `#`, or a maximum of sums.

use smallvec::SmallVec;

/// Most members of one maximum. Sums of maxima multiply out, so this bounds the work.
const MOST_MEMBERS: usize = 256;

#[derive(Debug, PartialEq, Eq)]
pub enum Size {
    Infinity,
    /// Not empty, sorted, and no member is evidently below another.
    Max(SmallVec<[Sum; 1]>),
}

#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sum {
    /// Sorted, each with a factor of at least 1.
    pub atoms: SmallVec<[(Atom, u64); 1]>,
    pub constant: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Atom {
    /// A variable, by de Bruijn level.
    Variable(u32),
    /// A stuck computation over the first `scope` variables.
    Opaque { id: u32, scope: u32 },
    /// A size to be inferred. These sort last.
    Unknown(u32),
}

impl Size {
    pub fn constant(constant: u64) -> Size {
        Size::from(Sum { atoms: SmallVec::new(), constant })
    }

    pub fn atom(atom: Atom) -> Size {
        Size::from(Sum { atoms: SmallVec::from_buf([(atom, 1)]), constant: 0 })
    }

    /// Empty for `#`.
    pub fn members(&self) -> &[Sum] {
        match self {
            Size::Infinity => &[],
            Size::Max(members) => members,
        }
    }

    pub fn atoms(&self) -> impl Iterator<Item = Atom> + '_ {
        self.members().iter().flat_map(|sum| sum.atoms.iter().map(|&(atom, _)| atom))
    }

    pub fn unknowns(&self) -> impl Iterator<Item = usize> + '_ {
        self.atoms().filter_map(|atom| if let Atom::Unknown(id) = atom { Some(id as usize) } else { None })
    }

    pub fn has_unknowns(&self) -> bool {
        self.members().iter().any(|sum| matches!(sum.atoms.last(), Some((Atom::Unknown(_), _))))
    }

    pub fn as_constant(&self) -> Option<u64> {
        match self.members() {
            [sum] if sum.atoms.is_empty() => Some(sum.constant),
            _ => None,
        }
    }

    /// The parts of a size of the form `atom + constant`.
    pub fn as_offset(&self) -> Option<(Atom, u64)> {
        match self.members() {
            [sum] => sum.as_offset(),
            _ => None,
        }
    }

    /// The size `p` with `$p` equal to this one, when its form shows one. `#` is its own.
    pub fn predecessor(&self) -> Option<Size> {
        let Size::Max(members) = self else { return Some(Size::Infinity) };
        let lower = |sum: &Sum| Some(Sum { atoms: sum.atoms.clone(), constant: sum.constant.checked_sub(1)? });
        members.iter().map(lower).collect::<Option<_>>().map(Size::Max)
    }

    pub fn successor(&self) -> Option<Size> {
        self.plus(&Size::constant(1))
    }

    /// Like all arithmetic here, `None` when the result is too large to represent.
    pub fn plus(&self, other: &Size) -> Option<Size> {
        let (Size::Max(left), Size::Max(right)) = (self, other) else { return Some(Size::Infinity) };
        if let ([a], [b]) = (&left[..], &right[..]) {
            return a.plus(b).map(Size::from);
        }
        if left.len() * right.len() > MOST_MEMBERS {
            return None;
        }
        let sums = left.iter().flat_map(|a| right.iter().map(|b| a.plus(b)));
        Size::of_members(sums.collect::<Option<_>>()?)
    }

    pub fn times(&self, factor: u64) -> Option<Size> {
        match self {
            _ if factor == 0 => Some(Size::constant(0)),
            Size::Infinity => Some(Size::Infinity),
            Size::Max(members) => members.iter().map(|sum| sum.times(factor)).collect::<Option<_>>().map(Size::Max),
        }
    }

    pub fn max(&self, other: &Size) -> Option<Size> {
        let (Size::Max(left), Size::Max(right)) = (self, other) else { return Some(Size::Infinity) };
        match (&left[..], &right[..]) {
            ([a], [b]) if a.evidently_below(b) => return Some(other.clone()),
            ([a], [b]) if b.evidently_below(a) => return Some(self.clone()),
            _ => {}
        }
        Size::of_members(left.iter().chain(right).cloned().collect())
    }

    /// Replaces each unknown by its value.
    pub fn substitute(&self, values: &[Size]) -> Option<Size> {
        match self.as_offset() {
            Some((Atom::Unknown(id), 0)) => return values.get(id as usize).cloned(),
            Some((Atom::Unknown(id), offset)) => return values.get(id as usize)?.plus(&Size::constant(offset)),
            None if self.has_unknowns() => {}
            _ => return Some(self.clone()),
        }
        let mut result = Size::constant(0);
        for sum in self.members() {
            let mut total = Size::constant(sum.constant);
            for &(atom, factor) in &sum.atoms {
                total = total.plus(&match atom {
                    Atom::Unknown(id) => values.get(id as usize)?.times(factor)?,
                    known => Size::atom(known).times(factor)?,
                })?;
            }
            result = result.max(&total)?;
        }
        Some(result)
    }

    fn of_members(all: Vec<Sum>) -> Option<Size> {
        let mut members = SmallVec::<[Sum; 1]>::new();
        for sum in all.iter().filter(|sum| !all.iter().any(|other| other != *sum && sum.evidently_below(other))) {
            if let Err(at) = members.binary_search(sum) {
                members.insert(at, sum.clone());
            }
        }
        (members.len() <= MOST_MEMBERS).then_some(Size::Max(members))
    }
}

// Nearly every size is one sum of at most one atom, which these copy without a loop.
impl Clone for Size {
    fn clone(&self) -> Size {
        match self.members() {
            [] => Size::Infinity,
            [only] => only.clone().into(),
            several => Size::Max(several.iter().cloned().collect()),
        }
    }
}

impl Clone for Sum {
    fn clone(&self) -> Sum {
        let atoms =
            if let [only] = self.atoms[..] { SmallVec::from_buf([only]) } else { SmallVec::from_slice(&self.atoms) };
        Sum { atoms, constant: self.constant }
    }
}

impl From<Sum> for Size {
    fn from(sum: Sum) -> Size {
        Size::Max(SmallVec::from_buf([sum]))
    }
}

impl Sum {
    pub fn factor(&self, atom: Atom) -> u64 {
        self.atoms.iter().find(|(other, _)| *other == atom).map_or(0, |&(_, factor)| factor)
    }

    pub fn as_offset(&self) -> Option<(Atom, u64)> {
        match self.atoms[..] {
            [(atom, 1)] => Some((atom, self.constant)),
            _ => None,
        }
    }

    pub(crate) fn plus(&self, other: &Sum) -> Option<Sum> {
        let (longer, other) = if self.atoms.is_empty() { (other, self) } else { (self, other) };
        let Sum { mut atoms, constant } = longer.clone();
        for &(atom, factor) in &other.atoms {
            match atoms.binary_search_by_key(&atom, |&(atom, _)| atom) {
                Ok(at) => atoms[at].1 = atoms[at].1.checked_add(factor)?,
                Err(at) => atoms.insert(at, (atom, factor)),
            }
        }
        Some(Sum { atoms, constant: constant.checked_add(other.constant)? })
    }

    pub(crate) fn times(&self, by: u64) -> Option<Sum> {
        let mut product = self.clone();
        if by != 1 {
            for factor in product.atoms.iter_mut().map(|(_, factor)| factor).chain([&mut product.constant]) {
                *factor = factor.checked_mul(by)?;
            }
        }
        Some(product)
    }

    /// The atoms left when those of `other` are taken away, with no constant.
    pub(crate) fn atoms_without(&self, other: &Sum) -> Sum {
        let mut rest = Sum::default();
        for &(atom, factor) in &self.atoms {
            if let left @ 1.. = factor.saturating_sub(other.factor(atom)) {
                rest.atoms.push((atom, left));
            }
        }
        rest
    }

    pub(crate) fn atoms_within(&self, other: &Sum) -> bool {
        self.atoms.iter().all(|&(atom, factor)| factor <= other.factor(atom))
    }

    fn evidently_below(&self, other: &Sum) -> bool {
        self.constant <= other.constant && self.atoms_within(other)
    }
}
