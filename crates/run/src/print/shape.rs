//! Which types are shaped like numbers, lists or streams, whatever their names and their encoding.
//!
//! A type is unfolded until it meets itself again, and read as a sum of products. It has a shape if exactly one
//! summand holds the type, and holds it once, and at most one other summand ends the chain.

use super::inspect::{Inspector, LOOK, Telescope};
use super::layout::{Layout, Shape, Variant};
use crate::code::PAIR;
use sizewise_check::core::{ConId, Former, Head, Kind, Spine, Value};
use std::rc::Rc;

/// How many layers, and how many parts in all, may lie between a type and its next occurrence.
const LAYERS: u32 = 10;
const PARTS: u32 = 200;
const REMEMBERED_TYPES: usize = 8;

#[derive(Clone, Default)]
struct Summand {
    elements: Vec<Value>,
    rests: usize,
    is_delayed: bool,
}

/// The layout of each field, and the summands that multiplying them out gives.
type Product = (Vec<Layout>, Vec<Summand>);

/// More summands than this make no shape, so they need not be kept.
const SUMMANDS: usize = 3;

struct Scan<'i, 'a> {
    inspector: &'i mut Inspector<'a>,
    /// The type, as given and exposed.
    root: [Value; 2],
    parts_left: u32,
    /// A link passes through another inductive type, as between even and odd numbers. Links then count for nothing.
    is_mutual: bool,
}

impl Inspector<'_> {
    pub(super) fn shape(&mut self, ty: &Value, exposed: &Value) -> Option<Rc<Shape>> {
        // `Maybe (Nat i)` is no number, even if `Nat i` unfolds to it.
        let can_recur = match exposed.kind() {
            _ if matches!(head(ty), Some(Head::Def(_) | Head::Shared(_))) => true,
            Kind::Quantifier(quantifier, ..) => quantifier.former == Former::Function,
            _ => exposed.as_data().is_some_and(|(data, _)| self.signature.data(data).recursive),
        };
        if !can_recur {
            return None;
        }
        let types = &mut self.types;
        let mut alike = |known: &Value| same_head(known, ty) && types.same_but_for_sizes(known, ty);
        let known = self.shapes.iter().find(|(known, _)| known.is(ty));
        if let Some((_, shape)) = known.or_else(|| self.shapes.iter().find(|(known, _)| alike(known))) {
            return shape.clone();
        }
        let shape = self.classify(ty, exposed).or_else(|| self.classify_empty_vector(ty, exposed)).map(Rc::new);
        self.shapes.truncate(REMEMBERED_TYPES);
        self.shapes.push_front((ty.clone(), shape.clone()));
        shape
    }

    fn classify(&mut self, ty: &Value, exposed: &Value) -> Option<Shape> {
        Scan { inspector: self, root: [ty.clone(), exposed.clone()], parts_left: PARTS, is_mutual: false }.classify()
    }

    /// At length 0 a vector's type may show no link, so the shape is that of length 1.
    fn classify_empty_vector(&mut self, ty: &Value, exposed: &Value) -> Option<Shape> {
        let (data, _) = exposed.as_data()?;
        let family = ty.as_neutral().filter(|_| self.signature.is_unit(data) || self.signature.data(data).recursive)?;
        let mut spine = family.spine.clone();
        let (at, numbers) = spine.iter().enumerate().find_map(|(at, elim)| {
            let argument = self.types.expose(elim.argument()?);
            let Kind::Con(constructor, _) = *argument.kind() else { return None };
            let numbers = self.signature.constructor(constructor).data;
            (self.signature.data(numbers).nat?.zero == constructor).then_some((at, numbers))
        })?;
        spine[at] = spine[at].map(|_| Value::neutral(Head::Numeral(numbers, 1), Spine::new()));
        let longer = Value::neutral(family.head.clone(), spine);
        let exposed = self.types.expose(&longer);
        self.classify(&longer, &exposed).filter(|shape| !shape.is_number)
    }

    /// Whether it is recursive `codata`, a record included.
    pub(super) fn is_codata(&self, exposed: &Value) -> bool {
        exposed.as_data().map(|(data, _)| self.signature.data(data)).is_some_and(|it| it.coinductive && it.recursive)
    }
}

impl Scan<'_, '_> {
    fn classify(&mut self) -> Option<Shape> {
        let exposed = self.root[1].clone();
        let (layout @ Layout::Parts(_), summands) = self.unfold(&exposed, LAYERS)? else { return None };
        let (links, ends): (Vec<_>, Vec<_>) = summands.into_iter().partition(|summand| summand.rests > 0);
        let ([link @ Summand { rests: 1, .. }], [] | [_]) = (&links[..], &ends[..]) else { return None };
        let inspector = &mut *self.inspector;
        let last = ends.first().map_or(&[][..], |end| &end.elements);
        let ends_with_element = !last.iter().all(|ty| {
            let exposed = inspector.types.expose(ty);
            inspector.unit(&exposed).is_some()
        });
        let is_uniform = !ends_with_element
            || last.len() == link.elements.len()
                && last.iter().zip(&link.elements).all(|(a, b)| inspector.types.same_but_for_sizes(a, b));
        let is_number = link.elements.is_empty();
        let is_false_number = is_number && (self.is_mutual || link.is_delayed && ends.is_empty());
        (is_uniform && !is_false_number).then_some(Shape {
            layout,
            is_number,
            is_coinductive: link.is_delayed,
            ends_with_element,
        })
    }

    /// A part of a link. Whatever does not lead back to the root is an element.
    fn part(&mut self, ty: &Value, layers: u32) -> (Layout, Vec<Summand>) {
        let element = || (Layout::Element, vec![Summand { elements: vec![ty.clone()], ..Summand::default() }]);
        self.inspector.machine.steps += LOOK;
        if self.is_parameter(ty) {
            return element();
        }
        let exposed = self.inspector.types.expose(ty);
        if self.is_root(ty, &exposed) {
            return (Layout::Rest, vec![Summand { rests: 1, ..Summand::default() }]);
        }
        let Some(unfolded) = self.unfold(&exposed, layers) else { return element() };
        let data = exposed.as_data().map(|(data, _)| self.inspector.signature.data(data));
        self.is_mutual |= data.is_some_and(|data| data.recursive && !data.coinductive);
        unfolded
    }

    fn unfold(&mut self, exposed: &Value, layers: u32) -> Option<(Layout, Vec<Summand>)> {
        let layers = layers.checked_sub(1)?;
        self.parts_left = self.parts_left.checked_sub(1)?;
        let (layout, mut summands, is_delay) = match self.inspector.wrapper(exposed) {
            Some(wrapper) => {
                let (layout, summands) = self.part(&wrapper.inner, layers);
                (layout, summands, wrapper.is_delay)
            }
            None => {
                let (variants, summands) = self.variants(exposed, layers)?;
                (Layout::Parts(variants.into()), summands, self.inspector.is_codata(exposed))
            }
        };
        summands.iter_mut().for_each(|summand| summand.is_delayed |= is_delay && summand.rests > 0);
        summands.iter().any(|summand| summand.rests > 0).then_some((layout, summands))
    }

    fn variants(&mut self, exposed: &Value, layers: u32) -> Option<(Vec<Variant>, Vec<Summand>)> {
        let constructors = match exposed.kind() {
            Kind::Quantifier(quantifier, ..) if quantifier.former == Former::Pair => &[PAIR][..],
            _ => &self.inspector.signature.data(exposed.as_data()?.0).constructors,
        };
        let (mut variants, mut summands) = (Vec::new(), Vec::new());
        for &constructor in Some(constructors).filter(|all| all.len() < SUMMANDS)? {
            let telescope = self.inspector.telescope(constructor, exposed);
            if !telescope.fits {
                continue;
            }
            for (tag, (fields, more)) in self.alternatives(telescope, layers) {
                variants.push(Variant { constructor, tag, fields });
                summands.extend(more);
            }
        }
        Some((variants, summands))
    }

    /// One product, or one for each value of a tag, as in `(b : Bool) & If b (A & List A) Unit`.
    fn alternatives(&mut self, mut telescope: Telescope, layers: u32) -> Vec<(Option<ConId>, Product)> {
        let plain = self.product(telescope.clone(), Vec::new(), layers);
        let Inspector { types, signature, .. } = &mut *self.inspector;
        let first = telescope.next_relevant(types).map(|ty| types.expose(&ty));
        let tags = first.as_ref().and_then(Value::as_data).map(|(data, _)| &signature.data(data).constructors[..]);
        match tags {
            Some(&[a, b])
                if telescope.is_dependent()
                    && plain.1.iter().all(|summand| summand.rests == 0)
                    && [a, b].iter().all(|&tag| signature.constructor(tag).arguments.is_empty()) =>
            {
                let tagged = |tag| {
                    let mut telescope = telescope.clone();
                    telescope.give(&mut self.inspector.types, Some(Value::new(Kind::Con(tag, Default::default()))));
                    (Some(tag), self.product(telescope, vec![Layout::Tag], layers))
                };
                [a, b].map(tagged).into()
            }
            _ => vec![(None, plain)],
        }
    }

    fn product(&mut self, mut telescope: Telescope, mut fields: Vec<Layout>, layers: u32) -> Product {
        let mut summands = vec![Summand::default()];
        while let Some(ty) = telescope.next_relevant(&mut self.inspector.types) {
            let (layout, factors) = self.part(&ty, layers);
            let products = summands.iter().flat_map(|left| factors.iter().map(|right| left.times(right)));
            summands = products.take(SUMMANDS).collect();
            fields.push(layout);
            telescope.give(&mut self.inspector.types, None);
        }
        (fields, summands)
    }

    /// `Rose` is an element of `List Rose`, though it holds such a list.
    fn is_parameter(&self, ty: &Value) -> bool {
        let named = &self.root[..if self.is_data() { 2 } else { 1 }];
        let spines = named.iter().filter_map(Value::as_neutral).flat_map(|neutral| &neutral.spine);
        spines.filter_map(|elim| elim.argument()).any(|argument| argument.is(ty))
    }

    /// Whether the root recurs as a data type, and not through a definition.
    fn is_data(&self) -> bool {
        self.root[1].as_data().is_some_and(|(data, _)| self.inspector.signature.data(data).recursive)
    }

    fn is_root(&mut self, ty: &Value, exposed: &Value) -> bool {
        let [root, exposed_root] = self.root.clone();
        if self.is_data() {
            return self.same_but_for_indices(exposed, &exposed_root);
        }
        let is_known = !matches!(exposed.kind(), Kind::Missing | Kind::Irrelevant);
        self.same_but_for_indices(ty, &root)
            || is_known && self.inspector.types.same_but_for_sizes(exposed, &exposed_root)
    }

    /// Whether two applications of one family differ only in sizes and indices, as the tails of a vector do.
    /// The arguments of a function may be codes for quite different types, so there only numbers count as indices.
    fn same_but_for_indices(&mut self, a: &Value, b: &Value) -> bool {
        let inspector = &mut *self.inspector;
        let (Some(left), Some(right), true) = (a.as_neutral(), b.as_neutral(), same_head(a, b)) else { return false };
        let (mut family, is_data) = match left.head {
            Head::Data(data) => (inspector.signature.data(data).ty.clone(), true),
            Head::Def(def) => (inspector.signature.def(def).ty.clone(), false),
            _ => return false,
        };
        left.spine.iter().zip(&right.spine).all(|(a, b)| {
            let exposed = inspector.types.expose(&family);
            let (Kind::Quantifier(_, domain, _), Some(a), Some(b)) = (exposed.kind(), a.argument(), b.argument())
            else {
                return false;
            };
            family = inspector.types.instantiate(&exposed, a.clone());
            let domain = inspector.types.expose(domain);
            let is_number = domain.as_data().is_some_and(|(data, _)| inspector.signature.data(data).nat.is_some());
            let is_index = domain.is_size_type() || is_number || is_data && !inspector.is_kind(&domain);
            is_index || a.is(b) || inspector.types.same_but_for_sizes(a, b)
        })
    }
}

impl Summand {
    fn times(&self, other: &Summand) -> Summand {
        Summand {
            elements: [&self.elements[..], &other.elements].concat(),
            rests: self.rests + other.rests,
            is_delayed: self.is_delayed || other.is_delayed,
        }
    }
}

fn head(ty: &Value) -> Option<&Head> {
    ty.as_neutral().map(|neutral| &neutral.head)
}

fn same_head(a: &Value, b: &Value) -> bool {
    match (head(a), head(b)) {
        (Some(Head::Data(a)), Some(Head::Data(b))) => a == b,
        (Some(Head::Def(a)), Some(Head::Def(b))) => a == b,
        _ => false,
    }
}
