//! Appending the entries of a [`Trace`].

use std::ops::Range;

use super::{Entry, Label, Trace};
use crate::Verdict;
use crate::program::{DefinitionId, Tables};
use crate::tokens::{Level, Token};

impl<'a> Trace<'a> {
    #[inline]
    pub(crate) fn new(source: &'a str, tables: Tables<'a>, verdict: Verdict) -> Self {
        Self { source, tables, verdict, entries: Vec::with_capacity(32) }
    }

    /// Traces a CSS-wide keyword.
    pub(crate) fn keyword_value(&mut self, property: DefinitionId, value: Level) {
        self.open(Label::Definition(property), value.offset(0));
        value.tokens.iter().for_each(|token| self.leaf(Label::Keyword(token.word), token));
        self.close(0..1);
    }

    /// Traces a value as bare tokens, in place of whatever was traced before.
    pub(crate) fn plain_value(&mut self, definition: Option<DefinitionId>, value: Level) {
        self.entries.clear();
        self.open(definition.map_or(Label::Anonymous, Label::Definition), value.offset(0));
        self.plain(value);
        self.close(0..1);
    }

    #[inline]
    pub(super) fn open(&mut self, label: Label, start: u32) {
        self.entries.push(Entry { label, start, end: start, size: 1 });
    }

    /// Ends a chain of nodes, each the only child of the one before, where all that follows ends.
    #[inline]
    pub(super) fn close(&mut self, chain: Range<usize>) {
        let (chain, inside) = self.entries[chain.start..].split_at_mut(chain.len());
        let Some(&Entry { mut start, mut end, .. }) = chain.first() else { return };
        let mut next = 0;
        while let Some(child) = inside.get(next) {
            (end, next) = (child.end, next + child.size as usize);
        }
        if inside.is_empty() {
            // A node that matched nothing may sit on the last byte of an unclosed function.
            start = self.source.ceil_char_boundary(start as usize) as u32;
            end = start;
        }
        for (entry, size) in chain.iter_mut().rev().zip(inside.len() as u32 + 1..) {
            (entry.start, entry.end, entry.size) = (start, end, size);
        }
    }

    #[inline]
    pub(super) fn leaf(&mut self, label: Label, token: &Token) {
        self.entries.push(Entry { label, start: token.start, end: token.end, size: 1 });
    }

    /// Tokens are in preorder already.
    pub(super) fn plain(&mut self, span: Level) {
        self.entries.extend(span.tokens.iter().map(|token| Entry {
            label: Label::Token(token.kind),
            start: token.start,
            end: token.end,
            size: token.size,
        }));
    }
}
