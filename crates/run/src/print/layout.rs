//! How a value that is shaped like a number, a list or a stream is laid out.

use sizewise_check::core::ConId;
use std::rc::Rc;

pub(super) struct Shape {
    pub layout: Layout,
    /// Its links hold no elements.
    pub is_number: bool,
    pub is_coinductive: bool,
    /// Its end holds an element too, as in a list that cannot be empty.
    pub ends_with_element: bool,
}

/// The way through one link of the chain.
#[derive(Clone)]
pub(super) enum Layout {
    Element,
    /// The first field, when its value decides the layout of the others.
    Tag,
    Rest,
    Parts(Rc<[Variant]>),
}

pub(super) struct Variant {
    pub constructor: ConId,
    pub tag: Option<ConId>,
    pub fields: Vec<Layout>,
}
