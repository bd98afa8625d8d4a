//! Says what each rule's block holds, and checks the values in the heads of at-rules.

use std::ops::Range;
use std::sync::LazyLock;

use webval_check::{Checker, Defs, Dialect, Gravity, Reason, Unmatched, suggest};

use super::{Block, Walker, legacy, unescape};
use crate::diagnostic::Quoted;
use crate::{Diagnostic, Rule};

/// A type that is compiled when it is first needed.
type LazyType = LazyLock<Checker>;

fn built_in(keyword: &str) -> Checker {
    Defs::new().keyword(keyword).expect("the types of at-rules are tested to compile")
}

pub(super) static FEATURE_VALUES: LazyType = LazyLock::new(|| built_in("<integer [0,∞]>+"));
static KEYFRAME_SELECTORS: LazyType = LazyLock::new(|| built_in("<keyframe-selector>#"));
static KEYFRAMES_NAME: LazyType = LazyLock::new(|| built_in("<keyframes-name>"));
static DASHED_NAME: LazyType = LazyLock::new(|| built_in("<dashed-ident>"));
static MEDIA_QUERIES: LazyType = LazyLock::new(|| built_in("MediaQueryList"));

/// What the block of an at-rule holds.
#[derive(Clone, Copy)]
enum Content {
    /// Whatever may stand around it.
    Same,
    /// Descriptors of its own.
    Descriptors,
    /// It has no block, and ends with `;`.
    Nothing,
    Other(Block),
}

/// Each at-rule, with what its block holds and the type of its prelude, where that is checked.
static AT_RULES: &[(&str, Content, Option<&LazyType>)] = &[
    ("media", Content::Same, Some(&MEDIA_QUERIES)),
    ("supports", Content::Same, None),
    ("container", Content::Same, None),
    ("layer", Content::Same, None),
    ("starting-style", Content::Same, None),
    ("document", Content::Same, None),
    ("navigation", Content::Same, None),
    ("when", Content::Same, None),
    ("else", Content::Same, None),
    ("scope", Content::Other(Block::Style), None),
    ("keyframes", Content::Other(Block::Keyframes), Some(&KEYFRAMES_NAME)),
    ("page", Content::Other(Block::Page), None),
    ("position-try", Content::Other(Block::Keyframe), Some(&DASHED_NAME)),
    ("color-profile", Content::Descriptors, None),
    ("counter-style", Content::Descriptors, None),
    ("font-face", Content::Descriptors, None),
    ("font-feature-values", Content::Descriptors, None),
    ("font-palette-values", Content::Descriptors, Some(&DASHED_NAME)),
    ("function", Content::Descriptors, None),
    ("property", Content::Descriptors, Some(&DASHED_NAME)),
    ("view-transition", Content::Descriptors, None),
    ("annotation", Content::Other(Block::FeatureValues), None),
    ("character-variant", Content::Other(Block::FeatureValues), None),
    ("historical-forms", Content::Other(Block::FeatureValues), None),
    ("ornaments", Content::Other(Block::FeatureValues), None),
    ("styleset", Content::Other(Block::FeatureValues), None),
    ("stylistic", Content::Other(Block::FeatureValues), None),
    ("swash", Content::Other(Block::FeatureValues), None),
    ("apply", Content::Other(Block::Opaque), None),
    ("charset", Content::Nothing, None),
    ("contents", Content::Other(Block::Opaque), None),
    ("custom-media", Content::Nothing, None),
    ("custom-selector", Content::Nothing, None),
    ("import", Content::Nothing, None),
    ("location", Content::Other(Block::Opaque), None),
    ("private", Content::Other(Block::Opaque), None),
    ("supports-condition", Content::Other(Block::Opaque), None),
    ("mixin", Content::Other(Block::Opaque), None),
    ("namespace", Content::Nothing, None),
    ("viewport", Content::Other(Block::Opaque), None),
];

/// Whether the faulty part has a vendor's prefix, or is a number for a vendor's media feature: old
/// browsers had their own ways to write those, such as `3/2`.
fn is_for_vendor(prelude: &str, fault: &Unmatched) -> bool {
    let feature = prelude[..fault.range.start].rsplit(['(', ')', ',']).next().unwrap_or_default();
    legacy::names_vendor(&fault.raw)
        || (legacy::names_vendor(feature) && !fault.raw.starts_with(char::is_alphabetic))
}

impl Walker<'_, '_> {
    /// Checks the head of a rule, and says what its block holds.
    pub(super) fn open(&mut self, prelude: Range<usize>) -> Block {
        match self.block {
            Block::Opaque => Block::Opaque,
            // A hole may be filled with an at-keyword, or be a statement of its own before one.
            _ if self.is_templated(prelude.clone()) => {
                if self.text[prelude].contains('@') {
                    Block::Opaque
                } else {
                    Block::Style
                }
            }
            _ if !self.is_sheet => {
                let message = "a `style` attribute holds declarations, and no rules";
                let brace = self.text.len() - self.text[prelude.end..].trim_ascii_start().len();
                let place = brace..brace + 1;
                self.report(Diagnostic::new(
                    Rule::CssSyntax,
                    place,
                    Reason::UnexpectedToken,
                    message,
                ));
                Block::Opaque
            }
            _ if self.text[prelude.clone()].starts_with('@') => self.at_rule(prelude, true),
            _ if self.text[prelude.clone()].starts_with("//") => {
                self.report(legacy::line_comment(prelude.start, "browsers drop the next rule"));
                if self.text[prelude].contains('@') { Block::Opaque } else { Block::Style }
            }
            Block::Keyframes => {
                self.check_prelude("keyframe selector", &KEYFRAME_SELECTORS, prelude);
                Block::Keyframe
            }
            _ if legacy::is_module_interface(&self.text[prelude]) => Block::Opaque,
            _ => Block::Style,
        }
    }

    pub(super) fn statement(&mut self, range: Range<usize>) {
        if self.block != Block::Opaque && !self.is_templated(range.clone()) {
            self.at_rule(range, false);
        }
    }

    fn at_rule(&mut self, range: Range<usize>, has_block: bool) -> Block {
        let in_name = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_' | '\\');
        let after = self.text[range.start + 1..range.end].trim_start_matches(in_name);
        let keyword = range.start..range.end - after.len();
        let prelude = range.end - after.trim_ascii_start().len()..range.end;
        let name = unescape(&self.text[keyword.start + 1..keyword.end]).to_ascii_lowercase();
        let unprefixed = name.strip_prefix('-').and_then(|rest| rest.split_once('-'));
        let bare = unprefixed.map_or(name.as_str(), |(_, bare)| bare);

        let Some(&(bare, content, prelude_type)) = AT_RULES.iter().find(|rule| rule.0 == bare)
        else {
            return match self.block {
                // The margin rules, such as `@top-left`, of which print engines have more.
                Block::Page => Block::Style,
                _ if unprefixed.is_some() => Block::Opaque,
                _ => self.unknown_at_rule(&name, keyword),
            };
        };
        if let Some(missing) = self.missing_end(bare, content, prelude.clone(), has_block) {
            let message = format!("expected {missing} after this {}", Quoted(&format!("@{name}")));
            self.report(Diagnostic::new(Rule::CssSyntax, keyword, Reason::MissingToken, message));
            return Block::Opaque;
        }
        if let Some(prelude_type) = prelude_type {
            self.check_prelude(&format!("@{name}"), prelude_type, prelude.clone());
        }
        if bare == "property" {
            self.begin_registration(prelude);
        }
        match content {
            Content::Same => self.block,
            Content::Descriptors => Block::Descriptors(bare),
            Content::Nothing => Block::Opaque,
            Content::Other(block) => block,
        }
    }

    /// What an at-rule should have ended with, if it did not.
    fn missing_end(
        &self,
        name: &str,
        content: Content,
        prelude: Range<usize>,
        has_block: bool,
    ) -> Option<&'static str> {
        let mut later_lines = self.text[prelude].split(['\n', '\r']).skip(1);
        match content {
            Content::Nothing => {
                let runs_on = later_lines.any(|line| line.trim_ascii_start().starts_with('@'));
                (has_block || runs_on).then_some("`;`")
            }
            Content::Other(Block::Opaque) => None,
            _ => (!has_block && name != "layer").then_some("a `{` block"),
        }
    }

    fn unknown_at_rule(&mut self, name: &str, keyword: Range<usize>) -> Block {
        let message = format!("unknown at-rule {}", Quoted(&self.text[keyword.clone()]));
        let meant = suggest(name, AT_RULES.iter().map(|rule| rule.0));
        let reason = if meant.is_some() { Reason::Typo } else { Reason::DoesntExistInEnum };
        let found = Diagnostic::new(Rule::UnknownAtRule, keyword, reason, message);
        self.report(found.suggest(meant.map(|name| format!("@{name}"))));
        Block::Opaque
    }

    fn check_prelude(&mut self, subject: &str, checker: &Checker, range: Range<usize>) {
        if !self.scan.wants_findings {
            return;
        }
        let prelude = &self.text[range.clone()];
        let Err(fault) = checker.check(prelude, Dialect::Css) else { return };
        // A browser that does not know a media feature takes it to be false; another may know it.
        let is_unknown_feature = fault.candidate.is_none()
            && prelude[..fault.range.start].trim_end().ends_with('(')
            && !fault.raw.is_empty();
        let rule = match fault.gravity {
            Gravity::Limit => Rule::Limit,
            _ if prelude.contains('\\') => Rule::BrowserHack,
            _ if is_for_vendor(prelude, &fault) || prelude.contains("(--") => Rule::VendorValue,
            _ if is_unknown_feature => Rule::BrowserHack,
            _ => Rule::InvalidValue,
        };
        self.report(Diagnostic::unmatched(rule, subject, range.start, *fault));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Language::Css;
    use crate::testing::assert_finds;

    #[test]
    fn every_type_compiles() {
        let preludes = AT_RULES.iter().filter_map(|rule| rule.2);
        for checker in preludes.chain([&FEATURE_VALUES, &KEYFRAME_SELECTORS]) {
            assert!(checker.check("1px }", Dialect::Css).is_err());
        }
    }

    #[test]
    fn checks_descriptors() {
        assert_finds(
            Css,
            &[
                (
                    "@font-face{font-weight:100 900;unicode-range:U+0-7F;font-display:late}",
                    "invalid-value late",
                ),
                (
                    "@font-face{font-familly:a;color:red}",
                    "unknown-property font-familly⇒font-family, ignored-declaration color",
                ),
                ("@counter-style a{system:cyclic;range:b}", "invalid-value b"),
                ("@page :first{size:A4;margin:1in;@top-left{content:1px}}", "invalid-value 1px"),
                ("@font-feature-values A{@swash{b:1;c:d}}", "invalid-value d"),
                ("@function --a(--b){--c:1;@media print{result:2}result:var(--c)}", ""),
                ("@position-try --a{top:b}", "invalid-value b"),
                ("@scope (a){top:b}", "invalid-value b"),
            ],
        );
    }

    #[test]
    fn checks_preludes() {
        assert_finds(
            Css,
            &[
                (
                    "@-webkit-keyframes a{from,50.5%{top:b}150%{top:0}}",
                    "invalid-value b, invalid-value 150%",
                ),
                (
                    "@keyframes a{entry 0%,exit-crossing 120%{}entyr 1%{}}",
                    "invalid-value entyr⇒entry",
                ),
                ("@media screen and (400px <= width < 50em),print{a{top:b}}", "invalid-value b"),
                ("@media (-webkit-min-device-pixel-ratio:3/2){}", ""),
                ("@media (-webkit-min-device-pixel-ratio:two){}", "invalid-value two"),
                ("@media (-webkit-transform-3d),(min-width:1s){}", "invalid-value 1s"),
                ("@media (min-width:10deg){}", "invalid-value 10deg"),
                ("@media (min-widht:1px){}", "invalid-value min-widht⇒min-width"),
                ("@media (flavour:mint){}@media (not(hover)){}", "browser-hack not(hover)"),
                ("@media (-ms-high-contrast:none),(min--moz-device-pixel-ratio:2){}", ""),
            ],
        );
    }

    #[test]
    fn a_rule_ends_as_its_kind_does() {
        assert_finds(
            Css,
            &[
                ("@import 'a'\nb{top:0}", "css-syntax @import"),
                ("@charset 'a'\n@import 'b';", "css-syntax @charset"),
                ("@import url(a@2.css)\n  print;@layer a;@layer{}@import 'b'", ""),
                ("@media print;@font-face;", "css-syntax @media, css-syntax @font-face"),
            ],
        );
        let page = "<p style='top:0;:hover {top:a}'><p style='{top:0}'><p style='--a:{b}'>";
        assert_finds(crate::Language::Html, &[(page, "css-syntax {, css-syntax {")]);
    }

    #[test]
    fn leaves_unknown_at_rules_alone() {
        assert_finds(
            Css,
            &[
                (
                    "@tailwind base;@theme{a b;c:d}",
                    "unknown-at-rule @tailwind, unknown-at-rule @theme",
                ),
                ("@meida print{}", "unknown-at-rule @meida→@media"),
                ("@-ms-viewport{width:device-width}@-x-y{a:b}@import 'a';@layer a,b;", ""),
            ],
        );
    }
}
