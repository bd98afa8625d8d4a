//! Checks one declaration.

use std::ops::Range;

use webval_check::sheet::Declaration;
use webval_check::{
    Checker, Dialect, Gravity, Outcome, Reason, UnknownName, Unmatched, Verdict, suggest,
};
use webval_grammar::Syntax;

use super::{Block, Walker, fits_any_property, legacy, unescape};
use crate::diagnostic::Quoted;
use crate::variables::Origin;
use crate::{Diagnostic, Rule};

/// Whether a custom property's value needs a closer look. Few do, and there may be thousands.
fn is_doubtful(value: &str) -> bool {
    let bytes = value.as_bytes();
    let is_plain_reference = |inside: &[u8]| {
        let mut rest =
            inside.iter().skip_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'-');
        inside.starts_with(b"--") && matches!(rest.next(), Some(b')' | b','))
    };
    memchr::memchr2_iter(b'!', b'(', bytes).any(|at| {
        bytes[at] == b'!'
            || (bytes[..at].ends_with(b"var") && !is_plain_reference(&bytes[at + 1..]))
    })
}

impl Walker<'_, '_> {
    pub(super) fn declaration(&mut self, declaration: &Declaration) {
        /// The most declarations that are remembered.
        const MOST: usize = 1 << 14;
        // Over half of a framework's declarations are repeats, and a repeat teaches nothing new.
        let written = &self.text[declaration.name.start..declaration.value.end];
        let may_repeat = self.block == Block::Style && !self.outer.is_empty() && !self.has_holes;
        if may_repeat && self.sound.contains(written) {
            return;
        }
        let bears_on_variables =
            || self.registration.is_some() || written.contains("--") || written.contains('\\');
        if !self.scan.wants_findings && !bears_on_variables() {
            return;
        }
        let findings = self.findings;
        self.check_declaration(declaration);
        if may_repeat && self.findings == findings && self.sound.len() < MOST {
            self.sound.insert(written);
        }
    }

    fn check_declaration(&mut self, declaration: &Declaration) {
        let name = unescape(&self.text[declaration.name.clone()]);
        let is_custom = name.starts_with("--");
        let written = declaration.name.start..declaration.value.end;
        if self.block == Block::Opaque || self.is_templated(written) {
            if is_custom {
                self.scan.variables.define_as_unknown(&name);
            }
            return;
        }
        if let Some(found) = self.misplaced(declaration, &name) {
            return self.report(found);
        }
        if let Some(hack) = legacy::marked_name(&name, declaration.name.start)
            && self.scan.config.property(&name).is_none()
        {
            return self.report(hack);
        }
        let value = &self.text[declaration.value.clone()];
        let outcome = match self.checker(&name) {
            Ok(checker) => self.check(&checker, &name, value),
            Err(unknown) => return self.report(self.unknown_name(declaration, &name, &unknown)),
        };
        match outcome {
            Err(fault) => return self.report(self.invalid_value(declaration, &name, *fault)),
            Ok(_) if self.block == Block::Descriptors("property") => {
                self.registration_descriptor(declaration, &name);
            }
            // The variables of a function are its own.
            Ok(_) if self.block == Block::Descriptors("function") => {}
            Ok(_) if is_custom => self.define_variable(declaration, &name),
            Ok(Verdict::Deferred) => self.use_variables(declaration, &name),
            Ok(_) => {}
        }
        if declaration.important && !matches!(self.block, Block::Style | Block::Page) {
            self.report(self.needless_important(declaration));
        }
    }

    fn check(&mut self, checker: &Checker, name: &str, value: &str) -> Outcome {
        let holds_properties = matches!(self.block, Block::Style | Block::Keyframe);
        let outcome = match self.scan.config.property(name) {
            Some(_) if fits_any_property(value) => Ok(Verdict::Deferred),
            Some(own) if holds_properties => self.scan.check_configured(own, value, Dialect::Css),
            _ => checker.check(value, Dialect::Css),
        };
        match outcome {
            // A custom property takes any tokens, but a stray `!` or a broken `var()` voids it.
            Ok(Verdict::Deferred) if name.starts_with("--") && is_doubtful(value) => {
                let parsed = webval_grammar::components(value);
                parsed
                    .map(|_| Verdict::Deferred)
                    .map_err(|fault| Unmatched::from_mismatch(value, fault))
            }
            outcome => outcome,
        }
    }

    /// The type of a name in the current block.
    fn checker(&self, name: &str) -> Result<Checker, UnknownName> {
        let property = || match self.scan.config.property(name) {
            Some(configured) => Ok(configured.clone()),
            None => Checker::property(name),
        };
        match self.block {
            Block::Descriptors("function") if name.starts_with("--") => property(),
            Block::Descriptors(at_rule) => Checker::descriptor(at_rule, name),
            Block::Page => Checker::descriptor("page", name).or_else(|_| property()),
            Block::FeatureValues => Ok(super::at_rule::FEATURE_VALUES.clone()),
            _ => property(),
        }
    }

    fn misplaced(&self, declaration: &Declaration, name: &str) -> Option<Diagnostic> {
        let holder = match self.block {
            Block::Rules => "a style rule",
            Block::Keyframes => "a keyframe",
            _ => return None,
        };
        let message = format!("{} stands outside {holder}", Quoted(name));
        Some(Diagnostic::new(
            Rule::CssSyntax,
            declaration.name.clone(),
            Reason::SyntaxError,
            message,
        ))
    }

    fn needless_important(&self, declaration: &Declaration) -> Diagnostic {
        let after = declaration.value.end;
        let bang = after + self.text[after..].find('!').unwrap_or_default();
        let length =
            if self.text[bang..].starts_with("!important") { "!important".len() } else { 1 };
        let message = "browsers ignore a declaration with `!important` in this at-rule";
        Diagnostic::new(Rule::IgnoredDeclaration, bang..bang + length, Reason::ExtraToken, message)
    }

    fn unknown_name(
        &self,
        declaration: &Declaration,
        name: &str,
        unknown: &UnknownName,
    ) -> Diagnostic {
        let range = declaration.name.clone();
        if let Some(hack) = legacy::in_name(name, range.clone()) {
            return hack;
        }
        let message = match self.block {
            Block::Descriptors(at_rule) => {
                let message = format!("`@{at_rule}` has no descriptor {}", Quoted(name));
                if Syntax::property(name).is_some() {
                    let rule = Rule::IgnoredDeclaration;
                    return Diagnostic::new(rule, range, Reason::UnexpectedToken, message);
                }
                message
            }
            _ => format!("unknown property {}", Quoted(name)),
        };
        let Some(meant) = unknown.suggestion else {
            return Diagnostic::new(
                Rule::UnknownProperty,
                range,
                Reason::DoesntExistInEnum,
                message,
            );
        };
        let found = Diagnostic::new(Rule::UnknownProperty, range, Reason::Typo, message);
        // The value bears the guess out, or it stays a guess.
        if self.accepts(meant, &self.text[declaration.value.clone()]) {
            found.fix(meant)
        } else {
            found.suggest(Some(meant))
        }
    }

    fn accepts(&self, name: &str, value: &str) -> bool {
        self.checker(name).is_ok_and(|checker| checker.check(value, Dialect::Css).is_ok())
    }

    fn invalid_value(&self, declaration: &Declaration, name: &str, fault: Unmatched) -> Diagnostic {
        let Range { start, end } = declaration.value;
        let value = &self.text[start..end];
        if fault.gravity == Gravity::Limit {
            return Diagnostic::unmatched(Rule::Limit, name, start, fault);
        }
        let explained = legacy::in_value(name, value, &fault)
            .or_else(|| self.unitless_in_svg(name, value, &fault))
            .or_else(|| self.missing_semicolon(name, value, &fault))
            .or_else(|| self.mistyped_important(name, value));
        match explained {
            Some(found) => {
                Diagnostic { range: start + found.range.start..start + found.range.end, ..found }
            }
            None => Diagnostic::unmatched(Rule::InvalidValue, name, start, fault),
        }
    }

    /// Drawing programs write `style="font-size:12"`, which Chromium accepts on an SVG element.
    fn unitless_in_svg(&self, name: &str, value: &str, fault: &Unmatched) -> Option<Diagnostic> {
        let checker = self.checker(name).ok().filter(|_| self.on_svg && !value.contains('('))?;
        checker.check(value, Dialect::Svg).ok()?;
        let message = format!("not every browser takes a length with no unit for {}", Quoted(name));
        Some(Diagnostic::new(Rule::RepairedValue, fault.range.clone(), fault.reason, message))
    }

    /// Recognises a value that runs on into the next declaration.
    fn missing_semicolon(&self, name: &str, value: &str, fault: &Unmatched) -> Option<Diagnostic> {
        let colon = fault.range.start + value[fault.range.start..].find(':')?;
        let (own, next) = value[..colon].trim_ascii_end().rsplit_once([' ', '\t', '\n', '\r'])?;
        if self.checker(next).is_err() || own.is_empty() || !self.accepts(name, own) {
            return None;
        }
        let range = own.len() + 1..own.len() + 1 + next.len();
        let message =
            format!("expected `;` between the value of {} and {}", Quoted(name), Quoted(next));
        Some(Diagnostic::new(Rule::CssSyntax, range, Reason::MissingToken, message))
    }

    fn mistyped_important(&self, name: &str, value: &str) -> Option<Diagnostic> {
        let (own, flag) = value.rsplit_once('!')?;
        suggest(flag.trim_ascii_start(), ["important"]).filter(|_| self.accepts(name, own))?;
        let range = own.len()..value.len();
        let message = format!("unknown flag {}", Quoted(&value[range.clone()]));
        Some(Diagnostic::new(Rule::CssSyntax, range, Reason::Typo, message).fix("!important"))
    }

    /// Where a range of the CSS is, for a note in another finding.
    pub(super) fn origin(&mut self, range: Range<usize>) -> Origin {
        let position = self.scan.locator.locate(self.css.to_source(range).start);
        Origin { file: self.scan.name.clone(), position }
    }

    fn define_variable(&mut self, declaration: &Declaration, name: &str) {
        if self.scan.conflicts.is_some() {
            return self.use_variables(declaration, name);
        }
        let origin = self.origin(declaration.value.clone());
        self.scan.variables.define(name, &self.text[declaration.value.clone()], origin);
    }

    fn use_variables(&mut self, declaration: &Declaration, name: &str) {
        let value = &self.text[declaration.value.clone()];
        // Only a built-in property has the same type in every file.
        let is_built_in = matches!(self.block, Block::Style | Block::Keyframe)
            && self.scan.config.property(name).is_none();
        match self.scan.conflicts {
            _ if !is_built_in => {}
            None => self.scan.variables.add_use(name, value),
            Some(conflicts) => {
                if let Some(found) = conflicts.at(name, value, declaration.value.start) {
                    self.report(found);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::Language::Css;
    use crate::testing::assert_finds;

    #[test]
    fn points_at_the_faulty_token() {
        assert_finds(
            Css,
            &[
                ("a{COLOR:Red!IMPORTANT;\\74op:0;--x:{a:b};-foo-bar:1}", ""),
                ("a{margin:0 /* é */ 1deg !important}", "invalid-value 1deg"),
                ("a{display:flxe}", "invalid-value flxe⇒flex"),
                ("a{top:}", "invalid-value "),
                ("a{--a:var(b);--c:var( --d ) '!'}", "invalid-value b"),
            ],
        );
    }

    #[test]
    fn explains_common_slips() {
        assert_finds(
            Css,
            &[
                ("a{backgrond:red}", "unknown-property backgrond⇒background"),
                ("a{backgrond:1s}", "unknown-property backgrond→background"),
                ("a{flavour:mint}", "unknown-property flavour"),
                ("a{color:red\n  top:0}", "css-syntax top"),
                ("a{font-family:Arial\r\ntop:0}", "css-syntax top"),
                ("a{top:0 !improtant}", "css-syntax !improtant⇒!important"),
                ("@media print{top:0}", "css-syntax top"),
                ("@keyframes a{to{top:0 !important}}", "ignored-declaration !important"),
            ],
        );
    }
}
