//! Reads a file's text, and says on which line a mistake is.

use super::migration;
use super::patch::{self, FORMAT, OBJECTS, PatchError};
use super::{advice::advised, odd_values::odd_values, tidy::tidied};
use crate::mesh::file::{FileError, name_of, printable};
use crate::scene::{
    Document, Lesson, MAX_OBJECTS, MAX_STEPS, Object, Scene, Slide, Step, Vocabulary,
};
use serde::Deserialize;
use serde_path_to_error::Segment;
use std::{collections::BTreeMap, ops::Range, path::Path, sync::Arc};
use toml::de::{DeTable, DeValue, ValueDeserializer};
use toml::{Spanned, Table};

const MAX_WARNINGS: usize = 20;
const MAX_PARTS: usize = 60;

#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("line {line}: {cause}")]
    Mistake { line: usize, cause: String },
    #[error(
        "it has format {0}, from a newer Frustum Lab; this one reads up to format {FORMAT}. Please update"
    )]
    Newer(i64),
}

impl OpenError {
    pub fn about(&self, path: &Path) -> String {
        format!("Cannot open {}: {self}.", name_of(path))
    }
}

#[derive(Debug)]
pub struct Opened {
    pub document: Document,
    pub warnings: Vec<String>,
}

pub fn parse(text: &str) -> Result<Opened, OpenError> {
    if let Ok(top) = DeTable::parse(text) {
        return Reader {
            text,
            warnings: Vec::new(),
        }
        .document(top);
    }
    let text = tidied(text);
    let reader = Reader {
        text: &text,
        warnings: Vec::new(),
    };
    let top = DeTable::parse(&text).map_err(|error| reader.error(error.span(), &error))?;
    reader.document(top)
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

fn entry<'v, 'a>(
    table: &'v Spanned<DeValue<'a>>,
    keys: &[&str],
) -> Option<&'v Spanned<DeValue<'a>>> {
    keys.iter()
        .try_fold(table, |value, key| value.get_ref().get(*key))
}

/// Takes the slide's fields out of a step's table, which leaves the changes to the scene.
fn take_slide<'a>(step: &mut Spanned<DeTable<'a>>) -> Spanned<DeValue<'a>> {
    let mut slide = DeTable::new();
    for key in Slide::KEYS {
        if let Some((key, value)) = step.get_mut().remove_entry(key) {
            slide.insert(key, value);
        }
    }
    Spanned::new(step.span(), DeValue::Table(slide))
}

/// Where a field such as `card.lines.2` of the step with this id was written, or else the nearest table around it.
pub fn line_of_field(text: &str, step_id: usize, field: &str) -> Option<usize> {
    let top = DeTable::parse(text).ok()?;
    let step = top.get_ref().get("step")?.get_ref().get(step_id)?;
    let innermost = field
        .split('.')
        .fold(step, |value, key| match key.parse::<usize>() {
            Ok(index) => value.get_ref().get(index).unwrap_or(value),
            Err(_) => value.get_ref().get(key).unwrap_or(value),
        });
    Some(
        Reader {
            text,
            warnings: Vec::new(),
        }
        .line_of(innermost.span()),
    )
}

struct Reader<'a> {
    text: &'a str,
    warnings: Vec<String>,
}

impl<'a> Reader<'a> {
    fn document(mut self, mut top: Spanned<DeTable<'a>>) -> Result<Opened, OpenError> {
        if top.get_ref().is_empty() {
            self.warnings
                .push("it holds no settings, so it shows the opening scene".to_owned());
        }
        let format = self.format(top.get_mut())?;
        let vocabulary = Vocabulary {
            words: self.take(top.get_mut(), "words")?.unwrap_or_default(),
            decimal_comma: self
                .take(top.get_mut(), "decimal_comma")?
                .unwrap_or_default(),
        };
        let title = self.take(top.get_mut(), "title")?.unwrap_or_default();
        let step_tables = top.get_mut().remove("step");
        let scene = self.changed(&Arc::default(), top)?;

        let mut steps: Vec<Step> = Vec::new();
        for (id, mut table) in self.step_tables(step_tables)?.into_iter().enumerate() {
            let title = self.take(table.get_mut(), "title")?.unwrap_or_default();
            let caption = self.take(table.get_mut(), "caption")?.unwrap_or_default();
            let written_slide = take_slide(&mut table);
            let before = steps.last().map_or(&scene, |step| &step.scene);
            let scene = self.changed(before, table)?;
            let slide = Arc::new(self.slide(written_slide, &scene)?);
            steps.push(Step {
                id,
                title,
                caption,
                scene,
                slide,
            });
        }
        // A file that states no format is of the first, unless it has what only the second knows.
        let has_slides =
            !vocabulary.is_english() || steps.iter().any(|step| *step.slide != Slide::default());
        if format.map_or(!has_slides, |format| format == 1) {
            for step in &mut steps {
                migration::from_format_1(step);
            }
        }
        let document = Document {
            scene,
            lesson: Lesson {
                title,
                vocabulary,
                steps,
            },
            written: Some(self.text.into()),
        };
        Ok(Opened {
            document,
            warnings: self.warnings,
        })
    }

    /// The changes that it holds are read as a step's are, so that their mistakes get their lines too.
    fn slide(
        &mut self,
        written: Spanned<DeValue<'a>>,
        scene: &Arc<Scene>,
    ) -> Result<Slide, OpenError> {
        let slide: Slide = self.typed(written.clone())?;
        let parts = [
            slide.builds.len(),
            slide.card.lines.len(),
            slide.card.table.len(),
            slide.titles.len(),
            slide.annotations.len(),
        ];
        let asked = slide.question.iter().flat_map(|question| {
            [
                question.choices.len(),
                question.numbers.len(),
                question.cells.len(),
            ]
        });
        if parts
            .into_iter()
            .chain(asked)
            .chain(slide.card.table.iter().map(Vec::len))
            .any(|count| count > MAX_PARTS)
        {
            return Err(self.mistake(
                written.span(),
                &format!(
                    "a slide can have at most {MAX_PARTS} builds, lines, rows, columns, annotations or answers"
                ),
            ));
        }
        let mut after = |before: &Arc<Scene>, changes: Option<&Spanned<DeValue<'a>>>| match changes
            .map(|changes| (changes.span(), changes.get_ref()))
        {
            Some((span, DeValue::Table(table))) => {
                self.changed(before, Spanned::new(span, table.clone()))
            }
            _ => Ok(before.clone()),
        };
        after(scene, entry(&written, &["compare"]))?;
        let mut scene = after(scene, entry(&written, &["question", "solution"]))?;
        for build in entry(&written, &["builds"])
            .and_then(|builds| builds.get_ref().as_array())
            .into_iter()
            .flatten()
        {
            scene = after(&scene, entry(build, &["scene"]))?;
        }
        Ok(slide)
    }

    fn format(&self, top: &mut DeTable<'a>) -> Result<Option<i64>, OpenError> {
        let Some(written) = top.remove("format") else {
            return Ok(None);
        };
        let span = written.span();
        let in_quotes = written
            .get_ref()
            .as_str()
            .and_then(|text| text.trim().parse().ok());
        match in_quotes.map_or_else(|| self.typed(written), Ok)? {
            known @ 1..=FORMAT => Ok(Some(known)),
            newer if newer > FORMAT => Err(OpenError::Newer(newer)),
            other => Err(self.mistake(span, &format!("there is no format {other}"))),
        }
    }

    fn step_tables(
        &self,
        steps: Option<Spanned<DeValue<'a>>>,
    ) -> Result<Vec<Spanned<DeTable<'a>>>, OpenError> {
        let Some(steps) = steps else {
            return Ok(Vec::new());
        };
        let span = steps.span();
        let not_a_list = || {
            self.mistake(
                span.clone(),
                "each step starts with [[step]], in double brackets",
            )
        };
        let DeValue::Array(steps) = steps.into_inner() else {
            return Err(not_a_list());
        };
        let mut tables = Vec::new();
        for step in steps {
            let span = step.span();
            let DeValue::Table(table) = step.into_inner() else {
                return Err(not_a_list());
            };
            if tables.len() == MAX_STEPS {
                return Err(self.mistake(
                    span,
                    &format!("a lesson can have at most {MAX_STEPS} steps"),
                ));
            }
            tables.push(Spanned::new(span, table));
        }
        Ok(tables)
    }

    /// The scene `before`, with the changes in `table`.
    fn changed(
        &mut self,
        before: &Arc<Scene>,
        table: Spanned<DeTable<'a>>,
    ) -> Result<Arc<Scene>, OpenError> {
        if table.get_ref().is_empty() {
            return Ok(before.clone());
        }
        let span = table.span();
        let written = Spanned::new(span.clone(), DeValue::Table(table.get_ref().clone()));
        let changes: Table = self.typed(written.clone())?;
        let objects = entry(&written, &[OBJECTS]);

        // Merging loses the line numbers, so the changes are first checked on their own.
        let mut alone = table.into_inner();
        if objects.is_some_and(|objects| objects.get_ref().is_table()) {
            self.take::<BTreeMap<String, Object>>(&mut alone, OBJECTS)?;
        }
        self.typed::<Scene>(Spanned::new(span.clone(), DeValue::Table(alone)))?;

        let object_named = |name: &str| entry(&written, &[OBJECTS, name]).unwrap_or(&written);
        let scene = patch::apply(before, changes).map_err(|error| match error {
            PatchError::NoSuchObject(name) => self.mistake(
                object_named(&name).span(),
                &format!("there is no object named `{name}`"),
            ),
            PatchError::Field(object, error) => {
                let table = object.as_deref().map_or(&written, object_named);
                self.error(Some(place_of(error.path(), table)), error.inner())
            }
            PatchError::Unwritable(error) => self.mistake(span, &error.to_string()),
        })?;
        if scene.objects.len() > MAX_OBJECTS {
            let cause = format!("a scene can have at most {MAX_OBJECTS} objects");
            return Err(self.mistake(objects.unwrap_or(&written).span(), &cause));
        }
        self.warn_of_odd_values(&scene, &written);
        Ok(Arc::new(scene))
    }

    /// Each gets its warning where it is written, and not again in the steps that inherit it.
    fn warn_of_odd_values(&mut self, scene: &Scene, written: &Spanned<DeValue>) {
        for odd in odd_values(scene) {
            if let Some(value) = entry(written, odd.field)
                && self.warnings.len() < MAX_WARNINGS
            {
                let line = self.line_of(value.span());
                self.warnings.push(format!(
                    "line {line}: {} {}",
                    odd.field.join("."),
                    odd.problem
                ));
            }
        }
    }

    fn take<T: Deserialize<'a>>(
        &self,
        table: &mut DeTable<'a>,
        key: &str,
    ) -> Result<Option<T>, OpenError> {
        table.remove(key).map(|value| self.typed(value)).transpose()
    }

    fn typed<T: Deserialize<'a>>(&self, value: Spanned<DeValue<'a>>) -> Result<T, OpenError> {
        T::deserialize(ValueDeserializer::from(value))
            .map_err(|error| self.error(error.span(), &error))
    }

    fn error(&self, span: Option<Range<usize>>, error: &toml::de::Error) -> OpenError {
        let span = span.unwrap_or_default();
        let (before, after) = self.text.split_at_checked(span.start).unwrap_or_default();
        let line = [before.rsplit('\n').next(), after.lines().next()]
            .map(Option::unwrap_or_default)
            .concat();
        self.mistake(span, &advised(error.message(), &line))
    }

    fn mistake(&self, span: Range<usize>, cause: &str) -> OpenError {
        OpenError::Mistake {
            line: self.line_of(span),
            cause: printable(cause, 400),
        }
    }

    fn line_of(&self, span: Range<usize>) -> usize {
        1 + self
            .text
            .bytes()
            .take(span.start)
            .filter(|&byte| byte == b'\n')
            .count()
    }
}
