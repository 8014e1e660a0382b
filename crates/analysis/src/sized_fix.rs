//! The quick fix for a descent that would be found if a type were `sized`. It is offered only when a check of the
//! changed text shows so.

use sizewise_syntax::ast::{Data, Decl, DeclKind, Flavour, Name};
use sizewise_syntax::{Edit, Fix, Problem, Severity, Span, TokenClass, tokens};

/// Each try checks the text up to the declaration again, so only the first few declarations with such an error get it,
pub(crate) const MOST_MENDED: usize = 3;
/// and only those within so many bytes of the start.
const FARTHEST: u32 = 50_000;
/// How many types are tried by themselves, after all together.
const MOST_SINGLES: usize = 3;

const WORD: &str = "sized ";

/// The ordinary recursive types of one declaration, each with the place of its first word.
#[derive(Clone, Default)]
pub(crate) struct Ordinary(Vec<(Name, u32)>);

impl Ordinary {
    pub fn shift(&mut self, bytes: i32) {
        self.0.iter_mut().for_each(|(_, at)| *at = at.wrapping_add_signed(bytes));
    }

    pub fn of(decl: &Decl, source: &str) -> Ordinary {
        let decls = if let DeclKind::Mutual(decls) = &decl.kind { decls } else { std::slice::from_ref(decl) };
        let types = decls
            .iter()
            .filter_map(|it| if let DeclKind::Data(data) = &it.kind { Some((data, it.span)) } else { None });
        let types: Vec<_> = types.filter(|(data, span)| !data.sized && span.end <= FARTHEST).collect();
        let is_ordinary = |(data, span): &&(&Data, Span)| {
            let head = Span::new(span.start, data.constructors.first().map_or(span.end, |it| it.span.start));
            // A result type is no recursion.
            let is_recursive = data.constructors.iter().any(|constructor| {
                let uses = words(constructor.span.text(source))
                    .filter(|word| types.iter().any(|it| *it.0.name.name == **word));
                uses.count() > usize::from(constructor.target.is_some())
            });
            data.flavour != Flavour::Record && is_recursive && words(head.text(source)).all(|it| it != "Size")
        };
        Ordinary(types.iter().filter(is_ordinary).map(|(data, span)| (data.name.name.clone(), span.start)).collect())
    }
}

pub(crate) fn is_refused_descent(problem: &Problem) -> bool {
    problem.severity == Severity::Error && problem.code == "termination/no-descent"
}

/// Adds the fix to the problems of the declaration at `decl`, if there is one. `passes` says whether the last
/// declaration of a text is accepted, with no new error before it.
pub(crate) fn offer<'o>(
    problems: &mut [Problem],
    source: &str,
    decl: Span,
    earlier: impl Iterator<Item = &'o Ordinary>,
    passes: impl Fn(&str) -> bool,
) {
    let mentioned: Vec<_> = words(decl.text(source)).collect();
    let blocks: Vec<_> = earlier.filter(|block| block.0.iter().any(|(name, _)| mentioned.contains(&&**name))).collect();
    let mends = |blocks: &[&Ordinary]| {
        let mut text = Span::new(0, decl.end).text(source).to_owned();
        blocks.iter().flat_map(|block| &block.0).rev().for_each(|&(_, at)| text.insert_str(at as usize, WORD));
        passes(&text)
    };
    if blocks.is_empty() || decl.end > FARTHEST || !mends(&blocks) {
        return;
    }
    let single = blocks.chunks(1).rev().take(MOST_SINGLES).find(|one| blocks.len() > 1 && mends(one));
    let types: Vec<_> = single.unwrap_or(&blocks).iter().flat_map(|block| &block.0).collect();
    let names = types.iter().map(|(name, _)| format!("`{name}`")).collect::<Vec<_>>().join(" and ");
    let edits: Vec<_> = types.iter().map(|&&(_, at)| Edit { span: Span::point(at), text: WORD.to_owned() }).collect();
    for problem in problems.iter_mut().filter(|it| is_refused_descent(it)) {
        let verb = if types.len() == 1 { "is" } else { "are" };
        problem.help = Some(format!("This passes if {names} {verb} declared `sized`: the sizes are then inferred."));
        problem.fixes.push(Fix { title: format!("Make {names} `sized`"), edits: edits.clone() });
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    tokens(text).into_iter().filter(|(_, class)| *class != TokenClass::Comment).map(|(span, _)| span.text(text))
}
