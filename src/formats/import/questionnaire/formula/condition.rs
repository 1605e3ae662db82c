//! Rewrites a condition as a list of alternatives, each of which names answers to earlier questions.
//!
//! What cannot be followed is taken to allow the question, so that nobody misses one that the file would ask.

use std::collections::{BTreeMap, BTreeSet};

use super::{Expr, Kind, Op};
use crate::core::import::Why;

const MOST_ALTERNATIVES: usize = 100;
/// How many parts may be worked out while trying combinations of answers.
const MOST_WORK: usize = 500_000;

/// For some questions, the options that will do. `None` is no answer.
pub type Alternative = BTreeMap<usize, BTreeSet<Option<usize>>>;

#[derive(Debug)]
pub struct Asked {
    /// With none it is never asked, and with an empty one always.
    pub alternatives: Vec<Alternative>,
    /// Why it may be asked more often than the file says.
    pub doubt: Option<Why>,
}

/// `earlier` has the number of options of each question before this one.
pub fn asked(condition: &Expr, earlier: &[usize]) -> Asked {
    let mut rewriter = Rewriter { earlier, work: 0, doubt: None };
    Asked { alternatives: rewriter.when(condition, true), doubt: rewriter.doubt }
}

struct Rewriter<'a> {
    earlier: &'a [usize],
    work: usize,
    doubt: Option<Why>,
}

impl Rewriter<'_> {
    fn give_up(&mut self, why: Why) -> Vec<Alternative> {
        self.doubt.get_or_insert(why);
        vec![Alternative::new()]
    }

    /// The alternatives in which it has this verdict.
    fn when(&mut self, expr: &Expr, verdict: bool) -> Vec<Alternative> {
        let is_simple = expr.questions().len() <= 1 && expr.obstacle().is_none();
        let alternatives = match &expr.0.kind {
            Kind::Call(Op::Not, operands) if !is_simple => self.when(&operands[0], !verdict),
            Kind::Call(op @ (Op::And | Op::Or), operands) if !is_simple => {
                let parts: Vec<_> = operands.iter().map(|operand| self.when(operand, verdict)).collect();
                if (*op == Op::And) == verdict { self.all_of(parts) } else { parts.concat() }
            }
            _ => self.by_trial(expr, verdict),
        };
        match alternatives.len() {
            _ if alternatives.contains(&Alternative::new()) => vec![Alternative::new()],
            0..=MOST_ALTERNATIVES => alternatives,
            _ => self.give_up(Why::new("too-large")),
        }
    }

    fn all_of(&mut self, parts: Vec<Vec<Alternative>>) -> Vec<Alternative> {
        let mut all = vec![Alternative::new()];
        for part in parts {
            self.work += all.len() * part.len();
            if all.len() * part.len() > MOST_ALTERNATIVES || self.work > MOST_WORK {
                self.give_up(Why::new("too-large"));
                continue;
            }
            all = all.iter().flat_map(|one| part.iter().filter_map(|other| both(one, other))).collect();
        }
        all
    }

    fn by_trial(&mut self, expr: &Expr, verdict: bool) -> Vec<Alternative> {
        if let Some(why) = expr.obstacle() {
            return self.give_up(why.clone());
        }
        let questions: Vec<_> = expr.questions().iter().copied().collect();
        if questions.last().is_some_and(|last| *last >= self.earlier.len()) {
            return self.give_up(Why::new("later-question"));
        }
        let work =
            questions.iter().fold(expr.0.parts, |work, question| work.saturating_mul(self.earlier[*question] + 1));
        if work > MOST_WORK.saturating_sub(self.work) {
            return self.give_up(Why::new("too-large"));
        }
        self.work += work;
        self.trying(expr, verdict, &questions, &mut BTreeMap::new())
    }

    /// Tries each option of the first question, and groups those after which the rest must be the same.
    fn trying(
        &self,
        expr: &Expr,
        verdict: bool,
        questions: &[usize],
        chosen: &mut BTreeMap<usize, Option<usize>>,
    ) -> Vec<Alternative> {
        let Some((first, rest)) = questions.split_first() else {
            let holds = expr.value(&|question| chosen[&question]).verdict() == Some(verdict);
            return holds.then(Alternative::new).into_iter().collect();
        };
        let mut groups = BTreeMap::<Alternative, BTreeSet<_>>::new();
        for option in (0..self.earlier[*first]).map(Some).chain([None]) {
            chosen.insert(*first, option);
            for then in self.trying(expr, verdict, rest, chosen) {
                groups.entry(then).or_default().insert(option);
            }
        }
        let joined = |(mut then, options): (Alternative, BTreeSet<_>)| {
            if options.len() <= self.earlier[*first] {
                then.insert(*first, options);
            }
            then
        };
        groups.into_iter().map(joined).collect()
    }
}

/// Nothing where the two cannot hold together.
fn both(one: &Alternative, other: &Alternative) -> Option<Alternative> {
    let mut both = one.clone();
    for (question, options) in other {
        both.entry(*question).or_insert_with(|| options.clone()).retain(|option| options.contains(option));
    }
    both.values().all(|options| !options.is_empty()).then_some(both)
}
