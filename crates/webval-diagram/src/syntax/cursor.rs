//! The parser's place in the tokens, the small pieces that statements share, and error recovery.

use super::lexer::{Kind, Lexer, Token};
use super::{Amount, File, KEYWORDS, Literal, Modifier, Name, Path, Value};
use crate::diagnostic::{Fault, Report, Span, quote};
use crate::limit::MAX_NUMBER;
use crate::{Limit, Reason};

/// How many tokens the parser can see.
const LOOKAHEAD: usize = 3;

/// An error was reported, and the caller should recover.
pub(super) struct Failed;

pub(super) type Parsed<T> = Result<T, Failed>;

pub(super) struct Parser<'a> {
    source: &'a str,
    lexer: Lexer<'a>,
    /// Those of the current top-level statement, the one before them, and the [`LOOKAHEAD`].
    tokens: Vec<Token>,
    pub at: usize,
    pub report: &'a mut Report,
    pub file: File,
    /// How many blocks are open.
    pub depth: usize,
    pub in_template: bool,
    /// How many elements the file has outside templates so far.
    pub elements: u64,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a str, file: u32, report: &'a mut Report) -> Parser<'a> {
        let mut lexer = Lexer::new(source, file);
        let tokens = (0..LOOKAHEAD).map(|_| lexer.token(report)).collect();
        Parser {
            source,
            lexer,
            tokens,
            at: 0,
            report,
            file: File::default(),
            depth: 0,
            in_template: false,
            elements: 0,
        }
    }

    pub fn ahead(&self, count: usize) -> Token {
        self.tokens[self.at + count]
    }

    pub fn peek(&self) -> Token {
        self.ahead(0)
    }

    /// The text of the next token.
    pub fn word(&self) -> &'a str {
        &self.source[self.peek().span.range()]
    }

    pub fn bump(&mut self) -> Token {
        let token = self.peek();
        if token.kind != Kind::End {
            self.at += 1;
            self.tokens.push(self.lexer.token(self.report));
        }
        token
    }

    /// Drops the tokens of finished statements, but for the last.
    pub fn forget(&mut self) {
        self.at -= self.tokens.drain(..self.at.saturating_sub(1)).len();
    }

    /// Whether the token this far ahead is the hyphen of something like `my-box`.
    pub fn is_hyphen(&self, count: usize) -> bool {
        let around = (self.at + count).checked_sub(1).map(|first| &self.tokens[first..first + 3]);
        matches!(around, Some([before, hyphen, after])
            if (before.kind, hyphen.kind) == (Kind::Name, Kind::Mark(b'-'))
                && matches!(after.kind, Kind::Name | Kind::Number)
                && before.span.end + 1 == after.span.start)
    }

    /// From `start` to the end of the last token that was taken.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.at.saturating_sub(1)].span)
    }

    pub fn is(&self, mark: u8) -> bool {
        self.peek().kind == Kind::Mark(mark)
    }

    pub fn eat(&mut self, mark: u8) -> bool {
        self.is(mark).then(|| self.bump()).is_some()
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        (self.word() == word).then(|| self.bump()).is_some()
    }

    pub fn expect(&mut self, mark: u8) -> Parsed<()> {
        if self.eat(mark) { Ok(()) } else { self.expected(&format!("`{}`", char::from(mark))) }
    }

    pub fn fail<T>(&mut self, span: Span, message: impl Into<String>) -> Parsed<T> {
        self.report.add(Fault::error(Reason::Syntax, span, message));
        Err(Failed)
    }

    /// Reports the next token, or the end of the line before it if the statement seems to stop short there.
    pub fn expected<T>(&mut self, what: &str) -> Parsed<T> {
        let token = self.peek();
        if token.starts_line && self.at > 0 {
            let last = self.tokens[self.at - 1].span;
            return self.fail(
                last,
                format!("expected {what} after {}", quote(&self.source[last.range()])),
            );
        }
        self.fail(token.span, format!("expected {what}, found {}", quote(self.word())))
    }

    pub fn at_keyword(&self) -> bool {
        KEYWORDS.contains(&self.word())
    }

    /// Any name, keywords included.
    pub fn name(&mut self, what: &str) -> Parsed<Name> {
        if self.peek().kind != Kind::Name {
            return self.expected(what);
        }
        Ok(Name { text: self.word().into(), span: self.bump().span })
    }

    pub fn element_name(&mut self) -> Parsed<Name> {
        match (self.at_keyword(), self.peek().starts_line) {
            (false, _) => self.name("a name"),
            (true, true) => self.expected("a name"),
            (true, false) => {
                let (word, span) = (self.word(), self.bump().span);
                self.fail(span, format!("`{word}` is a keyword and cannot name an element"))
            }
        }
    }

    /// A string, with the span of its quotes.
    pub fn string(&mut self, what: &str) -> Parsed<Name> {
        if self.peek().kind != Kind::String {
            return self.expected(&format!("{what} in double quotes"));
        }
        let quoted = self.word();
        Ok(Name { text: quoted[1..quoted.len() - 1].into(), span: self.bump().span })
    }

    pub fn path(&mut self) -> Parsed<Path> {
        // Nearly all have one name or two, and a large diagram has millions.
        let mut names = Vec::with_capacity(1 + usize::from(self.ahead(1).kind == Kind::Mark(b'.')));
        names.push(self.element_name()?);
        while self.eat(b'.') {
            if self.peek().starts_line && self.at_keyword() {
                return self.expected("a name");
            }
            names.push(self.name("a name")?);
        }
        Ok(Path(names))
    }

    pub fn paths(&mut self) -> Parsed<Vec<Path>> {
        let mut paths = vec![self.path()?];
        while self.eat(b',') {
            paths.push(self.path()?);
        }
        Ok(paths)
    }

    fn number(&mut self) -> Parsed<f64> {
        let (text, span) = (self.word(), self.bump().span);
        if self.peek().span.start == span.end {
            self.eat_word("px");
        }
        match text.parse() {
            Ok(number) if number <= MAX_NUMBER => Ok(number),
            _ => self.fail(span, "a number can be at most 1,000,000,000"),
        }
    }

    pub fn value(&mut self) -> Parsed<Value> {
        let start = self.peek().span;
        let literal = match (self.peek().kind, self.ahead(1).kind) {
            (Kind::Number, _) => Literal::Number(self.number()?),
            (Kind::Mark(b'-'), Kind::Number) => {
                self.bump();
                Literal::Number(-self.number()?)
            }
            (Kind::String, _) => Literal::Quoted(self.string("a value")?.text),
            (Kind::Name, Kind::Mark(b'(')) => {
                return self
                    .fail(start, format!("a CSS function needs quotes: \"{}(…)\"", self.word()));
            }
            (Kind::Name | Kind::Hex, _) => {
                let mut word = String::from(self.word());
                self.bump();
                while (self.is(b'-') || self.is(b'.'))
                    && matches!(self.ahead(1).kind, Kind::Name | Kind::Number)
                {
                    for _ in 0..2 {
                        word.push_str(self.word());
                        self.bump();
                    }
                }
                Literal::Word(word.into())
            }
            _ => return self.expected("a value"),
        };
        Ok(Value { literal, span: self.since(start) })
    }

    /// A number or a parameter, after any signs.
    pub fn term(&mut self) -> Parsed<(f64, Value)> {
        let mut sign = 1.0;
        while self.is(b'-') || self.is(b'+') {
            sign *= if self.bump().kind == Kind::Mark(b'-') { -1.0 } else { 1.0 };
        }
        let span = self.peek().span;
        let literal = match (self.peek().kind, self.ahead(1).kind) {
            (Kind::Number, _) => Literal::Number(self.number()?),
            (Kind::Name, Kind::Mark(b'.')) => {
                return self.fail(span, "only numbers and parameters can be added; the property comes first, as in `a.left + 10`");
            }
            (Kind::Name, _) if !self.peek().starts_line => {
                Literal::Word(self.name("a number")?.text)
            }
            _ => return self.expected("a number"),
        };
        Ok((sign, Value { literal, span }))
    }

    /// Any number of `+ 5` and `- gap`.
    pub fn shift(&mut self) -> Parsed<Amount> {
        let mut terms = Vec::new();
        while self.is(b'+') || self.is(b'-') {
            terms.push(self.term()?);
        }
        Ok(terms)
    }

    /// `[key: value, …]`, if that comes next.
    pub fn modifiers(&mut self) -> Vec<Modifier> {
        self.modifiers_between(b'[', b']')
    }

    pub fn modifiers_between(&mut self, open: u8, close: u8) -> Vec<Modifier> {
        let mut modifiers = Vec::new();
        self.entries(open, close, |parser, key| {
            modifiers.push(Modifier { key, value: parser.value()? });
            Ok(())
        });
        modifiers.shrink_to_fit();
        modifiers
    }

    /// Calls `entry` after each `key:` between the brackets, if they come next. A bad entry costs only itself.
    pub fn entries(
        &mut self,
        open: u8,
        close: u8,
        mut entry: impl FnMut(&mut Self, Name) -> Parsed<()>,
    ) {
        if !self.eat(open) {
            return;
        }
        while !self.eat(close) {
            let parsed = self.name("a key").and_then(|key| {
                self.expect(b':')?;
                entry(self, key)?;
                if self.is(close) || self.eat(b',') {
                    return Ok(());
                }
                self.expected(&format!("`,` or `{}`", char::from(close)))
            });
            if parsed.is_err() && !self.skip_entry(close) {
                return;
            }
        }
    }

    /// Skips to the next entry or the closing bracket. Returns false if the list seems to be left open.
    fn skip_entry(&mut self, close: u8) -> bool {
        loop {
            let (token, next) = (self.peek(), self.ahead(1).kind);
            match token.kind {
                Kind::Mark(mark) if mark == close => return true,
                Kind::Name if next == Kind::Mark(b':') => return true,
                Kind::Name if token.starts_line => return false,
                Kind::Mark(b'{' | b'}') | Kind::End => return false,
                _ => self.bump(),
            };
        }
    }

    /// Skips what is left of the statement that began at token `start`.
    pub fn recover(&mut self, start: usize) {
        let mut depth = 0_usize;
        loop {
            let token = self.peek();
            let resumes = token.starts_line
                && token.kind == Kind::Name
                && self.ahead(1).kind != Kind::Mark(b':');
            match token.kind {
                Kind::End => break,
                Kind::Mark(b'}') if depth == 0 && self.at > start => break,
                _ if resumes && depth == 0 && self.at > start => break,
                Kind::Mark(b'{') => depth += 1,
                Kind::Mark(b'}') => depth = depth.saturating_sub(1),
                _ => {}
            }
            self.bump();
        }
        let declared = self.tokens[start..self.at]
            .iter()
            .filter(|token| matches!(token.kind, Kind::Name | Kind::String));
        self.file
            .skipped
            .extend(declared.map(|token| self.source[token.span.range()].trim_matches('"').into()));
    }

    /// Reports a limit, and gives up on the rest of the file.
    pub fn refuse<T>(&mut self, limit: Limit, span: Span) -> Parsed<T> {
        self.report.add(Fault::limit(limit, span));
        self.lexer.abandon();
        for _ in 0..LOOKAHEAD {
            self.bump();
        }
        Err(Failed)
    }
}
