//! Refuses XML that would cost the parser far more than its length, before it is parsed.

use std::collections::HashSet;

use super::EmbedError;
use crate::limit::MAX_SOURCE_BYTES;

/// The parser compares each attribute of an element with every other, and likewise namespaces.
const MAX_ATTRIBUTES: usize = 1_000;
const MAX_PREFIXES: usize = 100;
/// The parser follows this many references within one entity.
const MAX_NESTED_REFERENCES: usize = 256;

pub(super) fn screen(text: &str) -> Result<(), EmbedError> {
    if expansion(text).is_none_or(|bytes| bytes > MAX_SOURCE_BYTES) {
        return Err(EmbedError::Entities);
    }
    if text.split('<').any(|tag| attributes(tag) > MAX_ATTRIBUTES) {
        return Err(EmbedError::TooMany(MAX_ATTRIBUTES, "attributes on one element"));
    }
    let mut prefixes = HashSet::new();
    for declaration in text.split("xmlns:").skip(1) {
        if prefixes.insert(declaration.split('=').next()) && prefixes.len() > MAX_PREFIXES {
            return Err(EmbedError::TooMany(MAX_PREFIXES, "namespace prefixes"));
        }
    }
    Ok(())
}

/// The most that references to entities can add, if there is a bound.
fn expansion(text: &str) -> Option<usize> {
    let (mut entities, mut longest, mut scanned, mut is_nested) = (0, 0, 0, false);
    for (at, _) in text.match_indices("<!ENTITY") {
        let Some(open) = text[at..].find(['"', '\'']) else { break };
        let (quote, rest) = text[at + open..].split_at(1);
        let value = rest.split(quote).next()?;
        (entities, longest) = (entities + 1, longest.max(value.len()));
        is_nested |= references(value) > 0;
        // Real declarations do not overlap, and reading ones that do would be quadratic.
        scanned += open + value.len();
        (scanned <= 2 * text.len()).then_some(())?;
    }
    // Each reference is also looked up among all entities.
    let each =
        (longest + entities / 8).checked_mul(if is_nested { MAX_NESTED_REFERENCES } else { 1 })?;
    references(text).checked_mul(each)
}

/// How many references there are to entities that are not built in.
fn references(text: &str) -> usize {
    const BUILT_IN: [&str; 6] = ["#", "amp;", "lt;", "gt;", "quot;", "apos;"];
    text.split('&')
        .skip(1)
        .filter(|name| !BUILT_IN.iter().any(|known| name.starts_with(known)))
        .count()
}

/// How many attributes the tag has that `text` starts with, after its `<`.
fn attributes(text: &str) -> usize {
    let (mut count, mut quote) = (0, None);
    for byte in text.bytes().take_while(|_| !text.starts_with(['!', '?'])) {
        match (quote, byte) {
            (None, b'>') => break,
            (None, b'"' | b'\'') => (count, quote) = (count + 1, Some(byte)),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
    }
    count
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn refuses_only_what_blows_up() {
        let entity = |length: usize, uses: usize| {
            format!("<!ENTITY a \"{}\">{}", "x".repeat(length), "&a;&amp;".repeat(uses))
        };
        let each = |count, item: fn(usize) -> String| (0..count).map(item).collect::<String>();
        for (text, is_fine) in [
            (entity(60, 10_000), true),
            (entity(10_000, 10_000), false),
            (format!("<!ENTITY b '&a;'>{}", entity(1_000, 1_000)), false),
            (format!("<!-- <!ENTITY ' -->{}", entity(10_000, 10_000).replacen('x', "'", 1)), false),
            (format!("{}'", "<!ENTITY ".repeat(1_000)), false),
            (format!("<g {}/>", each(2_000, |n| format!("a{n} = '>' "))), false),
            (format!("<text>{}</text>", each(2_000, |n| format!("a{n}='' "))), true),
            (each(2_000, |_| "<g xmlns:a='u'/>".to_owned()), true),
            (each(2_000, |n| format!("<g xmlns:a{n}='u'>")), false),
        ] {
            assert_eq!(screen(&text).is_ok(), is_fine, "{}", &text[..40]);
        }
    }
}
