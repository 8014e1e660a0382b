//! Sizes in terms of the program: what they measure, and where those come from that are not in the text.

use super::{Advice, head_name, open_constructor};
use crate::core::{Elim, Former, Head, Kind, Level, Polarity, Quantifier, Value};
use crate::nbe::{Evaluator, Layer, without_guards};
use crate::print::Show;
use crate::surface::{Node, Path, names_in};
use sizewise_syntax::Span;
use sizewise_syntax::ast::Name;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// How large data may be.
    Height,
    /// How far a stream is defined.
    Depth,
}

/// A size that a signature binds.
pub(super) struct BoundSize {
    name: Name,
    pub is_hidden: bool,
    pub in_result: Option<Role>,
    in_arguments: Option<Role>,
}

/// A type's parameter that has no polarity, though something with a size in it is passed there.
struct Unmarked {
    owner: Head,
    position: usize,
    binder: Rc<Quantifier>,
    is_size: bool,
}

fn role_of(occurrence: Polarity) -> Option<Role> {
    match occurrence {
        Polarity::Positive | Polarity::StrictlyPositive => Some(Role::Height),
        Polarity::Negative => Some(Role::Depth),
        _ => None,
    }
}

/// Binds the variables of a function type, and gives their binders and its result.
pub(super) fn open_all(nbe: &mut Evaluator, ty: &Value) -> (Vec<(Level, Rc<Quantifier>, Value)>, Value) {
    let (mut binders, mut ty) = (Vec::new(), without_guards(ty.clone()));
    while let Some((binder, domain)) = ty.as_quantifier(Former::Function) {
        binders.push((nbe.context.level(), binder.clone(), domain.clone()));
        ty = without_guards(nbe.open(&ty).1);
    }
    (binders, ty)
}

impl Advice<'_, '_> {
    pub(super) fn sizes_in(&mut self, ty: &Value) -> Vec<BoundSize> {
        self.w.nbe.scoped(|nbe| {
            let (binders, result) = open_all(nbe, ty);
            let describe = |(level, binder, _): &(Level, Rc<Quantifier>, Value)| {
                let mut domains = binders.iter().filter(|it| !it.2.is_size_type());
                let in_arguments = domains.find_map(|it| role_of(nbe.occurrence(&it.2, *level)));
                let in_result = role_of(nbe.occurrence(&result, *level));
                BoundSize { name: binder.name.clone(), is_hidden: binder.hidden, in_result, in_arguments }
            };
            binders.iter().filter(|it| it.2.is_size_type()).map(describe).collect()
        })
    }

    /// A term whose inferred sizes do not fit.
    pub(super) fn size_out_of_bounds(&mut self) -> Option<()> {
        let own = self.own_type().map(|ty| self.sizes_in(&ty)).unwrap_or_default();
        if self.problem.code == "size/not-entailed" && !own.iter().any(|it| it.is_hidden) {
            let help =
                "Pass a size that fits, or `_` to have one found. If none does, the signature promises too much.";
            self.problem.help.get_or_insert(help.to_owned());
            return None;
        }
        let head = self.path.expr().and_then(head_name).and_then(|name| self.global(name));
        let of_head = head.and_then(|it| self.type_of(&it)).map(|ty| self.sizes_in(&ty)).unwrap_or_default();
        let mut roles = own.iter().flat_map(|it| [it.in_result, it.in_arguments]).flatten();
        let shared = roles.next().filter(|first| roles.all(|it| it == *first));
        let subject = self.quote(self.problem.span);
        let (message, help) = match of_head.iter().find_map(|it| it.in_result).or(shared) {
            Some(Role::Height) => (
                format!("{subject} may be larger than the types allow here."),
                "Promise less in the signature: `$i` allows one constructor more than `i`, and `#` any number.",
            ),
            Some(Role::Depth) => (
                format!("{subject} may have fewer elements ready than are read here."),
                "Ask for more in the signature: a stream of depth `$i` has one element more than one of depth `i`, and \
                 one of depth `#` has all.",
            ),
            None => (
                format!("{subject} does not have the size that the types ask for here."),
                "Make the signature promise less of the result, or ask more of the arguments.",
            ),
        };
        self.lead_with(message);
        self.problem.help = Some(help.to_owned());
        Some(())
    }

    /// Without a polarity, `N j` and `N i` compare only if the sizes are equal.
    pub(super) fn unmarked_parameter(&mut self) -> Option<()> {
        let ty = self.own_type()?;
        let found = self.w.nbe.scoped(|nbe| {
            let (binders, result) = open_all(nbe, &ty);
            let sizes: Vec<_> = binders.iter().filter(|it| it.2.is_size_type()).map(|it| it.0).collect();
            binders.iter().map(|it| &it.2).chain([&result]).find_map(|part| unmarked_in(nbe, part, &sizes))
        })?;
        let place = self.w.place_of(found.binder.origin).filter(|it| !self.w.text(*it).starts_with(['*', '^']))?;
        let sign = match self.w.nbe.scoped(|nbe| variance(nbe, &found))? {
            Role::Height if found.is_size => "+",
            Role::Height => "++",
            Role::Depth => "-",
        };
        let owner = self.w.show(&Value::neutral(found.owner, Default::default()));
        let (what, binder) = (if found.is_size { "size" } else { "parameter" }, self.w.text(place));
        self.lead_with(format!("The {what} of `{owner}` has no polarity, so only equal sizes fit there."));
        let way = if sign == "-" { "shrinks" } else { "grows" };
        self.problem.help = Some(format!("`{owner}` {way} with its {what}. Say so with `{sign}`: `{sign}{binder}`."));
        self.problem.related = vec![(place, "declared without a polarity".to_owned())];
        self.offer(format!("Write `{sign}{binder}`"), [(Span::point(place.start), sign.to_owned())])
    }

    /// Says where each size comes from that the problem names and the declaration does not.
    pub(super) fn explain_sizes(&mut self, introduced: &[(Name, Span)]) -> Option<()> {
        let decl = self.path.decl().filter(|_| !introduced.is_empty())?;
        let problem = &*self.problem;
        let labels = problem.related.iter().map(|it| &it.1);
        let said = [&problem.message].into_iter().chain(&problem.notes).chain(&problem.help).chain(labels);
        let mut names: Vec<String> = Vec::new();
        for name in said.flat_map(|it| it.split('`').skip(1).step_by(2)).flat_map(names_in) {
            names.extend((!names.iter().any(|it| it == name)).then(|| name.to_owned()));
        }
        let (at, scope) = (problem.span, self.path.clause().map_or(decl.span, |it| it.span));
        let own = self.own_type();
        let bound = own.as_ref().map(|ty| self.sizes_in(ty)).unwrap_or_default();
        let signature = self.path.function().map_or(decl.span, |it| it.signature.outer);
        let origin = |name: &String| {
            if bound.iter().any(|it| *it.name == **name) {
                let is_written = names_in(self.w.text(signature)).any(|it| it == name);
                return (!is_written).then(|| format!("`{name}` is bound by the inferred signature"));
            }
            let places = introduced.iter().filter(|it| *it.0 == **name && scope.covers(it.1)).map(|it| it.1);
            let place = places.min_by_key(|it| (it.start > at.end, it.start.abs_diff(at.end)))?;
            Some(match Path::to(place, decl).0.last()? {
                Node::Expr(_) => {
                    format!("`{name}` is the depth of what follows the first element of {}", self.quote(place))
                }
                node if node.children().is_empty() => {
                    format!("`{name}` is a hidden size after the pattern {}", self.quote(place))
                }
                _ => format!("`{name}` is the size of what {} holds", self.quote(place)),
            })
        };
        let origins: Vec<_> = names.iter().filter_map(origin).take(6).collect();
        self.problem.notes.extend((!origins.is_empty()).then(|| format!("Not in the text: {}.", origins.join("; "))));
        Some(())
    }
}

fn unmarked_in(nbe: &mut Evaluator, ty: &Value, sizes: &[Level]) -> Option<Unmarked> {
    if let Kind::Quantifier(_, domain, _) = ty.kind() {
        let body = nbe.open(ty).1;
        return nbe.deeper(|nbe| unmarked_in(nbe, domain, sizes).or_else(|| unmarked_in(nbe, &body, sizes)))?;
    }
    let neutral = ty.as_neutral().filter(|it| matches!(it.head, Head::Data(_) | Head::Def(_)))?;
    let declared = nbe.head_type(&neutral.head)?;
    let binders = nbe.scoped(|nbe| open_all(nbe, &declared).0);
    let arguments = neutral.spine.iter().filter_map(|it| it.argument());
    arguments.zip(binders).enumerate().find_map(|(position, (argument, (_, binder, domain)))| {
        sizes.iter().any(|&size| nbe.mentions(argument, size)).then_some(())?;
        let is_size = domain.is_size_type();
        match binder.polarity {
            Polarity::Mixed | Polarity::Parametric if is_size || matches!(domain.kind(), Kind::Sort(_)) => {
                Some(Unmarked { owner: neutral.head.clone(), position, binder, is_size })
            }
            _ => nbe.deeper(|nbe| unmarked_in(nbe, argument, sizes))?,
        }
    })
}

/// How a type's definition uses the parameter, its own recursion apart.
fn variance(nbe: &mut Evaluator, parameter: &Unmarked) -> Option<Role> {
    let first = nbe.context.level();
    let level = Level(first.0 + parameter.position as u32);
    match parameter.owner {
        Head::Data(id) => {
            let data = nbe.signature.data(id).clone();
            let uses = |&id| {
                nbe.scoped(|nbe| {
                    let ty = open_constructor(nbe, id);
                    let domains = open_all(nbe, &ty).0;
                    domains.iter().find_map(|it| role_of(nbe.occurrence(&it.2, level)))
                })
            };
            data.constructors.iter().find_map(uses).filter(|_| parameter.position < data.parameters)
        }
        Head::Def(id) => {
            let declared = nbe.signature.def(id).ty.clone();
            let (binders, _) = open_all(nbe, &declared);
            let argument =
                |it: &(Level, Rc<Quantifier>, Value)| Elim::Arg(it.1.mode(), nbe.context.local(it.0).value.clone());
            let applied = Value::neutral(Head::Def(id), binders.iter().map(argument).collect());
            let unfolded = nbe.whnf(&applied);
            role_of(nbe.occurrence(&unfolded, level))
        }
        _ => None,
    }
}
