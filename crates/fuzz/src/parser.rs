//! What the parser promises.

use fastrand::Rng;
use sizewise_syntax::{
    Item, LineIndex, Notation, Span, TokenClass, decode, parse, parse_expression, parse_from, tokens,
};

pub fn run(rng: &mut Rng, before: &str, text: &str) -> bool {
    let mut notation = Notation::default();
    let items = parse_from(text, 0, &mut notation);
    spans_lie_inside(text, &items);
    items_cover_the_tokens(text, &items);
    if let Some(index) = rng.choice(0..items.len()) {
        assert!(
            parse_from(text, items[index].end, &mut notation) == items[index + 1..],
            "parsing does not resume after item {index}"
        );
    }
    horizons_hold(before, text, &items);
    if let Some(line) = rng.choice(text.lines().collect::<Vec<_>>()) {
        let problems = parse_expression(line, &notation).err().unwrap_or_default();
        problems.iter().for_each(|problem| assert_inside(line, problem.span));
    }
    let mut bytes = text.as_bytes().to_vec();
    bytes.insert(rng.usize(..=bytes.len()), rng.u8(..));
    if let Ok(decoded) = decode(&bytes) {
        assert!(!decoded.text.contains('\0'), "a binary file was read as text");
    }
    items.iter().all(|item| item.problems.is_empty())
}

fn assert_inside(text: &str, span: Span) {
    assert!(text.get(span.start as usize..span.end as usize).is_some(), "a span is not a stretch of the text");
}

fn spans_lie_inside(text: &str, items: &[Item]) {
    let lines = LineIndex::new(text);
    for item in items {
        assert_inside(text, item.decl.span);
        for problem in &item.problems {
            let edits = problem.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
            for span in problem.related.iter().map(|(span, _)| *span).chain(edits).chain([problem.span]) {
                assert_inside(text, span);
                let is_import = span == Span::point(0) && problem.code == "syntax/unknown-operator";
                assert!(is_import || item.decl.span.covers(span), "{} lies outside its declaration", problem.code);
            }
            let (line, column) = lines.position(text, problem.span.start);
            assert_eq!(lines.offset(text, line, column), problem.span.start, "a position does not lead back");
            assert!(problem.help.is_some(), "{} has no next step", problem.code);
        }
    }
}

fn items_cover_the_tokens(text: &str, items: &[Item]) {
    assert!(items.windows(2).all(|pair| pair[0].end <= pair[1].decl.span.start), "items overlap");
    for (span, _) in tokens(text).into_iter().filter(|(_, class)| *class != TokenClass::Comment) {
        let item = items.get(items.partition_point(|item| item.end < span.end));
        assert!(item.is_some_and(|item| item.decl.span.covers(span)), "a token is in no item");
    }
}

fn horizons_hold(before: &str, text: &str, items: &[Item]) {
    let unchanged = before.bytes().zip(text.bytes()).take_while(|(old, new)| old == new).count();
    let mut kept = parse(before);
    kept.truncate(kept.iter().take_while(|item| item.horizon as usize <= unchanged).count());
    assert_eq!(
        kept.iter().zip(items).filter(|(old, new)| old.decl == new.decl && new.problems.is_empty()).count(),
        kept.len(),
        "an edit past an item's horizon changed it"
    );
}
