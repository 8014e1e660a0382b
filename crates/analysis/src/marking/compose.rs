//! Writes an answer out again, with the author's version of all that is pinned.

use super::declarations::{Declaration, Form, Member, Sort, Word, declarations, mentions, spelt};
use super::roles::{Role, Roles};
use sizewise_syntax::Notation;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// The names that the author's texts take from elsewhere, which an answer could hide: each with whether it is a
/// constructor.
pub type Outer = BTreeMap<String, bool>;

pub struct Composer<'a> {
    roles: &'a Roles,
    outer: &'a Outer,
    /// Ends every name that is made up here, and no other.
    pub suffix: String,
    /// The earlier texts, and the one being written.
    pub texts: Vec<String>,
    next_line: u32,
    /// The lines of each of the author's declarations that has been written, in its part.
    pub placed: Vec<Option<Range<u32>>>,
    /// What the answers declare.
    pub members: BTreeMap<String, Member>,
    renamed: BTreeSet<String>,
    /// Guards against operators and constructors that mention each other.
    started: Vec<bool>,
}

impl<'a> Composer<'a> {
    /// `imports` are those of the goals, and the notation is that of the given texts.
    pub fn new(
        roles: &'a Roles,
        outer: &'a Outer,
        answers: &[&str],
        imports: &[&Declaration],
        mut notation: Notation,
    ) -> Composer<'a> {
        let is_taken = |suffix: &String| {
            answers.iter().any(|it| it.contains(suffix)) || roles.mentioned.iter().any(|it| it.ends_with(suffix))
        };
        let suffix = (0..).map(|number| format!("_m{number}")).find(|it| !is_taken(it)).unwrap_or_default();
        let count = roles.authored.len();
        let (texts, members, renamed) = Default::default();
        let (placed, started) = (vec![None; count], vec![false; count]);
        let mut composer = Composer { roles, outer, suffix, texts, next_line: 0, placed, members, renamed, started };
        for (part, answer) in answers.iter().enumerate() {
            composer.part(
                part,
                &declarations(answer, &mut notation),
                if part + 1 == answers.len() { imports } else { &[] },
            );
        }
        composer
    }

    /// Adds a declaration to the last text, and gives its lines.
    pub fn write(&mut self, declaration: &str) -> Range<u32> {
        let first = self.next_line;
        self.next_line += declaration.matches('\n').count() as u32 + 1;
        self.texts.last_mut().into_iter().for_each(|text| text.extend([declaration, "\n"]));
        first..self.next_line
    }

    fn part(&mut self, part: usize, answer: &[Declaration], imports: &[&Declaration]) {
        // The first line stays empty, since an error in an earlier text is reported there.
        self.texts.push("\n".to_owned());
        self.next_line = 2;
        let own: Vec<_> = (0..self.placed.len()).filter(|index| self.roles.authored[*index].part == part).collect();
        let authors = own.iter().map(|index| &self.roles.authored[*index].declaration);
        let all = authors.chain(imports.iter().copied()).chain(answer).filter(|it| it.form == Form::Import);
        for import in all.map(|it| spelt(&it.words)).collect::<BTreeSet<_>>() {
            self.write(&import);
        }
        for declaration in answer.iter().filter(|it| matches!(it.form, Form::Other | Form::Eval)) {
            self.learners(part, declaration);
        }
        own.into_iter().for_each(|index| self.authors(index));
    }

    fn learners(&mut self, part: usize, declaration: &Declaration) {
        let (replaced, kept): (Vec<_>, Vec<_>) = declaration.members.iter().partition(|it| self.is_replaced(it));
        for index in mentions(&declaration.words).flat_map(|word| self.roles.declarers(&word)) {
            if self.roles.authored[*index].part == part && self.is_ready(*index, &mut BTreeSet::new()) {
                self.authors(*index);
            }
        }
        for member in &kept {
            self.rename_what_hides(member);
            self.members.insert(member.name.clone(), (*member).clone());
        }
        if !kept.is_empty() {
            let stays = |word: &&Word| !replaced.iter().any(|member| member.span.covers(word.span));
            let mut words: Vec<_> = declaration.words.iter().filter(stays).cloned().collect();
            for index in 0..words.len() {
                let is_qualified = index > 1 && words[index - 1].text == "." && words[index - 1].gap.is_empty();
                if self.renamed.contains(&words[index].text) && !is_qualified {
                    words[index].text.push_str(&self.suffix);
                }
            }
            self.write(&spelt(&words));
        }
    }

    /// An operator cannot be renamed, so one that would hide the author's is left out.
    fn is_replaced(&self, member: &Member) -> bool {
        let declarers = || self.roles.declarers(&member.name).iter().map(|index| &self.roles.authored[*index]);
        declarers().any(|it| it.role == Role::Pinned && it.declaration.member(&member.name).is_some())
            || (member.sort == Sort::Operator
                && self.outer.contains_key(&member.name)
                && self.would_capture(&member.name))
    }

    fn would_capture(&self, name: &str) -> bool {
        self.roles.mentioned.contains(name) && self.roles.declarers(name).is_empty()
    }

    /// Constructors of one name live side by side. A pattern synonym would capture even a variable.
    fn rename_what_hides(&mut self, member: &Member) {
        let others = [&member.name].into_iter().chain(&member.fields);
        let hiding = others.filter(|name| self.outer.contains_key(*name) || member.sort == Sort::Synonym);
        let hiding = hiding.chain(member.constructors.iter().filter(|name| self.outer.get(*name) == Some(&false)));
        let hiding: Vec<_> = hiding.filter(|name| self.would_capture(name)).cloned().collect();
        self.renamed.extend(hiding);
    }

    /// Whether the answer has by now declared all that a pinned declaration needs from it.
    fn is_ready(&self, index: usize, seen: &mut BTreeSet<usize>) -> bool {
        let it = &self.roles.authored[index];
        match it.role {
            Role::Pinned if self.started[index] || !seen.insert(index) => true,
            Role::Pinned => self.needs(index).all(|needed| self.is_ready(needed, seen)),
            Role::Private => true,
            _ => it.declaration.members.iter().all(|member| self.members.contains_key(&member.name)),
        }
    }

    /// The earlier declarations of the author's that one mentions.
    fn needs(&self, index: usize) -> impl Iterator<Item = usize> + use<'a> {
        let roles = self.roles;
        let words = mentions(&roles.authored[index].declaration.words);
        words.flat_map(|word| roles.declarers(&word)).copied().filter(move |needed| *needed < index)
    }

    fn authors(&mut self, index: usize) {
        let it = &self.roles.authored[index];
        let is_written = it.role == Role::Pinned && it.declaration.form != Form::Import;
        if is_written && !it.declaration.is_bare_eval() && !std::mem::replace(&mut self.started[index], true) {
            self.needs(index).for_each(|needed| self.authors(needed));
            self.placed[index] = Some(self.write(&spelt(&it.declaration.words)));
        }
    }
}
