//! The modules that `import` can name. Their texts are the files of `library/`, compiled in, so that a link or an
//! embed needs nothing else.

#[derive(Debug)]
pub struct Module {
    pub name: &'static str,
    pub text: &'static str,
}

impl PartialEq for Module {
    fn eq(&self, other: &Module) -> bool {
        self.name == other.name
    }
}

macro_rules! modules {
    ($($name:ident)*) => {
        pub static MODULES: &[Module] = &[$(Module {
            name: stringify!($name),
            text: include_str!(concat!("../../../library/", stringify!($name), ".ma")),
        }),*];
    };
}

modules! {
    Prelude Bool Nat Pair Unit Empty Maybe Either Eq Function List Stream
    Colist Conat Delay Tree Ordinal Processor Bisimilarity
}

pub fn module(name: &str) -> Option<&'static Module> {
    MODULES.iter().find(|module| module.name == name)
}

/// The first module that declares a name.
pub fn declaring(name: &str) -> Option<&'static Module> {
    MODULES.iter().find(|module| module.text.contains(name) && module.names().any(|declared| declared == name))
}

/// The module to import for what this one has: `Prelude`, if that includes it.
pub fn offering(module: &'static Module) -> &'static Module {
    let prelude = &MODULES[0];
    if prelude.imports().any(|part| part == module) { prelude } else { module }
}

impl Module {
    /// The modules that its first lines name.
    pub fn imports(&self) -> impl Iterator<Item = &'static Module> + use<> {
        let header = self.text.lines().filter(|line| !line.is_empty() && !line.starts_with("--"));
        header.map_while(|line| module(line.strip_prefix("import ")?))
    }

    /// Adds what importing it brings into scope and `known` lacks: each module after those that it imports.
    pub fn gather(&'static self, known: &mut Vec<&'static Module>) {
        if !known.contains(&self) {
            self.imports().for_each(|import| import.gather(known));
            known.push(self);
        }
    }

    /// The types, constructors and functions that it declares. Each starts a line, with its keyword or separator.
    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        let mut is_in_data = false;
        self.text.lines().filter_map(move |line| {
            let mut words = line.split_whitespace().skip_while(|word| *word == "sized");
            match words.next()? {
                "data" | "codata" => is_in_data = true,
                "fun" | "cofun" | "let" => is_in_data = false,
                "{" | ";" if is_in_data => {}
                _ => return None,
            }
            words.next().filter(|word| word.starts_with(char::is_alphabetic))
        })
    }

    /// The comment directly above the line that holds `offset`, as one paragraph.
    pub fn comment_above(&self, offset: usize) -> Option<String> {
        let before = &self.text[..self.text.get(..offset)?.rfind('\n')?];
        let mut lines: Vec<_> = before.rsplit('\n').map_while(|line| line.trim().strip_prefix("-- ")).collect();
        lines.reverse();
        (!lines.is_empty()).then(|| lines.join(" "))
    }
}
