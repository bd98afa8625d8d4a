//! Sources of tokens, and the [`Class`] that each token has by itself.

use cssparser::{ParseError, Parser, Token as Raw};

use super::{Kind, Token};
use crate::program::{Bracket, Class, Known, Tables, Word};
use crate::rules::substitution;
use crate::{Dialect, Rule, unit};

/// Reads the tokens of a value, one level at a time.
pub trait Lexer {
    fn position(&self) -> u32;

    fn next(&mut self, context: Context) -> Lexeme;

    /// Calls `read` for the contents of the function or block that has just been opened.
    fn inside(&mut self, read: impl FnOnce(&mut Self) -> u8) -> u8;
}

pub enum Lexeme {
    /// A token that has no place yet.
    Token(Token),
    Space,
    Comment,
    /// The end of the level.
    End,
    Fault(Rule),
}

/// What the meaning of a token depends on.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub tables: Tables<'a>,
    pub dialect: Dialect,
}

impl Context<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ident(self, name: &str) -> Token {
        let word = self.tables.word(name);
        let class = if word.is_css_wide() || word.is(Known::Default) {
            Class::IDENT
        } else if name.starts_with("--") {
            Class::IDENT | Class::CUSTOM_IDENT | Class::DASHED_IDENT
        } else {
            Class::IDENT | Class::CUSTOM_IDENT
        };
        Token { word, ..Token::new(Kind::Ident, class) }
    }

    #[inline]
    pub fn function(self, name: &str) -> Token {
        let word = self.tables.word(name);
        let flags = if substitution::is_substitution(name, word) { Token::WILD } else { 0 };
        Token { word, flags, ..Token::new(Kind::Function, Class::FUNCTION) }
    }
}

impl Token {
    #[inline]
    pub(super) fn new(kind: Kind, class: Class) -> Self {
        Self { kind, flags: 0, word: Word::NONE, class, start: 0, end: 0, size: 1 }
    }

    /// `sign` is any number that is negative, zero or positive as the token is.
    #[inline]
    fn numeric(kind: Kind, class: Class, sign: f32) -> Self {
        Self { flags: if sign < 0.0 { Self::NEGATIVE } else { 0 }, ..Self::new(kind, class) }
    }

    #[inline]
    pub(super) fn plain_number(sign: f32, is_integer: bool, dialect: Dialect) -> Self {
        let mut class = Class::NUMBER;
        if is_integer {
            class |= Class::INTEGER;
        }
        if sign == 0.0 {
            class |= Class::ZERO | Class::LENGTH;
        }
        if dialect == Dialect::Svg {
            class |= Class::LENGTH | Class::ANGLE;
        }
        Self::numeric(Kind::Number, class, sign)
    }

    #[inline]
    pub(super) fn percentage(sign: f32) -> Self {
        Self::numeric(Kind::Percentage, Class::PERCENTAGE, sign)
    }

    #[inline]
    pub(super) fn dimension(sign: f32, unit: &str) -> Self {
        Self::numeric(Kind::Dimension, Class::DIMENSION | unit::class(unit), sign)
    }

    pub(super) fn hash(name: &str, is_id: bool) -> Self {
        let mut class = Class::HASH;
        if matches!(name.len(), 3 | 4 | 6 | 8) && name.bytes().all(|b| b.is_ascii_hexdigit()) {
            class |= Class::HEX_COLOR;
        }
        if is_id {
            class |= Class::ID;
        }
        Self::new(Kind::Hash, class)
    }
}

impl Lexer for Parser<'_> {
    fn position(&self) -> u32 {
        Parser::position(self).byte_index() as u32
    }

    fn next(&mut self, context: Context) -> Lexeme {
        // `cssparser` reads `0e999` as zero times infinity.
        let mended = |number: f32| if number.is_nan() { 0.0 } else { number };
        let block = |bracket| Token::new(Kind::Block(bracket), Class::PUNCTUATION);
        let Ok(raw) = self.next_including_whitespace_and_comments() else { return Lexeme::End };
        Lexeme::Token(match raw {
            Raw::WhiteSpace(_) => return Lexeme::Space,
            Raw::Comment(_) => return Lexeme::Comment,
            Raw::BadString(_) => return Lexeme::Fault(Rule::BadString),
            Raw::BadUrl(_) => return Lexeme::Fault(Rule::BadUrl),
            Raw::CloseParenthesis | Raw::CloseSquareBracket | Raw::CloseCurlyBracket => {
                return Lexeme::Fault(Rule::StrayBracket);
            }
            Raw::Ident(name) => context.ident(name),
            Raw::Function(name) => context.function(name),
            Raw::Number { value, int_value, .. } => {
                Token::plain_number(mended(*value), int_value.is_some(), context.dialect)
            }
            Raw::Percentage { unit_value, .. } => Token::percentage(mended(*unit_value) * 100.0),
            Raw::Dimension { value, unit, .. } => Token::dimension(mended(*value), unit),
            Raw::Comma => Token::new(Kind::Comma, Class::COMMA),
            Raw::Hash(name) => Token::hash(name, false),
            Raw::IDHash(name) => Token::hash(name, true),
            Raw::QuotedString(_) => Token::new(Kind::String, Class::STRING),
            Raw::UnquotedUrl(_) => Token::new(Kind::Url, Class::URL),
            Raw::ParenthesisBlock => block(Bracket::Round),
            Raw::SquareBracketBlock => block(Bracket::Square),
            Raw::CurlyBracketBlock => block(Bracket::Curly),
            Raw::AtKeyword(_) => Token::new(Kind::Other, Class::AT_KEYWORD),
            Raw::CDO | Raw::CDC => Token::new(Kind::Other, Class::PUNCTUATION),
            _ => Token::new(Kind::Delim, Class::PUNCTUATION),
        })
    }

    fn inside(&mut self, read: impl FnOnce(&mut Self) -> u8) -> u8 {
        // After a fault, `cssparser` skips the rest of the block and reports that it had to.
        self.parse_nested_block(|parser| Ok::<_, ParseError<()>>(read(parser))).unwrap_or_default()
    }
}
