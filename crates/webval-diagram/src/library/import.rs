//! Loads the file that a template names: another diagram, an SVG or a raster image.

use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::{Loaded, Loader};
use crate::diagnostic::{Fault, quote};
use crate::embed::{Drawing, EmbedError};
use crate::files::{FileError, beside};
use crate::limit::MAX_SOURCE_BYTES;
use crate::syntax::Name;
use crate::{Limit, Reason};

impl Loader<'_> {
    /// Loads a file once, however many templates name it.
    pub(super) fn import(&mut self, name: &Name) -> Result<Option<Loaded>, Box<Fault>> {
        let is_url = ["http://", "https://"].iter().any(|scheme| name.text.starts_with(scheme));
        let near = beside(&self.library.documents[name.span.file as usize].path, &name.text);
        let path = if name.span.file > 0 && self.options.files.exists(&near) {
            near
        } else {
            beside("", &name.text)
        };
        let extension = path
            .rsplit_once('.')
            .map_or(String::new(), |(_, extension)| extension.to_ascii_lowercase());
        let loaded = match (self.by_path.get(&path), image_type(&extension)) {
            (Some(loaded), _) => Ok(loaded.clone()),
            (None, Some(_)) if is_url => Ok(Loaded::Image(name.text.replace(' ', "%20").into())),
            (None, None) if is_url => {
                Err(FileError::Refused("only raster images can be URLs".to_owned()))
            }
            (None, Some(media_type)) => self.image(name, &path, media_type),
            (None, None) => match self.options.files.text(&path) {
                Ok(text) if text.len() > MAX_SOURCE_BYTES => Err(FileError::TooLarge),
                Ok(text) if extension == "svg" => match Drawing::new(&text) {
                    Ok(drawing) => Ok(Loaded::Drawing(Arc::new(drawing))),
                    Err(EmbedError::TooDeep) => {
                        return Err(Box::new(Fault::limit(Limit::Nesting, name.span)));
                    }
                    Err(error @ (EmbedError::Entities | EmbedError::TooMany(..))) => {
                        let message = format!("cannot import {}: {error}", quote(&name.text));
                        let reason = Reason::Limit(Limit::FileSize);
                        return Err(Box::new(Fault::error(reason, name.span, message)));
                    }
                    Err(error) => Err(FileError::Refused(error.to_string())),
                },
                Ok(text) => {
                    let number = self.report.import(&path, &text, name.span);
                    self.parse(path.clone(), &text, number);
                    Ok(Loaded::File(number as usize))
                }
                Err(error) => Err(error),
            },
        };
        match loaded {
            Ok(loaded) => Ok(Some(self.by_path.entry(path).or_insert(loaded).clone())),
            Err(FileError::TooLarge) => Err(Box::new(Fault::limit(Limit::FileSize, name.span))),
            Err(error) => {
                let message = format!("cannot import {}: {error}", quote(&name.text));
                self.report.add(Fault::error(Reason::Import, name.span, message));
                Ok(None)
            }
        }
    }

    fn image(&mut self, name: &Name, path: &str, media_type: &str) -> Result<Loaded, FileError> {
        let files = self.options.files;
        if self.options.embed_images {
            return Ok(Loaded::Image(
                format!("data:{media_type};base64,{}", STANDARD.encode(files.bytes(path)?)).into(),
            ));
        }
        // The diagram's own spelling is kept, so that a link can be verbatim.
        let link = files.link(if name.span.file == 0 { &name.text } else { path })?;
        if !files.exists(path) {
            let message =
                format!("there is no file {}; the picture links to it all the same", quote(path));
            self.report.add(Fault::warning(Reason::Import, name.span, message));
        }
        Ok(Loaded::Image(as_url(&link).into()))
    }
}

fn image_type(extension: &str) -> Option<&'static str> {
    Some(match extension {
        "png" => "image/png",
        "jpg" | "jpeg" => "image/jpeg",
        "gif" => "image/gif",
        "webp" => "image/webp",
        "bmp" => "image/bmp",
        _ => return None,
    })
}

/// Escapes what a URL would not read as part of a path. With the colon escaped, no name becomes a scheme.
fn as_url(path: &str) -> String {
    let mut url = String::new();
    for character in path.chars() {
        if !character.is_ascii()
            || character.is_ascii_alphanumeric()
            || "/._-~!$&'()*+,;=@".contains(character)
        {
            url.push(character);
        } else {
            url += &format!("%{:02X}", u32::from(character));
        }
    }
    url
}
