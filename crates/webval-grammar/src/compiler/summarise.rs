//! Works out the [`Summary`] of each node, which lets the matcher skip most of a grammar.

use super::{Compiler, MAX_DEPTH, Problem};
use crate::program::{Class, NodeId, Op, Span, Summary};

/// How far the walk has come.
pub struct Progress {
    states: Vec<State>,
    depth: usize,
}

#[derive(Clone, Copy)]
enum State {
    Waiting,
    Open,
    Done,
}

impl Progress {
    pub(super) fn new(compiler: &Compiler) -> Self {
        Self { states: vec![State::Waiting; compiler.local.nodes.len()], depth: 0 }
    }
}

/// A node of one token, which is sure to match if it is in `sure`.
fn token(first: Class, sure: Class) -> Summary {
    let settled = first == sure;
    Summary {
        first: first | Class::WILD,
        sure,
        sure_signed: sure,
        single: true,
        settled,
        ..Summary::default()
    }
}

/// What is left of a summary when the node may span any number of components.
fn starting_like(summary: Summary, nullable: bool) -> Summary {
    let Summary { first, first_words, .. } = summary;
    Summary { first, first_words, nullable, ..Summary::default() }
}

/// The summary of a node that can be one match of another, or something longer.
fn containing(summary: Summary, nullable: bool) -> Summary {
    Summary { nullable, single: false, settled: false, ..summary }
}

fn add_first(total: &mut Summary, other: Summary) {
    total.first |= other.first;
    total.first_words |= other.first_words;
}

impl Compiler<'_> {
    /// Only looks at what can come first in a node, so meeting an open node is left recursion.
    pub(super) fn summarise(
        &mut self,
        id: NodeId,
        walk: &mut Progress,
    ) -> Result<Summary, Problem> {
        if let Some(index) = (id as usize).checked_sub(self.base.nodes.len()) {
            match walk.states[index] {
                State::Done => {}
                State::Open => return Err(Problem::LeftRecursive),
                State::Waiting if walk.depth > 4 * MAX_DEPTH => return Err(Problem::TooDeep),
                State::Waiting => {
                    walk.states[index] = State::Open;
                    walk.depth += 1;
                    self.node_mut(id).summary = self.summary(self.tables().node(id).op, walk)?;
                    walk.depth -= 1;
                    walk.states[index] = State::Done;
                }
            }
        }
        Ok(self.tables().node(id).summary)
    }

    fn summary(&mut self, op: Op, walk: &mut Progress) -> Result<Summary, Problem> {
        let nested = token(Class::NONE, Class::NONE);
        Ok(match op {
            Op::Keywords(listed) => {
                let mut words = self.tables().word_list(listed).to_vec();
                words.sort_unstable();
                let first_words = words.iter().fold(0, |bits, word| bits | word.bit());
                Summary { first_words, sure_words: self.word_list(words)?, ..nested }
            }
            Op::Literal { class, .. } => token(class, Class::NONE),
            Op::Delim(_) => token(Class::PUNCTUATION, Class::NONE),
            Op::Name { .. } => token(Class::CUSTOM_IDENT, Class::NONE),
            Op::Basic { class, min, max, .. } => match (min, max) {
                (f32::NEG_INFINITY, f32::INFINITY) => token(class, class),
                (0.0, f32::INFINITY) => Summary { sure_signed: Class::NONE, ..token(class, class) },
                _ => token(class, Class::NONE),
            },
            Op::Function { name, .. } => Summary { first_words: name.bit(), ..nested },
            Op::Block { .. } => Summary { first: Class::PUNCTUATION | Class::WILD, ..nested },
            Op::Comma => Summary { first: Class::COMMA, nullable: true, ..Summary::default() },
            Op::Run { .. } => Summary { first: Class::ALL, ..Summary::default() },
            Op::Reference { body, .. } => self.summarise(body, walk)?,
            Op::Choice(children) => self.choice_summary(children, walk)?,
            Op::Sequence(children) => self.sequence_summary(children, walk)?,
            Op::Unordered { children, required, may_be_empty } => {
                let any = self.choice_summary(children, walk)?;
                let operands = self.tables().nodes(children).iter().rev();
                let empty =
                    operands.fold(0, |bits, node| bits << 1 | u32::from(node.summary.nullable));
                let nullable = may_be_empty || (empty != 0 && required & !empty == 0);
                if required == 0 { containing(any, nullable) } else { starting_like(any, nullable) }
            }
            Op::Repeat { body, min, max, commas } => {
                let mut body = self.summarise(body, walk)?;
                body.first |= if commas && body.nullable { Class::COMMA } else { Class::NONE };
                let nullable = min == 0 || body.nullable;
                if (min..=max).contains(&1) {
                    containing(body, nullable)
                } else {
                    starting_like(body, nullable)
                }
            }
            Op::NonEmpty(body) => starting_like(self.summarise(body, walk)?, false),
            Op::Guarded { body, .. } => {
                let body = self.summarise(body, walk)?;
                // Only a string can break a rule by itself.
                let allowed = |class: Class| Class(class.0 & !Class::STRING.0);
                let (sure, sure_signed) = (allowed(body.sure), allowed(body.sure_signed));
                Summary { sure, sure_signed, settled: false, ..body }
            }
            Op::Dialects { css, svg } => {
                let (mut css, svg) = (self.summarise(css, walk)?, self.summarise(svg, walk)?);
                add_first(&mut css, svg);
                let single = css.single && svg.single;
                Summary { single, ..starting_like(css, css.nullable || svg.nullable) }
            }
        })
    }

    fn sequence_summary(
        &mut self,
        children: Span,
        walk: &mut Progress,
    ) -> Result<Summary, Problem> {
        let mut total = Summary::default();
        for id in children.ids() {
            let child = self.summarise(id, walk)?;
            add_first(&mut total, child);
            if !child.nullable {
                // Where all else is optional, a match of this child is a match of the whole.
                let is_optional =
                    |other| matches!(self.tables().node(other).op, Op::Repeat { min: 0, .. });
                if !children.ids().all(|other| other == id || is_optional(other)) {
                    return Ok(total);
                }
                let mut whole = containing(child, false);
                add_first(&mut whole, total);
                return Ok(whole);
            }
        }
        Ok(starting_like(total, true))
    }

    fn choice_summary(&mut self, children: Span, walk: &mut Progress) -> Result<Summary, Problem> {
        let mut total = token(Class::NONE, Class::NONE);
        let mut words = Vec::new();
        for child in children.ids() {
            let child = self.summarise(child, walk)?;
            add_first(&mut total, child);
            total.sure |= child.sure;
            total.sure_signed |= child.sure_signed;
            total.nullable |= child.nullable;
            total.single &= child.single;
            total.settled &= child.settled;
            words.extend(self.tables().word_list(child.sure_words));
        }
        words.sort_unstable();
        words.dedup();
        Ok(Summary { sure_words: self.word_list(words)?, ..total })
    }
}
