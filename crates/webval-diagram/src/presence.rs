//! In which keyframes something is shown.

use std::ops::Range;
use std::sync::Arc;

/// Without a table, it is shown in all of them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Presence(Option<Arc<Table>>);

#[derive(Debug)]
struct Table {
    shown: Vec<bool>,
    /// From the first frame that shows it to the last.
    lifetime: Range<usize>,
}

impl Presence {
    /// From whether each frame shows it.
    pub fn new(shown: Vec<bool>) -> Presence {
        let first = shown.iter().position(|&shown| shown).unwrap_or(0);
        let end = shown.iter().rposition(|&shown| shown).map_or(0, |last| last + 1);
        Presence(shown.contains(&false).then(|| Arc::new(Table { shown, lifetime: first..end })))
    }

    /// All frames if any of them hides it, and else none.
    pub fn switched_frames(&self) -> Range<usize> {
        0..self.0.as_ref().map_or(0, |table| table.shown.len())
    }

    pub fn shows(&self, frame: usize) -> bool {
        self.0.as_ref().is_none_or(|table| table.shown[frame])
    }

    /// Whether some frame shows both.
    pub fn meets(&self, other: &Presence) -> bool {
        match (&self.0, &other.0) {
            (Some(a), Some(b)) => {
                let mut common =
                    a.lifetime.start.max(b.lifetime.start)..a.lifetime.end.min(b.lifetime.end);
                common.any(|frame| a.shown[frame] && b.shown[frame])
            }
            (Some(only), None) | (None, Some(only)) => !only.lifetime.is_empty(),
            (None, None) => true,
        }
    }

    /// The frames that show both.
    pub fn and(&self, other: &Presence) -> Presence {
        match (&self.0, &other.0) {
            (Some(a), Some(b)) => {
                Presence::new(a.shown.iter().zip(&b.shown).map(|(a, b)| *a && *b).collect())
            }
            (one, other) => Presence(one.as_ref().or(other.as_ref()).cloned()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_things_meet_if_one_frame_shows_both() {
        let presence =
            |frames: &str| Presence::new(frames.chars().map(|frame| frame == 'x').collect());
        for (a, b, meet) in [
            ("xxx", "xxx", true),
            ("xxx", "...", false),
            ("x.x", ".x.", false),
            ("xx.", ".xx", true),
        ] {
            assert_eq!(presence(a).meets(&presence(b)), meet, "{a} {b}");
        }
    }
}
