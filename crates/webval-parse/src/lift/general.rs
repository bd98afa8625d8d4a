//! The form that every value has: lists of sequences of components.

use std::ops::Range;

use webval_grammar::{Children, Match, MatchKind};
use webval_types::*;

use super::cursor::Lift;
use super::function::Family;
use super::item::{Item, is_wrapper, only};
use super::{Lifter, color, leaf, role};

/// What is known about the place where a node stands.
#[derive(Clone, Copy)]
pub(super) struct Context {
    /// No grammar has said what the tokens are, so they are typed by their look.
    pub is_plain: bool,
    pub is_color: bool,
    pub is_in_function: bool,
    /// A `var()` or the like is in the same sequence, and may be part of this node.
    pub is_beside_substitution: bool,
}

impl Context {
    pub(super) const TYPED: Self = Self {
        is_plain: false,
        is_color: false,
        is_in_function: false,
        is_beside_substitution: false,
    };
    pub(super) const PLAIN: Self = Self { is_plain: true, ..Self::TYPED };

    /// The context inside a function that stands here.
    pub(super) fn inside(self) -> Self {
        Self { is_plain: self.is_plain, is_in_function: true, ..Self::TYPED }
    }
}

/// What a type says about the tokens that matched it.
enum Meaning {
    None,
    Color,
    /// They may be anything.
    Plain,
    /// Together they are a node of their own, if this can read them.
    Node(fn(&Lifter, Match, Context) -> Option<Value>),
}

impl Meaning {
    #[inline]
    fn of(name: &str) -> Self {
        Self::Node(match name {
            "color" | "color-base" | "named-color" | "system-color" | "hex-color" => {
                return Self::Color;
            }
            "declaration-value" | "any-value" => return Self::Plain,
            "position" | "bg-position" => |l, node, c| l.span::<Position>(node, c).map(Value::from),
            "bg-size" => {
                |l, node, c| l.span(node, c).map(BackgroundSize::Explicit).map(Value::from)
            }
            "repeat-style" => |l, node, c| l.span(node, c).map(RepeatStyle::Axes).map(Value::from),
            "shadow" | "text-shadow" => |l, node, c| l.span(node, c).map(Value::Shadow),
            "font-family-name" => |l, node, c| l.span(node, c).map(Value::Family),
            "track-list" | "auto-track-list" | "explicit-track-list" | "line-name-list" => {
                |l, node, c| l.span(node, c).map(Value::Tracks)
            }
            "track-size" => {
                |l, node, c| is_track_function(node).then(|| l.span(node, c))?.map(Value::Track)
            }
            _ => return Self::None,
        })
    }
}

impl Lifter<'_> {
    pub(super) fn run(&self, nodes: Children, context: Context) -> Value {
        self.list_or_item(Item::all(nodes), context)
    }

    /// Lifts nodes to a list if they have commas, and else to one item.
    pub(super) fn list_or_item(&self, nodes: Item, context: Context) -> Value {
        if nodes.has(b',') {
            List { items: self.items(nodes, context) }.into()
        } else {
            self.item(&nodes, context)
        }
    }

    /// Lifts what stands between commas. A type may hold some of them, as `<color-stop-list>` does.
    pub(super) fn items(&self, nodes: Item, context: Context) -> Vec<Value> {
        if nodes.count == 0 {
            return Vec::new();
        }
        let mut items = Vec::with_capacity(nodes.count.div_ceil(2));
        for item in nodes.split(b',') {
            match self.item(&item, context) {
                Value::List(list) => items.extend(list.items),
                value => items.push(value),
            }
        }
        items
    }

    /// Lifts one node to itself, and any other number to a sequence.
    fn item(&self, item: &Item, context: Context) -> Value {
        match item.only() {
            Some(only) => self.node(only, context),
            None => self.sequence(item, Some(""), context),
        }
    }

    /// Lifts nodes to a sequence, with their roles in the property `owner`, or with none.
    pub(super) fn sequence(&self, item: &Item, owner: Option<&str>, context: Context) -> Value {
        if (context.is_plain || item.nodes().any(is_punctuation)) && needs_its_spacing(item) {
            return self.tokens(item.range());
        }
        let is_open = |node: &Match| self.is_deferred && has_substitution(*node);
        let open = if self.is_deferred { item.nodes().filter(is_open).count() } else { 0 };
        let mut components = Vec::with_capacity(item.count);
        components.extend(item.nodes().map(|node| {
            let mut context = context;
            context.is_beside_substitution |= open > usize::from(is_open(&node));
            let role =
                owner.filter(|_| is_wrapper(node)).and_then(|owner| role::of(&node.kind(), owner));
            Component { role, value: self.node(node, context) }
        }));
        Sequence { components }.into()
    }

    pub(super) fn node(&self, mut node: Match, mut context: Context) -> Value {
        // Types that only wrap one another are the most common nodes, so this is a loop.
        loop {
            let meaning = match node.kind() {
                MatchKind::Property(_) => Meaning::None,
                MatchKind::Type(name) => Meaning::of(name),
                kind => return self.token(node, kind, context),
            };
            context.is_plain = matches!(meaning, Meaning::Plain);
            context.is_color |= matches!(meaning, Meaning::Color);
            if let Meaning::Node(read) = meaning
                && let Some(value) = read(self, node, context)
            {
                return value;
            }
            match only(node.children()) {
                Some(child) => node = child,
                None => return self.run(node.children(), context),
            }
        }
    }

    /// Lifts all the tokens of a type to one node. A lone `var()` stays what it is.
    pub(super) fn span<T: Lift>(&self, node: Match, context: Context) -> Option<T> {
        self.read(node.children(), context, |input| match input.rest() {
            [only] if only.is_substitution() => None,
            _ => T::lift(input),
        })
    }

    #[inline]
    fn token(&self, node: Match, kind: MatchKind, context: Context) -> Value {
        let untyped = || self.tokens(node.range());
        match kind {
            MatchKind::Dimension { value, unit } => {
                leaf::dimension(value, &unit).unwrap_or_else(untyped)
            }
            MatchKind::Number { value, integer } => {
                let is_kept = !context.is_plain || prints_as_written(node, value, integer);
                if is_kept { Number { value }.into() } else { untyped() }
            }
            MatchKind::Percentage(value) => Percentage { value }.into(),
            MatchKind::Keyword(word) => self.keyword(node, word, context),
            MatchKind::Ident(word) if context.is_plain => plain_word(&word),
            MatchKind::Ident(word) => Ident { value: (*word).into() }.into(),
            MatchKind::Hash(digits) if context.is_color || context.is_plain => {
                color::hex(&digits).map_or_else(untyped, Value::from)
            }
            MatchKind::Function(name) => self.function(node, &name, Family::of(&name), context),
            MatchKind::String(value) => Quoted { value: value.into() }.into(),
            MatchKind::Url(value) => Url { value: value.into() }.into(),
            MatchKind::Delim('/') => Slash {}.into(),
            _ => self.line_names(node).map_or_else(untyped, |names| Track::from(names).into()),
        }
    }

    fn keyword(&self, node: Match, word: &str, context: Context) -> Value {
        // Once a `var()` is replaced the word may be a name after all, whose letter case matters.
        let may_be_name = context.is_beside_substitution && node.text() != word;
        let color = context.is_color.then(|| color::keyword(word)).flatten().map(Value::from);
        let known = color.or_else(|| Keyword::new(word).filter(|_| !may_be_name).map(Value::from));
        known.unwrap_or_else(|| Ident { value: leaf::as_written(node) }.into())
    }

    pub(super) fn tokens(&self, range: Range<usize>) -> Value {
        match TokenText::closing(&self.source[range.clone()]) {
            Some(text) => Tokens { text }.into(),
            None => {
                self.unheld.set(Some((range.start, range.end)));
                // The whole value is dropped for the error, so any node will do.
                Slash {}.into()
            }
        }
    }
}

/// Types a word by its look. Its letter case is kept, since it may be a name.
fn plain_word(word: &str) -> Value {
    let is_lowercase = word == "currentColor" || !word.bytes().any(|b| b.is_ascii_uppercase());
    let known =
        || color::named(word).map(Value::from).or_else(|| Keyword::new(word).map(Value::from));
    is_lowercase.then(known).flatten().unwrap_or_else(|| Ident { value: word.into() }.into())
}

/// Whether a number of unknown use survives printing. `1.0` is no integer, but would become one; and
/// scripts that read a custom property care about `007` and `+1`.
fn prints_as_written(node: Match, value: f64, integer: bool) -> bool {
    let digits = node.text().trim_start_matches('-');
    match integer {
        true => digits == "0" || (!digits.starts_with(['0', '+']) && digits.len() <= 15),
        false => value.fract() != 0.0,
    }
}

fn is_punctuation(node: Match) -> bool {
    node.range().len() == 1
        && !is_wrapper(node)
        && matches!(node.kind(), MatchKind::Delim(c) if c != '/')
}

/// Whether putting one space between the nodes could change them: `a+b`, `<length>`, `2020-01-01`.
fn needs_its_spacing(item: &Item) -> bool {
    let is_open_ended = |node: Match| node.text().ends_with(|c: char| c.is_ascii_alphanumeric());
    let mut pairs = item.nodes().zip(item.nodes().skip(1));
    item.nodes().any(is_punctuation)
        || pairs.any(|(before, after)| {
            before.range().end == after.range().start
                && is_open_ended(before)
                && !after.text().starts_with(['/', '#', '['])
        })
}

/// Whether a node is, or directly holds, a `var()` or the like.
fn has_substitution(node: Match) -> bool {
    match node.kind() {
        MatchKind::Type(_) | MatchKind::Property(_) => node.children().any(has_substitution),
        MatchKind::Function(name) => Family::of(&name).substitutes(),
        _ => false,
    }
}

/// Whether a `<track-size>` is `minmax()` or `fit-content()`. Any other has a type inside it.
fn is_track_function(size: Match) -> bool {
    size.children().any(|child| matches!(child.kind(), MatchKind::Function(_)))
}
