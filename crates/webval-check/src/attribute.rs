//! The attribute table: which attribute of which element has which type.
//!
//! `data/attributes.txt` is indexed on first use, and each type in it is compiled on its own first use.

use std::sync::{LazyLock, OnceLock};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use crate::outcome::DEFERRED;
use crate::{Checker, Defs, Dialect, Outcome};

const ROWS: &str = include_str!("../data/attributes.txt");

/// The element of a row that applies to all elements.
const EVERY_ELEMENT: &str = "*";

/// The namespace of an element.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Namespace {
    /// HTML, whose CSS is in the `css` dialect.
    #[default]
    Html,
    /// SVG, whose CSS is in the `svg` dialect.
    Svg,
}

/// Checks the value of an attribute.
///
/// Names may be in any ASCII case; prefixed ones are written as `xlink:href`. Where the type depends
/// on another attribute of the element, `others` is asked for it by its name as the specification
/// spells it.
///
/// Unknown elements and attributes are deferred. A custom element has only the global attributes.
pub fn check_attribute<'a>(
    namespace: Namespace,
    element: &str,
    name: &str,
    value: &str,
    others: impl Fn(&str) -> Option<&'a str>,
) -> Outcome {
    let (table, dialect) = match namespace {
        Namespace::Html => (&*HTML, Dialect::Css),
        Namespace::Svg => (&*SVG, Dialect::Svg),
    };
    let row = table.find(namespace, element, name, &others);
    row.map_or(DEFERRED, |row| row.checker().check(value, dialect))
}

/// Whether some HTML or SVG element has an attribute of this name, in any ASCII case.
///
/// [`check_attribute`] defers all others and never asks for them, so a caller need not keep them.
pub fn is_known_attribute(name: &str) -> bool {
    [&HTML, &SVG].iter().any(|table| get(&table.attributes, name).is_some())
}

static HTML: LazyLock<Table> = LazyLock::new(|| Table::new("html"));
static SVG: LazyLock<Table> = LazyLock::new(|| Table::new("svg"));

/// Values by lower-case name.
type ByName<T> = FxHashMap<&'static [u8], T>;

/// Looks a name up in any ASCII case. Nearly all come in lower case, so that is tried first.
fn get<'m, T>(map: &'m ByName<T>, name: &str) -> Option<&'m T> {
    map.get(name.as_bytes()).or_else(|| {
        name.bytes().any(|byte| byte.is_ascii_uppercase()).then_some(())?;
        let mut folded = SmallVec::<[u8; 32]>::from_slice(name.as_bytes());
        folded.make_ascii_lowercase();
        map.get(&folded[..])
    })
}

/// The rows of one namespace.
#[derive(Default)]
struct Table {
    /// The number of each known element.
    elements: ByName<usize>,
    /// The rows of each attribute. The first that applies gives the type.
    attributes: ByName<Vec<Row>>,
}

struct Row {
    /// The number of the element, or none for all elements.
    element: Option<usize>,
    attribute: &'static str,
    /// Tests of the other attributes, between spaces.
    conditions: &'static str,
    json: &'static str,
    checker: OnceLock<Checker>,
}

impl Table {
    fn new(namespace: &str) -> Self {
        let mut table = Self::default();
        for line in ROWS.lines().filter_map(|line| line.strip_prefix(namespace)) {
            let mut columns = line.splitn(5, '\t').skip(1);
            let [element, attribute, conditions, json] =
                [(); 4].map(|()| columns.next().unwrap_or_default());
            let next_number = table.elements.len();
            let element = (element != EVERY_ELEMENT)
                .then(|| *table.elements.entry(element.as_bytes()).or_insert(next_number));
            if !attribute.is_empty() {
                let row = Row { element, attribute, conditions, json, checker: OnceLock::new() };
                table.attributes.entry(attribute.as_bytes()).or_default().push(row);
            }
        }
        table
    }

    fn find<'a>(
        &self,
        namespace: Namespace,
        element: &str,
        attribute: &str,
        others: &dyn Fn(&str) -> Option<&'a str>,
    ) -> Option<&Row> {
        let rows = get(&self.attributes, attribute)?;
        let number = get(&self.elements, element).copied();
        let is_custom = || namespace == Namespace::Html && element.contains('-');
        if number.is_none() && !is_custom() {
            return None;
        }
        let mut own_or_global =
            rows.iter().filter(|row| row.element.is_none() || row.element == number);
        own_or_global.find(|row| {
            row.conditions.is_empty() || row.conditions.split(' ').all(|test| holds(test, others))
        })
    }
}

/// `name`: it is there. `!name`: it is not. `name=a|b`: it is one of these. `name~=a|b`: one of its
/// words is. `name+`: it is not empty.
fn holds<'a>(test: &str, others: &dyn Fn(&str) -> Option<&'a str>) -> bool {
    let Some((name, choices)) = test.split_once('=') else {
        return match (test.strip_prefix('!'), test.strip_suffix('+')) {
            (Some(name), _) => others(name).is_none(),
            (_, Some(name)) => others(name).is_some_and(|value| !value.is_empty()),
            _ => others(test).is_some(),
        };
    };
    let is_choice = |word: &str| choices.split('|').any(|choice| choice.eq_ignore_ascii_case(word));
    match name.strip_suffix('~') {
        Some(name) => {
            others(name).is_some_and(|value| value.split_ascii_whitespace().any(is_choice))
        }
        None => others(name).is_some_and(is_choice),
    }
}

impl Row {
    fn checker(&self) -> &Checker {
        self.checker.get_or_init(|| {
            let def = self.json.parse().expect("a test reads every row");
            let checker = Defs::new().compile(&def).expect("a test compiles every row");
            checker.for_attribute(self.attribute)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Verdict;

    /// Checks the last attribute of `svg:element a=b & c=d`.
    fn check(tag: &str) -> Outcome {
        let (element, attributes) = tag.split_once(' ').unwrap();
        let (namespace, element) = element
            .strip_prefix("svg:")
            .map_or((Namespace::Html, element), |name| (Namespace::Svg, name));
        let attributes: Vec<_> =
            attributes.split(" & ").map(|pair| pair.split_once('=').unwrap()).collect();
        let (name, value) = attributes[attributes.len() - 1];
        let others =
            |wanted: &str| attributes.iter().find(|(name, _)| *name == wanted).map(|pair| pair.1);
        check_attribute(namespace, element, name, value, others)
    }

    #[test]
    fn every_row_compiles() {
        for table in ["html", "svg"].map(Table::new) {
            let rows: Vec<_> = table.attributes.values().flatten().collect();
            assert!(rows.len() > 300);
            for row in rows {
                let compiled = Defs::new().compile(&row.json.parse().unwrap());
                assert!(compiled.is_ok(), "{}: {compiled:?}", row.attribute);
            }
        }
    }

    #[test]
    fn every_attribute_that_a_type_depends_on_is_known() {
        let rows = [&HTML, &SVG].into_iter().flat_map(|table| table.attributes.values().flatten());
        for test in rows.flat_map(|row| row.conditions.split_ascii_whitespace()) {
            let name = test.trim_start_matches('!').split(['=', '~', '+']).next().unwrap();
            assert!(is_known_attribute(name), "{name}");
        }
        assert!(!is_known_attribute("flavour"));
    }

    #[test]
    fn the_unknown_is_left_alone() {
        for tag in [
            "p colour=?",
            "p width=?",
            "widget dir=?",
            "my-widget width=?",
            "p onclick=?",
            "svg:blob id=",
        ] {
            assert_eq!(check(tag), DEFERRED, "{tag}");
        }
        assert!(check("my-widget dir=?").is_err());
    }

    #[test]
    fn the_type_depends_on_the_other_attributes() {
        for (context, valid, invalid) in [
            ("INPUT type=Number & VALUE", "1e3", "1,5"),
            ("input type=email & multiple= & value", "a@b, c@d", "a@b c@d"),
            ("input type=week & max", "2020-W53", "2020-12"),
            ("input type=color & value", "#ff0000", "red"),
            ("input type=color & alpha= & value", "rgb(0 0 0 / 50%)", "rde"),
            ("input type=hidden & autocomplete", "email", "on"),
            ("link rel=x preload & as", "font", "worker"),
            ("link rel=modulepreload & as", "worker", "font"),
            ("meta http-equiv=Refresh & content", "5", "five"),
            ("meta name=theme-color & content", "#fff", "#ff"),
            ("img sizes", "1px", "auto"),
            ("img loading=lazy & sizes", "auto", "auto auto"),
            ("img sizes=1px & srcset", "a 1w", "a 1x"),
            ("img alt=Logo & role", "img", "none"),
            ("area shape=circle & coords", "1,2,3", "1,2,3,4"),
            ("area coords", "1,2,3,4", "1,2,3"),
            ("button disabled", "DISABLED", "yes"),
            ("svg:feColorMatrix type=saturate & values", "0.5", "1 2"),
            ("svg:animate attributeName=fill & values", "red; #00f", "red; bleu"),
            ("svg:animate fill", "freeze", "red"),
            ("svg:rect fill", "red", "freeze"),
            ("svg:svg viewbox", "0 0 1 1", "0 0 1"),
            ("svg:g transform", "matrix(1 0 0 1 40 20)", "matrix(1 0)"),
        ] {
            assert_eq!(
                check(&format!("{context}={valid}")),
                Ok(Verdict::Valid),
                "{context}={valid}"
            );
            assert!(check(&format!("{context}={invalid}")).is_err(), "{context}={invalid}");
        }
    }
}
