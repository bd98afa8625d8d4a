//! The configuration file, `webval.json`.

mod error;

use std::borrow::Cow;
use std::collections::BTreeMap;

use jsonc_parser::{CollectOptions, ParseOptions, parse_to_ast};
use serde::Deserialize;
use webval_check::{Checker, Def, Defs};

use crate::{Rule, Severity};
pub use error::ConfigError;
use error::Document;

/// The configuration of webval, `webval.json`.
#[derive(Default, Deserialize)]
#[cfg_attr(
    feature = "schemars",
    derive(schemars::JsonSchema),
    schemars(title = "webval configuration")
)]
#[serde(default, deny_unknown_fields, expecting = "an object")]
struct File {
    /// The address of this schema, for editors.
    #[serde(rename = "$schema")]
    _schema: String,
    /// Named types, which the other sections and each other can refer to.
    types: BTreeMap<String, Def>,
    /// The types of attributes, by element and then by attribute. The element `*` is any element.
    attributes: BTreeMap<String, BTreeMap<String, Def>>,
    /// The types of CSS properties, custom ones included.
    properties: BTreeMap<String, Def>,
    /// Paths that are not checked, written as in `.gitignore`, from this file's folder.
    ignore: Vec<String>,
    /// The severity of each rule.
    #[cfg_attr(feature = "schemars", schemars(schema_with = "severity_schema"))]
    severity: BTreeMap<Rule, Level>,
}

/// Lists the rules by name, so that an editor can complete them.
#[cfg(feature = "schemars")]
fn severity_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
    let level = generator.subschema_for::<Level>();
    let rules: BTreeMap<_, _> =
        Rule::CONFIGURABLE.iter().map(|rule| (rule.name(), &level)).collect();
    schemars::json_schema!({ "type": "object", "properties": rules, "additionalProperties": false })
}

/// How a rule's findings are reported.
#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema), schemars(rename = "level"))]
#[serde(rename_all = "lowercase")]
enum Level {
    Error,
    Warning,
    Off,
}

/// A project's own types, ignored paths and severities. The default has none.
///
/// ```
/// use webval_scan::{Config, Language, Scanner};
///
/// let config = Config::from_json(r#"{
///     "types": { "Size": { "enum": ["small", "large"] } },
///     "attributes": { "my-button": { "size": "Size" } }
/// }"#)?;
/// let found = Scanner::new(&config).scan_alone("<my-button size=larg>", Language::Html);
/// assert_eq!(found[0].candidate.as_deref(), Some("large"));
/// # Ok::<(), webval_scan::ConfigError>(())
/// ```
#[derive(Clone, Default)]
pub struct Config {
    defs: Defs,
    attributes: BTreeMap<String, BTreeMap<String, Checker>>,
    properties: BTreeMap<String, Checker>,
    ignore: Vec<String>,
    severity: BTreeMap<Rule, Level>,
}

impl Config {
    /// Reads a configuration. Comments and trailing commas are allowed, and so is an empty text.
    ///
    /// # Errors
    ///
    /// At the first mistake, with its place in `json`.
    pub fn from_json(json: &str) -> Result<Self, ConfigError> {
        let options = ParseOptions {
            allow_loose_object_property_names: false,
            allow_missing_commas: false,
            allow_single_quoted_strings: false,
            ..ParseOptions::default()
        };
        let parsed = parse_to_ast(json, &CollectOptions::default(), &options)?;
        let Some(root) = parsed.value else { return Ok(Self::default()) };
        let document = Document::new(&root)?;
        let file: File = serde_path_to_error::deserialize(serde_json::Value::from(root.clone()))
            .map_err(|error| document.shape_error(&error))?;

        let mut defs = Defs::new();
        defs.define_all(file.types)
            .map_err(|error| document.type_error(&["types", &error.name], &error.error))?;
        let compile = |path: &[&str], def| {
            defs.compile(def).map_err(|error| document.type_error(path, &error))
        };
        let mut properties = BTreeMap::new();
        for (name, def) in &file.properties {
            let checker = compile(&["properties", name], def)?;
            properties.insert(property_key(name).into_owned(), checker);
        }
        let mut attributes = BTreeMap::<_, BTreeMap<_, _>>::new();
        for (element, types) in &file.attributes {
            let checkers = attributes.entry(element.to_ascii_lowercase()).or_default();
            for (name, def) in types {
                let checker = compile(&["attributes", element, name], def)?;
                checkers.insert(name.to_ascii_lowercase(), checker.for_attribute(name));
            }
        }
        Ok(Self { defs, attributes, properties, ignore: file.ignore, severity: file.severity })
    }

    /// The built-in types, and those that the configuration names.
    pub fn defs(&self) -> &Defs {
        &self.defs
    }

    /// The paths to leave out, written as in `.gitignore`. Whoever reads the files applies them.
    pub fn ignore(&self) -> &[String] {
        &self.ignore
    }

    /// The severity of a rule, or `None` when it is off.
    pub fn severity(&self, rule: Rule) -> Option<Severity> {
        match self.severity.get(&rule) {
            Some(Level::Error) => Some(Severity::Error),
            Some(Level::Warning) => Some(Severity::Warning),
            Some(Level::Off) => None,
            None => rule.default_severity(),
        }
    }

    /// The configured type of an attribute, which takes the place of any built-in one.
    pub fn attribute(&self, element: &str, name: &str) -> Option<&Checker> {
        if self.attributes.is_empty() {
            return None;
        }
        let (element, name) = (lower_case(element), lower_case(name));
        [&element, "*"].into_iter().find_map(|element| self.attributes.get(element)?.get(&*name))
    }

    /// Whether an attribute of this name has a configured type on some element.
    pub(crate) fn has_attribute(&self, name: &str) -> bool {
        let name = lower_case(name);
        self.attributes.values().any(|types| types.contains_key(&*name))
    }

    /// The configured type of a CSS property, which takes the place of any built-in one.
    pub fn property(&self, name: &str) -> Option<&Checker> {
        if self.properties.is_empty() {
            return None;
        }
        self.properties.get(&*property_key(name))
    }

    /// The JSON Schema of the file.
    #[cfg(feature = "schemars")]
    pub fn schema() -> schemars::Schema {
        schemars::generate::SchemaSettings::draft07()
            .into_generator()
            .into_root_schema_for::<File>()
    }
}

fn lower_case(name: &str) -> Cow<'_, str> {
    if name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        name.to_ascii_lowercase().into()
    } else {
        name.into()
    }
}

/// Letter case matters in the name of a custom property alone.
fn property_key(name: &str) -> Cow<'_, str> {
    if name.starts_with("--") { name.into() } else { lower_case(name) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Language::{Css, Html};
    use crate::testing::assert_finds_with;

    const CONFIG: &str = r#"{
        // Types may come in any order.
        "types": {
            "Sizes": { "token": "Size", "separator": "space" },
            "Size": { "enum": ["small", "large"] },
            "<gutter>": { "syntax": "<length> | tight" },
        },
        "attributes": {
            "My-Button": { "size": "Size" },
            "*": { "data-sizes": "Sizes" },
            "img": { "width": "Any" }
        },
        "properties": { "--Gap": "<gutter>", "Lost-Column": "<ratio>" },
        "severity": { "browser-hack": "off", "vendor-value": "warning" }
    }"#;

    #[test]
    fn configured_types_apply() {
        let config = Config::from_json(CONFIG).unwrap();
        assert_finds_with(
            &config,
            Html,
            &[
                ("<my-button SIZE=huge><other-button size=huge>", "invalid-attribute huge"),
                ("<p data-sizes='small lagre'><img width=wide>", "invalid-attribute lagre⇒large"),
            ],
        );
        assert_finds_with(
            &config,
            Css,
            &[
                ("a{--Gap:tight;--Gap:red;--gap:red}", "invalid-value red"),
                ("a{--Gap:inherit;--Gap:var(--other);lost-column:1/3}", ""),
                ("a{*zoom:1;display:-ms-grid}", "vendor-value -ms-grid"),
            ],
        );
    }

    #[test]
    fn a_type_that_passes_a_limit_is_not_tried_again() {
        let json = r#"{
            "types": { "Slow": { "directive": ["/^(a+)+\\1$/"], "token": "Any" } },
            "attributes": { "*": { "slow": "Slow" } },
            "properties": { "slow": "Slow" }
        }"#;
        let (config, value) = (Config::from_json(json).unwrap(), "a".repeat(40) + "b");
        let page = format!("<p slow={value} style=slow:{value}>").repeat(1000) + "<img width=c>";
        let found = format!("limit {value}, limit {value}, invalid-attribute c");
        assert_finds_with(&config, Html, &[(&page, &found)]);
    }

    #[test]
    fn mistakes_are_located() {
        for (json, faulty, candidate) in [
            (r#"{"ignore": [] "types": {}}"#, "", None),
            (r#"{"ignroe": []}"#, r#""ignroe""#, Some("ignore")),
            (r#"{"ignore": "dist"}"#, r#""dist""#, None),
            (r#"{"ignore": ["a", 1]}"#, "1", None),
            (r#"{"ignore": [], "ignore": ["a"]}"#, r#""ignore""#, None),
            (r#"{"severity": {"browser-hak": "off"}}"#, r#""browser-hak""#, Some("browser-hack")),
            (r#"{"severity": {"browser-hack": "warnign"}}"#, r#""warnign""#, Some("warning")),
            (r#"{"severity": {"browser-hack": "warn"}}"#, r#""warn""#, Some("warning")),
            (
                r#"{"types": {"A": {"enum": ["a"], "caseInsensitve": true}}}"#,
                r#""caseInsensitve""#,
                Some("caseInsensitive"),
            ),
            (
                r#"{"types": {"A": {"token": "DateTme", "separator": "space"}}}"#,
                r#""DateTme""#,
                Some("DateTime"),
            ),
            (r#"{"attributes": {"a": {"b": "<colr>"}}}"#, r#""<colr>""#, Some("<color>")),
            (r#"{"types": {"A": "B", "B": "A"}}"#, r#""A""#, None),
            ("[]", "[]", None),
        ] {
            let error = Config::from_json(json).err().expect(json);
            assert_eq!(
                (&json[error.range.clone()], error.candidate.as_deref()),
                (faulty, candidate),
                "{json}: {error}"
            );
        }
    }

    #[test]
    fn deep_nesting_is_refused() {
        for depth in [200, 100_000] {
            let json = format!(r#"{{"ignore":{}{}}}"#, "[".repeat(depth), "]".repeat(depth));
            let message = Config::from_json(&json).err().unwrap().to_string();
            assert!(message.contains("limit of 128"), "{message}");
        }
    }
}
