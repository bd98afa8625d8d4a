//! Colours: checked as CSS, and given a spelling that every renderer knows.

use std::collections::HashMap;
use std::sync::Arc;

use csscolorparser::Color;
use webval_grammar::{Dialect, Syntax};

use crate::{Theme, css};

/// What an unknown colour is drawn in where CSS cannot supply it.
const NEUTRAL: &str = "#808080";

/// Whether `value` is valid for a presentation attribute.
pub(crate) fn is_valid(property: &str, value: &str) -> bool {
    // CSS would close an open bracket, string or comment at the end; in a sheet it would swallow what follows.
    let is_closed = css::arguments(&format!("{value},")).last() == Some(&"");
    is_closed
        && Syntax::property(property)
            .is_some_and(|syntax| syntax.check(value, Dialect::Svg).is_ok())
}

/// A fill or stroke.
#[derive(Debug, PartialEq)]
pub(crate) struct Paint {
    /// What the attribute says: a colour that needs no CSS.
    pub literal: String,
    /// If the literal only stands in: a name for the paint, and the CSS value that browsers use.
    pub styled: Option<(String, String)>,
    srgb: Option<Color>,
}

impl Paint {
    pub fn is_none(&self) -> bool {
        self.literal == "none" || self.srgb.as_ref().is_some_and(|color| color.a == 0.0)
    }

    pub fn alpha(&self) -> f64 {
        self.srgb.as_ref().map_or(if self.is_none() { 0.0 } else { 1.0 }, |color| color.a.into())
    }

    /// The relative luminance, from 0 to 1, when drawn with this opacity on white.
    pub fn luminance(&self, opacity: f64) -> f64 {
        let Some(color) = &self.srgb else { return 1.0 };
        let on_white =
            Color::new(1.0, 1.0, 1.0, 1.0).interpolate_rgb(color, color.a * opacity as f32);
        let [red, green, blue, _] = on_white.to_linear_rgba();
        f64::from(0.2126 * red + 0.7152 * green + 0.0722 * blue)
    }
}

/// The paints of a diagram, each made once.
#[derive(Debug, Default)]
pub(crate) struct Paints {
    known: HashMap<Box<str>, Option<Arc<Paint>>>,
    suggestions: HashMap<Box<str>, Option<String>>,
}

impl Paints {
    /// The paint for a palette name, a CSS colour or `none`.
    pub fn get(&mut self, text: &str, theme: &Theme) -> Option<Arc<Paint>> {
        if let Some(known) = self.known.get(text) {
            return known.clone();
        }
        let paint = self.make(text.trim(), theme).map(Arc::new);
        self.known.insert(text.into(), paint.clone());
        paint
    }

    /// A likely spelling for something that is no colour.
    pub fn suggest(&mut self, text: &str, theme: &Theme) -> Option<String> {
        self.suggestions.entry(text.into()).or_insert_with(|| suggestion(text, theme)).clone()
    }

    fn make(&self, text: &str, theme: &Theme) -> Option<Paint> {
        let variable = theme.variable(text);
        let written = variable.unwrap_or(text);
        if written.eq_ignore_ascii_case("none") {
            return Some(Paint { literal: "none".to_owned(), styled: None, srgb: None });
        }
        if !is_valid("color", written) {
            return None;
        }
        let plain = css::substitute(written, |name| theme.variable(name));
        let srgb = to_srgb(&plain);
        let literal = match &srgb {
            // These notations are as old as SVG.
            Some(_) if !plain.contains('(') && !plain.eq_ignore_ascii_case("rebeccapurple") => {
                plain
            }
            Some(color) => color.clamp().to_css_hex().to_string(),
            None if plain.eq_ignore_ascii_case("currentcolor") => "currentColor".to_owned(),
            None => NEUTRAL.to_owned(),
        };
        let styled = match variable {
            Some(_) => Some((text.to_owned(), format!("var(--{text}, {literal})"))),
            None if literal.eq_ignore_ascii_case(text) => None,
            None => Some((self.known.len().to_string(), text.to_owned())),
        };
        Some(Paint { literal, styled, srgb })
    }
}

fn suggestion(text: &str, theme: &Theme) -> Option<String> {
    let first_shade = format!("{}-1", text.split('-').next()?);
    let in_palette =
        webval_grammar::suggest(text, theme.palette.keys().map(String::as_str)).map(str::to_owned);
    let in_css = || {
        Syntax::named("color")?
            .check(text, Dialect::Css)
            .err()?
            .candidate
            .filter(|_| !text.contains('('))
    };
    in_palette.or(theme.palette.contains_key(&first_shade).then_some(first_shade)).or_else(in_css)
}

/// The sRGB value of a valid colour, if it does not depend on the page.
fn to_srgb(text: &str) -> Option<Color> {
    let text = text.trim();
    match text.strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some((name, inside)) if name.eq_ignore_ascii_case("light-dark") => {
            to_srgb(css::arguments(inside).first()?)
        }
        Some((name, inside)) if name.eq_ignore_ascii_case("color-mix") => {
            mix(&css::arguments(inside))
        }
        _ => csscolorparser::parse(text).ok(),
    }
}

/// Mixes two colours: exactly in sRGB and Oklab, and in Oklab for any other space.
fn mix(arguments: &[&str]) -> Option<Color> {
    let (space, [first, second]) = arguments.split_last_chunk()?;
    let part = |text: &str| {
        let share = |word: &str| Some(word.strip_suffix('%')?.parse::<f32>().ok()? / 100.0);
        let after = text.rsplit_once(' ').and_then(|(color, word)| Some((color, share(word)?)));
        let before = || text.split_once(' ').and_then(|(word, color)| Some((color, share(word)?)));
        let (color, share) =
            after.or_else(before).map_or((text, None), |(color, share)| (color, Some(share)));
        Some((to_srgb(color)?, share))
    };
    let ((first, first_share), (second, second_share)) = (part(first)?, part(second)?);
    let first_share = first_share.unwrap_or(1.0 - second_share.unwrap_or(0.5));
    let second_share = second_share.unwrap_or(1.0 - first_share);
    // Colours count by their alpha, so that mixing with `transparent` only fades.
    let (first_weight, second_weight) = (first_share * first.a, second_share * second.a);
    let towards_second = second_weight / (first_weight + second_weight).max(f32::MIN_POSITIVE);
    let mixed = match space {
        ["in srgb"] => first.interpolate_rgb(&second, towards_second),
        _ => first.interpolate_oklab(&second, towards_second),
    };
    Some(Color {
        a: (first_weight + second_weight) / (first_share + second_share).max(1.0),
        ..mixed
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_colour_gets_a_portable_literal() {
        for (text, literal) in [
            ("steelblue", Some("steelblue")),
            ("#f008", Some("#f008")),
            ("none", Some("none")),
            ("accent-1", Some("#2196f3")),
            ("rgb(255 0 0 / 50%)", Some("#ff000080")),
            ("oklch(100% 0 0)", Some("#ffffff")),
            ("color-mix(in srgb, red 25%, blue)", Some("#4000bf")),
            ("color-mix(in srgb, var(--accent-1), transparent)", Some("#2196f380")),
            ("light-dark(white, black)", Some("#ffffff")),
            ("#12345", None),
            ("accent-4", None),
            ("rgb(1 2 3", None),
            ("red /*", None),
        ] {
            let paint = Paints::default().get(text, &Theme::default());
            assert_eq!(paint.as_ref().map(|paint| &*paint.literal), literal, "{text}");
        }
    }
}
