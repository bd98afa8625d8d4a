//! Writes SVG.
//!
//! Every colour is a literal attribute, which any renderer knows. Where it stands for a palette variable or a newer
//! notation, the element also gets `data-fill` or `data-stroke`, and a rule of no specificity gives browsers the real
//! value. So a page can restyle the palette, and any rule of the author's wins.

mod animation;
mod debug;
pub(crate) mod markup;
mod shapes;
mod wires;

use std::collections::BTreeSet;

use webval_layout::Rect;

use self::animation::Animation;
use self::markup::{Escaped, Markup, Number, Pair};
use crate::color::Paint;
use crate::model::Model;
use crate::presence::Presence;
use crate::scene::Scene;
use crate::stage::Stage;
use crate::text::DEFAULT_FONT_SIZE;
use crate::{Diagram, Frames, View, css};

/// What an element is drawn from.
#[derive(Clone, Copy)]
struct Take<'a> {
    scene: &'a Scene,
    stage: Stage<'a>,
    /// The one keyframe that is drawn, leaving out what it hides.
    still: Option<usize>,
    /// Whether this is a second copy of elements that have their ids elsewhere.
    is_copy: bool,
    /// Whether keyframes may still move or replace what is drawn: they do that to the outermost element that can be.
    may_change: bool,
}

impl Take<'_> {
    fn shows(&self, presence: &Presence) -> bool {
        self.still.is_none_or(|frame| presence.shows(frame))
    }
}

struct Writer<'a> {
    diagram: &'a Diagram,
    model: &'a Model,
    xml: Markup,
    animation: Animation,
    /// The properties and paints that need a rule.
    styled: BTreeSet<(&'static str, &'a str, &'a str)>,
    /// The markers in use.
    markers: BTreeSet<wires::Marker>,
    /// How many SVG files have been inlined.
    embeds: usize,
}

/// With `flatten`, the style sheet's variables are filled in, for a renderer that knows none.
pub(crate) fn write(diagram: &Diagram, view: &View, flatten: bool) -> String {
    let model = &diagram.model;
    let still = view.frames.still();
    let scene = diagram.scene(still);
    let take = Take {
        scene,
        stage: scene.stage(model),
        still,
        is_copy: false,
        may_change: still.is_none(),
    };
    let (animation, styled, markers) = Default::default();
    let mut writer =
        Writer { diagram, model, xml: Markup::at_depth(1), animation, styled, markers, embeds: 0 };
    writer.children(None, take);
    writer.wires(take);
    if view.debug {
        debug::write(&take.stage, &mut writer.xml);
    }

    // The head depends on what the body uses. The body may be huge, so it stays where it is.
    let body = std::mem::take(&mut writer.xml);
    writer.head(view, flatten);
    let head = std::mem::replace(&mut writer.xml, body);
    writer.xml.out.insert_str(0, &head.out);
    if view.frames == Frames::Scripted && !model.keyframes.is_empty() {
        writer.xml.tag("script").around("script", animation::script(model));
    }
    writer.xml.close("svg");
    writer.xml.out
}

impl<'a> Writer<'a> {
    fn head(&mut self, view: &View, flatten: bool) {
        let (theme, keyframes) = (&self.diagram.theme, &self.model.keyframes);
        let area = self.diagram.view_box;
        let title = view.title.as_deref().or(self.model.title.as_deref());
        let sheet = self.sheet(view, flatten);

        let xml = &mut self.xml;
        xml.raw("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")
            .tag("svg")
            .plain("xmlns", "http://www.w3.org/2000/svg");
        xml.plain(
            "viewBox",
            format_args!("{} {} {}", Pair(area.min()), Number(area.width), Number(area.height)),
        );
        xml.number("width", area.width).number("height", area.height);
        xml.text("font-family", theme.font_family()).number("font-size", DEFAULT_FONT_SIZE);
        if title.is_some() {
            xml.plain("role", "img");
        }
        if !keyframes.is_empty() && view.frames.still().is_none() {
            xml.text(
                "data-frames",
                &keyframes.iter().map(|keyframe| &*keyframe.name).collect::<Vec<_>>().join(","),
            );
            if view.frames == Frames::Scripted {
                xml.text("class", &keyframes[0].class);
            }
        }
        xml.open();
        if let Some(title) = title {
            xml.tag("title").around("title", Escaped::text(title));
        }
        xml.tag("style").around("style", format_args!("\n{}  ", Escaped::text(&sheet)));
        wires::write_markers(&self.markers, xml);
        if let Some(background) = &view.background {
            xml.tag("rect").plain("class", "ai-background");
            rectangle(xml, area).text("fill", &background.0).empty();
        }
    }

    fn sheet(&self, view: &View, flatten: bool) -> String {
        let theme = &self.diagram.theme;
        let mut sheet = String::from("    :root {\n");
        for (name, value) in &theme.palette {
            sheet += &format!("      --{name}: {value};\n");
        }
        sheet += "    }\n";
        if !self.styled.is_empty() {
            // A renderer without variables skips the whole at-rule.
            sheet += "    @supports (--css: variables) {\n";
            for (property, name, value) in &self.styled {
                sheet += &format!(
                    "      :where([data-{property}=\"{name}\"]) {{ {property}: {value}; }}\n"
                );
            }
            sheet += "    }\n";
        }
        self.animation.write_css(self.model, view.frames, &mut sheet);
        if flatten {
            sheet + &css::substitute(&theme.css, |name| theme.variable(name))
        } else {
            sheet + &theme.css
        }
    }

    /// Writes `fill` or `stroke`.
    fn paint(&mut self, property: &'static str, paint: Option<&'a Paint>, default: Option<&str>) {
        if let Some(literal) = paint.map(|paint| &*paint.literal).or(default) {
            self.xml.text(property, literal);
        }
        if let Some((name, value)) = paint.and_then(|paint| paint.styled.as_ref()) {
            self.xml.text(if property == "fill" { "data-fill" } else { "data-stroke" }, name);
            self.styled.insert((property, name, value));
        }
    }

    /// Writes `class`, with each of the author's classes once.
    fn classes(&mut self, own: &str, extra: &str) {
        if extra.is_empty() {
            self.xml.text("class", own);
            return;
        }
        let mut seen = BTreeSet::new();
        let classes: Vec<&str> = own
            .split(' ')
            .chain(extra.split_whitespace())
            .filter(|&class| seen.insert(class))
            .collect();
        self.xml.text("class", &classes.join(" "));
    }

    fn children(&mut self, parent: Option<usize>, take: Take<'a>) {
        let mut children: Vec<usize> = self.model.children(parent).collect();
        children.sort_by(|&a, &b| {
            (self.model.elements[a].z_order + 0.0)
                .total_cmp(&(self.model.elements[b].z_order + 0.0))
        });
        for child in children {
            let element = &self.model.elements[child];
            if element.drawn && take.shows(&element.presence) {
                self.animated_element(child, take);
            }
        }
    }
}

fn rectangle(xml: &mut Markup, area: Rect) -> &mut Markup {
    xml.point(["x", "y"], area.min()).number("width", area.width).number("height", area.height)
}
