//! Flattens a value to a list of tokens, and adds what each owes to the functions around it.

use cssparser::Parser;

use super::channels::Channels;
use super::lexer::{Context, Lexeme, Lexer};
use super::plain::Plain;
use super::{Kind, Level, Token, Tokens};
use crate::program::{Bracket, Class, Known, Tables};
use crate::{Dialect, MAX_DEPTH, Mismatch, MismatchKind, Verdict, math};

/// Which of the functions that are replaced before a value is parsed it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Substitutions {
    None,
    /// Only `env()`, which needs no element.
    Environment,
    Any,
}

impl Substitutions {
    /// How sure it can be that the value is valid.
    #[inline]
    pub fn verdict(self) -> Verdict {
        if self == Self::None { Verdict::Valid } else { Verdict::Deferred }
    }
}

/// Fills `tokens` with those of `source`.
#[inline(never)]
pub fn tokenize(
    source: &str,
    tables: Tables,
    dialect: Dialect,
    tokens: &mut Tokens,
) -> Result<Substitutions, Mismatch> {
    if u32::try_from(source.len()).is_err() {
        return Err(Mismatch::new(0..0, MismatchKind::TooComplex));
    }
    let context = Context { tables, dialect };
    let mut plain = Plain::new(source);
    match Tokenizer::run(&mut plain, source, context, tokens) {
        Ok(found) if !plain.gave_up => Ok(found),
        _ => tokenize_any(source, context, tokens),
    }
}

#[inline(never)]
fn tokenize_any(
    source: &str,
    context: Context,
    tokens: &mut Tokens,
) -> Result<Substitutions, Mismatch> {
    tokens.clear();
    let mut parser = Parser::new(source);
    parser.set_nested_block_limit(u8::MAX);
    Tokenizer::run(&mut parser, source, context, tokens).map_err(|fault| *fault)
}

struct Tokenizer<'a> {
    source: &'a str,
    context: Context<'a>,
    tokens: &'a mut Tokens,
    found: Substitutions,
    fault: Option<Box<Mismatch>>,
}

/// What the enclosing functions mean for a token.
#[derive(Clone, Copy)]
struct Scope {
    function: Option<Known>,
    channels: Channels,
    in_math: bool,
    depth: usize,
}

impl<'a> Tokenizer<'a> {
    #[inline]
    fn run(
        lexer: &mut impl Lexer,
        source: &'a str,
        context: Context<'a>,
        tokens: &'a mut Tokens,
    ) -> Result<Substitutions, Box<Mismatch>> {
        let mut tokenizer =
            Self { source, context, tokens, found: Substitutions::None, fault: None };
        let scope = Scope { function: None, channels: Channels::None, in_math: false, depth: 0 };
        tokenizer.level(lexer, scope);
        tokenizer.fault.map_or(Ok(tokenizer.found), Err)
    }

    /// Reads one level, and returns the flags that its function or block earns by it.
    fn level(&mut self, lexer: &mut impl Lexer, mut scope: Scope) -> u8 {
        let mut earned = 0;
        let mut flags = Token::LEADS;
        let mut count = 0;
        loop {
            let start = lexer.position();
            let mut token = match lexer.next(self.context) {
                Lexeme::Token(token) => token,
                Lexeme::Space => {
                    flags |= Token::SPACED;
                    continue;
                }
                Lexeme::Comment => continue,
                Lexeme::End => return earned,
                Lexeme::Fault(rule) => {
                    let range = start as usize..lexer.position() as usize;
                    self.fault = Some(Box::new(Mismatch::rule(range, rule)));
                    return earned;
                }
            };
            (token.start, token.end) = (start, lexer.position());
            token.flags |= flags;
            if token.kind == Kind::Ident && !matches!(scope.channels, Channels::None) {
                token.class |= scope.channels.class(&token.name(self.source));
            }
            self.tokens.push(token);
            flags = if token.kind == Kind::Comma { Token::LEADS } else { 0 };
            if token.has_contents() {
                earned |= self.contents(lexer, scope);
                if self.fault.is_some() {
                    return earned;
                }
            } else if token.kind == Kind::Delim && token.text(self.source).chars().count() == 2 {
                self.split_operator();
            }
            if let Some(function) = scope.function {
                scope.channels = scope.channels.after(function, count, &token);
                count += 1;
            }
        }
    }

    /// Reads the contents of the function or block just pushed, and completes its token.
    fn contents(&mut self, lexer: &mut impl Lexer, outer: Scope) -> u8 {
        let index = self.tokens.len() - 1;
        let mut token = self.tokens[index];
        if outer.depth == MAX_DEPTH {
            self.fault = Some(Box::new(Mismatch::new(token.range(), MismatchKind::TooDeep)));
            return 0;
        }
        let function = token.word.known();
        let is_math = function.is_some_and(math::is_function);
        let is_group = token.kind == Kind::Block(Bracket::Round);
        let scope = Scope {
            function,
            channels: if is_math || is_group { outer.channels } else { Channels::None },
            in_math: is_math || (is_group && outer.in_math),
            depth: outer.depth + 1,
        };
        let inner = lexer.inside(|lexer| self.level(lexer, scope));
        token.end = lexer.position();
        token.size = (self.tokens.len() - index) as u32;
        token.flags |= inner;
        self.tokens[index] = token;

        if token.has(Token::WILD) {
            let is_env = token.word.is(Known::Env);
            let found = if is_env { Substitutions::Environment } else { Substitutions::Any };
            self.found = self.found.max(found);
            self.tokens[index].class = Class::ALL;
        } else if is_math && token.has(Token::OPAQUE) {
            self.tokens[index].class |= Class::NUMERIC;
        } else if is_math && !outer.in_math && self.fault.is_none() {
            let call = Level { tokens: &self.tokens[index..], close: token.end };
            let class = math::class(self.source, call);
            self.tokens[index].class |= class;
        }
        let depth = if token.has(Token::NESTS) { Token::NESTS | Token::DEEP } else { Token::NESTS };
        if token.has(Token::WILD | Token::OPAQUE) { depth | Token::OPAQUE } else { depth }
    }

    /// `cssparser` makes one token of `~=` and its like, where the specification has two.
    #[cold]
    fn split_operator(&mut self) {
        if let Some(first) = self.tokens.last_mut() {
            first.end -= 1;
            let second = Token { flags: 0, start: first.end, end: first.end + 1, ..*first };
            self.tokens.push(second);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::built_in::TABLES;
    use crate::tokens::lone;

    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "0", "25", "0.5", "-", "+", ".", "e", "E3", "px", "%", " ", " ", "\n", "auto", "inherit", "--", "_",
        "(", ")", ")", ",", "#", "fff", "/", "*", "=", ">", "calc(", "var(", "URL(", "rgb(from ", "r",
        "\\", "é", "\0", "'", "u", "00000000",
    ];
    const CONTEXT: Context = Context { tables: TABLES, dialect: Dialect::Css };

    /// Whether the quick lexer read the source to its end.
    fn assert_agreement(source: &str) -> bool {
        let (mut quick, mut full) = (Tokens::new(), Tokens::new());
        let expected = tokenize_any(source, CONTEXT, &mut full);
        assert_eq!(tokenize(source, TABLES, Dialect::Css, &mut quick), expected, "{source:?}");
        assert_eq!(quick, full, "{source:?}");
        if let Some(only) = lone(source, TABLES, Dialect::Css) {
            assert_eq!([only], *full, "{source:?}");
        }
        let mut plain = Plain::new(source);
        Tokenizer::run(&mut plain, source, CONTEXT, &mut quick).is_ok() && !plain.gave_up
    }

    #[test]
    fn the_quick_lexer_agrees_with_cssparser_on_short_values() {
        let count = PIECES.len();
        let source = |code: usize| [1, count, count * count].map(|p| PIECES[code / p % count]);
        let read = (0..count.pow(3)).filter(|code| assert_agreement(&source(*code).concat()));
        assert!(read.count() > 5_000);
    }

    #[test]
    fn everyday_values_need_only_the_quick_lexer() {
        for source in ["1px solid #0af", "translateX(-.5em) scale(2)", "calc((1px + var(--a)) / 2)"]
        {
            assert!(assert_agreement(source), "{source}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 10_000,
            rng_seed: RngSeed::Fixed(1),
            ..ProptestConfig::default()
        })]

        #[test]
        fn the_quick_lexer_agrees_with_cssparser_on_longer_values(
            pieces in prop::collection::vec(prop::sample::select(PIECES), 0..9),
        ) {
            assert_agreement(&pieces.concat());
        }
    }
}
