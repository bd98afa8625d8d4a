//! Compiled grammars: flat tables without pointers.
//!
//! The build script compiles this module too. It writes the built-in [`Program`] as a `static`,
//! so nothing is parsed, allocated or relocated when a process starts.

mod class;
mod node;
mod word;

use std::borrow::Cow;
use std::ops::Range;

pub use class::Class;
pub use node::{Bracket, Guard, Node, NodeId, Op, Run, Summary};
pub use word::{Ends, Known, Word, WordEntry};

/// A slice of one of the tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub len: u32,
}

impl Span {
    pub fn ids(self) -> Range<u32> {
        self.start..self.start + self.len
    }
}

/// An index into [`Program::definitions`].
pub type DefinitionId = u16;

/// A named grammar.
#[derive(Clone, Copy, Debug, Default)]
pub struct Definition {
    /// `<color>`, `<'margin'>` or `@font-face/src`.
    pub key: Span,
    /// The bare name within the key.
    pub name: Span,
    pub is_type: bool,
    pub source: Span,
    pub link: Span,
    /// The node that stands for a reference to this definition.
    pub entry: NodeId,
}

/// The parts of a definition's key.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key<'a> {
    Property(&'a str),
    Type(&'a str),
    Descriptor { at_rule: &'a str, name: &'a str },
}

impl<'a> Key<'a> {
    #[inline]
    pub fn parse(key: &'a str) -> Self {
        if let Some(name) = key.strip_prefix("<'") {
            Self::Property(name.strip_suffix("'>").unwrap_or(name))
        } else if let Some(name) = key.strip_prefix('<') {
            Self::Type(name.strip_suffix('>').unwrap_or(name))
        } else {
            let (at_rule, name) = key.split_once('/').unwrap_or_default();
            Self::Descriptor { at_rule: at_rule.trim_start_matches('@'), name }
        }
    }
}

/// The tables of a set of grammars.
#[derive(Debug)]
pub struct Program {
    /// The children of a node lie side by side.
    pub nodes: Cow<'static, [Node]>,
    /// Sorted by key.
    pub definitions: Cow<'static, [Definition]>,
    pub words: Cow<'static, [WordEntry]>,
    /// An open-addressed hash table over `words`, whose length is a power of two.
    pub slots: Cow<'static, [Word]>,
    pub word_lists: Cow<'static, [Word]>,
    pub text: Cow<'static, str>,
}

impl Program {
    pub const EMPTY: Self = Self {
        nodes: Cow::Borrowed(&[]),
        definitions: Cow::Borrowed(&[]),
        words: Cow::Borrowed(&[]),
        slots: Cow::Borrowed(&[]),
        word_lists: Cow::Borrowed(&[]),
        text: Cow::Borrowed(""),
    };

    /// The word in a slot of the hash table, given the number of this program's first word.
    #[inline]
    fn slot(&self, slot: usize, first: usize) -> Option<(Word, &WordEntry)> {
        let word = *self.slots.get(slot & self.slots.len().wrapping_sub(1))?;
        // An empty slot holds `Word::NONE`, which is past every table.
        Some((word, self.words.get(usize::from(word.0) - first)?))
    }
}

/// A program on top of another: the indices of `local` go on where those of `base` end.
///
/// A user's grammar thus refers to the built-in ones without copying them, and telling the two
/// apart costs no more than the bounds check.
#[derive(Clone, Copy)]
pub struct Tables<'a> {
    pub base: &'a Program,
    pub local: &'a Program,
}

#[inline]
fn stacked<'a, T>(base: &'a [T], local: &'a [T], index: usize) -> &'a T {
    base.get(index).unwrap_or_else(|| &local[index - base.len()])
}

#[inline]
fn stacked_slice<'a, T>(base: &'a [T], local: &'a [T], span: Span) -> &'a [T] {
    let (start, len) = (span.start as usize, span.len as usize);
    base.get(start..start + len).unwrap_or_else(|| &local[start - base.len()..][..len])
}

impl<'a> Tables<'a> {
    #[inline]
    pub fn node(self, id: NodeId) -> &'a Node {
        stacked(&self.base.nodes, &self.local.nodes, id as usize)
    }

    #[inline]
    pub fn nodes(self, span: Span) -> &'a [Node] {
        stacked_slice(&self.base.nodes, &self.local.nodes, span)
    }

    #[inline]
    pub fn definition(self, id: DefinitionId) -> &'a Definition {
        stacked(&self.base.definitions, &self.local.definitions, id.into())
    }

    #[inline]
    pub fn key(self, id: DefinitionId) -> Key<'a> {
        Key::parse(self.text(self.definition(id).key))
    }

    #[inline]
    pub fn word_entry(self, word: Word) -> &'a WordEntry {
        stacked(&self.base.words, &self.local.words, word.0.into())
    }

    /// The word in lower case.
    #[inline]
    pub fn spelling(self, word: Word) -> &'a str {
        self.text(self.word_entry(word).text)
    }

    #[inline]
    pub fn word_list(self, span: Span) -> &'a [Word] {
        stacked_slice(&self.base.word_lists, &self.local.word_lists, span)
    }

    #[inline]
    pub fn text(self, span: Span) -> &'a str {
        let (start, len) = (span.start as usize, span.len as usize);
        let base = &*self.base.text;
        base.get(start..start + len)
            .unwrap_or_else(|| &self.local.text[start - base.len()..][..len])
    }

    /// Looks a word up, ignoring ASCII case. Gives [`Word::NONE`] when no grammar uses it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn word(self, text: &str) -> Word {
        let ends = Ends::of(text);
        let hash = ends.hash(text.len());
        // Most words are built in, short, in lower case, and in the first slot that is tried.
        match self.base.slot(hash, 0) {
            Some((word, entry)) if entry.is_exactly(ends, text.len()) => word,
            _ => self.search(text, hash),
        }
    }

    #[inline(never)]
    fn search(self, text: &str, hash: usize) -> Word {
        for (program, first) in [(self.base, 0), (self.local, self.base.words.len())] {
            for (word, entry) in (hash..).map_while(|slot| program.slot(slot, first)) {
                if entry.text.len as usize == text.len() {
                    let spelling = self.text(entry.text);
                    if spelling == text || spelling.eq_ignore_ascii_case(text) {
                        return word;
                    }
                }
            }
        }
        Word::NONE
    }

    /// Finds a definition by its key. A local one hides one of the base.
    pub fn find(self, key: &str) -> Option<DefinitionId> {
        let search = |program: &Program| {
            program.definitions.binary_search_by(|other| self.text(other.key).cmp(key)).ok()
        };
        let local = search(self.local).map(|index| index + self.base.definitions.len());
        local.or_else(|| search(self.base)).map(|index| index as DefinitionId)
    }
}
