//! The attributes of a tag, as they are written.

use std::ops::{Deref, Range};

use webval_check::is_known_attribute;

use crate::Config;

/// After this many, only the attributes that have a type are kept, which bounds time and memory.
const MANY: usize = 64;

#[derive(Debug)]
pub(crate) struct Attribute<'a> {
    pub name: &'a str,
    /// The bytes between the quotes; with no value, the end of the name.
    pub value: Range<usize>,
    /// Whether it has no `=`.
    pub bare: bool,
}

/// The attributes of one tag, each name once.
pub(crate) struct Attributes<'a> {
    config: &'a Config,
    kept: Vec<Attribute<'a>>,
}

impl<'a> Attributes<'a> {
    pub fn new(config: &'a Config) -> Self {
        Self { config, kept: Vec::new() }
    }

    pub fn clear(&mut self) {
        self.kept.clear();
    }

    /// Adds an attribute. As in browsers, the first of a name counts: a later one is dropped, and
    /// the first one's spelling is returned.
    #[inline]
    pub fn add(&mut self, attribute: Attribute<'a>) -> Option<&'a str> {
        let name = attribute.name;
        if self.kept.len() >= MANY && !is_known_attribute(name) && !self.config.has_attribute(name)
        {
            return None;
        }
        let earlier = self.iter().map(|each| each.name).find(|it| it.eq_ignore_ascii_case(name));
        if earlier.is_none() {
            self.kept.push(attribute);
        }
        earlier
    }
}

impl<'a> Deref for Attributes<'a> {
    type Target = [Attribute<'a>];

    fn deref(&self) -> &Self::Target {
        &self.kept
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Language::{Html, Xhtml};
    use crate::testing::assert_finds_with;

    #[test]
    fn any_number_of_others_hides_no_attribute() {
        let config = Config::from_json(r#"{"attributes":{"*":{"own":"Int"}}}"#).unwrap();
        let others: String = (0..5000).map(|n| format!("a{n}='' ")).collect();
        let tag = format!("<input {others} min='a' type='number' OWN='b' style='top:c'/>");
        let found = "invalid-attribute a, invalid-attribute b, invalid-value c";
        let sheet = format!("<style {others} lang='scss'>a{{top:b}}</style>");
        for language in [Html, Xhtml] {
            assert_finds_with(&config, language, &[(&tag, found), (&sheet, "")]);
        }
    }

    #[test]
    fn the_number_kept_is_bounded() {
        let (config, names) = (Config::default(), (0..5000).map(|n| format!("a{n}")));
        let names: Vec<_> = names.collect();
        let mut attributes = Attributes::new(&config);
        for name in names.iter().flat_map(|name| [name, "id"]) {
            attributes.add(Attribute { name, value: 0..0, bare: true });
        }
        assert_eq!(attributes.len(), MANY);
    }
}
