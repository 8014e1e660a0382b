//! A value as text.

use crate::limits;

pub(crate) const ELLIPSIS: &str = "…";
/// Stands for a value that is stuck.
pub(crate) const STUCK: &str = "?";

/// A value, or the next stretch of one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Shown {
    pub text: String,
    /// The elements, when it is shaped like a list or a stream.
    pub items: Option<Vec<String>>,
    /// `text` in pieces, if some `…` in it can be unfolded: that piece has a handle.
    pub parts: Vec<(String, Option<u32>)>,
    pub status: Status,
    /// Resumes a value that is `More` or `Paused`.
    pub handle: Option<u32>,
    pub note: Option<String>,
    pub steps: u32,
    /// The code of the limit that was hit.
    pub limit: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Done,
    /// Further elements exist. Resuming gives only the new ones.
    More,
    /// The fuel ran out. Resuming gives the new elements, or else the whole text.
    Paused,
    Stuck,
}

impl Shown {
    pub(crate) fn mark_cut_off(&mut self) {
        self.note = Some("The text is longer than the limit allows, and is cut off.".into());
        self.limit = Some(limits::OUTPUT_CODE);
    }
}
