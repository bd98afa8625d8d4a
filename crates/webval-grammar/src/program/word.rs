//! Interned keywords, function names and property names.

use super::{DefinitionId, Span};

/// An index into the table of words. Words that differ only in ASCII case are one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Word(pub u16);

/// What the tables know of a word.
#[derive(Clone, Copy, Debug)]
pub struct WordEntry {
    pub text: Span,
    pub ends: Ends,
    /// The property of this name.
    pub property: Option<DefinitionId>,
}

impl WordEntry {
    /// Whether a text with these ends and this length is sure to be this word.
    #[inline]
    pub fn is_exactly(&self, ends: Ends, length: usize) -> bool {
        self.ends == ends && self.text.len as usize == length && length <= Ends::COVERED
    }
}

impl Word {
    /// Stands for every word that no grammar uses.
    pub const NONE: Self = Self(u16::MAX);

    /// This word's bit in a 64-bit Bloom filter.
    #[inline]
    pub fn bit(self) -> u64 {
        1 << (self.0 % 64)
    }

    #[inline]
    pub fn known(self) -> Option<Known> {
        Known::ALL.get(usize::from(self.0)).copied()
    }

    #[inline]
    pub fn is(self, known: Known) -> bool {
        self.0 == known as u16
    }

    #[inline]
    pub fn is_css_wide(self) -> bool {
        self.0 <= Known::RevertRule as u16
    }
}

/// The two ends of a word. With its length, they hold all of a word of up to 16 bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ends(pub u64, pub u64);

impl Ends {
    const COVERED: usize = 16;

    #[inline]
    pub fn of(text: &str) -> Self {
        let bytes = text.as_bytes();
        if let (Some(head), Some(tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
            Self(u64::from_le_bytes(*head), u64::from_le_bytes(*tail))
        } else if let (Some(head), Some(tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
            Self(u32::from_le_bytes(*head).into(), u32::from_le_bytes(*tail).into())
        } else {
            Self(bytes.iter().fold(0, |all, byte| all << 8 | u64::from(*byte)), 0)
        }
    }

    /// A hash that ignores ASCII case.
    #[inline]
    pub fn hash(self, length: usize) -> usize {
        const LOWER_CASE: u64 = 0x2020_2020_2020_2020;
        const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;
        let head = (self.0 | LOWER_CASE).wrapping_add(length as u64).wrapping_mul(SPREAD);
        ((head.rotate_left(29) ^ (self.1 | LOWER_CASE)).wrapping_mul(SPREAD) >> 44) as usize
    }
}

macro_rules! known_words {
    ($($name:ident $text:literal)*) => {
        /// The words that code gives a meaning to. They are interned first, in this order.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Known { $($name),* }

        impl Known {
            pub const ALL: &[Self] = &[$(Self::$name),*];

            pub fn text(self) -> &'static str {
                match self { $(Self::$name => $text),* }
            }
        }
    };
}

known_words! {
    // The CSS-wide keywords come first.
    Initial "initial" Inherit "inherit" Unset "unset" Revert "revert"
    RevertLayer "revert-layer" RevertRule "revert-rule"
    Default "default" None "none" From "from" Any "any" Size "size"

    Var "var" Env "env" Attr "attr" If "if" Ident "ident" RandomItem "random-item"
    FirstValid "first-valid"

    Calc "calc" WebkitCalc "-webkit-calc" Min "min" Max "max" Clamp "clamp" Round "round"
    Mod "mod" Rem "rem" Sin "sin" Cos "cos" Tan "tan" Asin "asin" Acos "acos" Atan "atan"
    Atan2 "atan2" Pow "pow" Sqrt "sqrt" Hypot "hypot" Log "log" Exp "exp" Abs "abs" Sign "sign"
    Progress "progress" Random "random" CalcMix "calc-mix"
    SiblingIndex "sibling-index" SiblingCount "sibling-count"
    CalcSize "calc-size" Anchor "anchor" AnchorSize "anchor-size"
    E "e" Pi "pi" Infinity "infinity" NegativeInfinity "-infinity" Nan "nan"
    Nearest "nearest" Up "up" Down "down" ToZero "to-zero" LineWidth "line-width"
    NoClamp "no-clamp"

    Rgb "rgb" Rgba "rgba" Hsl "hsl" Hsla "hsla" Hwb "hwb" Lab "lab" Oklab "oklab" Lch "lch"
    Oklch "oklch" Color "color" Alpha "alpha" Ictcp "ictcp" Jzazbz "jzazbz" Jzczhz "jzczhz"
    Xyz "xyz" XyzD50 "xyz-d50" XyzD65 "xyz-d65"

    Left "left" Right "right" Center "center"
    ImageSet "image-set" WebkitImageSet "-webkit-image-set"
    Infinite "infinite" Linear "linear" Ease "ease" EaseIn "ease-in" EaseOut "ease-out"
    EaseInOut "ease-in-out" StepStart "step-start" StepEnd "step-end" Steps "steps"
    CubicBezier "cubic-bezier"
}
