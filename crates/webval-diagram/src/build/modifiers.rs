//! Reads modifiers by type, with template parameters filled in, and warns of those that nobody reads.

use std::collections::HashMap;
use std::sync::Arc;

use webval_layout::MAX_MAGNITUDE;

use crate::color::{self, Paint, Paints};
use crate::diagnostic::{Fault, Report, Span, list, quote};
use crate::model::Style;
use crate::syntax::{Amount, Form, Kind, Literal, Modifier, Name, Statement, Step, Value};
use crate::text::Text;
use crate::{Reason, Theme};

/// The value of each parameter of a template.
pub(super) type Arguments<'a> = HashMap<&'a str, &'a Value>;

/// The keys that mean something somewhere.
const KEYS: [&str; 38] = [
    "at",
    "bulge",
    "class",
    "corner_radius",
    "direction",
    "down",
    "fill",
    "font_size",
    "gap",
    "height",
    "label",
    "label_at",
    "label_color",
    "label_offset",
    "label_position",
    "large_arc",
    "left",
    "opacity",
    "padding",
    "radius",
    "right",
    "role",
    "rotate",
    "rotation",
    "routing",
    "size",
    "stroke",
    "stroke_dasharray",
    "stroke_width",
    "sweep",
    "title",
    "up",
    "via",
    "width",
    "x",
    "y",
    "z_order",
    "position",
];

fn substitute<'a>(value: &'a Value, arguments: &Arguments<'a>) -> &'a Value {
    match &value.literal {
        Literal::Word(word) => arguments.get(&**word).copied().unwrap_or(value),
        _ => value,
    }
}

/// The bytes that every expansion of a statement has to read, beyond the few that any statement has.
pub(super) fn reading_cost<'a>(statement: &'a Statement, arguments: &Arguments<'a>) -> usize {
    const USUAL: usize = 1024;
    let length = |span: Span| span.range().len();
    let values = |written: &'a [Modifier]| -> usize {
        let each = written
            .iter()
            .map(|each| length(each.key.span) + length(substitute(&each.value, arguments).span));
        each.sum()
    };
    let steps = match &statement.kind {
        Kind::Shape { form: Form::Path(steps), .. } => &steps[..],
        _ => &[],
    };
    let steps = steps.iter().map(|step| match step {
        Step::To { vertex, arguments, .. } => length(vertex.span) + values(arguments),
        Step::Close => 0,
    });
    let own = length(statement.span).max(values(&statement.modifiers));
    steps.chain([own]).map(|bytes| bytes.saturating_sub(USUAL)).sum()
}

/// Adds up the numbers and parameters of a constraint or an anchor.
pub(super) fn total<'a>(
    amount: &'a Amount,
    arguments: &Arguments<'a>,
    report: &mut Report,
) -> Option<f64> {
    let mut total = 0.0;
    for (sign, written) in amount {
        match &substitute(written, arguments).literal {
            Literal::Number(number) if (total + sign * number).abs() > MAX_MAGNITUDE => {
                let message = "a sum can be at most 10,000,000,000";
                report.add(Fault::error(Reason::InvalidValue, written.span, message));
                return None;
            }
            Literal::Number(number) => total += sign * number,
            Literal::Word(text) | Literal::Quoted(text) => {
                let message = format!(
                    "expected a number or a property such as `a.left`, found {}",
                    quote(text)
                );
                report.add(Fault::error(Reason::InvalidValue, written.span, message));
                return None;
            }
        }
    }
    Some(total)
}

pub(super) struct Modifiers<'a> {
    /// Those that have not been read.
    unread: Vec<(&'a Name, &'a Value)>,
    /// The keys that were asked for.
    asked: Vec<&'static str>,
    faults: Vec<Fault>,
}

impl<'a> Modifiers<'a> {
    pub fn new(written: &'a [Modifier], arguments: &Arguments<'a>) -> Modifiers<'a> {
        let unread = written
            .iter()
            .map(|modifier| (&modifier.key, substitute(&modifier.value, arguments)))
            .collect();
        Modifiers { unread, asked: Vec::new(), faults: Vec::new() }
    }

    /// Every value given for `key`.
    pub fn all(&mut self, key: &'static str) -> Vec<&'a Value> {
        if !self.unread.is_empty() {
            self.asked.push(key);
        }
        self.unread.extract_if(.., |(name, _)| &*name.text == key).map(|(_, value)| value).collect()
    }

    /// The last value given for `key`.
    pub fn value(&mut self, key: &'static str) -> Option<&'a Value> {
        self.all(key).pop()
    }

    pub fn span_of(&self, key: &str) -> Option<Span> {
        self.unread.iter().rfind(|(name, _)| &*name.text == key).map(|(name, _)| name.span)
    }

    /// Takes the values of a template's parameters. `rotation` also stays, to turn the instance.
    pub fn bind(&mut self, parameters: &'a [Modifier]) -> Arguments<'a> {
        let mut arguments: Arguments =
            parameters.iter().map(|each| (&*each.key.text, &each.value)).collect();
        self.unread.retain(|&(name, value)| match arguments.get_mut(&*name.text) {
            Some(argument) => {
                *argument = value;
                &*name.text == "rotation"
            }
            None => true,
        });
        arguments
    }

    pub fn ignore<T>(&mut self, value: &Value, key: &str, wanted: &str) -> Option<T> {
        let message = format!("`{key}` takes {wanted}, so this is ignored");
        self.faults.push(Fault::warning(Reason::InvalidValue, value.span, message));
        None
    }

    fn number_where(
        &mut self,
        key: &'static str,
        wanted: &str,
        accept: fn(f64) -> bool,
    ) -> Option<f64> {
        let value = self.value(key)?;
        match value.literal {
            Literal::Number(number) if accept(number) => Some(number),
            _ => self.ignore(value, key, wanted),
        }
    }

    pub fn number(&mut self, key: &'static str) -> Option<f64> {
        self.number_where(key, "a number", |_| true)
    }

    pub fn length(&mut self, key: &'static str) -> Option<f64> {
        self.number_where(key, "a number of 0 or more", |number| number >= 0.0)
    }

    pub fn fraction(&mut self, key: &'static str) -> Option<f64> {
        self.number_where(key, "a number from 0 to 1", |number| (0.0..=1.0).contains(&number))
    }

    pub fn text(&mut self, key: &'static str) -> Option<Text> {
        let value = self.value(key)?;
        match &value.literal {
            Literal::Quoted(text) => Some(Text::new(text)),
            Literal::Number(number) => Some(Text::new(&number.to_string().into())),
            Literal::Word(_) => self.ignore(value, key, "text in double quotes"),
        }
    }

    pub fn choice<T: Copy>(&mut self, key: &'static str, choices: &[(&str, T)]) -> Option<T> {
        let value = self.value(key)?;
        self.choose(value, key, choices)
    }

    pub fn choose<T: Copy>(
        &mut self,
        value: &Value,
        key: &str,
        choices: &[(&str, T)],
    ) -> Option<T> {
        let word = spelling(value).map_or("", |word| word);
        let found = choices.iter().find(|&&(name, _)| name == word);
        if found.is_none() {
            let names = || choices.iter().map(|&(name, _)| name);
            let message = format!(
                "`{key}` takes {}, so this is ignored",
                list(names()).replace(" and ", " or ")
            );
            let fault = Fault::warning(Reason::InvalidValue, value.span, message);
            self.faults.push(fault.candidate(webval_grammar::suggest(word, names())));
        }
        found.map(|&(_, choice)| choice)
    }

    pub fn paint(
        &mut self,
        key: &'static str,
        paints: &mut Paints,
        theme: &Theme,
    ) -> Option<Arc<Paint>> {
        let value = self.value(key)?;
        let Some(text) = spelling(value) else { return self.ignore(value, key, "a colour") };
        let paint = paints.get(text, theme);
        if paint.is_none() {
            let message = format!(
                "{} is neither a CSS colour nor in the palette, so it is ignored",
                quote(text)
            );
            self.faults.push(
                Fault::warning(Reason::InvalidColor, value.span, message)
                    .candidate(paints.suggest(text, theme)),
            );
        }
        paint
    }

    /// Every `class`, each after a space.
    pub fn classes(&mut self) -> String {
        let mut classes = String::new();
        for value in self.all("class") {
            let names = spelling(value).or_else(|| self.ignore(value, "class", "a name"));
            classes.extend(
                names
                    .iter()
                    .flat_map(|names| names.split_whitespace())
                    .flat_map(|name| [" ", name]),
            );
        }
        classes
    }

    /// The modifiers that style a line.
    pub fn stroke(&mut self, paints: &mut Paints, theme: &Theme) -> Style {
        let dashes = self.value("stroke_dasharray").and_then(|value| {
            match (&value.literal, spelling(value).map(|text| &**text)) {
                (_, Some("dashed")) => Some("8,4".into()),
                (_, Some("dotted")) => Some("2,2".into()),
                (_, Some("solid" | "")) => None,
                (&Literal::Number(length), _) if length >= 0.0 => Some(length.to_string().into()),
                (_, Some(text))
                    if text.len() < 256 && color::is_valid("stroke-dasharray", text) =>
                {
                    Some(text.into())
                }
                _ => self.ignore(
                    value,
                    "stroke_dasharray",
                    "`dashed`, `dotted` or lengths such as \"6,3\"",
                ),
            }
        });
        let (stroke, stroke_width) =
            (self.paint("stroke", paints, theme), self.length("stroke_width"));
        Style { stroke, stroke_width, dashes, ..Style::default() }
    }

    /// Reports the faults found, and every modifier that was not read. `what` is the thing that they modify.
    pub fn finish(self, what: &str, report: &mut Report) {
        self.finish_with(what, &[], report);
    }

    pub fn finish_with(self, what: &str, parameters: &[Modifier], report: &mut Report) {
        self.faults.into_iter().for_each(|fault| report.add(fault));
        for (key, _) in self.unread {
            let mut candidate = None;
            let message = if matches!(&*key.text, "x" | "y") {
                format!("`{}` has no effect on {what}; place it with `constrain`", key.text)
            } else if &*key.text == "via" {
                "`via` needs `routing: curved`, or a `curve_to` step".to_owned()
            } else if KEYS.contains(&&*key.text) {
                format!("`{}` has no effect on {what}", key.text)
            } else {
                if report.wants_help(key.span, Reason::UnknownModifier) {
                    let names = self
                        .asked
                        .iter()
                        .copied()
                        .chain(parameters.iter().map(|each| &*each.key.text));
                    let mut names: Vec<&str> = names.collect();
                    names.sort_unstable();
                    names.dedup();
                    candidate = webval_grammar::suggest(&key.text, names);
                }
                format!("unknown modifier {} on {what}", quote(&key.text))
            };
            report.add(
                Fault::warning(Reason::UnknownModifier, key.span, message).candidate(candidate),
            );
        }
    }
}

/// The text of a word or a string.
pub(super) fn spelling(value: &Value) -> Option<&Arc<str>> {
    match &value.literal {
        Literal::Word(text) | Literal::Quoted(text) => Some(text),
        Literal::Number(_) => None,
    }
}
