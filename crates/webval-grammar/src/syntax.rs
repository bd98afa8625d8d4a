//! A grammar that values can be checked against.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use crate::built_in::{BUILT_IN, TABLES};
use crate::diagnose::Failure;
use crate::matcher::{CustomType, Matcher, is_sure};
use crate::program::{Definition, DefinitionId, NodeId, Program, Tables, Word};
use crate::rules::substitution;
use crate::tokens::{Kind, Level, Substitutions, Token, Tokens, lone, tokenize};
use crate::{Builder, Mismatch, Rule, SyntaxError, Trace};

/// The language that a value is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// A stylesheet or a `style` attribute.
    #[default]
    Css,
    /// An SVG presentation attribute: lengths and angles need no unit, and transforms may be
    /// written as in SVG.
    Svg,
}

/// How sure it is that a value is valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// The value matches the grammar.
    Valid,
    /// The value holds a well-formed `var()`, `env()`, `attr()`, `if()` or custom function, so
    /// the grammar applies only once that is replaced.
    Deferred,
}

/// The grammar of a property, a type or a descriptor, or one of your own.
///
/// The built-in ones are static tables, so getting and cloning them costs next to nothing.
#[derive(Clone)]
pub struct Syntax {
    definition: DefinitionId,
    role: Role,
    own: Option<Arc<Own>>,
}

/// What a grammar accepts besides what it says.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// CSS-wide keywords and substitution functions.
    Property,
    /// Substitution functions.
    Type,
    /// Only `env()`: there is no element to take variables from.
    Descriptor,
}

/// The tables of a user's grammar.
pub(crate) struct Own {
    pub program: Program,
    pub custom: Vec<CustomType>,
}

impl Syntax {
    /// The grammar of a property, in any letter case. Custom properties have none: see
    /// [`components`](crate::components).
    #[inline]
    pub fn property(name: &str) -> Option<Self> {
        let word = Some(TABLES.word(name)).filter(|word| *word != Word::NONE)?;
        Some(Self {
            definition: TABLES.word_entry(word).property?,
            role: Role::Property,
            own: None,
        })
    }

    /// The grammar of a type, named without its angle brackets: `color`, `rgb()`.
    pub fn named(name: &str) -> Option<Self> {
        let definition = TABLES.find(&format!("<{name}>")).filter(|_| !name.starts_with('\''))?;
        Some(Self { definition, role: Role::Type, own: None })
    }

    /// The grammar of a descriptor of an at-rule, named without its `@`, in any letter case. The
    /// features of `media` and `container` count as descriptors.
    pub fn descriptor(at_rule: &str, name: &str) -> Option<Self> {
        let definition = TABLES.find(&format!("@{at_rule}/{name}").to_ascii_lowercase())?;
        let has_element =
            ["container", "function", "page"].iter().any(|rule| rule.eq_ignore_ascii_case(at_rule));
        let role = if has_element { Role::Type } else { Role::Descriptor };
        Some(Self { definition, role, own: None })
    }

    /// Compiles [value definition syntax](https://drafts.csswg.org/css-values-4/#value-defs), which
    /// may refer to every built-in type and property.
    ///
    /// ```
    /// # use webval_grammar::{Dialect, Syntax};
    /// let syntax = Syntax::compile("<color> && <length [0,∞]>{1,2}")?;
    /// assert!(syntax.check("2px 1em teal", Dialect::Css).is_ok());
    /// # Ok::<(), webval_grammar::SyntaxError>(())
    /// ```
    pub fn compile(source: &str) -> Result<Self, SyntaxError> {
        Self::builder().compile(source)
    }

    /// Starts a grammar with types of its own.
    pub fn builder() -> Builder {
        Builder::default()
    }

    pub(crate) fn from_own(own: Own, definition: DefinitionId) -> Self {
        Self { definition, role: Role::Type, own: Some(Arc::new(own)) }
    }

    /// The grammar as text.
    pub fn source(&self) -> &str {
        self.tables().text(self.definition().source)
    }

    /// Where the grammar is specified or documented.
    pub fn link(&self) -> Option<&str> {
        Some(self.tables().text(self.definition().link)).filter(|link| !link.is_empty())
    }

    /// Checks a value, which is given without `!important`.
    #[inline]
    pub fn check(&self, value: &str, dialect: Dialect) -> Result<Verdict, Mismatch> {
        let tables = self.tables();
        match lone(value, tables, dialect) {
            // The summary of the grammar can vouch for most values of one token.
            Some(only) if is_sure(tables, tables.node(self.root()), &only) => Ok(Verdict::Valid),
            only => self.check_by_matching(value, dialect, only),
        }
    }

    #[inline(never)]
    fn check_by_matching(
        &self,
        value: &str,
        dialect: Dialect,
        only: Option<Token>,
    ) -> Result<Verdict, Mismatch> {
        self.judge(value, dialect, only, |level, verdict| {
            if verdict == Verdict::Deferred {
                return Ok(verdict);
            }
            let mut matcher = self.matcher(value, dialect);
            if self.fits(&mut matcher, level) {
                Ok(verdict)
            } else {
                Err(self.mismatch(&matcher, level, dialect))
            }
        })
    }

    /// Checks a value as [`check`](Self::check) does, and tells which tokens matched which type.
    pub fn trace<'a>(&'a self, value: &'a str, dialect: Dialect) -> Result<Trace<'a>, Mismatch> {
        self.judge(value, dialect, lone(value, self.tables(), dialect), |level, verdict| {
            let mut trace = Trace::new(value, self.tables(), verdict);
            let mut matcher = self.matcher(value, dialect);
            if self.is_css_wide(level) {
                trace.keyword_value(self.definition, level);
            } else if !trace.derive(&mut matcher, self.root(), level) {
                if verdict == Verdict::Valid {
                    return Err(self.mismatch(&matcher, level, dialect));
                }
                trace.plain_value(Some(self.definition), level);
            }
            Ok(trace)
        })
    }

    /// Hands the tokens of a value to `grammar`, with the verdict that holds if that finds no fault.
    /// `only` is its one token, where that is known already.
    #[inline]
    fn judge<T>(
        &self,
        value: &str,
        dialect: Dialect,
        only: Option<Token>,
        grammar: impl FnOnce(Level, Verdict) -> Result<T, Mismatch>,
    ) -> Result<T, Mismatch> {
        let mut several;
        let (tokens, found) = match &only {
            Some(only) => (std::slice::from_ref(only), Substitutions::None),
            None => {
                several = Tokens::new();
                let found = tokenize(value, self.tables(), dialect, &mut several)?;
                (&several[..], found)
            }
        };
        let level = Level::whole(tokens, value);
        if found != Substitutions::None {
            self.check_substitutions(value, level, found)?;
        }
        grammar(level, found.verdict())
    }

    fn check_substitutions(
        &self,
        value: &str,
        level: Level,
        found: Substitutions,
    ) -> Result<(), Mismatch> {
        substitution::check(value, level, false)?;
        if self.role == Role::Descriptor
            && found == Substitutions::Any
            && let Some(call) = level.tokens.iter().find(|token| token.has(Token::WILD))
        {
            return Err(Mismatch::rule(call.range(), Rule::SubstitutionInDescriptor));
        }
        Ok(())
    }

    #[cold]
    fn mismatch(&self, matcher: &Matcher, value: Level, dialect: Dialect) -> Mismatch {
        match matcher.limit {
            Some(limit) => Mismatch::new(value.range(), limit),
            None => Failure { syntax: self, source: matcher.source, dialect, value }.explain(),
        }
    }

    #[inline]
    pub(crate) fn fits(&self, matcher: &mut Matcher, value: Level) -> bool {
        self.is_css_wide(value) || matcher.matches_all(self.root(), value)
    }

    #[inline]
    fn is_css_wide(&self, value: Level) -> bool {
        matches!(value.tokens, [only] if only.word.is_css_wide() && only.kind == Kind::Ident)
            && self.is_property()
    }

    pub(crate) fn is_property(&self) -> bool {
        self.role == Role::Property
    }

    #[inline]
    pub(crate) fn tables(&self) -> Tables<'_> {
        self.own.as_ref().map_or(TABLES, |own| Tables { base: &BUILT_IN, local: &own.program })
    }

    #[inline]
    fn definition(&self) -> &Definition {
        self.tables().definition(self.definition)
    }

    #[inline]
    pub(crate) fn root(&self) -> NodeId {
        self.definition().entry
    }

    #[inline]
    pub(crate) fn matcher<'a>(&'a self, source: &'a str, dialect: Dialect) -> Matcher<'a> {
        let custom = self.own.as_ref().map_or(&[][..], |own| &own.custom);
        Matcher::new(source, self.tables(), custom, dialect)
    }
}

impl FromStr for Syntax {
    type Err = SyntaxError;

    fn from_str(source: &str) -> Result<Self, SyntaxError> {
        Self::compile(source)
    }
}

impl fmt::Debug for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Syntax").field(&self.source()).finish()
    }
}

/// Splits a value into plain components, as a custom property holds them.
///
/// Fails on what no declaration may hold: a broken string or URL, a stray bracket, a `;` or `!`
/// outside brackets, or a malformed `var()`.
pub fn components(value: &str) -> Result<Trace<'_>, Mismatch> {
    let mut tokens = Tokens::new();
    let substitutions = tokenize(value, TABLES, Dialect::Css, &mut tokens)?;
    let level = Level::whole(&tokens, value);
    substitution::check(value, level, true)?;
    let mut trace = Trace::new(value, TABLES, substitutions.verdict());
    trace.plain_value(None, level);
    Ok(trace)
}
