//! The library's own texts, and what importing them does to a session.

use sizewise_analysis::report::{Options, Position, Report, Verdict};
use sizewise_analysis::{Session, check, library_text};
use sizewise_library::MODULES;
use sizewise_syntax::ast::DeclKind;
use sizewise_syntax::{parse, with_large_stack};

fn after(preludes: &[&str]) -> Options {
    Options { preludes: preludes.iter().map(|text| text.to_string()).collect(), ..Options::default() }
}

fn messages(report: &Report) -> Vec<&str> {
    report.diagnostics.iter().map(|it| it.message.as_str()).collect()
}

fn values(report: &Report) -> Vec<&str> {
    assert_eq!(messages(report), [""; 0]);
    report.evals.iter().map(|it| it.value.text.as_str()).collect()
}

/// The place just inside the last occurrence of a word, in a text of ASCII.
fn at(source: &str, word: &str) -> Position {
    let before = &source[..source.rfind(word).expect(word)];
    Position {
        line: before.matches('\n').count() as u32 + 1,
        column: before.rsplit('\n').next().unwrap_or_default().len() as u32 + 2,
    }
}

#[test]
fn every_module_is_certified_as_it_is_written() {
    for module in MODULES {
        let report = check(module.text, &Options::default());
        assert_eq!(messages(&report), [""; 0], "{}", module.name);
        for definition in &report.definitions {
            assert!(definition.certification.certified, "{}.{}", module.name, definition.name);
            // A search for sizes would slow every import.
            assert!(definition.inferred.is_none(), "{}.{} leaves a size out", module.name, definition.name);
        }
    }
}

#[test]
fn the_modules_are_the_files_of_the_library() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../library")).unwrap();
    let mut files: Vec<_> = folder.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    let mut listed: Vec<_> = MODULES.iter().map(|module| format!("{}.ma", module.name)).collect();
    files.sort();
    listed.sort();
    assert_eq!(files, listed);
}

/// Imports, operators and names are also found by their lines alone, without parsing.
#[test]
fn a_module_is_laid_out_as_its_readers_expect() {
    for module in MODULES {
        let (mut imports, mut names) = (Vec::new(), Vec::new());
        for item in parse(module.text) {
            match item.decl.kind {
                DeclKind::Import(name) => imports.push(name.name.to_string()),
                DeclKind::Operator { symbol, target, .. } => {
                    let source = format!("import {} check let it = ({})", module.name, symbol.name);
                    assert!(parse(&source)[1].problems.is_empty(), "{} is not imported", target.name);
                }
                DeclKind::Data(data) => {
                    names.extend([data.name].into_iter().chain(data.constructors.into_iter().map(|it| it.name)))
                }
                DeclKind::Function(function) => names.push(function.name),
                DeclKind::Let { definition, .. } => names.push(definition.name),
                other => panic!("{} has {other:?}", module.name),
            }
        }
        assert_eq!(module.imports().map(|it| it.name).collect::<Vec<_>>(), imports);
        assert_eq!(module.names().collect::<Vec<_>>(), names.iter().map(|it| &*it.name).collect::<Vec<_>>());
    }
}

#[test]
fn every_name_has_a_comment_and_overloads_only_its_own_kind() {
    let source: String = MODULES.iter().map(|module| format!("import {}\n", module.name)).collect();
    let mut session = Session::new();
    session.check(&source, &Options::default());
    let names = session.completions(Position { line: 99, column: 1 });
    assert!(names.len() > 100);
    for name in &names {
        assert!(name.doc.as_ref().is_some_and(|doc| doc.ends_with('.')), "{name:?}");
        let is_alike = |other: &&_| matches!(name.kind, "function" | "constructor") || std::ptr::eq(*other, name);
        let mut namesakes = names.iter().filter(|other| other.name == name.name);
        assert!(namesakes.all(|other| other.kind == name.kind && is_alike(&other)), "{name:?}");
    }
}

#[test]
fn an_imported_name_leads_to_its_comment_and_its_place() {
    let source = "import Prelude\nlet a = map (+ 1) (from 0)\nlet b : List Nat = 1 :: [] ++ Stream.take 2 a\nlet c = a";
    let mut session = Session::new();
    session.check(source, &Options::default());
    for (word, module, declared, doc) in [
        ("map", "Stream", "map", "The function's result for each element. It reads no deeper than it writes."),
        ("++", "List", "append", "One list after the other. Its size is the sum of the sizes."),
        ("::", "List", "cons", "The list `x :: xs`."),
        ("take", "Stream", "take", "The list of the first `n` elements. It reads only as deep as `n` is large."),
    ] {
        assert_eq!(session.hover(at(source, word)).unwrap().doc.as_deref(), Some(doc));
        let place = session.definition_at(at(source, word)).unwrap();
        let line = library_text(module).unwrap().lines().nth(place.range.line as usize - 1).unwrap();
        let name = &line[place.range.column as usize - 1..place.range.end_column as usize - 1];
        assert_eq!((place.module, name), (Some(module), declared));
    }
    let own = session.definition_at(at(source, "a")).unwrap();
    assert_eq!((own.module, own.range.line), (None, 2));
}

#[test]
fn types_and_messages_have_the_operators_in_scope() {
    let report = check(
        "import Prelude
         let a (m, n : Nat) : Eq Nat ((m + n) * m - (n - m) + 2 ^ (m ^ n)) ((m ^ n) ^ m) = ?
         let b (xs : List Nat) : Eq (List Nat) (cons 1 (append xs nil)) (cons 1 (cons 2 nil)) = ?
         let length (n : Nat) : Nat = n
         let c (xs : List Nat) : Eq Bool (List.length xs == length 1) true = ?",
        &Options::default(),
    );
    let goals: Vec<_> = report.holes.iter().filter_map(|hole| hole.goal.as_deref()).collect();
    assert_eq!(
        goals,
        [
            "Eq Nat ((m + n) * m - (n - m) + 2 ^ m ^ n) ((m ^ n) ^ m)",
            "Eq (List Nat) (1 :: xs ++ []) [1, 2]",
            "Eq Bool (List.length xs == length 1) true"
        ]
    );
}

#[test]
fn missing_cases_have_them_too() {
    let report = check("import Prelude fun f : List Nat -> Nat { f [x] = x }", &Options::default());
    assert_eq!(report.diagnostics[0].notes, ["`f [] = ?`\n`f (_ :: (_ :: _)) = ?`"]);
}

#[test]
fn an_edit_of_the_imports_or_operators_is_checked_like_a_new_text() {
    let body = "let two = 1 + 1 eval map (* two) [1]";
    let mut session = Session::new();
    for header in [
        "import Prelude",
        "import Prelude import Tree",
        "import Prelude import Tre",
        "import Prelude infixl 6 + = mul",
        "import Prelude infixl 6 + = ",
        "import Nat",
        "",
        "import List",
    ] {
        let source = format!("{header}\n{body}");
        assert_eq!(session.check(&source, &Options::default()), check(&source, &Options::default()), "{header}");
    }
}

#[test]
fn imports_and_operators_reach_later_texts_and_the_prompt() {
    let mut session = Session::new();
    let options = after(&["import Nat infixl 6 <+> = plus let plus (m, n : Nat) : Nat = m + n + 1"]);
    assert_eq!(values(&session.check("import Prelude eval sum [1 <+> 1]", &options)), ["3"]);
    assert_eq!(session.evaluate("if 1 < 2 then 2 <+> 2 else 0").eval.unwrap().value.text, "5");

    // The library is checked by itself, whatever came before it.
    let options = after(&["data Nat { none } data Bool { } let reverse = none"]);
    assert_eq!(values(&check("import Prelude eval (reverse, List.reverse [1, 2 * 2])", &options)), ["(none, [4, 1])"]);
}

#[test]
fn the_elaborated_file_has_only_what_the_program_uses() {
    let mut session = Session::new();
    session.check("import Prelude\nlet length (add : Nat) : Nat = add + List.length [add]", &Options::default());
    let report = check(&session.elaborate().unwrap(), &Options::default());
    let names: Vec<_> = report.definitions.iter().map(|it| it.name.as_str()).collect();
    assert_eq!(names, ["Nat", "Nat_add", "List", "List_length", "length"]);
    assert!(report.definitions.iter().all(|it| it.verdict == Verdict::Total));
}

#[test]
fn the_operators_run_on_big_integers() {
    let source = "import Prelude eval (10 ^ 40 + 7) / 10 ^ 38 eval 3 ^ 200 % 1000
        eval (even (2 ^ 100), odd (2 ^ 100), 2 ^ 100 < 2 ^ 100 + 1, 2 ^ 100 - 1 == 2 ^ 100, min (2 ^ 99) 5)";
    assert_eq!(values(&check(source, &Options::default())), ["100", "1", "(true, false, true, false, 5)"]);
}

#[test]
fn values_have_the_operators_in_scope() {
    let source = "import Prelude infixl 6 :+ = plus infixr 7 :* = times
        data Term { of (n : Nat) ; plus (a, b : Term) ; times (a, b : Term) }
        eval just (plus (plus (of 1) (times (of 2) (of 3))) (times (times (of 4) (of 5)) (plus (of 6) (of 7))))";
    let printed = "just (of 1 :+ of 2 :* of 3 :+ (of 4 :* of 5) :* (of 6 :+ of 7))";
    assert_eq!(values(&check(source, &Options::default())), [printed]);
}

#[test]
fn division_on_big_integers_agrees_with_its_clauses() {
    let table = "concat (map (\\ m -> map (\\ n -> (m / n, m % n)) (take 7 (from 0))) (take 15 (from 0)))";
    let options = Options { take: 200, ..Options::default() };
    let imported = check(&format!("import Prelude eval {table}"), &options);
    // A copy of the module is not the library's, so it runs by its clauses.
    let copy = library_text("Nat").unwrap().replace("import Bool", "import Prelude");
    let own = "fun own : Nat.Nat -> Nat { own 0 = 0 ; own (Nat.succ n) = succ (own n) }";
    let copied = check(
        &format!("{copy}{own} eval {}", table.replace("(m / n, m % n)", "(own m / own n, own m % own n)")),
        &options,
    );
    assert_eq!(values(&imported), values(&copied));
    assert!(values(&imported)[0].ends_with("(2, 4), (2, 2)]"));
}

#[test]
fn ten_thousand_elements_are_not_nesting() {
    let ones = ["1"; 10_000];
    let source = format!(
        "import Prelude eval sum [{}] eval {} let xs : List Nat 10000 = {} :: []",
        ones.join(", "),
        ones.join(" + "),
        ones.join(" :: ")
    );
    let report = with_large_stack(|| check(&source, &Options::default()));
    assert_eq!(values(&report), ["10000"; 2]);
    assert!(report.definitions[0].certification.certified);
}

/// Its parts are checked from their texts, where it is read back from what the build stored.
#[test]
fn the_stored_prelude_is_what_its_parts_declare() {
    let parts = library_text("Prelude").unwrap().lines().filter(|line| line.starts_with("import"));
    let program = "\ncofun fib : Stream Nat { fib = 0 :: 1 :: zipWith (+) fib (tail fib) }\n\
        let computes : Eq Bool (even (sum (take 4 fib))) true = refl\neval reverse (take 5 fib)\nlet open : Nat = ?";
    let [stored, checked] = ["import Prelude".to_owned(), parts.collect::<Vec<_>>().join(" ")].map(|imports| {
        let (source, mut session) = (imports + program, Session::new());
        let report = session.check(&source, &Options::default());
        (report, session.completions(Position { line: 5, column: 18 }))
    });
    assert!(stored.1.len() > 70 && stored.0.definitions[1].certification.certified);
    assert_eq!(format!("{stored:?}"), format!("{checked:?}"));
}
