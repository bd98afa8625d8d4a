//! Splits CSS text into rules and declarations, without judging them.
//!
//! This follows [CSS Syntax](https://drafts.csswg.org/css-syntax-3/#parsing), nesting included,
//! in one pass with no recursion. It departs from it only to recover sooner after a mistake.
//!
//! ```
//! use webval_check::sheet::{Item, Items};
//!
//! let css = "a { color: red !important; &:hover { top: 0 } }";
//! let values: Vec<&str> = Items::sheet(css)
//!     .filter_map(|item| match item {
//!         Item::Declaration(declaration) => Some(&css[declaration.value]),
//!         _ => None,
//!     })
//!     .collect();
//! assert_eq!(values, ["red", "0"]);
//! ```

mod cursor;

use std::ops::Range;

use webval_grammar::MAX_DEPTH;

use cursor::{Braces, Cursor};

/// One piece of a style sheet. Ranges count bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Item {
    /// A property or descriptor with its value.
    Declaration(Declaration),
    /// The start of a rule's block.
    Open {
        /// The selectors, or the at-keyword and what follows it.
        prelude: Range<usize>,
    },
    /// The end of the innermost block.
    Close,
    /// An at-rule with no block, without its `;`.
    Statement(Range<usize>),
    /// A comment between other items, with its `/*` and `*/`.
    Comment(Range<usize>),
    /// Text that is none of the above.
    Fault(Fault, Range<usize>),
}

/// A property or descriptor with its value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Declaration {
    /// The name as written: escapes, and the mark of a hack such as `*zoom`, are kept.
    pub name: Range<usize>,
    /// The value, without `!important` and the white space around it.
    pub value: Range<usize>,
    /// Whether `!important` follows the value.
    pub important: bool,
}

/// A mistake in the structure of a style sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// A name with no `:` after it.
    #[error("expected `:` and a value after this name")]
    MissingColon,
    /// Text in a block that starts neither a declaration nor a rule.
    #[error("expected a declaration or a rule")]
    Junk,
    /// Text outside all rules that is not followed by a block.
    #[error("expected a rule: a selector and a `{{` block")]
    MissingBlock,
    /// A `;` between top-level rules, which makes browsers drop the next one.
    #[error("stray `;`: browsers drop the rule that follows")]
    StraySemicolon,
    /// A `}` with no block to close.
    #[error("this `}}` closes no block")]
    StrayBrace,
    /// A `{` that is still open at the end of the text.
    #[error("this block is never closed")]
    UnclosedBlock,
    /// A bracket that is still open at the end of its declaration.
    #[error("this bracket is never closed")]
    UnclosedBracket,
    /// A string that is still open at the end of its line.
    #[error("this string is not closed on its line")]
    UnclosedString,
    /// A comment that is still open at the end of the text.
    #[error("this comment is never closed")]
    UnclosedComment,
    /// Rules or brackets nested past the limit. Nothing follows this item.
    #[error("nested deeper than the limit of {MAX_DEPTH} levels")]
    TooDeep,
}

/// The marks that were put before a property's name to hide it from all but one browser.
const HACK_MARKS: &[u8] = b"*+#$/!&=%?|~^";

/// An iterator over the [`Item`]s of CSS text, in order.
#[derive(Clone, Debug)]
pub struct Items<'a> {
    text: &'a str,
    cursor: Cursor<'a>,
    /// Whether the text is the inside of a block, so that declarations may stand at its top.
    in_block: bool,
    /// The places of the open blocks' braces.
    blocks: Vec<usize>,
}

impl<'a> Items<'a> {
    /// Walks a style sheet.
    pub fn sheet(text: &'a str) -> Self {
        Self { text, cursor: Cursor::new(text), in_block: false, blocks: Vec::new() }
    }

    /// Walks a list of declarations, such as a `style` attribute.
    pub fn declarations(text: &'a str) -> Self {
        Self { in_block: true, ..Self::sheet(text) }
    }

    fn at_top(&self) -> bool {
        !self.in_block && self.blocks.is_empty()
    }

    fn trimmed(&self, range: Range<usize>) -> Range<usize> {
        range.start..range.start + self.text.as_bytes()[range].trim_ascii_end().len()
    }

    /// Reports a fault. One that took the rest of the text leaves blocks open through no fault of
    /// their own.
    fn fault(&mut self, fault: Fault, range: Range<usize>) -> Item {
        if fault == Fault::TooDeep {
            self.cursor.skip_to_end();
        }
        if self.cursor.peek().is_none() {
            self.blocks.clear();
        }
        Item::Fault(fault, range)
    }

    fn open(&mut self, start: usize) -> Item {
        let brace = self.cursor.at;
        if self.blocks.len() == MAX_DEPTH {
            return self.fault(Fault::TooDeep, brace..brace + 1);
        }
        self.cursor.at += 1;
        self.blocks.push(brace);
        Item::Open { prelude: self.trimmed(start..brace) }
    }

    /// Reads `name:`, if it stands here.
    fn name_and_colon(&mut self) -> Option<Range<usize>> {
        let start = self.cursor.at;
        if self.cursor.peek().is_some_and(|byte| HACK_MARKS.contains(&byte)) {
            self.cursor.at += 1;
        }
        self.cursor.skip_name();
        let name = start..self.cursor.at;
        self.cursor.skip_space_and_comments();
        if !name.is_empty() && self.cursor.eat(b":") {
            return Some(name);
        }
        self.cursor.at = start;
        None
    }

    fn declaration(&self, name: Range<usize>, value: Range<usize>, bang: Option<usize>) -> Item {
        let bang = bang.filter(|&bang| is_important(&self.text[bang + 1..value.end]));
        let value = self.trimmed(value.start..bang.unwrap_or(value.end));
        let value = value.end - self.text[value.clone()].trim_ascii_start().len()..value.end;
        Item::Declaration(Declaration { name, value, important: bang.is_some() })
    }

    /// Reads a declaration or the head of a rule: which it is shows only at its end.
    fn declaration_or_rule(&mut self) -> Item {
        let start = self.cursor.at;
        let name = if self.at_top() { None } else { self.name_and_colon() };
        let custom = name.is_some() && self.text[start..].starts_with("--");
        let value_start = self.cursor.at;
        let run = self.cursor.run(if custom { Braces::Nest } else { Braces::End });
        let end = self.cursor.at;
        match (run.fault, name) {
            (Some((fault, range)), _) if self.cursor.peek() == Some(b'{') => {
                // The block is read next, under an empty prelude.
                self.fault(fault, range)
            }
            (Some((fault, range)), _) => {
                self.cursor.eat(b";");
                self.fault(fault, range)
            }
            _ if self.cursor.peek() == Some(b'{') => self.open(start),
            (None, Some(name)) => self.declaration(name, value_start..end, run.bang),
            (None, None) => {
                self.cursor.eat(b";");
                self.statement_or_junk(self.trimmed(start..end))
            }
        }
    }

    fn statement_or_junk(&self, range: Range<usize>) -> Item {
        let text = &self.text[range.clone()];
        if text.starts_with('@') {
            return Item::Statement(range);
        }
        if self.at_top() {
            return Item::Fault(Fault::MissingBlock, range);
        }
        let mut name = Cursor::new(text);
        name.skip_name();
        match name.at {
            0 => Item::Fault(Fault::Junk, range),
            length => Item::Fault(Fault::MissingColon, range.start..range.start + length),
        }
    }
}

/// Whether the text after a `!` is `important`, white space and comments apart.
fn is_important(text: &str) -> bool {
    let mut cursor = Cursor::new(text);
    cursor.skip_space_and_comments();
    let start = cursor.at;
    cursor.skip_name();
    let word = &text[start..cursor.at];
    cursor.skip_space_and_comments();
    let is_escaped = || cssparser::Parser::new(word).expect_ident_matching("important").is_ok();
    cursor.peek().is_none() && (word.eq_ignore_ascii_case("important") || is_escaped())
}

impl Iterator for Items<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        loop {
            self.cursor.skip_space();
            let start = self.cursor.at;
            let Some(byte) = self.cursor.peek() else {
                let brace = self.blocks.pop()?;
                return Some(self.fault(Fault::UnclosedBlock, brace..brace + 1));
            };
            return Some(match byte {
                b';' => {
                    self.cursor.at += 1;
                    if !self.at_top() || self.cursor.rest().trim_ascii_start().is_empty() {
                        continue;
                    }
                    Item::Fault(Fault::StraySemicolon, start..start + 1)
                }
                b'}' => {
                    self.cursor.at += 1;
                    match self.blocks.pop() {
                        Some(_) => Item::Close,
                        None => Item::Fault(Fault::StrayBrace, start..start + 1),
                    }
                }
                b'/' if self.cursor.eat(b"/*") => {
                    if self.cursor.finish_comment() {
                        Item::Comment(start..self.cursor.at)
                    } else {
                        self.fault(Fault::UnclosedComment, start..start + 2)
                    }
                }
                b'<' if self.at_top() && self.cursor.eat(b"<!--") => continue,
                b'-' if self.at_top() && self.cursor.eat(b"-->") => continue,
                _ => self.declaration_or_rule(),
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outline(css: &str) -> String {
        let pieces = Items::sheet(css).map(|item| match item {
            Item::Declaration(Declaration { name, value, important }) => {
                format!("{}={}{}", &css[name], &css[value], if important { "!" } else { "" })
            }
            Item::Open { prelude } => format!("{}{{", &css[prelude]),
            Item::Close => "}".to_owned(),
            Item::Statement(range) | Item::Comment(range) => css[range].to_owned(),
            Item::Fault(fault, range) => format!("{fault:?}<{}>", &css[range]),
        });
        pieces.collect::<Vec<_>>().join(" | ")
    }

    #[test]
    fn splits_rules_and_declarations() {
        for (css, expected) in [
            ("a{b:c;d : e f ;;}", "a{ | b=c | d=e f | }"),
            ("a{b:c ! /**/ IMPORTANT }", "a{ | b=c! | }"),
            ("a{b:c!\\69 mportant}", "a{ | b=c! | }"),
            ("a{b:c !ie}", "a{ | b=c !ie | }"),
            ("a{b:hover{c:d}e:f}", "a{ | b:hover{ | c=d | } | e=f | }"),
            ("a{--b:{c:d;};--e:;}", "a{ | --b={c:d;} | --e= | }"),
            ("a{b:url(x;'}) ';}' /*;*/ \\;}", "a{ | b=url(x;'}) ';}' /*;*/ \\; | }"),
            ("a{b:if(c:d;else:e)}", "a{ | b=if(c:d;else:e) | }"),
            ("a{b:'c\\\r\nd'}", "a{ | b='c\\\r\nd' | }"),
            ("a{*zoom:1;\\63 olor:red}", "a{ | *zoom=1 | \\63 olor=red | }"),
            ("<!-- @import 'a';/*b*/ --> c{};", "@import 'a' | /*b*/ | c{ | }"),
        ] {
            assert_eq!(outline(css), expected, "{css}");
        }
    }

    #[test]
    fn recovers_after_a_fault() {
        for (css, expected) in [
            ("a{color red;b:c}", "a{ | MissingColon<color> | b=c | }"),
            ("a{:x;b:c}", "a{ | Junk<:x> | b=c | }"),
            ("b:c;a{}", "MissingBlock<b:c> | a{ | }"),
            ("a{}};b{}", "a{ | } | StrayBrace<}> | StraySemicolon<;> | b{ | }"),
            ("a{b:f(1;c:d}e{}", "a{ | UnclosedBracket<(> | c=d | } | e{ | }"),
            ("a{b:'c\n;d:e}", "a{ | UnclosedString<'c> | d=e | }"),
            ("a[b{c:d;}e{}", "UnclosedBracket<[> | { | c=d | } | e{ | }"),
            ("a{b:c", "a{ | b=c | UnclosedBlock<{>"),
            ("a{/* b", "a{ | UnclosedComment</*>"),
        ] {
            assert_eq!(outline(css), expected, "{css}");
        }
    }

    #[test]
    fn stops_at_the_depth_limit() {
        let rules = |depth| "a{".repeat(depth) + &"}".repeat(depth);
        assert!(!outline(&rules(MAX_DEPTH)).contains("TooDeep"));
        assert!(outline(&rules(MAX_DEPTH + 1)).ends_with("TooDeep<{>"));
        assert_eq!(outline(&format!("a{{b:{}", "calc(".repeat(100_000))), "a{ | TooDeep<(>");
    }
}
