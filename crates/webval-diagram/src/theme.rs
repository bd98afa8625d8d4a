//! The palette, the font and the style sheet.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::Deserialize;
use toml::Spanned;

use crate::{color, css};

const SHADES: [&str; 5] = ["1", "2", "3", "light", "dark"];
const FAMILIES: [(&str, [&str; 5]); 5] = [
    ("foreground", ["#333333", "#666666", "#999999", "#e0e0e0", "#1a1a1a"]),
    ("background", ["#ffffff", "#f5f5f5", "#eeeeee", "#ffffff", "#333333"]),
    ("text", ["#333333", "#666666", "#999999", "#ffffff", "#1a1a1a"]),
    ("accent", ["#2196f3", "#e3f2fd", "#bbdefb", "#e3f2fd", "#1565c0"]),
    ("secondary", ["#ff9800", "#fff3e0", "#ffe0b2", "#fff3e0", "#e65100"]),
];
const STATUSES: [(&str, &str); 3] =
    [("status-success", "#4caf50"), ("status-warning", "#ff9800"), ("status-error", "#f44336")];

/// These share the letter widths with which text is measured.
const DEFAULT_FONT: &str = "Helvetica, Arial, 'Liberation Sans', sans-serif";

/// Why a TOML palette cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct ThemeError {
    /// What is wrong.
    pub message: String,
    /// The bytes of the TOML text that are at fault.
    pub range: Range<usize>,
}

/// How a diagram is coloured. The default has the built-in palette and a sans-serif font.
///
/// ```
/// let theme = webval_diagram::Theme::default()
///     .with_toml("[colors]\nbrand = \"#7c3aed\"")?
///     .with_css(".ai-label { font-weight: 600 }");
/// # Ok::<(), webval_diagram::ThemeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Theme {
    /// What the SVG declares on its root.
    pub(crate) palette: BTreeMap<String, String>,
    /// What the style sheet declares there, with references to other variables filled in.
    overrides: BTreeMap<String, String>,
    pub(crate) css: String,
}

impl Default for Theme {
    fn default() -> Theme {
        let shades = FAMILIES.iter().flat_map(|(family, colors)| {
            SHADES
                .iter()
                .zip(colors)
                .map(move |(shade, &color)| (format!("{family}-{shade}"), color.to_owned()))
        });
        let palette = shades
            .chain(STATUSES.map(|(name, color)| (name.to_owned(), color.to_owned())))
            .collect();
        Theme { palette, overrides: BTreeMap::new(), css: String::new() }
    }
}

#[derive(Deserialize)]
struct Sheet {
    colors: BTreeMap<String, Spanned<String>>,
}

/// TOML knows no line end of just a carriage return. Every byte keeps its place.
fn without_lone_returns(text: &str) -> String {
    text.split("\r\n").map(|part| part.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n")
}

impl Theme {
    /// Adds the `[colors]` table of a TOML sheet to the palette. Its entry `font-family` sets the font.
    pub fn with_toml(mut self, text: &str) -> Result<Theme, ThemeError> {
        let sheet: Sheet = toml::from_str(&without_lone_returns(text)).map_err(|error| {
            ThemeError { message: error.message().to_owned(), range: error.span().unwrap_or(0..0) }
        })?;
        for (name, value) in sheet.colors {
            let (range, value) = (value.span(), value.into_inner());
            let fail = |message: String| Err(ThemeError { message, range });
            if name.is_empty()
                || !name
                    .chars()
                    .all(|character| character.is_alphanumeric() || "-_".contains(character))
            {
                return fail(format!(
                    "`{name}` cannot name a colour: use letters, digits, `-` and `_`"
                ));
            }
            // An entry such as `font-size` is a variable for a CSS sheet to use.
            let is_property = color::is_valid(&name, &value);
            if name == "font-family" && !is_property {
                return fail(format!("`{value}` is not a list of font families"));
            } else if !is_property && !color::is_valid("color", &value) && value != "none" {
                return fail(format!("`{value}` is not a colour"));
            }
            self.palette.insert(name, value);
        }
        Ok(self)
    }

    /// Appends a CSS sheet, unchanged. Variables that it sets on `:root` override and extend the palette, also
    /// for renderers that know no variables.
    pub fn with_css(mut self, text: &str) -> Theme {
        /// Variables that repeat each other could otherwise grow without bound.
        const MAX_VALUE_BYTES: usize = 1024;
        for (name, value) in css::root_variables(text) {
            let value = css::substitute(value, |name| self.variable(name));
            if value.len() <= MAX_VALUE_BYTES {
                self.overrides.insert(name.to_owned(), value);
            }
        }
        self.css += text;
        self.css.push('\n');
        self
    }

    pub(crate) fn font_family(&self) -> &str {
        self.variable("font-family").unwrap_or(DEFAULT_FONT)
    }

    pub(crate) fn variable(&self, name: &str) -> Option<&str> {
        self.overrides.get(name).or_else(|| self.palette.get(name)).map(String::as_str)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sheets_extend_the_palette() {
        let theme = Theme::default()
            .with_toml("[metadata]\nname = 'x'\n[colors]\nfont-size = '12px'\naccent-1 = 'teal'")
            .unwrap();
        let theme = theme.with_css(":root { --text-1: var(--accent-1) }");
        assert_eq!(
            ["accent-1", "accent-2", "text-1"].map(|name| theme.variable(name).unwrap()),
            ["teal", "#e3f2fd", "teal"]
        );
    }

    #[test]
    fn any_line_end_will_do() {
        for end in ["\n", "\r\n", "\r"] {
            let theme = Theme::default().with_toml(&["# mine", "[colors]", "a = 'red'"].join(end));
            assert_eq!(theme.unwrap().variable("a"), Some("red"));
        }
    }

    #[test]
    fn faults_are_located() {
        for (text, at_fault) in [
            ("[colors]\na = 'red; }'", "'red; }'"),
            ("[colors]\n'a b' = 'red'", "'red'"),
            ("[colors]\na = 1", "1"),
        ] {
            assert_eq!(&text[Theme::default().with_toml(text).unwrap_err().range], at_fault);
        }
        assert!(Theme::default().with_toml("").unwrap_err().message.contains("colors"));
    }
}
