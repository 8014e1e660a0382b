//! Words and types of other languages, which read here as names, applications and pairs.

use super::Advice;
use crate::core::Global;
use crate::messages::names::closest;
use crate::surface::Node;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Expr, ExprKind, PatternKind};

/// What other languages call things, and the names that they may have here. The first that is in scope is meant.
const NAMES: &[(&[&str], &[&str])] = &[
    (&["Z", "O", "Zero", "z", "ze"], &["zero"]),
    (&["S", "Succ", "Suc", "suc", "su"], &["succ", "suc"]),
    (&["Int", "Integer", "Natural", "int", "nat", "ℕ"], &["Nat"]),
    (&["Boolean", "bool", "𝔹"], &["Bool"]),
    (&["Void", "False"], &["Empty"]),
    (&["Option", "option"], &["Maybe"]),
    (&["Some", "some", "Just"], &["just"]),
    (&["None", "none", "Nothing"], &["nothing"]),
    (&["Sum"], &["Either"]),
    (&["inl", "inj₁"], &["left"]),
    (&["inr", "inj₂"], &["right"]),
    (&["Id", "eq"], &["Eq"]),
    (&["rfl", "eq_refl", "Refl", "reflexivity"], &["refl"]),
    (&["tt"], &["unit", "true"]),
    (&["ff"], &["false"]),
    (&["hd"], &["head"]),
    (&["tl"], &["tail"]),
    (&["fmap"], &["map"]),
    (&["proj₁"], &["fst"]),
    (&["proj₂"], &["snd"]),
    (&["otherwise"], &["true"]),
];

/// Names for what is part of the language here, and what that is.
const BUILT_IN: &[(&[&str], &str, &str)] = &[
    (&["Prop", "Sort", "Type0", "Set0", "Set₀", "U", "set", "type"], "Set", "The type of types is `Set`."),
    (&["Set1", "Set₁", "Type1", "Type₁"], "(Set 1)", "A universe takes its level as an argument: `Set 1`."),
    (&["undefined", "sorry", "admit", "todo", "TODO"], "?", "A term that is still to be written is a hole, `?`."),
    (&["inf", "infty", "infinity", "Inf", "oo", "omega", "ω"], "#", "The infinite size is written `#`."),
    (&["size", "Ord", "SizeUniv"], "Size", "The type of sizes is `Size`."),
];

/// Keywords of other languages, which end up among the arguments of an application.
const KEYWORDS: &[(&[&str], &str)] = &[
    (&["where"], "Define a value before its use, as in `let m = … in …`, and a helper as a function of its own."),
    (&["with", "match"], "Match with `case e { p -> a ; q -> b }`."),
    (&["forall", "Pi"], "Write the binder alone, as in `(n : Nat) -> …`, or `{A : Set} -> …` to have it inferred."),
    (&["exists"], "Write a pair type, as in `(n : Nat) & P n`."),
    (&["rewrite"], "Match on the proof with the pattern `refl`, in a clause of a helper function."),
    (&["return", "pure"], "The right-hand side is the result. Write the value alone."),
    (&["elif", "elsif", "elseif"], "Write `else if`."),
    (&["by", "do", "begin"], "A proof or a program is a term. Write `?` to see what is needed."),
    (
        &["delay", "force", "Delay", "Force"],
        "Abstracting a smaller size delays a stream, and applying it to one forces it.",
    ),
    (&["if", "then", "else"], "A conditional has all three words: `if … then … else …`."),
];

impl Advice<'_, '_> {
    /// The keyword may be the problem's own place, or an argument of the application that it spoils.
    pub(super) fn foreign_keyword(&mut self) -> Option<()> {
        let application = self.near_arguments().first().map(|it| it.0).or(self.path.expr())?;
        let parts = Node::Expr(application).children().into_iter().filter_map(Node::as_expr).chain([application]);
        let words = parts.map(|part| (part.span, self.w.text(part.span))).filter(|(_, word)| self.is_unknown(word));
        let in_case = |node: Node| matches!(node.as_expr().map(|it| &it.kind), Some(ExprKind::Case(_)));
        let is_in_case = self.path.outwards().any(in_case);
        let (at, word, help) = words.collect::<Vec<_>>().into_iter().find_map(|(at, word)| match word {
            "of" | "with" if is_in_case && at.end == application.span.end => Some((at, word, None)),
            _ => KEYWORDS.iter().find(|it| it.0.contains(&word)).map(|it| (at, word, Some(it.1))),
        })?;
        let Some(help) = help else {
            let message = format!("A `case` has no `{word}`.");
            self.say(at, message, "The branches follow at once: `case e { p -> a ; q -> b }`.");
            let before = Span::new(0, at.start).text(self.w.source).trim_end().len() as u32;
            return self.offer(format!("Remove `{word}`"), [(Span::new(before, at.end), String::new())]);
        };
        let message = match word {
            "if" | "then" | "else" => "This conditional is incomplete.".to_owned(),
            _ => format!("`{word}` is no part of this language, and no name that is defined."),
        };
        self.say(at, message, help);
        Some(())
    }

    /// For a name that is not defined.
    pub(super) fn foreign_name(&mut self, name: &str) -> Option<()> {
        let at = self.problem.span;
        let built_in = BUILT_IN.iter().find(|it| it.0.contains(&name)).map(|it| (it.1, it.2.to_owned()));
        let (meant, help) =
            built_in.or_else(|| self.local_name_for(name).map(|it| (it, format!("Here it is `{it}`."))))?;
        self.say(at, self.problem.message.clone(), help);
        self.offer(format!("Change to `{meant}`"), [(at, meant.to_owned())])
    }

    fn local_name_for(&self, name: &str) -> Option<&'static str> {
        let is_in_type = self.is_in_signature();
        let meanings = NAMES.iter().filter(|it| it.0.contains(&name) && (name != "False" || is_in_type));
        meanings.flat_map(|it| it.1).copied().find(|it| self.global(it).is_some())
    }

    pub(super) fn maximum_of_values(&mut self) -> Option<()> {
        let is_maximum = |it: &&Expr| matches!(it.kind, ExprKind::Max(_));
        let maximum = self
            .path
            .outwards()
            .take(2)
            .filter_map(Node::as_expr)
            .find(is_maximum)
            .filter(|_| !self.is_in_signature())?;
        self.lead_with("`max` is part of the language, and takes sizes only.".to_owned());
        self.problem.help = Some("For other values, define a function of another name.".to_owned());
        self.problem.span = maximum.span;
        Some(())
    }

    /// Haskell's `n + 1`
    pub(super) fn sum_as_pattern(&mut self) -> Option<()> {
        let pattern = self.path.outwards().find_map(|it| if let Node::Pattern(it) = it { Some(it) } else { None })?;
        let PatternKind::Named { head, arguments, .. } = &pattern.kind else { return None };
        let [variable, number] = &arguments[..] else { return None };
        let (PatternKind::Numeral(count @ 1..=4), "+") = (&number.kind, &*head.name) else { return None };
        let innermost = format!("succ {}", self.w.text(variable.outer));
        let meant = (1..*count).fold(innermost, |inner, _| format!("succ ({inner})"));
        self.say(pattern.span, "`+` is a function, so it cannot be matched.".to_owned(), format!("Write `{meant}`."));
        self.global("succ")
            .and_then(|_| self.offer(format!("Change to `{meant}`"), [(pattern.span, meant)]))
            .or(Some(()))
    }

    /// A clause is never used because an earlier one has a variable where a constructor was meant.
    pub(super) fn variable_for_constructor(&mut self) -> Option<()> {
        let arms = self.path.outwards().skip_while(|it| matches!(it, Node::Pattern(_))).nth(1)?.children();
        let patterns = arms.into_iter().take_while(|arm| arm.span().start <= self.problem.span.start).flat_map(|arm| {
            let is_arm = matches!(arm, Node::Clause(_) | Node::Branch(_));
            arm.children().into_iter().filter(move |it| is_arm && matches!(it, Node::Pattern(_)))
        });
        let signature = &self.w.nbe.signature;
        let is_constructor = |name: &&str| matches!(self.global(name), Some(Global::Constructor(_)));
        let constructors: Vec<_> = signature.recent_names(0).map(|it| &**it).filter(is_constructor).collect();
        let slip = |node: Node| {
            let Node::Pattern(pattern) = node else { return None };
            let PatternKind::Named { head, dotted: false, .. } = &pattern.kind else { return None };
            let name = &*head.name;
            let is_odd = signature.lookup(name).is_none() && (name.len() > 2 || name.starts_with(char::is_uppercase));
            let meant = || self.local_name_for(name).or_else(|| closest(name, constructors.iter().copied()));
            Some((head.span, is_odd.then(meant)??.to_owned()))
        };
        let slips: Vec<_> = patterns.flat_map(Node::descendants).take(200).filter_map(slip).collect();
        let (place, meant) = slips.first().filter(|it| it.0.start < self.problem.span.start)?.clone();
        let label = format!("{} is no constructor, so it is a variable and matches everything", self.quote(place));
        self.problem.related.push((place, label));
        self.problem.help = Some(format!("If the constructor is meant, write `{meant}`."));
        self.offer(format!("Change to `{meant}`"), slips)
    }
}
