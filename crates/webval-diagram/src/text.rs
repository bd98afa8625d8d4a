//! Text, and estimates of its size. No font is opened, so that layout is the same on every machine.

use std::sync::Arc;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};
use webval_layout::{Point, Rect, Size};

pub(crate) const DEFAULT_FONT_SIZE: f64 = 14.0;
pub(crate) const LINE_HEIGHT: f64 = 1.2;

/// The advances of Helvetica and its look-alikes for the printable ASCII characters, in thousandths of an em.
const ADVANCES: [u16; 95] = [
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
    611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667,
    667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500,
    222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Text {
    /// What is drawn: escapes are decoded, and `\n` separates lines.
    pub shown: Arc<str>,
    /// The width of the string as written, in terminal columns. Boxes are sized by it.
    pub columns: f64,
    /// The width of its longest line, in ems.
    width: f64,
    line_count: usize,
}

impl Text {
    pub fn new(written: &Arc<str>) -> Text {
        if !['\\', '\n', '\r'].into_iter().any(|special| written.contains(special)) {
            let columns = if written.is_ascii() { written.len() } else { written.width() };
            return Text::measured(Arc::clone(written), columns);
        }
        let written = written.replace("\r\n", " ").replace(['\n', '\r'], " ");
        let mut shown = String::new();
        let mut characters = written.chars().peekable();
        while let Some(character) = characters.next() {
            let escaped =
                characters.next_if(|&next| character == '\\' && matches!(next, 'n' | '"' | '\\'));
            shown.push(if escaped == Some('n') { '\n' } else { escaped.unwrap_or(character) });
        }
        Text::measured(shown.into(), written.width())
    }

    fn measured(shown: Arc<str>, columns: usize) -> Text {
        let advance = |character: char| match ADVANCES.get((character as usize).wrapping_sub(32)) {
            Some(&advance) => f64::from(advance) / 1000.0,
            None => [0.0, 0.6, 1.0][character.width().unwrap_or(0).min(2)],
        };
        let widths = shown.split('\n').map(|line| line.chars().map(advance).sum());
        let (width, line_count) =
            widths.fold((0.0, 0), |(widest, count), width| (f64::max(widest, width), count + 1));
        Text { shown, columns: columns as f64, width, line_count }
    }

    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.shown.split('\n')
    }

    /// About how much room the glyphs take.
    pub fn size(&self, font_size: f64) -> Size {
        let height = 1.0 + LINE_HEIGHT * (self.line_count - 1) as f64;
        Size::new(self.width * font_size, height * font_size)
    }
}

/// Which part of a text is at its point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Align {
    #[default]
    Start,
    Middle,
    End,
}

impl Align {
    pub fn fraction(self) -> f64 {
        match self {
            Align::Start => 0.0,
            Align::Middle => 0.5,
            Align::End => 1.0,
        }
    }
}

/// Where a text is written. It is always centred vertically.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spot {
    pub point: Point,
    pub align: Align,
}

impl Spot {
    pub fn centered(point: Point) -> Spot {
        Spot { point, align: Align::Middle }
    }

    /// The box of a text of this size.
    pub fn cover(self, size: Size) -> Rect {
        Rect::new(
            self.point - Point::new(size.width * self.align.fraction(), size.height / 2.0),
            size,
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decodes_and_counts() {
        for (written, shown, columns) in [
            ("Äöü", "Äöü", 3.0),
            ("漢字", "漢字", 4.0),
            (r#"a\nb \"c\" \\n \d"#, "a\nb \"c\" \\n \\d", 17.0),
            ("a\r\nb", "a b", 3.0),
        ] {
            let text = Text::new(&written.into());
            assert_eq!((&*text.shown, text.columns), (shown, columns));
        }
    }
}
