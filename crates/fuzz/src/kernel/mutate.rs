//! A few changes to the nodes of a certificate.

use fastrand::Rng;
use sizewise_kernel::*;
use std::rc::Rc;

pub fn mutate(block: &[Declaration], random: &mut Rng) -> Vec<Declaration> {
    let mut block = block.to_vec();
    for _ in 0..random.usize(1..3) {
        let mut donors = Vec::new();
        for_each_node(&mut block, &mut |term| donors.push(term.clone()));
        let (chosen, mut count) = (random.usize(..donors.len()), 0..);
        for_each_node(&mut block, &mut |term| {
            if count.next() == Some(chosen) {
                change(term, &donors, random);
            }
        });
    }
    if let (Body::Definition(definition), 0) = (&mut block[0].body, random.u8(..10)) {
        definition.lazy = random.bool();
        definition.measures.push(Measure::Height(random.usize(..4), vec![random.usize(..2); random.usize(..2)]));
    }
    block
}

fn change(term: &mut Term, donors: &[Term], random: &mut Rng) {
    let other_mode = |mode| if mode == Mode::Erased { Mode::Relevant } else { Mode::Erased };
    let variances = [Variance::Mixed, Variance::Positive, Variance::Strict, Variance::Negative, Variance::Erased];
    let (size, donor) = (|size| Term::Size(Rc::new(size)), donors[random.usize(..donors.len())].clone());
    match (&mut *term, random.u8(..8)) {
        (_, 0) => *term = donor,
        (Term::Variable(_) | Term::Size(_), 1) => *term = size(Size::Sum(term.clone(), size(Size::Constant(1)))),
        (Term::Variable(_) | Term::Size(_), 2) => *term = size(Size::Closure),
        (Term::Size(_), 3) => *term = size(Size::Constant(random.u32(..3))),
        (Term::Variable(level), _) => *level = random.usize(..*level + 3),
        (Term::Global(global), _) => *global = random.usize(..global.saturating_add(2)),
        (Term::Universe(level), _) => *level = random.u32(..3),
        (Term::Sizes(bound), _) => *bound = random.bool().then(|| Rc::new(size(Size::Closure))),
        (Term::Quantifier(binder), 1) => Rc::make_mut(binder).former = Former::Pair,
        (Term::Quantifier(binder), _) => Rc::make_mut(binder).variance = variances[random.usize(..variances.len())],
        (Term::Lambda(mode, _), _) => *mode = other_mode(*mode),
        (Term::Construct(tag, _) | Term::Field(_, tag), 1..5) => *tag = random.usize(..3),
        (Term::Apply(_, all) | Term::Construct(_, all), _) if !all.is_empty() => {
            let (a, b, all) = (random.usize(..all.len()), random.usize(..all.len()), Rc::make_mut(all));
            if a == b { all[a].mode = other_mode(all[a].mode) } else { all.swap(a, b) }
        }
        (Term::Match(tree), 1..4) => drop(Rc::make_mut(tree).branches.pop()),
        (Term::Match(tree), _) => {
            let inspections = [Inspection::Tested, Inspection::Projected, Inspection::Erased];
            Rc::make_mut(tree).inspection = inspections[random.usize(..inspections.len())];
        }
        _ => *term = donor,
    }
}

fn for_each_node(block: &mut [Declaration], visit: &mut dyn FnMut(&mut Term)) {
    for Declaration { ty, body } in block {
        walk(ty, visit);
        match body {
            Body::Data(constructors) => constructors.iter_mut().for_each(|it| walk(it, visit)),
            Body::Definition(definition) => walk(&mut definition.term, visit),
        }
    }
}

/// Visits the parts before the whole.
fn walk(term: &mut Term, visit: &mut dyn FnMut(&mut Term)) {
    fn values(arguments: &mut Rc<[Argument<Term>]>) -> impl Iterator<Item = &mut Term> {
        Rc::make_mut(arguments).iter_mut().map(|argument| &mut argument.value)
    }
    let parts: Vec<&mut Term> = match term {
        Term::Variable(_) | Term::Global(_) | Term::Universe(_) | Term::Sizes(None) => vec![],
        Term::Lambda(_, part) | Term::Field(part, _) | Term::Sizes(Some(part)) => vec![Rc::make_mut(part)],
        Term::Apply(head, arguments) => values(arguments).chain([Rc::make_mut(head)]).collect(),
        Term::Construct(_, fields) => values(fields).collect(),
        Term::Quantifier(binder) => {
            let Quantifier { domain, body, .. } = Rc::make_mut(binder);
            vec![domain, body]
        }
        Term::Match(tree) => {
            let Match { scrutinee, branches, .. } = Rc::make_mut(tree);
            branches.iter_mut().map(|branch| &mut branch.body).chain([scrutinee]).collect()
        }
        Term::Let(parts) => {
            let (bound, body) = Rc::make_mut(parts);
            vec![&mut bound.value, body]
        }
        Term::Annotated(parts) => {
            let (inner, ty) = Rc::make_mut(parts);
            vec![inner, ty]
        }
        Term::Size(size) => match Rc::make_mut(size) {
            Size::Constant(_) | Size::Closure => vec![],
            Size::Times(_, base) => vec![base],
            Size::Sum(left, right) | Size::Max(left, right) => vec![left, right],
        },
    };
    parts.into_iter().for_each(|part| walk(part, visit));
    visit(term);
}
