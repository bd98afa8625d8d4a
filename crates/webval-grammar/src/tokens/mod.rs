//! Values as flat lists of classified tokens.

mod channels;
mod lexer;
mod number;
mod plain;
mod tokenizer;

use std::borrow::Cow;
use std::ops::Range;

use smallvec::SmallVec;

pub use number::{number, number_length};
pub use plain::lone;
pub use tokenizer::{Substitutions, tokenize};

use crate::program::{Bracket, Class, Word};

/// The tokens of a value. Few values are too long to stay on the stack.
pub type Tokens = SmallVec<[Token; 32]>;

/// The kinds of token in CSS Syntax, less white space, comments and closing brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Ident,
    Function,
    Block(Bracket),
    String,
    Url,
    Hash,
    Number,
    Percentage,
    Dimension,
    Comma,
    Delim,
    Other,
}

/// A token. The contents of a function or block follow it in the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: Kind,
    flags: u8,
    /// The name of an identifier or function.
    pub word: Word,
    pub class: Class,
    pub start: u32,
    /// Past the closing bracket, for a function or block.
    pub end: u32,
    /// The distance to the next sibling: one more than the number of tokens inside.
    pub size: u32,
}

impl Token {
    /// White space comes just before.
    pub const SPACED: u8 = 1;
    /// The token is the first of its level or follows a comma.
    pub const LEADS: u8 = 1 << 1;
    /// A `var()` or the like, which can stand for any one component.
    pub const WILD: u8 = 1 << 2;
    /// A function or block with another inside.
    const NESTS: u8 = 1 << 3;
    /// A function or block that holds one that nests.
    pub const DEEP: u8 = 1 << 4;
    /// A function or block with a wild token somewhere inside, so its contents cannot be judged.
    pub const OPAQUE: u8 = 1 << 5;
    /// A numeric token below zero.
    pub const NEGATIVE: u8 = 1 << 6;

    #[inline]
    pub fn has(&self, flag: u8) -> bool {
        self.flags & flag != 0
    }

    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub fn text<'s>(&self, source: &'s str) -> &'s str {
        &source[self.range()]
    }

    #[inline]
    pub fn has_contents(&self) -> bool {
        matches!(self.kind, Kind::Function | Kind::Block(_))
    }

    /// The number in a numeric token, at the precision that browsers keep. Few grammars ask for
    /// more than its sign, so it is not stored.
    pub fn number(&self, source: &str) -> f32 {
        number(self.text(source)).value() as f32
    }

    /// The character of a delimiter, colon or semicolon.
    #[inline]
    pub fn delim(&self, source: &str) -> Option<char> {
        if self.kind == Kind::Delim { self.text(source).chars().next() } else { None }
    }

    pub fn name<'s>(&self, source: &'s str) -> Cow<'s, str> {
        name(self.kind, self.text(source))
    }
}

/// The unescaped name of an identifier, function or hash, the contents of a string or URL, or the
/// unit of a dimension.
pub fn name(kind: Kind, text: &str) -> Cow<'_, str> {
    let written = match kind {
        Kind::Function => &text[..text.bytes().position(|byte| byte == b'(').unwrap_or(text.len())],
        Kind::Hash => &text[1..],
        Kind::Dimension => &text[number_length(text)..],
        Kind::String => {
            let (quote, rest) = text.split_at(1);
            rest.strip_suffix(quote).unwrap_or(rest)
        }
        _ => text,
    };
    if kind != Kind::Url && !written.bytes().any(|byte| matches!(byte, b'\\' | 0)) {
        return Cow::Borrowed(written);
    }
    use cssparser::Token as T;
    match cssparser::Parser::new(text).next() {
        Ok(
            T::Ident(name)
            | T::Function(name)
            | T::Hash(name)
            | T::IDHash(name)
            | T::QuotedString(name)
            | T::UnquotedUrl(name)
            | T::Dimension { unit: name, .. },
        ) => Cow::Owned(name.to_string()),
        _ => Cow::Borrowed(written),
    }
}

/// The components at one depth: a whole value, or the contents of a function or block.
///
/// A position in a level is an index into `tokens`, or their number for the end.
#[derive(Clone, Copy)]
pub struct Level<'t> {
    pub tokens: &'t [Token],
    /// The byte offset of the closing bracket, or of the end of the value.
    pub close: u32,
}

impl<'t> Level<'t> {
    #[inline]
    pub fn whole(tokens: &'t [Token], source: &str) -> Self {
        Self { tokens, close: source.trim_ascii_end().len() as u32 }
    }

    /// The contents of the function or block at `position`.
    #[inline]
    pub fn inside(self, position: usize) -> Self {
        let token = &self.tokens[position];
        let tokens = &self.tokens[position + 1..position + token.size as usize];
        Self { tokens, close: token.end - 1 }
    }

    /// The components between two positions.
    #[inline]
    pub fn between(self, start: usize, end: usize) -> Self {
        Self { tokens: &self.tokens[start..end], close: self.offset(end) }
    }

    #[inline]
    pub fn end(self) -> usize {
        self.tokens.len()
    }

    #[inline]
    pub fn offset(self, position: usize) -> u32 {
        self.tokens.get(position).map_or(self.close, |token| token.start)
    }

    /// The components with their positions, skipping what is inside them.
    #[inline]
    pub fn components(self) -> impl Iterator<Item = (usize, &'t Token)> + Clone {
        let at = move |position: usize| Some((position, self.tokens.get(position)?));
        std::iter::successors(at(0), move |(position, token)| at(position + token.size as usize))
    }

    /// From the start of the first component to the end of the last.
    pub fn range(self) -> Range<usize> {
        let start = self.offset(0) as usize;
        start..self.components().last().map_or(start, |(_, last)| last.end as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_token_stays_small() {
        assert_eq!(size_of::<Token>(), 20);
    }
}
