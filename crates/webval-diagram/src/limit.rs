//! The sizes past which a diagram is refused.

pub(crate) const MAX_SOURCE_BYTES: usize = 64 << 20;
pub(crate) const MAX_DEPTH: usize = webval_layout::MAX_DEPTH;
pub(crate) const MAX_ELEMENTS: u64 = 1_000_000;
pub(crate) const MAX_CONNECTIONS: u64 = 1_000_000;
pub(crate) const MAX_STATEMENTS: u64 = 10_000_000;
pub(crate) const MAX_CONTENT_BYTES: usize = 512 << 20;
pub(crate) const MAX_NUMBER: f64 = 1e9;

/// A limit that a diagram has passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// The diagram or a file that it imports is over 64 MiB, or an SVG would cost more than that to read.
    #[error("the file is over the limit of 64 MiB")]
    FileSize,
    /// Groups and templates, or the elements of an imported SVG, are nested more than 128 deep.
    #[error("the nesting is over the limit of 128 levels")]
    Nesting,
    /// There are more than 1,000,000 elements once templates are expanded.
    #[error("the diagram is over the limit of 1,000,000 elements after template expansion")]
    Elements,
    /// There are more than 10,000,000 statements, modifiers and path steps once templates and keyframes are
    /// expanded.
    #[error(
        "the diagram is over the limit of 10,000,000 statements and modifiers after template expansion"
    )]
    Statements,
    /// Names, texts and inlined files add up to more than 512 MiB once templates are expanded.
    #[error(
        "the diagram is over the limit of 512 MiB of names, text and images after template expansion"
    )]
    Content,
    /// Keyframes hold more than 1,000,000 elements between them.
    #[error("the keyframes are over the limit of 1,000,000 changing elements")]
    Keyframes,
    /// A PNG would have more than 100,000,000 pixels.
    #[error("the PNG is over the limit of 100 megapixels")]
    Pixels,
    /// Too many bounds and midpoints all depend on each other to be solved in reasonable time.
    #[error(
        "the constraints are over the limit of about 20,000 bounds and midpoints that all depend on each other"
    )]
    Entanglement,
    /// There are more than 1,000,000 connections once templates are expanded.
    #[error("the diagram is over the limit of 1,000,000 connections after template expansion")]
    Connections,
}
