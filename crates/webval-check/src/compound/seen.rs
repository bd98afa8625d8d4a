//! Finds the repeated items of a list.

use std::collections::HashSet;
use std::hash::{Hash, Hasher};

use smallvec::SmallVec;

const FEW: usize = 16;

/// The items of a list so far. A few are compared one by one, without allocating; more are hashed.
pub(crate) struct Seen<'a> {
    ignore_case: bool,
    few: SmallVec<[&'a str; FEW]>,
    exact: Option<HashSet<&'a str>>,
    any_case: Option<HashSet<AnyCase<'a>>>,
}

impl<'a> Seen<'a> {
    pub fn new(ignore_case: bool) -> Self {
        Self { ignore_case, few: SmallVec::new(), exact: None, any_case: None }
    }

    /// Adds an item, and tells whether it is new.
    pub fn insert(&mut self, item: &'a str) -> bool {
        let fold = self.ignore_case;
        let same =
            |other: &&str| if fold { other.eq_ignore_ascii_case(item) } else { *other == item };
        if self.few.iter().any(same) {
            false
        } else if self.few.len() < FEW {
            self.few.push(item);
            true
        } else if fold {
            self.any_case.get_or_insert_default().insert(AnyCase(item))
        } else {
            self.exact.get_or_insert_default().insert(item)
        }
    }
}

/// A word that is the same in any ASCII case, with no lower-case copy of it.
struct AnyCase<'a>(&'a str);

impl PartialEq for AnyCase<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.0.eq_ignore_ascii_case(other.0)
    }
}

impl Eq for AnyCase<'_> {}

impl Hash for AnyCase<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.bytes().for_each(|byte| state.write_u8(byte.to_ascii_lowercase()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_repeats_among_few_and_among_many() {
        let words: Vec<_> = (0..3 * FEW).map(|n| format!("w{n}")).collect();
        for ignore_case in [false, true] {
            let mut seen = Seen::new(ignore_case);
            assert!(words.iter().all(|word| seen.insert(word)));
            assert!(!words.iter().any(|word| seen.insert(word)));
            assert_eq!([seen.insert("W0"), seen.insert("W40")], [!ignore_case; 2]);
        }
    }
}
