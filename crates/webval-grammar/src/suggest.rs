//! Finds the name that a misspelled word was meant to be.

/// The one name that is nearest to `word`, if it is near enough to be what was meant.
///
/// Letter case is ignored, and two swapped letters count as one mistake. A word may have one
/// mistake, or two from eight letters on. When two names are equally near, there is no answer, and
/// there is none for a word of over 128 bytes.
///
/// ```
/// # use webval_grammar::suggest;
/// assert_eq!(suggest("cneter", ["left", "center", "right"]), Some("center"));
/// assert_eq!(suggest("middle", ["left", "center", "right"]), None);
/// ```
pub fn suggest<'a>(word: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = match word.len() {
        0..=1 => 0,
        2..=7 => 1,
        8..=128 => 2,
        // Comparing takes time in the square of the length.
        _ => return None,
    };
    let lower = word.to_ascii_lowercase();
    let letters = letter_set(&lower);
    let mut best: Option<(usize, &str)> = None;
    let mut is_tied = false;
    for name in names {
        // One mistake changes the length by one at most, and the set of letters by two.
        let is_far = name.len().abs_diff(word.len()) > allowed
            || (letter_set(name) ^ letters).count_ones() as usize > 2 * allowed;
        if is_far || name == word {
            continue;
        }
        let distance = strsim::osa_distance(&lower, &name.to_ascii_lowercase());
        match best {
            _ if distance > allowed => {}
            Some((least, _)) if distance > least => {}
            Some((least, other)) if distance == least => is_tied |= other != name,
            _ => (best, is_tied) = (Some((distance, name)), false),
        }
    }
    best.filter(|_| !is_tied).map(|(_, name)| name)
}

fn letter_set(word: &str) -> u64 {
    word.bytes().fold(0, |set, byte| set | 1 << (byte.to_ascii_lowercase() % 64))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suggests_only_what_is_clearly_meant() {
        let names = ["red", "rem", "underline", "overline", "xMidYMid", "red"];
        for (word, meant) in [
            ("rde", Some("red")),
            ("rez", None),
            ("undrlined", Some("underline")),
            ("xmidymid", Some("xMidYMid")),
            ("line", None),
            ("", None),
        ] {
            assert_eq!(suggest(word, names), meant, "{word}");
        }
    }

    #[test]
    fn very_long_words_are_not_compared() {
        let name = "a".repeat(129);
        assert_eq!(suggest(&name[1..], [&*name]), Some(&*name));
        assert_eq!(suggest(&format!("{name}a"), [&*name]), None);
    }
}
