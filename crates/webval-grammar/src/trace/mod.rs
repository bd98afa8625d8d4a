//! Which tokens matched which type.

mod append;
mod derive;
mod split;

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use crate::Verdict;
use crate::program::{Bracket, DefinitionId, Tables, Word};
use crate::tokens::{self, Kind, number};

/// A value as a tree of the types that it matched.
///
/// Properties, types, functions and blocks are the inner nodes, and every other token is a leaf.
/// Combinators and multipliers make no nodes.
///
/// ```
/// # use webval_grammar::{Dialect, Syntax};
/// let border = Syntax::property("border").unwrap();
/// let trace = border.trace("dashed 2px", Dialect::Css)?;
/// assert_eq!(format!("{:?}", trace.root()), "<'border'>[<line-style>[dashed] <line-width>[<length>[2px]]]");
/// # Ok::<(), webval_grammar::Mismatch>(())
/// ```
///
/// A math function stands under its type, with plain components inside. So does a `var()`, under
/// the outermost type that fits it. Where a function or the whole value does not match with each
/// `var()` taken for one component, it holds plain components.
#[derive(Clone)]
pub struct Trace<'a> {
    source: &'a str,
    tables: Tables<'a>,
    verdict: Verdict,
    /// In preorder.
    entries: Vec<Entry>,
}

#[derive(Clone, Copy)]
struct Entry {
    label: Label,
    start: u32,
    end: u32,
    /// The number of entries in this subtree.
    size: u32,
}

#[derive(Clone, Copy)]
enum Label {
    Definition(DefinitionId),
    Anonymous,
    Keyword(Word),
    /// A case-sensitive keyword.
    Verbatim,
    Token(Kind),
}

/// A node of a [`Trace`].
#[derive(Clone, Copy)]
pub struct Match<'t> {
    trace: &'t Trace<'t>,
    entry: &'t Entry,
    /// Its descendants.
    inside: &'t [Entry],
}

/// What a [`Match`] is. Names and strings are unescaped.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum MatchKind<'t> {
    /// The grammar of a property or descriptor.
    Property(&'t str),
    /// A type such as `length` or `rgb()`. The name is empty for the root of a compiled grammar
    /// and of [`components`](crate::components).
    Type(&'t str),
    /// A function, with its name as written.
    Function(Cow<'t, str>),
    /// A block.
    Block(Bracket),
    /// An identifier that matched a keyword, in lower case unless the grammar is case-sensitive.
    Keyword(&'t str),
    /// Any other identifier.
    Ident(Cow<'t, str>),
    /// A quoted string.
    String(Cow<'t, str>),
    /// An unquoted `url()`. A quoted one is a function that holds a string.
    Url(Cow<'t, str>),
    /// A hash, without its `#`.
    Hash(Cow<'t, str>),
    /// A number.
    Number {
        /// Its value.
        value: f64,
        /// Whether it is written with digits alone.
        integer: bool,
    },
    /// A percentage: 50 for `50%`.
    Percentage(f64),
    /// A number with a unit.
    Dimension {
        /// Its value.
        value: f64,
        /// Its unit as written.
        unit: Cow<'t, str>,
    },
    /// A comma.
    Comma,
    /// Any other punctuation, `:` and `;` included.
    Delim(char),
    /// An at-keyword, `<!--` or `-->`.
    Other,
}

/// The children of a [`Match`], in the order of the source.
#[derive(Clone)]
pub struct Children<'t> {
    trace: &'t Trace<'t>,
    rest: &'t [Entry],
}

impl Trace<'_> {
    /// The node of the whole value.
    #[inline]
    pub fn root(&self) -> Match<'_> {
        Match { trace: self, entry: &self.entries[0], inside: &self.entries[1..] }
    }

    /// What [`Syntax::check`](crate::Syntax::check) says of the value.
    #[inline]
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }
}

impl<'t> Match<'t> {
    /// What this node is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn kind(self) -> MatchKind<'t> {
        let tables = self.trace.tables;
        match self.entry.label {
            Label::Definition(definition) => {
                let definition = tables.definition(definition);
                let name = tables.text(definition.name);
                if definition.is_type { MatchKind::Type(name) } else { MatchKind::Property(name) }
            }
            Label::Anonymous => MatchKind::Type(""),
            Label::Keyword(word) => MatchKind::Keyword(tables.spelling(word)),
            Label::Verbatim => MatchKind::Keyword(self.text()),
            Label::Token(kind) => token(kind, self.text()),
        }
    }

    /// Its bytes in the value.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.entry.start as usize..self.entry.end as usize
    }

    /// Its text as written.
    #[inline]
    pub fn text(self) -> &'t str {
        &self.trace.source[self.range()]
    }

    /// What it consists of.
    #[inline]
    pub fn children(self) -> Children<'t> {
        Children { trace: self.trace, rest: self.inside }
    }
}

#[inline(never)]
fn token(kind: Kind, text: &str) -> MatchKind<'_> {
    let name = || tokens::name(kind, text);
    match kind {
        Kind::Ident => MatchKind::Ident(name()),
        Kind::Function => MatchKind::Function(name()),
        Kind::Block(bracket) => MatchKind::Block(bracket),
        Kind::String => MatchKind::String(name()),
        Kind::Url => MatchKind::Url(name()),
        Kind::Hash => MatchKind::Hash(name()),
        Kind::Number => {
            let number = number(text);
            MatchKind::Number { value: number.value(), integer: number.is_integer }
        }
        Kind::Percentage => MatchKind::Percentage(number(text).value()),
        Kind::Dimension => {
            let number = number(text);
            let (value, unit) = (number.value(), &text[number.length..]);
            let is_plain = unit.bytes().all(|byte| byte.is_ascii_alphabetic());
            MatchKind::Dimension { value, unit: if is_plain { unit.into() } else { name() } }
        }
        Kind::Comma => MatchKind::Comma,
        Kind::Delim => text.chars().next().map_or(MatchKind::Other, MatchKind::Delim),
        Kind::Other => MatchKind::Other,
    }
}

impl<'t> Iterator for Children<'t> {
    type Item = Match<'t>;

    #[inline]
    fn next(&mut self) -> Option<Match<'t>> {
        let (entry, after) = self.rest.split_first()?;
        let (inside, rest) = after.split_at_checked(entry.size as usize - 1)?;
        self.rest = rest;
        Some(Match { trace: self.trace, entry, inside })
    }
}

impl fmt::Debug for Trace<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.root().fmt(f)
    }
}

/// Prints the subtree on one line: `<line-width>[<length>[2px]]`.
impl fmt::Debug for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.kind() {
            MatchKind::Property(name) => write!(f, "<'{name}'>[{:?}]", self.children()),
            MatchKind::Type(name) => write!(f, "<{name}>[{:?}]", self.children()),
            MatchKind::Function(name) => write!(f, "{name}({:?})", self.children()),
            MatchKind::Block(bracket) => write!(f, "{bracket:?}({:?})", self.children()),
            _ => f.write_str(self.text()),
        }
    }
}

impl fmt::Debug for Children<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (index, child) in self.clone().enumerate() {
            write!(f, "{}{child:?}", if index == 0 { "" } else { " " })?;
        }
        Ok(())
    }
}
