//! A quick lexer for the values that most declarations hold: ASCII words, numbers, hashes, commas,
//! operators and functions, with white space between them.
//!
//! It gives up at anything else, such as a string, a URL, a comment or an escape. The value is
//! then read by [`cssparser`], which the tests hold this lexer to.

use super::lexer::{Context, Lexeme, Lexer};
use super::{Kind, Token, number};
use crate::Dialect;
use crate::program::{Bracket, Class, Tables, Word};

pub struct Plain<'s> {
    source: &'s str,
    position: usize,
    is_inside: bool,
    pub gave_up: bool,
}

/// Which bytes can be part of a name.
static IS_NAME: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0u8;
    while byte.is_ascii() {
        table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_');
        byte += 1;
    }
    table
};

impl<'s> Plain<'s> {
    #[inline]
    pub fn new(source: &'s str) -> Self {
        Self { source, position: 0, is_inside: false, gave_up: false }
    }

    #[inline]
    fn rest(&self) -> &'s [u8] {
        &self.source.as_bytes()[self.position..]
    }

    /// An escape or a non-ASCII letter cuts the name short, and is given up on as the next token.
    #[inline]
    fn name(&mut self) -> &'s str {
        let start = self.position;
        self.position += self.rest().iter().take_while(|byte| IS_NAME[usize::from(**byte)]).count();
        &self.source[start..self.position]
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let is_there = self.rest().first() == Some(&byte);
        self.position += usize::from(is_there);
        is_there
    }

    #[inline]
    fn mark(&mut self, kind: Kind, class: Class) -> Lexeme {
        self.position += 1;
        Lexeme::Token(Token::new(kind, class))
    }

    #[inline]
    fn word(&mut self, context: Context) -> Lexeme {
        let name = self.name();
        if !self.eat(b'(') {
            Lexeme::Token(context.ident(name))
        } else if name.eq_ignore_ascii_case("url") {
            self.give_up()
        } else {
            Lexeme::Token(context.function(name))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn numeric(&mut self, dialect: Dialect) -> Token {
        let number = number(&self.source[self.position..]);
        self.position += number.length;
        let sign = number.scaled as f32;
        match self.rest() {
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => Token::dimension(sign, self.name()),
            _ if self.eat(b'%') => Token::percentage(sign),
            rest => {
                // `1-2` is two numbers, and `1-a` is one dimension.
                self.gave_up |= rest.first() == Some(&b'-');
                Token::plain_number(sign, number.is_integer, dialect)
            }
        }
    }

    #[cold]
    fn give_up(&mut self) -> Lexeme {
        (self.gave_up, self.position) = (true, self.source.len());
        Lexeme::End
    }
}

impl Lexer for Plain<'_> {
    #[inline]
    fn position(&self) -> u32 {
        self.position as u32
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, context: Context) -> Lexeme {
        match self.rest() {
            [] => Lexeme::End,
            [b' ' | b'\n' | b'\t' | b'\r', ..] => {
                self.position += 1;
                Lexeme::Space
            }
            [b'0'..=b'9', ..] | [b'-' | b'.', b'0'..=b'9', ..] | [b'-', b'.', b'0'..=b'9', ..] => {
                Lexeme::Token(self.numeric(context.dialect))
            }
            [b'a'..=b'z' | b'A'..=b'Z', ..]
            | [b'-', b'a'..=b'z', ..]
            | [b'-', b'-', b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => self.word(context),
            [b',', ..] => self.mark(Kind::Comma, Class::COMMA),
            [b')', ..] if self.is_inside => {
                self.position += 1;
                Lexeme::End
            }
            [b'(', ..] => self.mark(Kind::Block(Bracket::Round), Class::PUNCTUATION),
            [b'+' | b'-' | b'*' | b'/', b' ', ..] => self.mark(Kind::Delim, Class::PUNCTUATION),
            [b'#', first, ..] if first.is_ascii_alphanumeric() => {
                self.position += 1;
                Lexeme::Token(Token::hash(self.name(), first.is_ascii_alphabetic()))
            }
            _ => self.give_up(),
        }
    }

    #[inline]
    fn inside(&mut self, read: impl FnOnce(&mut Self) -> u8) -> u8 {
        let outer = std::mem::replace(&mut self.is_inside, true);
        let earned = read(self);
        self.is_inside = outer;
        earned
    }
}

/// The token that the whole of `source` is, if that is a known word or a plain numeric one, as
/// most values in a stylesheet are.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lone(source: &str, tables: Tables, dialect: Dialect) -> Option<Token> {
    /// Longer values are seldom one token, and not worth the try.
    const MAX_LENGTH: usize = 24;

    let token = match source.as_bytes() {
        bytes if bytes.len() > MAX_LENGTH => return None,
        [.., b')'] => return None,
        [b'a'..=b'z', ..] => Some(Context { tables, dialect }.ident(source))
            .filter(|token| token.word != Word::NONE)?,
        [b'0'..=b'9', ..] | [b'-' | b'.', b'0'..=b'9', ..] => {
            let mut lexer = Plain::new(source);
            Some(lexer.numeric(dialect)).filter(|_| lexer.rest().is_empty())?
        }
        _ => return None,
    };
    Some(Token { flags: token.flags | Token::LEADS, end: source.len() as u32, ..token })
}
