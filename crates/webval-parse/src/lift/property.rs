//! The outer form of a property's value.
//!
//! A trace cannot tell `border: red` from `color: red`, or one layer from a value that has none. The
//! table here gives the common properties one form whatever their value, so that callers need not
//! look for several. Any other property has the form that its value suggests.

use webval_grammar::{Match, MatchKind};
use webval_types::{Component, List, Name, Sequence, Value};

use super::function::Family;
use super::general::Context;
use super::item::{Item, only, only_token};
use super::role::{self, Places};
use super::{Lifter, position};

#[derive(Clone, Copy)]
enum Form {
    /// One component is itself, several are a sequence, and with commas they are a list.
    Natural,
    /// A sequence.
    Shorthand,
    /// A sequence whose values have their roles by place.
    Placed(Places),
    /// The same, or `none`.
    PlacedOrNone(Places),
    /// A sequence whose values between slashes have these roles.
    Lines(&'static [&'static str]),
    /// A sequence, or `none`.
    Functions,
    /// A list.
    List,
    /// A list, or a keyword that stands for an empty one.
    OptionalList,
    /// A list of sequences. In a layer, `none` has this role.
    Layers(&'static str),
    /// A sequence that ends in a list.
    Font,
    /// A position, and perhaps a depth.
    Origin,
    /// A track list.
    Tracks,
}

impl Form {
    #[rustfmt::skip]
    fn of(property: &str) -> Self {
        match property {
            "margin" | "padding" | "inset" | "border-width" | "border-style" | "border-color"
            | "scroll-margin" | "scroll-padding" => Self::Placed(role::SIDES),
            "border-radius" | "corner-shape" => Self::Placed(role::CORNERS),
            "margin-block" | "margin-inline" | "padding-block" | "padding-inline" | "inset-block"
            | "inset-inline" | "scroll-margin-block" | "scroll-margin-inline"
            | "scroll-padding-block" | "scroll-padding-inline"
            | "border-block-width" | "border-block-style" | "border-block-color"
            | "border-inline-width" | "border-inline-style" | "border-inline-color"
                => Self::Placed(role::ENDS),
            "overflow" | "overscroll-behavior" | "border-spacing" => Self::Placed(role::AXES),
            "scale" => Self::PlacedOrNone(role::AXES),
            "translate" => Self::PlacedOrNone(role::OFFSETS),
            "gap" | "grid-gap" => Self::Placed(role::GAPS),
            "place-content" | "place-items" | "place-self" => Self::Placed(role::ALIGNMENTS),
            "grid-row" | "grid-column" => Self::Lines(&["start", "end"]),
            "grid-area" => Self::Lines(&["row-start", "column-start", "row-end", "column-end"]),
            "border" | "border-top" | "border-right" | "border-bottom" | "border-left"
            | "border-block" | "border-block-start" | "border-block-end"
            | "border-inline" | "border-inline-start" | "border-inline-end"
            | "border-image" | "mask-border" | "outline" | "flex" | "flex-flow" | "columns"
            | "list-style" | "text-decoration" | "text-emphasis" | "text-stroke" | "offset"
            | "container" | "caret" | "grid" | "grid-template" => Self::Shorthand,
            "transform" | "filter" | "backdrop-filter" => Self::Functions,
            "background" | "mask" => Self::Layers("image"),
            "animation" => Self::Layers("name"),
            "transition" => Self::Layers("property"),
            "box-shadow" | "text-shadow" | "will-change" | "transition-property"
            | "font-feature-settings" | "font-variation-settings" => Self::OptionalList,
            "font-family" | "mask-image" | "mask-position" | "mask-size" | "mask-repeat"
            | "mask-origin" | "mask-clip" | "mask-mode" | "mask-composite" => Self::List,
            "background-color" => Self::Natural,
            "font" => Self::Font,
            "transform-origin" => Self::Origin,
            "grid-auto-rows" | "grid-auto-columns" => Self::Tracks,
            _ if ["background-", "animation-", "transition-"].iter().any(|s| property.starts_with(s))
                => Self::List,
            _ => Self::Natural,
        }
    }
}

/// A property's name without a vendor prefix.
pub(crate) fn unprefixed(property: &str) -> &str {
    match property.strip_prefix('-').and_then(|rest| rest.split_once('-')) {
        Some((vendor, name)) if !vendor.is_empty() && !name.is_empty() => name,
        _ => property,
    }
}

/// Whether the items of a property's list can be judged one by one.
pub(crate) fn takes_list(property: &str) -> bool {
    let form = Form::of(unprefixed(&Name::lowercase(property)));
    matches!(form, Form::List | Form::OptionalList | Form::Layers(_))
}

impl Lifter<'_> {
    pub(super) fn root(&self, root: Match) -> Value {
        let context = if self.is_untraced(root) { Context::PLAIN } else { Context::TYPED };
        let name = if let MatchKind::Property(name) = root.kind() { unprefixed(name) } else { "" };
        match Form::of(name) {
            Form::Natural if context.is_plain => self.run(root.children(), context),
            Form::Natural => self.node(root, context),
            form => self.property(root, name, form, context),
        }
    }

    /// Whether no reading of a value or function with `var()` fits, which leaves bare tokens in it.
    #[inline]
    pub(super) fn is_untraced(&self, root: Match) -> bool {
        use MatchKind::{Keyword, Property, Type};

        self.is_deferred
            && !root
                .children()
                .any(|node| matches!(node.kind(), Type(_) | Property(_) | Keyword(_)))
    }

    #[inline(never)]
    fn property(&self, mut root: Match, name: &str, form: Form, context: Context) -> Value {
        // Most lone tokens are numbers and functions, which need no closer look.
        let text = root.text();
        let is_word = !text.starts_with(|c: char| c.is_ascii_digit()) && !text.ends_with(')');
        if (is_word || self.is_deferred)
            && let Some(token) = only_token(root).filter(|token| stands_alone(*token, form))
        {
            return self.node(token, context);
        }
        // An alias, such as `-webkit-mask`, wraps the property that it stands for.
        while let Some(inner) = only(root.children()).filter(|inner| wraps_all(*inner, name)) {
            root = inner;
        }
        self.in_form(form, root, name, context)
            .unwrap_or_else(|| self.run(root.children(), context))
    }

    /// `None` if the value does not have the form after all, as may be with a `var()`.
    fn in_form(&self, form: Form, root: Match, name: &str, context: Context) -> Option<Value> {
        let nodes = Item::all(root.children());
        let mut value = match form {
            Form::List | Form::OptionalList => {
                return Some(List { items: self.items(nodes, context) }.into());
            }
            Form::Layers(none) => {
                let layers = nodes.split(b',').map(|item| self.layer(item, name, none, context));
                return Some(List { items: layers.collect() }.into());
            }
            Form::Font if let Some(font) = self.font(&nodes, context) => return Some(font),
            Form::Origin => return self.origin(root),
            Form::Tracks => return self.span(root, context).map(Value::Tracks),
            _ if nodes.has(b',') => return None,
            Form::Placed(_) | Form::PlacedOrNone(_) => self.sequence(&nodes, None, context),
            _ => self.sequence(&nodes, Some(name), context),
        };
        match (form, &mut value) {
            (Form::Placed(places) | Form::PlacedOrNone(places), Value::Sequence(s)) => {
                role::by_place(&mut s.components, places)
            }
            (Form::Lines(roles), Value::Sequence(s)) if !context.is_plain => {
                role::between_slashes(&mut s.components, roles);
            }
            _ => {}
        }
        Some(value)
    }

    fn layer(&self, item: Item, name: &str, none: &'static str, context: Context) -> Value {
        let typed = item.only();
        if self.is_deferred
            && let Some(var) = typed.and_then(only_token).filter(|token| is_substitution(*token))
        {
            return self.node(var, context);
        }
        let inside = typed.filter(|_| !context.is_plain).map(|layer| Item::all(layer.children()));
        let mut layer =
            self.sequence(&inside.filter(|i| i.count > 0).unwrap_or(item), Some(name), context);
        if let Value::Sequence(sequence) = &mut layer {
            role::in_layer(&mut sequence.components, none);
        }
        layer
    }

    fn font(&self, nodes: &Item, context: Context) -> Option<Value> {
        let is_family = |node: Match| node.kind() == MatchKind::Property("font-family");
        let (front, families) = nodes.split_at(nodes.nodes().position(is_family)?, 0);
        let context = Context { is_beside_substitution: self.is_deferred, ..context };
        let mut font = self.sequence(&front, Some("font"), context);
        let Value::Sequence(sequence) = &mut font else { return None };
        sequence
            .components
            .push(component("family", List { items: self.items(families, context) }));
        Some(font)
    }

    fn origin(&self, root: Match) -> Option<Value> {
        let context = Context { is_beside_substitution: self.is_deferred, ..Context::TYPED };
        let depth = root.children().nth(2);
        let position = self.read(root.children(), context, position::origin)?;
        let Some(depth) = depth else { return Some(position.into()) };
        let components =
            vec![component("position", position), component("z", self.node(depth, context))];
        Some(Sequence { components }.into())
    }
}

fn component(role: &'static str, value: impl Into<Value>) -> Component {
    Component { role: Some(Name::from_static(role)), value: value.into() }
}

fn is_substitution(token: Match) -> bool {
    matches!(token.kind(), MatchKind::Function(name) if Family::of(&name).substitutes())
}

/// Whether a value of one token is outside the form of its property.
fn stands_alone(token: Match, form: Form) -> bool {
    match (token.kind(), form) {
        (MatchKind::Keyword("none" | "normal" | "auto"), Form::OptionalList) => true,
        (MatchKind::Keyword("none"), Form::Functions | Form::PlacedOrNone(_)) => true,
        (MatchKind::Keyword(word), _) => {
            webval_types::Keyword::new(word).is_some_and(|k| k.is_css_wide())
        }
        _ => is_substitution(token),
    }
}

/// Whether a node that is a property's whole value has the property's components as its children.
fn wraps_all(node: Match, property: &str) -> bool {
    match node.kind() {
        MatchKind::Property(name) => {
            name == property
                || matches!((property, name), ("grid", "grid-template") | ("grid-gap", "gap"))
                || (property.starts_with("border-") && matches!(Form::of(name), Form::Shorthand))
        }
        MatchKind::Type(name) => matches!(name, "transform-list" | "filter-value-list"),
        _ => false,
    }
}
