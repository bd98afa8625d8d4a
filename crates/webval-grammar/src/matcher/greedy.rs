//! A first try that follows one path through a grammar: the first alternative that fits, and as
//! many rounds as there are.
//!
//! Nearly every valid value is read this way, at a fraction of the cost of following all paths.
//! A path to the end is a match, but finding none proves nothing.

use super::{Matcher, is_separator, may_start};
use crate::program::{Node, Op, Span};
use crate::tokens::{Level, Token};

impl<'a> Matcher<'a> {
    /// Where one match of `node` from `start` ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn greedy(&mut self, node: &'a Node, level: Level, start: usize) -> Option<usize> {
        match level.tokens.get(start) {
            Some(_) if node.summary.single => self.take(node, level, start),
            Some(_) if matches!(node.op, Op::Comma) && is_separator(level, start) => {
                Some(start + 1)
            }
            Some(token) if may_start(node, token) => self.greedy_inside(node, level, start),
            _ if node.summary.nullable => self.greedy_inside(node, level, start),
            _ => None,
        }
    }

    fn greedy_inside(&mut self, mut node: &'a Node, level: Level, start: usize) -> Option<usize> {
        if !self.enter() {
            return None;
        }
        let tables = self.tables;
        while let Op::Reference { body, .. } = node.op {
            node = tables.node(body);
        }
        let end = match node.op {
            Op::Sequence(children) => self.greedy_sequence(children, level, start),
            Op::Choice(children) => self.greedy_choice(children, level, start),
            Op::Repeat { body, min, max, commas } => {
                let (end, count) = self.greedy_rounds(tables.node(body), max, commas, level, start);
                (count >= min).then_some(end)
            }
            Op::Unordered { children, required, may_be_empty } => {
                let (end, used) = self.greedy_operands(children, level, start);
                (if used == 0 { may_be_empty } else { required & !used == 0 }).then_some(end)
            }
            Op::Comma => {
                level.tokens.get(start).is_none_or(|next| next.has(Token::LEADS)).then_some(start)
            }
            Op::NonEmpty(body) => self.advance(tables.node(body), level, start),
            Op::Guarded { guard, body } => self
                .advance(tables.node(body), level, start)
                .filter(|end| self.fault(guard, level, start, *end).is_none()),
            Op::Dialects { css, svg } => {
                self.advance(tables.node(self.in_dialect(css, svg)), level, start)
            }
            _ => None,
        };
        self.leave();
        end
    }

    /// As [`Self::greedy`], for a match that is not empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self, node: &'a Node, level: Level, start: usize) -> Option<usize> {
        level.tokens.get(start).filter(|token| may_start(node, token))?;
        self.greedy(node, level, start).filter(|end| *end > start)
    }

    #[inline]
    fn greedy_sequence(&mut self, children: Span, level: Level, start: usize) -> Option<usize> {
        let mut end = start;
        for child in self.tables.nodes(children) {
            end = self.greedy(child, level, end)?;
        }
        Some(end)
    }

    #[inline]
    fn greedy_choice(&mut self, children: Span, level: Level, start: usize) -> Option<usize> {
        for child in self.tables.nodes(children) {
            if let Some(end) = self.advance(child, level, start) {
                return Some(end);
            }
        }
        None
    }

    /// Where the rounds end, and how many there are.
    #[inline]
    fn greedy_rounds(
        &mut self,
        body: &'a Node,
        max: u32,
        commas: bool,
        level: Level,
        start: usize,
    ) -> (usize, u32) {
        let (mut end, mut count) = (start, 0);
        while count < max {
            let needs_comma = commas && count > 0;
            if needs_comma && !is_separator(level, end) {
                break;
            }
            let Some(next) = self.advance(body, level, end + usize::from(needs_comma)) else {
                break;
            };
            (end, count) = (next, count + 1);
        }
        (end, count)
    }

    /// Where the operands of `&&` or `||` end, and a bit for each that is used.
    #[inline]
    fn greedy_operands(&mut self, children: Span, level: Level, start: usize) -> (usize, u32) {
        let children = self.tables.nodes(children);
        let (mut end, mut used, mut index) = (start, 0, 0);
        while index < children.len() && end < level.end() {
            if used >> index & 1 == 0
                && let Some(next) = self.advance(&children[index], level, end)
            {
                (end, used, index) = (next, used | 1 << index, 0);
            } else {
                index += 1;
            }
        }
        (end, used)
    }
}
