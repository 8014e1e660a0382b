//! Joins a text and the definitions of the library that it uses into one file, with no name declared twice.
//!
//! All texts are in plain notation, but for their imported names, which the checker has written as `Module.name`.

use sizewise_library::Module;
use sizewise_syntax::ast::{Decl, DeclKind};
use sizewise_syntax::{Span, TokenClass, parse, tokens};
use std::collections::{BTreeSet, HashMap};

/// A module, or last the program.
struct Unit<'t> {
    /// Empty for the program.
    module: &'static str,
    text: &'t str,
    pieces: Vec<Piece>,
}

/// A declaration, with the comments and space before it.
struct Piece {
    span: Span,
    /// Its types, functions and fields.
    names: Vec<String>,
    constructors: Vec<String>,
}

/// A name as it stands in a text.
struct Mention<'t> {
    span: Span,
    qualifier: Option<&'t str>,
    word: &'t str,
}

/// A unit and a piece of it.
type Place = (usize, usize);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Meaning {
    Declared(Place),
    /// Types choose among the library's constructors of one name, so they keep or change it together.
    Constructor,
}

struct Linker<'t> {
    units: Vec<Unit<'t>>,
    /// Where each word is declared, in order, and whether as a constructor.
    declarations: HashMap<String, Vec<(Place, bool)>>,
}

/// Each module comes after those that it imports.
pub(crate) fn link(modules: &[(&'static Module, String)], program: &str) -> String {
    if modules.is_empty() {
        return program.to_owned();
    }
    let texts = modules.iter().map(|(module, text)| (module.name, text.as_str())).chain([("", program)]);
    let linker = Linker::new(texts.map(|(module, text)| Unit::new(module, text)).collect());
    let kept = linker.reachable();
    let (clashes, mut file, mut heading) = (linker.clashes(&kept), String::new(), None);
    for &place in &kept {
        let Unit { module, text, pieces } = &linker.units[place.0];
        let mut span = pieces[place.1].span;
        if heading.replace(place.0) != Some(place.0) {
            let title =
                if module.is_empty() { "The program.".to_owned() } else { format!("From the module {module}.") };
            file += &format!(
                "{}-- {title}{}",
                if file.is_empty() { "" } else { "\n\n" },
                if module.is_empty() { "\n\n" } else { "" }
            );
        }
        if !module.is_empty() {
            // Only the comment directly above a declaration is its own.
            let gap = span.text(text).find(|c: char| !c.is_whitespace()).unwrap_or(0);
            let start = first_token(span.text(text)).unwrap_or(gap);
            span.start += span.text(text)[..start].rfind("\n\n").map_or(gap, |blank| blank + 2) as u32;
            file += "\n\n";
        }
        let mut copied = span.start;
        for mention in mentions(text, span) {
            let is_kept = |it: &Meaning| !matches!(it, Meaning::Declared(place) if !kept.contains(place));
            if let Some(meaning) = linker.meaning(place, &mention).filter(is_kept) {
                file += Span::new(copied, mention.span.start).text(text);
                file += &linker.plain_name(meaning, mention.word, &clashes);
                copied = mention.span.end;
            }
        }
        file += Span::new(copied, span.end).text(text);
    }
    file
}

fn first_token(text: &str) -> Option<usize> {
    tokens(text).into_iter().find(|(_, class)| *class != TokenClass::Comment).map(|(span, _)| span.start as usize)
}

fn mentions(text: &str, within: Span) -> Vec<Mention<'_>> {
    let shift = |span: Span| Span::new(within.start + span.start, within.start + span.end);
    let mut found: Vec<Mention> = Vec::new();
    for (span, _) in tokens(within.text(text)).into_iter().filter(|(_, class)| *class == TokenClass::Name) {
        let span = shift(span);
        let owner = found.pop_if(|last| Span::new(last.span.end, span.start).text(text) == ".");
        let (whole, qualifier) = owner.map_or((span, None), |owner| (owner.span.to(span), Some(owner.word)));
        found.push(Mention { span: whole, qualifier, word: span.text(text) });
    }
    found
}

impl<'t> Unit<'t> {
    fn new(module: &'static str, text: &'t str) -> Unit<'t> {
        let (mut pieces, mut start) = (Vec::new(), 0);
        for item in parse(text) {
            let span = Span::new(std::mem::replace(&mut start, item.end), item.end);
            pieces.push(Piece { span, names: Vec::new(), constructors: Vec::new() });
            pieces.last_mut().into_iter().for_each(|piece| piece.gather(&item.decl));
        }
        let rest = Piece { span: Span::new(start, text.len() as u32), names: Vec::new(), constructors: Vec::new() };
        pieces.extend(module.is_empty().then_some(rest));
        Unit { module, text, pieces }
    }
}

impl Piece {
    fn gather(&mut self, decl: &Decl) {
        match &decl.kind {
            DeclKind::Data(data) => {
                self.names.extend([&data.name].into_iter().chain(&data.fields).map(|it| it.name.to_string()));
                self.constructors.extend(data.constructors.iter().map(|it| it.name.name.to_string()));
            }
            DeclKind::Function(function) => self.names.push(function.name.name.to_string()),
            DeclKind::Let { definition, .. } => self.names.push(definition.name.name.to_string()),
            DeclKind::Synonym { name, .. } => self.names.push(name.name.to_string()),
            DeclKind::Mutual(decls) | DeclKind::Modified { decls, .. } => decls.iter().for_each(|it| self.gather(it)),
            _ => {}
        }
    }
}

impl<'t> Linker<'t> {
    fn new(units: Vec<Unit<'t>>) -> Linker<'t> {
        let mut declarations: HashMap<_, Vec<_>> = HashMap::new();
        for (at, unit) in units.iter().enumerate() {
            for (index, piece) in unit.pieces.iter().enumerate() {
                let words =
                    piece.names.iter().map(|it| (it, false)).chain(piece.constructors.iter().map(|it| (it, true)));
                words.for_each(|(word, is_constructor)| {
                    declarations.entry(word.clone()).or_default().push(((at, index), is_constructor))
                });
            }
        }
        Linker { units, declarations }
    }

    fn program(&self) -> usize {
        self.units.len() - 1
    }

    fn declarations_of(&self, word: &str) -> &[(Place, bool)] {
        self.declarations.get(word).map_or(&[], Vec::as_slice)
    }

    fn is_function(&self, (unit, piece): Place, word: &str) -> bool {
        self.units[unit].pieces[piece].constructors.is_empty() && !is_type(word)
    }

    /// What of the library a name stands for. A function of another unit is always qualified, so its bare name is a
    /// variable. Any other word may be a variable too, which is then renamed along with it.
    fn meaning(&self, at: Place, mention: &Mention) -> Option<Meaning> {
        let earlier = || self.declarations_of(mention.word).iter().rev().filter(|(place, _)| *place <= at);
        let in_module = earlier().find(|(place, _)| Some(self.units[place.0].module) == mention.qualifier);
        let is_own_constructor = earlier().any(|&(place, is_constructor)| is_constructor && place.0 == self.program());
        // After a dot, a field is reached even where a function hides it.
        let is_dotted = self.units[at.0].text[..mention.span.start as usize].ends_with('.');
        let field = earlier().find(|(place, _)| is_dotted && !self.is_function(*place, mention.word));
        let &(place, is_constructor) = match mention.qualifier {
            None if field.is_some() => field?,
            None => earlier().next().filter(|(place, _)| place.0 == at.0 || !self.is_function(*place, mention.word))?,
            Some(_) => in_module.or(earlier().find(|it| it.1)).filter(|it| !(it.1 && is_own_constructor))?,
        };
        (place.0 != self.program()).then_some(if is_constructor {
            Meaning::Constructor
        } else {
            Meaning::Declared(place)
        })
    }

    fn mentions(&self, (unit, piece): Place) -> Vec<Mention<'t>> {
        mentions(self.units[unit].text, self.units[unit].pieces[piece].span)
    }

    /// The program, and the declarations that it leads to. A function of another unit is mentioned only by its
    /// qualified name, so a variable brings none in. Constructors and fields come with their type, which plain text
    /// always mentions.
    fn reachable(&self) -> BTreeSet<Place> {
        let program = self.program();
        let mut pending: Vec<Place> = (0..self.units[program].pieces.len()).map(|piece| (program, piece)).collect();
        let mut kept = BTreeSet::from_iter(pending.clone());
        while let Some(at) = pending.pop() {
            for mention in self.mentions(at) {
                if let Some(Meaning::Declared(place)) = self.meaning(at, &mention)
                    && (mention.qualifier.is_some() || place.0 == at.0 || is_type(mention.word))
                    && kept.insert(place)
                {
                    pending.push(place);
                }
            }
        }
        kept
    }

    /// The words that cannot stay as they are: those declared twice, and functions that a variable might hide.
    fn clashes(&self, kept: &BTreeSet<Place>) -> BTreeSet<&'t str> {
        let mut clashes = BTreeSet::new();
        for &at in kept {
            for Mention { word, qualifier, .. } in self.mentions(at) {
                let declared: Vec<_> = self.declarations_of(word).iter().filter(|it| kept.contains(&it.0)).collect();
                let is_clash = match declared[..] {
                    [] => false,
                    [&(place, _)] => qualifier.is_none() && place.0 < at.0 && self.is_function(place, word),
                    _ => declared.iter().any(|it| !it.1),
                };
                clashes.extend(is_clash.then_some(word));
            }
        }
        clashes
    }

    fn plain_name(&self, meaning: Meaning, word: &str, clashes: &BTreeSet<&str>) -> String {
        let mut name = match meaning {
            _ if !clashes.contains(word) => return word.to_owned(),
            Meaning::Declared(place) => format!("{}_{word}", self.units[place.0].module),
            Meaning::Constructor => format!("{word}'"),
        };
        while self.units[self.program()].text.contains(&name) {
            name.push('\'');
        }
        name
    }
}

/// In the library, types alone have capitals.
fn is_type(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
}
