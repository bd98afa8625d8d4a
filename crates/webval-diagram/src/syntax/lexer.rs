//! Splits text into tokens.

use super::Arrow;
use crate::Reason;
use crate::diagnostic::{Fault, Report, Span, quote};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Number,
    String,
    Hex,
    Arrow(Arrow),
    AtLeast,
    AtMost,
    /// One of `{ } [ ] ( ) , : . = + -`.
    Mark(u8),
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
    pub starts_line: bool,
}

enum Lexeme {
    Token(Kind),
    Blank,
    Stray,
    Unclosed(&'static str),
}

/// Reads tokens one at a time, so that a file past a limit is not read to its end.
pub(super) struct Lexer<'a> {
    source: &'a str,
    file: u32,
    at: usize,
    /// Where the last token ended.
    last_end: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str, file: u32) -> Lexer<'a> {
        Lexer { source, file, at: 0, last_end: 0 }
    }

    /// The next token. After the last, that is [`Kind::End`] for ever.
    pub fn token(&mut self, report: &mut Report) -> Token {
        let (source, file) = (self.source, self.file);
        let span = |start: usize, end: usize| Span { file, start: start as u32, end: end as u32 };
        let mut starts_line = self.last_end == 0;
        while self.at < source.len() {
            let (start, (lexeme, length)) = (self.at, next(&source[self.at..]));
            self.at += length;
            match lexeme {
                Lexeme::Token(kind) => {
                    self.last_end = self.at;
                    return Token { kind, span: span(start, self.at), starts_line };
                }
                Lexeme::Blank => starts_line |= source[start..self.at].contains(['\n', '\r']),
                Lexeme::Stray => {
                    while let (Lexeme::Stray, more @ 1..) = next(&source[self.at..]) {
                        self.at += more;
                    }
                    let message = format!("stray {} is ignored", quote(&source[start..self.at]));
                    report.add(Fault::warning(
                        Reason::StrayCharacter,
                        span(start, self.at),
                        message,
                    ));
                }
                Lexeme::Unclosed(what) => {
                    let message = format!("this {what} is never closed");
                    report.add(Fault::error(Reason::Syntax, span(start, start + 1), message));
                }
            }
        }
        Token { kind: Kind::End, span: span(self.last_end, self.last_end), starts_line: true }
    }

    /// Leaves the rest unread.
    pub fn abandon(&mut self) {
        self.at = self.source.len();
    }
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|character| !belongs(character)).unwrap_or(text.len())
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

fn is_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// What `text` starts with, and its length.
fn next(text: &str) -> (Lexeme, usize) {
    let arrow = |at_start, at_end| Lexeme::Token(Kind::Arrow(Arrow { at_start, at_end }));
    let line = || run(text, |character| !matches!(character, '\n' | '\r'));
    match text.as_bytes() {
        [b'/', b'/', ..] => (Lexeme::Blank, line()),
        [b'/', b'*', ..] => match text[2..].find("*/") {
            Some(end) => (Lexeme::Blank, end + 4),
            None => (Lexeme::Unclosed("comment"), text.len()),
        },
        [b'"', ..] => string(text).map_or((Lexeme::Unclosed("string"), text.len()), |end| {
            (Lexeme::Token(Kind::String), end)
        }),
        [b'#', digit, ..] if digit.is_ascii_alphanumeric() => (
            Lexeme::Token(Kind::Hex),
            1 + run(&text[1..], |character| character.is_ascii_alphanumeric()),
        ),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Lexeme::Token(Kind::Number), number(text)),
        [b'<', b'-', b'>', ..] => (arrow(true, true), 3),
        [b'<', b'-', ..] => (arrow(true, false), 2),
        [b'-', b'>', ..] => (arrow(false, true), 2),
        [b'-', b'-', ..] => (arrow(false, false), 2),
        [b'>', b'=', ..] => (Lexeme::Token(Kind::AtLeast), 2),
        [b'<', b'=', ..] => (Lexeme::Token(Kind::AtMost), 2),
        [mark, ..] if b"{}[](),:.=+-".contains(mark) => (Lexeme::Token(Kind::Mark(*mark)), 1),
        _ if text.starts_with(is_blank) => (Lexeme::Blank, run(text, is_blank)),
        _ => match &text[..run(text, is_name)] {
            "" => (Lexeme::Stray, text.chars().next().map_or(0, char::len_utf8)),
            word if word.contains(|character: char| character.is_ascii()) => {
                (Lexeme::Token(Kind::Name), word.len())
            }
            word => (Lexeme::Stray, word.len()),
        },
    }
}

fn string(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate().skip(1);
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'"' => return Some(at + 1),
            b'\\' => _ = bytes.next(),
            _ => {}
        }
    }
    None
}

fn number(text: &str) -> usize {
    let digits = |from: usize| from + run(&text[from..], |character| character.is_ascii_digit());
    let whole = digits(0);
    match text.as_bytes()[whole..] {
        [b'.', b'0'..=b'9', ..] => digits(whole + 1),
        _ => whole,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn splits_text() {
        let table: [(&str, &[&str], usize); 7] = [
            ("a.b<->c--d", &["a", ".", "b", "<->", "c", "--", "d"], 0),
            ("/** x **/ a // b\rc", &["a", "c"], 0),
            (r#""a\"b" 1.5 .5 1.x"#, &[r#""a\"b""#, "1.5", ".5", "1", ".", "x"], 0),
            ("100% ;;`", &["100"], 2),
            ("größe é", &["größe"], 1),
            ("\u{feff}#ff000080>=", &["#ff000080", ">="], 0),
            ("a \"open\nb", &["a"], 1),
        ];
        for (source, expected, faults) in table {
            let mut report = Report::default();
            let mut lexer = Lexer::new(source, 0);
            let tokens = std::iter::repeat_with(|| lexer.token(&mut report));
            let texts: Vec<_> = tokens
                .take_while(|token| token.kind != Kind::End)
                .map(|token| &source[token.span.range()])
                .collect();
            assert_eq!((&texts[..], report.diagnostics().len()), (expected, faults), "{source}");
        }
    }
}
