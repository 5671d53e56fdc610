//! Reads a file, and says on which line a mistake is.

use super::{Document, FORMAT, Lesson, Step, absolute, advice::advised, folder_of};
use crate::mesh::file::{self, FileError, printable};
use crate::scene::{Object, Scene, patch};
use serde::Deserialize;
use serde_path_to_error::Segment;
use std::{collections::BTreeMap, ops::Range, path::Path};
use toml::de::{DeTable, DeValue, ValueDeserializer};
use toml::{Spanned, Table};

const MOST_BYTES: u64 = 4_000_000;
const MOST_STEPS: usize = 500;
const MOST_OBJECTS: usize = 1_000;

#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("line {line}: {cause}")]
    Mistake { line: usize, cause: String },
    #[error("it has format {0}, from a newer Frustum Lab; this one reads format {FORMAT}. Please update")]
    Newer(i64),
}

impl OpenError {
    pub fn about(&self, path: &Path) -> String {
        format!("Cannot open {}: {self}.", file::name_of(path))
    }
}

pub fn open(path: &Path) -> Result<Document, OpenError> {
    let text = file::decode(file::read(path, MOST_BYTES)?).text;
    let mut document = parse(&text.replace("\r\n", "\n").replace('\r', "\n"))?;
    let folder = folder_of(path);
    document.map_paths(|path| absolute(&folder.join(with_slashes(&path.to_string_lossy()))));
    Ok(document)
}

/// In double quotes, TOML reads the Windows path `models\teapot.obj` as having a tab in it.
fn with_slashes(path: &str) -> String {
    let escapes =
        [('\\', "/"), ('\t', "/t"), ('\n', "/n"), ('\r', "/r"), ('\x08', "/b"), ('\x0C', "/f"), ('\x1B', "/e")];
    escapes.iter().fold(path.to_owned(), |path, (escaped, meant)| path.replace(*escaped, meant))
}

pub fn parse(text: &str) -> Result<Document, OpenError> {
    let reader = Reader { text };
    let mut top = DeTable::parse(text).map_err(|error| reader.error(error.span(), &error))?;
    let span = top.get_ref().get("format").map(Spanned::span).unwrap_or_default();
    match reader.take(top.get_mut(), "format")? {
        None | Some(FORMAT) => {}
        Some(newer) if newer > FORMAT => return Err(OpenError::Newer(newer)),
        Some(other) => return Err(reader.mistake(span, &format!("there is no format {other}"))),
    }
    let title = reader.take(top.get_mut(), "title")?.unwrap_or_default();
    let steps = top.get_mut().remove("step");
    let scene = reader.changed(&Scene::default(), top)?;

    let mut lesson = Lesson { title, steps: Vec::new() };
    let Some(steps) = steps else { return Ok(Document { scene, lesson }) };
    let span = steps.span();
    let not_a_list = || reader.mistake(span.clone(), "each step starts with [[step]], in double brackets");
    let DeValue::Array(steps) = steps.into_inner() else { return Err(not_a_list()) };
    for step in steps {
        let span = step.span();
        let DeValue::Table(mut table) = step.into_inner() else { return Err(not_a_list()) };
        if lesson.steps.len() == MOST_STEPS {
            return Err(reader.mistake(span, &format!("a lesson can have at most {MOST_STEPS} steps")));
        }
        let title = reader.take(&mut table, "title")?.unwrap_or_default();
        let caption = reader.take(&mut table, "caption")?.unwrap_or_default();
        let before = lesson.steps.last().map_or(&scene, |step| &step.scene);
        lesson.steps.push(Step { title, caption, scene: reader.changed(before, Spanned::new(span, table))? });
    }
    Ok(Document { scene, lesson })
}

/// Where a field was written, or else the nearest table around it.
fn place_of(field: &serde_path_to_error::Path, written: &Spanned<DeValue>) -> Range<usize> {
    let innermost = field.iter().fold(written, |value, segment| match segment {
        Segment::Map { key } => value.get_ref().get(key.as_str()).unwrap_or(value),
        Segment::Seq { index } => value.get_ref().get(*index).unwrap_or(value),
        _ => value,
    });
    innermost.span()
}

struct Reader<'a> {
    text: &'a str,
}

impl<'a> Reader<'a> {
    fn mistake(&self, span: Range<usize>, cause: &str) -> OpenError {
        let line = 1 + self.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count();
        OpenError::Mistake { line, cause: printable(cause, 400) }
    }

    fn error(&self, span: Option<Range<usize>>, error: &toml::de::Error) -> OpenError {
        let span = span.unwrap_or_default();
        let (before, after) = self.text.split_at_checked(span.start).unwrap_or_default();
        let line = [before.rsplit('\n').next(), after.lines().next()].map(Option::unwrap_or_default).concat();
        self.mistake(span, &advised(error.message(), &line))
    }

    fn typed<T: Deserialize<'a>>(&self, value: Spanned<DeValue<'a>>) -> Result<T, OpenError> {
        T::deserialize(ValueDeserializer::from(value)).map_err(|error| self.error(error.span(), &error))
    }

    fn take<T: Deserialize<'a>>(&self, table: &mut DeTable<'a>, key: &str) -> Result<Option<T>, OpenError> {
        table.remove(key).map(|value| self.typed(value)).transpose()
    }

    /// The scene `before`, with the changes in `table`.
    fn changed(&self, before: &Scene, table: Spanned<DeTable<'a>>) -> Result<Scene, OpenError> {
        let span = table.span();
        let value = |table| Spanned::new(span.clone(), DeValue::Table(table));
        let written = value(table.get_ref().clone());
        let changes: Table = self.typed(written.clone())?;

        // Merging loses the line numbers, so the changes are first checked on their own.
        let mut alone = table.into_inner();
        let objects = alone.get("objects").cloned();
        if let Some(DeValue::Table(_)) = objects.as_ref().map(Spanned::get_ref) {
            self.take::<BTreeMap<String, Object>>(&mut alone, "objects")?;
        }
        self.typed::<Scene>(value(alone))?;

        let objects_span = objects.as_ref().map_or(span.clone(), Spanned::span);
        let mut merged = Table::try_from(before).map_err(|error| self.mistake(span.clone(), &error.to_string()))?;
        patch::apply(&mut merged, changes).map_err(|name| {
            let entry = objects.as_ref().and_then(|objects| objects.get_ref().get(name.as_str()));
            self.mistake(
                entry.map_or(objects_span.clone(), Spanned::span),
                &format!("there is no object named `{name}`"),
            )
        })?;
        let scene: Scene = serde_path_to_error::deserialize(toml::Value::Table(merged))
            .map_err(|error| self.error(Some(place_of(error.path(), &written)), error.inner()))?;
        if scene.objects.len() > MOST_OBJECTS {
            return Err(self.mistake(objects_span, &format!("a scene can have at most {MOST_OBJECTS} objects")));
        }
        Ok(scene)
    }
}
