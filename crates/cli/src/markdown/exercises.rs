//! An exercise of a Markdown file, with its solution, its goals and the blocks that it sees.

use super::blocks::{Block, Document};
use super::{BAD_GOALS, seen_by};
use crate::input;
use crate::status::diagnostic;
use sizewise_analysis::marking::{Earlier, Exercise, Marker};
use sizewise_analysis::report::{Diagnostic, Severity};
use std::path::Path;

/// The exercise with this name or number, or the only one. Unless `has_own_marking`, its solution and goals must be
/// in the file too.
pub fn exercise(path: &Path, text: &str, name: Option<&str>, has_own_marking: bool) -> Result<Exercise, String> {
    let mut blocks = Document::new(text).blocks(!input::is_restructured_text(path));
    blocks.retain(|block| !block.words.ignored);
    let all: Vec<_> = (0..blocks.len()).filter(|index| blocks[*index].words.exercise).collect();
    let named = all.iter().find(|index| blocks[**index].words.name.as_deref() == name && name.is_some());
    let numbered = || name.map_or((all.len() == 1).then_some(1), |name| name.parse::<usize>().ok());
    let Some(&index) = named.or_else(|| all.get(numbered()?.checked_sub(1)?)) else {
        let names =
            all.iter().zip(1..).map(|(it, number)| blocks[*it].words.name.clone().unwrap_or(format!("{number}")));
        return Err(match all.is_empty() {
            true => "No block of this file is marked `exercise`.".to_owned(),
            false => format!("Choose an exercise with `--name`: {}.", names.collect::<Vec<_>>().join(", ")),
        });
    };
    let mut needed = seen_by(&blocks, index).into_iter().chain([index]).map(|it| &blocks[it]);
    if let Some((block, reason)) = needed.find_map(|block| Some((block, block.words.unread?))) {
        return Err(format!("The block at line {} cannot be read, since {reason}.", block.fence.line));
    }
    let is_elsewhere =
        blocks[index].words.has_remote_marking || companions(&blocks, index).any(|it| it.words.unread.is_some());
    if is_elsewhere && !has_own_marking {
        return Err("Its solution or goals are in another file. Give that with `--solution` or `--goals`.".to_owned());
    }
    Ok(exercise_at(&blocks, index))
}

/// The block that one belongs to: itself, unless it is a solution or goals.
pub fn place_of(blocks: &[Block], index: usize) -> usize {
    blocks[..=index].iter().rposition(|block| !block.words.is_companion()).unwrap_or(0)
}

pub fn faults_of_goals(blocks: &[Block], index: usize, given: &[String]) -> Vec<Diagnostic> {
    let place = place_of(blocks, index);
    let faults = match blocks[place].words.exercise {
        true => Marker::new(Exercise { given: given.to_vec(), ..exercise_at(blocks, place) }).faults().to_vec(),
        false => vec!["These goals follow no block that is marked `exercise`.".to_owned()],
    };
    faults.into_iter().map(|fault| diagnostic(Severity::Error, BAD_GOALS, blocks[index].fence, fault)).collect()
}

fn exercise_at(blocks: &[Block], index: usize) -> Exercise {
    let companion = |index, wanted: fn(&Block) -> bool| {
        companions(blocks, index).find(|it| wanted(it) && it.words.unread.is_none()).map(|it| it.text.clone())
    };
    let solution = |index: usize| companion(index, |it| it.words.solution).filter(|_| blocks[index].words.exercise);
    // An answer that is handed in alone builds on the solutions of earlier exercises.
    let solved = |index| Earlier { text: solution(index).unwrap_or(blocks[index].text.clone()), ..Earlier::default() };
    Exercise {
        text: blocks[index].text.clone(),
        given: Vec::new(),
        earlier: seen_by(blocks, index).into_iter().map(solved).collect(),
        solution: solution(index),
        goals: companion(index, |it| it.words.goals),
    }
}

fn companions(blocks: &[Block], index: usize) -> impl Iterator<Item = &Block> {
    blocks[index + 1..].iter().take_while(|block| block.words.is_companion())
}
