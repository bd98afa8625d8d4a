//! Locates places that come in no order.

use std::cell::OnceCell;

use webval_scan::{Locator, Position};

/// The bytes from one checkpoint to the next.
const STRIDE: usize = 1 << 10;

/// Finds any place of a text by reading on from the checkpoint before it.
pub(super) struct Places<'a> {
    text: &'a str,
    /// Made on first use: most files have no related places.
    checkpoints: OnceCell<Vec<Locator<'a>>>,
}

impl<'a> Places<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, checkpoints: OnceCell::new() }
    }

    pub fn locate(&self, offset: usize) -> Position {
        let checkpoints = self.checkpoints.get_or_init(|| {
            let mut locator = Locator::new(self.text);
            let checkpoint = |offset| {
                locator.locate(offset);
                locator.clone()
            };
            (0..=self.text.len()).step_by(STRIDE).map(checkpoint).collect()
        });
        checkpoints[offset.min(self.text.len()) / STRIDE].clone().locate(offset)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_reading_from_the_start() {
        let text = "é\r\na".repeat(STRIDE) + &"𝒳".repeat(STRIDE);
        let places = Places::new(&text);
        for offset in (0..text.len() + 20).rev().step_by(7) {
            assert_eq!(places.locate(offset), Locator::new(&text).locate(offset));
        }
    }
}
