//! Recognises invalid CSS that was written on purpose, for an old browser or another program.

use std::ops::Range;

use webval_check::{Reason, Unmatched};
use webval_grammar::Syntax;

use crate::diagnostic::Quoted;
use crate::{Diagnostic, Rule};

/// Properties of Internet Explorer, of withdrawn drafts, of drawing programs and of CSS Modules.
#[rustfmt::skip]
const PROPERTIES: &[&str] = &[
    "accelerator", "azimuth", "behavior", "block-progression", "box-align", "box-direction",
    "box-flex", "box-flex-group", "box-lines", "box-ordinal-group", "box-orient", "box-pack",
    "buffered-rendering", "color-profile", "color-rendering", "composes", "elevation",
    "enable-background", "flex-align", "flex-item-align", "flex-line-pack", "flex-negative", "flex-order", "flex-pack",
    "flex-positive", "flex-preferred-size", "font-smooth", "glyph-orientation-horizontal",
    "ime-mode", "interpolation-mode", "kerning", "marker-offset", "panose-1", "pitch", "pitch-range",
    "play-during", "richness", "solid-color", "solid-opacity", "speech-rate", "stress",
    "text-kashida-space", "volume",
];

/// The starts of whole families of such properties, and of those of Microsoft Office.
const FAMILIES: &[&str] = &["layout-grid", "mso-", "scroll-snap-points-", "speak-"];

/// Values that one browser or an earlier specification had.
const VALUES: &[(&str, &[&str])] = &[
    ("cursor", &["hand"]),
    ("display", &["box", "compact", "flexbox", "inline-box", "inline-flexbox"]),
    ("height", &["fill-available", "intrinsic", "min-intrinsic"]),
    ("image-rendering", &["optimize-contrast"]),
    ("speak", &["none", "normal", "spell-out"]),
    ("text-decoration-skip", &["box-decoration", "edges", "ink", "objects", "spaces"]),
    ("text-justify", &["distribute-all-lines", "inter-cluster", "inter-ideograph", "newspaper"]),
    ("width", &["fill-available", "intrinsic", "min-intrinsic"]),
];

/// What marks a value as being for Internet Explorer alone.
const EXPLORER_MARKS: &[&str] = &["\\9", "\\0", "!ie", "progid:", "expression("];

/// The functions of Internet Explorer's `filter`.
#[rustfmt::skip]
const EXPLORER_FILTERS: &[&str] = &[
    "alpha(", "chroma(", "dropshadow(", "fliph", "flipv", "glow(", "gray", "mask(", "shadow(", "wave(",
    "xray",
];

const VENDORS: &[&str] =
    &["-webkit-", "-moz-", "-ms-", "-o-", "-khtml-", "-apple-", "-epub-", "-hp-", "-prince-"];

fn hack(range: Range<usize>, message: String) -> Diagnostic {
    Diagnostic::new(Rule::BrowserHack, range, Reason::UnexpectedToken, message)
}

/// Whether a rule with this head holds the names that a CSS module shares, and no properties.
pub(super) fn is_module_interface(prelude: &str) -> bool {
    prelude == ":export" || prelude.starts_with(":import(")
}

/// The finding for a `//` at byte `start`, which preprocessors take for a comment.
pub(super) fn line_comment(start: usize, effect: &str) -> Diagnostic {
    hack(start..start + 2, "`//` starts no comment in CSS".to_owned()).detail(effect)
}

/// The finding for a name such as `*zoom`, which starts at byte `start`.
pub(super) fn marked_name(name: &str, start: usize) -> Option<Diagnostic> {
    let [mark, _, ..] = *name.as_bytes() else { return None };
    (mark.is_ascii_punctuation() && mark != b'-').then(|| hidden(name, start))
}

fn hidden(name: &str, start: usize) -> Diagnostic {
    let message =
        format!("{} is hidden from current browsers by its first character", Quoted(name));
    hack(start..start + 1, message)
}

/// The finding for an unknown property at `range`, if it was written on purpose.
pub(super) fn in_name(name: &str, range: Range<usize>) -> Option<Diagnostic> {
    let lower = name.to_ascii_lowercase();
    if lower.strip_prefix('-').and_then(Syntax::property).is_some() {
        return Some(hidden(name, range.start));
    }
    let is_legacy = PROPERTIES.contains(&lower.as_str())
        || FAMILIES.iter().any(|family| lower.starts_with(family))
        || (lower.starts_with("scrollbar-") && lower.ends_with("-color"));
    if is_legacy {
        return Some(hack(
            range,
            format!("{} is not a property of current browsers", Quoted(name)),
        ));
    }
    // Authors add the bare name beside a prefixed one, in the hope that it becomes standard.
    let mut prefixed = VENDORS.iter().map(|vendor| format!("{vendor}{lower}"));
    let real = prefixed.find(|prefixed| Syntax::property(prefixed).is_some())?;
    Some(hack(range, format!("{} exists only with a prefix, as `{real}`", Quoted(name))))
}

/// The finding for an invalid value, with its range in that value, if it was written on purpose.
pub(super) fn in_value(name: &str, value: &str, fault: &Unmatched) -> Option<Diagnostic> {
    let (property, lower) = (name.to_ascii_lowercase(), value.to_ascii_lowercase());
    let range = fault.range.clone();
    let faulty = &lower[range.clone()];
    let is_filter = property.ends_with("filter")
        && EXPLORER_FILTERS.iter().any(|filter| lower.starts_with(filter))
        && !lower.starts_with("grays");
    if is_filter || EXPLORER_MARKS.iter().any(|mark| has_mark(&lower, mark)) {
        let message = format!("only Internet Explorer reads this value of {}", Quoted(name));
        return Some(hack(0..value.len(), message));
    }
    let plain = property.trim_start_matches("min-").trim_start_matches("max-");
    if VALUES.iter().any(|(owner, values)| *owner == plain && values.contains(&faulty)) {
        let message = format!("{} is not a current value of {}", Quoted(faulty), Quoted(name));
        return Some(hack(range, message));
    }
    // A vendor may have more keywords for its own property than the tables know.
    let is_vendors_keyword = has_vendor(&property)
        && fault.candidate.is_none()
        && faulty == lower
        && faulty.starts_with(char::is_alphabetic)
        && !faulty.contains('(');
    if is_vendors_keyword || has_vendor(faulty) || in_vendor_function(&lower[..range.start]) {
        let message = format!("current browsers do not know this value of {}", Quoted(name));
        return Some(Diagnostic::new(Rule::VendorValue, range, Reason::UnexpectedToken, message));
    }
    None
}

/// Whether `mark` stands in `value` outside strings, and is not the start of a longer escape.
fn has_mark(value: &str, mark: &str) -> bool {
    let unquoted = value.split(['"', '\'']).step_by(2);
    unquoted.flat_map(|part| part.split(mark).skip(1)).any(|after| {
        !mark.starts_with('\\') || !after.starts_with(|next: char| next.is_ascii_hexdigit())
    })
}

fn has_vendor(word: &str) -> bool {
    VENDORS.iter().any(|vendor| word.starts_with(vendor))
}

/// Whether a vendor is named anywhere in `text`.
pub(crate) fn names_vendor(text: &str) -> bool {
    VENDORS.iter().any(|vendor| text.contains(vendor))
}

/// Whether the end of `before` is inside a function with a vendor's prefix.
fn in_vendor_function(before: &str) -> bool {
    let mut closed = 0_usize;
    before.rmatch_indices(['(', ')']).any(|(at, bracket)| {
        let is_open = bracket == "(" && closed == 0;
        closed = if bracket == ")" { closed + 1 } else { closed.saturating_sub(1) };
        let name_start = before[..at].trim_end_matches(|c: char| c.is_alphanumeric() || c == '-');
        is_open && has_vendor(&before[name_start.len()..at])
    })
}

#[cfg(test)]
mod tests {
    use crate::Language::Css;
    use crate::testing::assert_finds;

    #[test]
    fn hacks_are_warnings() {
        assert_finds(
            Css,
            &[
                ("a{*zoom:1;_height:1px}", "browser-hack *, browser-hack _"),
                ("a{top:1px\\9;color:red \\0/}", "browser-hack 1px\\9, browser-hack red \\0/"),
                ("a{top:0 !ie}", "browser-hack 0 !ie"),
                ("a{filter:Alpha(opacity=50)}", "browser-hack Alpha(opacity=50)"),
                ("a{filter:progid:DX.Blur(a=1)}", "browser-hack progid:DX.Blur(a=1)"),
                ("a{width:expression(a>1?'b':'c')}", "browser-hack expression(a>1?'b':'c')"),
                (
                    "a{behavior:url(a.htc);mso-hide:all}",
                    "browser-hack behavior, browser-hack mso-hide",
                ),
                ("a{font-smoothing:antialiased}", "browser-hack font-smoothing"),
                ("a{composes:b}:export{c:d}:import('e'){f:g}", "browser-hack composes"),
                ("a{cursor:hand}", "browser-hack hand"),
            ],
        );
    }

    #[test]
    fn vendors_values_pass_but_hide_no_other_mistake() {
        assert_finds(
            Css,
            &[
                ("a{display:-ms-flexbox;background:-o-linear-gradient(top,red,tan)}", ""),
                ("a{background:-webkit-gradient(linear,0 0,from(red),odd(1))}", ""),
                ("a{-webkit-appearance:inner-spin-button}", ""),
                ("a{transition:-webkit-transform 1px}", "invalid-value 1px"),
                ("a{-webkit-transform:rotate(1px)}", "invalid-value 1px"),
                (
                    "a{content:'\\9' 1px;filter:grayscale(1px)}",
                    "invalid-value 1px, invalid-value 1px",
                ),
            ],
        );
    }
}
