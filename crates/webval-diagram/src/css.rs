//! The little that is done to style sheets: reading `:root` variables, filling them in, and confining a sheet.

use cssparser::{ParseError, Parser, Token};

use crate::limit::MAX_DEPTH;

/// Calls `read` on the inside of the block or function that `parser` has just opened.
fn inside<'i, T: Default>(parser: &mut Parser<'i>, read: impl FnOnce(&mut Parser<'i>) -> T) -> T {
    let result = parser.parse_nested_block(|parser| {
        let value = read(parser);
        while parser.next().is_ok() {}
        Ok::<_, ParseError<()>>(value)
    });
    result.unwrap_or_default()
}

/// The text that `parser` has left.
fn rest<'i>(parser: &mut Parser<'i>) -> &'i str {
    let start = parser.position();
    while parser.next().is_ok() {}
    parser.slice_from(start)
}

/// The rules of a sheet, each as its prelude and the inside of its block. Rules without a block are left out.
fn rules(css: &str) -> Vec<(&str, &str)> {
    let mut parser = Parser::new(css);
    let mut rules = Vec::new();
    parser.skip_whitespace();
    let mut start = parser.position();
    loop {
        let end = parser.position();
        match parser.next_including_whitespace_and_comments() {
            Ok(Token::CurlyBracketBlock) => {
                rules.push((parser.slice(start..end).trim(), inside(&mut parser, rest)))
            }
            Ok(Token::Semicolon) => {}
            Ok(Token::Function(_) | Token::ParenthesisBlock | Token::SquareBracketBlock) => {
                inside(&mut parser, rest);
                continue;
            }
            Ok(_) => continue,
            Err(_) => return rules,
        }
        parser.skip_whitespace();
        start = parser.position();
    }
}

/// Splits at each `separator` that is outside all brackets.
fn split<'i>(text: &'i str, separator: &Token) -> Vec<&'i str> {
    let mut parser = Parser::new(text);
    let mut parts = Vec::new();
    parser.skip_whitespace();
    let mut start = parser.position();
    while let Ok(token) = parser.next() {
        if token == separator {
            let part = parser.slice_from(start);
            parts.push(part[..part.len() - 1].trim());
            parser.skip_whitespace();
            start = parser.position();
        }
    }
    parts.push(parser.slice_from(start).trim());
    parts
}

/// The arguments of a function, given the text between its brackets.
pub(crate) fn arguments(text: &str) -> Vec<&str> {
    split(text, &Token::Comma)
}

/// The custom properties that a sheet sets on the root, without their dashes.
pub(crate) fn root_variables(css: &str) -> impl Iterator<Item = (&str, &str)> {
    let on_root = |selectors: &str| {
        arguments(selectors).iter().any(|&selector| matches!(selector, ":root" | "svg"))
    };
    let blocks = rules(css).into_iter().filter(move |&(selectors, _)| on_root(selectors));
    let declarations = blocks.flat_map(|(_, block)| split(block, &Token::Semicolon));
    declarations.filter_map(|declaration| {
        let (name, value) = declaration.strip_prefix("--")?.split_once(':')?;
        Some((name.trim(), value.trim().trim_end_matches("!important").trim()))
    })
}

/// Copies `css`, putting what `replace` returns in place of a token. For a function that is given its inside too,
/// and replaces both.
fn rewrite(css: &str, replace: &dyn Fn(&Token, &str) -> Option<String>) -> String {
    fn copy(
        parser: &mut Parser,
        replace: &dyn Fn(&Token, &str) -> Option<String>,
        depth: usize,
        out: &mut String,
    ) {
        loop {
            let start = parser.position();
            let Ok(token) = parser.next_including_whitespace_and_comments().cloned() else {
                return;
            };
            let opener = parser.slice_from(start);
            let closer = match token {
                Token::Function(_) | Token::ParenthesisBlock => ")",
                Token::SquareBracketBlock => "]",
                Token::CurlyBracketBlock => "}",
                _ => {
                    out.push_str(replace(&token, "").as_deref().unwrap_or(opener));
                    continue;
                }
            };
            let mut content = String::new();
            if depth < MAX_DEPTH {
                inside(parser, |parser| copy(parser, replace, depth + 1, &mut content));
            } else {
                inside(parser, rest);
            }
            match replace(&token, &content) {
                Some(replacement) => out.push_str(&replacement),
                None => out.extend([opener, &content, closer]),
            }
        }
    }
    let mut out = String::new();
    copy(&mut Parser::new(css), replace, 0, &mut out);
    out
}

/// Replaces each `var()` by its variable's value, or else by its fallback.
pub(crate) fn substitute<'a>(css: &str, value_of: impl Fn(&str) -> Option<&'a str>) -> String {
    rewrite(css, &|token, content| {
        if !matches!(token, Token::Function(name) if name.eq_ignore_ascii_case("var")) {
            return None;
        }
        let (name, fallback) = content
            .split_once(',')
            .map_or((content, None), |(name, rest)| (name, Some(rest.trim())));
        Some(value_of(name.trim().strip_prefix("--")?).or(fallback)?.to_owned())
    })
}

/// Puts `prefix` before the id in each `url(#id)`.
pub(crate) fn prefix_urls(css: &str, prefix: &str) -> String {
    rewrite(css, &|token, content| {
        let url = match token {
            Token::UnquotedUrl(url) => url,
            Token::Function(name) if name.eq_ignore_ascii_case("url") => {
                content.trim().trim_matches(['"', '\''])
            }
            _ => return None,
        };
        let id = url.strip_prefix('#')?;
        let is_plain =
            id.chars().all(|character| character.is_alphanumeric() || "-_.:".contains(character));
        Some(if is_plain {
            format!("url(#{prefix}{id})")
        } else {
            format!("url(\"#{prefix}{}\")", id.replace('"', ""))
        })
    })
}

/// Makes a sheet apply only below `scope`, to ids that start with `prefix`. Imports are dropped.
pub(crate) fn confine(css: &str, scope: &str, prefix: &str) -> String {
    fn write(css: &str, scope: &str, prefix: &str, depth: usize, out: &mut String) {
        for (prelude, block) in rules(css) {
            let name =
                prelude.split([' ', '(', '\t', '\n']).next().unwrap_or("").to_ascii_lowercase();
            if matches!(&*name, "@font-face" | "@keyframes") {
                out.extend([prelude, " {", &prefix_urls(block, prefix), "}\n"]);
            } else if matches!(&*name, "@media" | "@supports" | "@layer" | "@container")
                && depth < 8
            {
                out.extend([prelude, " {\n"]);
                write(block, scope, prefix, depth + 1, out);
                out.push_str("}\n");
            } else if !prelude.starts_with('@') {
                let selectors = rewrite(prelude, &|token, _| match token {
                    Token::IDHash(id)
                        if !id.contains(|c: char| {
                            c.is_ascii_punctuation() && c != '-' && c != '_'
                        }) =>
                    {
                        Some(format!("#{prefix}{id}"))
                    }
                    _ => None,
                });
                let scoped: Vec<_> = arguments(&selectors)
                    .into_iter()
                    // After the scope, a leading combinator would select what lies beside it.
                    .map(
                        |selector| {
                            if selector.starts_with(['+', '~']) { ":not(*)" } else { selector }
                        },
                    )
                    .map(|selector| format!("{scope} {}", selector.replacen(":root", "svg", 1)))
                    .collect();
                out.extend([&scoped.join(", "), " {", &prefix_urls(block, prefix), "}\n"]);
            }
        }
    }
    let mut out = String::new();
    write(css, scope, prefix, 0, &mut out);
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_root_variables() {
        let css = "@import 'x'; /* c */ :root { --a: red; /* ; */ --b : rgb(1, 2, 3) !important } .x { --c: blue }";
        assert_eq!(root_variables(css).collect::<Vec<_>>(), [("a", "red"), ("b", "rgb(1, 2, 3)")]);
    }

    #[test]
    fn substitutes_variables() {
        let css =
            substitute("a { fill: var(--a); stroke: var(--b, var(--a)); x: var(--b) }", |name| {
                (name == "a").then_some("red")
            });
        assert_eq!(css, "a { fill: red; stroke: red; x: var(--b) }");
    }

    #[test]
    fn confines_a_sheet() {
        let css = "@import url(x.css); .a, #b > c { fill: url('#g'); stroke: #abc } @media print { :root { x: url(#h) } }";
        let confined = ".s .a, .s #p-b > c { fill: url(#p-g); stroke: #abc }\n@media print {\n.s svg { x: url(#p-h) }\n}\n";
        assert_eq!(confine(css, ".s", "p-"), confined);
        assert_eq!(confine("a, /**/ ~ * {b:c}", ".s", "p-"), ".s a, .s :not(*) {b:c}\n");
    }
}
