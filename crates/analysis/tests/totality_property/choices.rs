//! Random choices, and the sizes and notation that all generators share.

use std::fmt;

/// A variable or `#`, under some successors. Variable `n + 1` is bound below variable `n`.
#[derive(Clone, Copy, PartialEq)]
pub struct Size {
    pub variable: Option<u32>,
    pub successors: u32,
}

impl Size {
    pub const LIMIT: Size = Size { variable: None, successors: 0 };

    pub fn variable(number: u32) -> Size {
        Size { variable: Some(number), successors: 0 }
    }

    pub fn successor(self) -> Size {
        Size { successors: self.successors + u32::from(self.variable.is_some()), ..self }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let successors = "$".repeat(self.successors as usize);
        match self.variable {
            Some(number) => write!(out, "{successors}i{number}"),
            None => write!(out, "#"),
        }
    }
}

pub struct Choices {
    random: fastrand::Rng,
    /// Whether sizes are bound in braces and left out of calls.
    pub is_inferred: bool,
}

impl Choices {
    pub fn new(seed: u64) -> Choices {
        let mut random = fastrand::Rng::with_seed(seed);
        Choices { is_inferred: random.bool(), random }
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.random.u32(..bound as u32) as usize
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    /// A size as an argument. Now and then it is a wrong one, or is left to the checker.
    pub fn argument(&mut self, size: impl fmt::Display) -> String {
        let size = match self.below(100) {
            0 => "#".into(),
            1 => format!("${size}"),
            2..=7 => "_".into(),
            _ => size.to_string(),
        };
        match (self.is_inferred, self.chance(8)) {
            (false, _) => format!(" {size}"),
            (true, true) => format!(" @{size}"),
            (true, false) => String::new(),
        }
    }

    /// The lambda that binds a size in a body. A hidden one is written only if the body names it.
    pub fn binder(&self, size: Size, body: &str) -> String {
        match self.is_inferred {
            false => format!("\\ {size} -> "),
            true if body.contains(&size.to_string()) => format!("\\ @{size} -> "),
            true => String::new(),
        }
    }

    /// Puts a text into the notation. `‹j < i›` is a size binder, and `«j»` is written only where sizes are.
    pub fn notate(&self, text: &str) -> String {
        let (open, close) = if self.is_inferred { ("{", "}") } else { ("[", "]") };
        let text = text.replace('‹', open).replace('›', close);
        let kept = text.split(['«', '»']).enumerate().filter(|(at, _)| at % 2 == 0 || !self.is_inferred);
        kept.map(|(_, piece)| piece).collect()
    }

    /// A measure to put into a signature. Without one the checker must find the descent.
    pub fn measure(&mut self, sizes: &str) -> String {
        let percent = if self.is_inferred { 25 } else { 75 };
        if self.chance(percent) { format!("|{sizes}| -> ") } else { String::new() }
    }
}
