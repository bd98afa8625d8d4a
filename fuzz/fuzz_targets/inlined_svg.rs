//! An SVG file that a diagram takes as a template. The picture is well-formed and runs no script.
#![no_main]

use roxmltree::Node;
use webval_diagram::{Diagram, FileError, Files, Options, View};

struct OneFile<'a>(&'a [u8]);

impl Files for OneFile<'_> {
    fn bytes(&self, _path: &str) -> Result<Vec<u8>, FileError> {
        Ok(self.0.to_vec())
    }
}

fn is_active(node: Node) -> bool {
    matches!(node.tag_name().name(), "script" | "foreignObject")
        || node.attributes().any(|attribute| {
            attribute.name().starts_with("on")
                || (attribute.name() == "href" && attribute.value().starts_with("javascript:"))
        })
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (file, mut options) = (OneFile(bytes), Options::default());
    options.files = &file;
    let source = "template \"part\" from \"part.svg\"\npart a\npart b [width: 20]";
    let Ok(diagram) = Diagram::with_options(source, &options) else { return };
    let svg = diagram.svg(&View::default());
    assert!(!roxmltree::Document::parse(&svg).unwrap().descendants().any(is_active));
});
