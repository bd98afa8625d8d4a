//! [Space-separated](https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#space-separated-tokens)
//! and [comma-separated](https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#comma-separated-tokens) tokens.

use super::{EnumCheck, Seen};
use crate::checker::Node;
use crate::message::amount;
use crate::outcome::{Step, both};
use crate::span::{Span, is_space};
use crate::{Checker, Count, Dialect, List, Outcome, Reason, Separator, Unmatched, Verdict};

pub(crate) struct ListCheck {
    item: Checker,
    separator: Separator,
    /// CSS items may hold separators inside their brackets and strings.
    bracketed: bool,
    no_spaces: bool,
    ordered: bool,
    unique: bool,
    ignore_case: bool,
    least: usize,
    most: Option<usize>,
}

impl ListCheck {
    pub fn new(list: &List, item: Checker) -> Self {
        let (least, most) = match list.number {
            None | Some(Count::ZeroOrMore) => (0, None),
            Some(Count::OneOrMore) => (1, None),
            Some(Count::Between { min, max }) => (min.ceil() as usize, Some(max as usize)),
        };
        Self {
            bracketed: matches!(item.core(), Node::Css(_)),
            item,
            separator: list.separator,
            no_spaces: list.disallow_to_surround_by_spaces == Some(true),
            ordered: list.ordered == Some(true),
            unique: list.unique == Some(true),
            ignore_case: list.case_insensitive != Some(false),
            least: least.max(usize::from(list.allow_empty == Some(false))),
            most,
        }
    }

    pub fn check(&self, value: Span<'_>, dialect: Dialect) -> Outcome {
        let mut count = 0;
        self.check_items(value, dialect, &mut count).map_err(|mut fault| {
            fault.pass_count = Some(count);
            fault
        })
    }

    fn check_items(&self, value: Span<'_>, dialect: Dialect, count: &mut usize) -> Outcome {
        let words = EnumCheck::of(&self.item);
        let mut seen = Seen::new(self.ignore_case);
        let mut furthest_word = 0;
        let mut verdict = Verdict::Valid;
        let mut rest = self.unpadded(value)?;
        while !rest.is_empty() {
            let item = self.take_item(&mut rest)?;
            if self.most == Some(*count) {
                return Err(self.miscounted(item, Reason::ExtraToken));
            }
            verdict = both(verdict, self.check_item(item, dialect)?);
            let word = words.and_then(|words| Some((words, words.find(item)?)));
            if self.unique && !seen.insert(word.map_or(item.text, |(words, at)| words.state(at))) {
                return Err(item.fault(Reason::Duplicated));
            }
            if let Some((_, position)) = word.filter(|_| self.ordered) {
                if position < furthest_word {
                    return Err(item.fault(Reason::IllegalOrder));
                }
                furthest_word = position;
            }
            *count += 1;
        }
        match *count {
            count if count >= self.least => Ok(verdict),
            0 => Err(self.miscounted(value, Reason::EmptyToken)),
            _ => Err(self.miscounted(value.end(), Reason::MissingToken)),
        }
    }

    /// The part without the white space around it, where that is allowed.
    fn unpadded<'a>(&self, part: Span<'a>) -> Step<Span<'a>> {
        let inner = part.trimmed();
        if !self.no_spaces || inner.len() == part.len() {
            return Ok(inner);
        }
        let padding =
            if inner.start > part.start { part.before(inner) } else { part.tail(inner.len()) };
        Err(padding.fault(Reason::UnexpectedSpace).candidate(""))
    }

    /// Reads an item and the separator after it.
    fn take_item<'a>(&self, rest: &mut Span<'a>) -> Step<Span<'a>> {
        if self.separator == Separator::Space {
            let item = rest.advance(self.item_length(rest, |byte| byte.is_ascii_whitespace()));
            rest.skip_spaces();
            return Ok(item);
        }
        let item = self.unpadded(rest.advance(self.item_length(rest, |byte| byte == b',')))?;
        let comma = rest.advance(rest.len().min(1));
        if item.is_empty() {
            Err(comma.fault(Reason::UnexpectedComma).candidate(""))
        } else if !comma.is_empty() && rest.is_empty() {
            Err(comma.fault(Reason::ExtraToken).candidate(""))
        } else {
            Ok(item)
        }
    }

    fn item_length(&self, text: &str, is_separator: impl Fn(u8) -> bool) -> usize {
        let (mut depth, mut quote) = (0usize, None);
        let ends_item = |byte| {
            match byte {
                _ if !self.bracketed => {}
                _ if quote.is_some() => quote = quote.filter(|&open| open != byte),
                b'"' | b'\'' => quote = Some(byte),
                b'(' | b'[' => depth += 1,
                b')' | b']' => depth = depth.saturating_sub(1),
                _ => {}
            }
            depth == 0 && quote.is_none() && is_separator(byte)
        };
        text.bytes().position(ends_item).unwrap_or(text.len())
    }

    fn check_item(&self, item: Span<'_>, dialect: Dialect) -> Outcome {
        self.item.check_span(item, dialect).map_err(|fault| {
            // An item that fails whole, but whose first word is fine, is two items.
            let mut rest = item;
            let first = rest.take_word();
            rest.skip_spaces();
            let two_items = item.contains(is_space)
                && fault.range.start <= rest.start
                && self.item.check_span(first, dialect).is_ok();
            if !two_items {
                return fault;
            }
            let gap = item.before(rest).tail(first.len());
            gap.fault(Reason::MissingComma).candidate(if self.no_spaces { "," } else { ", " })
        })
    }

    fn miscounted(&self, place: Span<'_>, reason: Reason) -> Box<Unmatched> {
        place
            .fault(reason)
            .note(format!("the list takes {}", amount(self.least, self.most, "item")))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{accepts, check, refuses};

    #[test]
    fn spaces() {
        let ty = r#"{"token":"Int","separator":"space"}"#;
        accepts(ty, &["", " ", "1", " 1\n\t2 2 "]);
        refuses(ty, &[("1 2 «x» 4", "unexpected-token")]);
        assert_eq!(check(ty, "1 2 x").unwrap_err().pass_count, Some(2));
    }

    #[test]
    fn commas() {
        let ty = r#"{"token":"DOMID","separator":"comma"}"#;
        accepts(ty, &["", "a", "a,b", " a , b "]);
        refuses(
            ty,
            &[
                ("«,»a", "unexpected-comma -> "),
                ("a, «,»b", "unexpected-comma -> "),
                ("a«,» ", "extra-token -> "),
                ("a,b« »c", "missing-comma -> , "),
            ],
        );
        accepts(r#"{"token":"NoEmptyAny","separator":"comma"}"#, &["New York, Paris"]);
    }

    #[test]
    fn css_items_keep_their_brackets_whole() {
        accepts(r#"{"token":"<color>","separator":"comma"}"#, &["rgb(1, 2, 3), red"]);
        accepts(r#"{"token":"<string>","separator":"space"}"#, &["'a (b' \"c\""]);
    }

    #[test]
    fn surrounding_spaces() {
        let ty = r#"{"token":"Int","separator":"comma","disallowToSurroundBySpaces":true}"#;
        accepts(ty, &["1,2"]);
        let space = "unexpected-space -> ";
        refuses(ty, &[("1,« »2", space), ("1« »,2", space), ("« »1", space), ("1«  »", space)]);
    }

    #[test]
    fn number_of_items() {
        let ty = r#"{"token":"Any","separator":"space","number":{"min":2,"max":3}}"#;
        accepts(ty, &["a b", "a b c"]);
        refuses(ty, &[("a«»", "missing-token"), ("a b c «d»", "extra-token")]);
        for option in [r#""number":"oneOrMore""#, r#""allowEmpty":false"#] {
            let ty = format!(r#"{{"token":"Any","separator":"space",{option}}}"#);
            refuses(&ty, &[("«»", "empty-token"), ("« »", "empty-token")]);
        }
    }

    #[test]
    fn uniqueness() {
        let ty = r#"{"token":"Any","separator":"space","unique":true}"#;
        refuses(ty, &[("a b «A»", "duplicated")]);
        accepts(&ty.replace('}', r#","caseInsensitive":false}"#), &["a b A"]);
        let many: String = (0..200_000).map(|n| format!("c{n} ")).collect();
        accepts(ty, &[&many]);
        assert_eq!(check(ty, &format!("{many}C199999")).unwrap_err().pass_count, Some(200_000));
    }

    #[test]
    fn order_and_states_come_from_the_enumeration() {
        let words = r#"{"enum":["a","b","on","yes"],"sameStates":{"on":["yes"]}}"#;
        let ty = format!(r#"{{"token":{words},"separator":"space","ordered":true,"unique":true}}"#);
        accepts(&ty, &["a b on", "b yes"]);
        refuses(&ty, &[("b «a»", "illegal-order"), ("on «yes»", "duplicated")]);
    }
}
