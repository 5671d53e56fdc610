//! Writes drawings as the pages of a PDF.

use super::drawing::{Drawing, Element, Image, Segment, TextRun};
use super::typefaces::{Typeface, Typefaces};
use crate::figure::{Ink, Pen};
use crate::host::Host;
use crate::mesh::Rgb;
use egui::{Rect, Vec2};
use pdf_writer::types::{CidFontType, FontFlags, LineJoinStyle, PageMode, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Ref, Str, TextStr};
use skrifa::MetadataProvider;
use std::collections::{BTreeSet, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;

const IDENTITY: SystemInfo = SystemInfo {
    registry: Str(b"Adobe"),
    ordering: Str(b"Identity"),
    supplement: 0,
};

/// A drawing, and where on the page it goes, in the page's points from the top left.
pub struct Placed {
    pub drawing: Drawing,
    pub rect: Rect,
    pub has_frame: bool,
}

struct Bookmark {
    title: String,
    page: Ref,
}

pub struct PdfWriter<'a> {
    pdf: Pdf,
    next: Ref,
    page_tree: Ref,
    resources: Ref,
    pages: Vec<Ref>,
    bookmarks: Vec<Bookmark>,
    typefaces: Typefaces<'a>,
    /// By a hash of their pixels, so that a picture on two pages is stored once.
    images: HashMap<u64, Ref>,
    /// In 255ths.
    opacities: BTreeSet<u8>,
}

fn deflated(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::new(6));
    // Writing to memory cannot fail.
    encoder
        .write_all(bytes)
        .and_then(|()| encoder.finish())
        .unwrap_or_default()
}

fn parts(colour: Rgb) -> [f32; 3] {
    colour.bytes().map(|part| f32::from(part) / 255.0)
}

fn trace(content: &mut Content, segments: &[Segment]) {
    let tidy = |value: f32| (value * 100.0).round() / 100.0;
    for segment in segments {
        match *segment {
            Segment::Move(to) => content.move_to(tidy(to.x), tidy(to.y)),
            Segment::Line(to) => content.line_to(tidy(to.x), tidy(to.y)),
            Segment::Curve([a, b, to]) => content.cubic_to(
                tidy(a.x),
                tidy(a.y),
                tidy(b.x),
                tidy(b.y),
                tidy(to.x),
                tidy(to.y),
            ),
            Segment::Close => content.close_path(),
        };
    }
}

impl<'a> PdfWriter<'a> {
    pub fn new(host: &'a dyn Host) -> Self {
        Self {
            pdf: Pdf::new(),
            page_tree: Ref::new(1),
            resources: Ref::new(2),
            next: Ref::new(3),
            pages: Vec::new(),
            bookmarks: Vec::new(),
            typefaces: Typefaces::new(host),
            images: HashMap::new(),
            opacities: BTreeSet::new(),
        }
    }

    fn set_opacity(&mut self, content: &mut Content, opacity: f32) {
        let level = (opacity * 255.0).round() as u8;
        self.opacities.insert(level);
        content.set_parameters(Name(format!("A{level}").as_bytes()));
    }

    fn path(&mut self, content: &mut Content, segments: &[Segment], fill: Ink, pen: Pen) {
        if fill.opacity > 0.0 {
            let [red, green, blue] = parts(fill.colour);
            self.set_opacity(content, fill.opacity);
            trace(content.set_fill_rgb(red, green, blue), segments);
            content.fill_nonzero();
        }
        if pen != Pen::NONE {
            let [red, green, blue] = parts(pen.ink.colour);
            self.set_opacity(content, pen.ink.opacity);
            trace(
                content
                    .set_stroke_rgb(red, green, blue)
                    .set_line_width(pen.width),
                segments,
            );
            content.stroke();
        }
    }

    /// Glyphs are given by number, so no letter of the text can mean anything to the PDF's own syntax.
    fn text(&mut self, content: &mut Content, run: &TextRun) {
        let set = self.typefaces.set(run);
        let [red, green, blue] = parts(run.colour);
        self.set_opacity(content, 1.0);
        content
            .set_fill_rgb(red, green, blue)
            .begin_text()
            .set_text_matrix([set.stretch, 0.0, 0.0, -1.0, run.at.x, run.at.y]);
        for span in set.spans {
            let glyphs: Vec<u8> = span
                .glyphs
                .iter()
                .flat_map(|glyph| glyph.id.to_be_bytes())
                .collect();
            content
                .set_font(Name(format!("F{}", span.typeface).as_bytes()), run.size)
                .show(Str(&glyphs));
        }
        content.end_text();
    }

    fn store_image(&mut self, image: &Image) -> Ref {
        let [width, height] = image.picture.size().as_ivec2().to_array();
        let mask = image.opacity.as_ref().map(|opacity| {
            let id = self.next.bump();
            let data = deflated(opacity);
            let mut mask = self.pdf.image_xobject(id, &data);
            mask.width(width)
                .height(height)
                .bits_per_component(8)
                .filter(Filter::FlateDecode);
            mask.color_space().device_gray();
            id
        });
        let id = self.next.bump();
        let data = deflated(&image.picture.rgb_bytes());
        let mut object = self.pdf.image_xobject(id, &data);
        object
            .width(width)
            .height(height)
            .bits_per_component(8)
            .interpolate(!image.is_exact)
            .filter(Filter::FlateDecode);
        object.color_space().device_rgb();
        if let Some(mask) = mask {
            object.s_mask(mask);
        }
        id
    }

    fn image(&mut self, content: &mut Content, image: &Image) {
        let mut hasher = DefaultHasher::new();
        (image.picture.width, &image.picture.pixels, &image.opacity).hash(&mut hasher);
        let id = self
            .images
            .get(&Hasher::finish(&hasher))
            .copied()
            .unwrap_or_else(|| self.store_image(image));
        self.images.insert(Hasher::finish(&hasher), id);
        let rect = image.rect;
        self.set_opacity(content, 1.0);
        content.save_state().transform([
            rect.width(),
            0.0,
            0.0,
            -rect.height(),
            rect.left(),
            rect.bottom(),
        ]);
        content
            .x_object(Name(format!("I{}", id.get()).as_bytes()))
            .restore_state();
    }

    /// `titles` become bookmarks that lead to it.
    pub fn page(&mut self, size: Vec2, drawings: &[Placed], titles: Vec<String>) {
        let mut content = Content::new();
        content
            .transform([1.0, 0.0, 0.0, -1.0, 0.0, size.y])
            .set_line_join(LineJoinStyle::RoundJoin);
        for Placed {
            drawing,
            rect,
            has_frame,
        } in drawings
        {
            let scale = rect.size() / drawing.size;
            for layer in &drawing.layers {
                content.save_state().transform([
                    scale.x,
                    0.0,
                    0.0,
                    scale.y,
                    rect.left(),
                    rect.top(),
                ]);
                content
                    .rect(
                        layer.clip.left(),
                        layer.clip.top(),
                        layer.clip.width(),
                        layer.clip.height(),
                    )
                    .clip_nonzero()
                    .end_path();
                for element in &layer.elements {
                    match element {
                        Element::Path {
                            segments,
                            fill,
                            pen,
                        } => self.path(&mut content, segments, *fill, *pen),
                        Element::Text(run) => self.text(&mut content, run),
                        Element::Image(image) => self.image(&mut content, image),
                    }
                }
                content.restore_state();
            }
            if *has_frame {
                content
                    .set_stroke_gray(0.6)
                    .set_line_width(0.5)
                    .rect(rect.left(), rect.top(), rect.width(), rect.height())
                    .stroke();
            }
        }
        let [page_id, contents] = [self.next.bump(), self.next.bump()];
        self.pdf
            .stream(contents, &deflated(&content.finish()))
            .filter(Filter::FlateDecode);
        let mut page = self.pdf.page(page_id);
        page.parent(self.page_tree)
            .media_box(pdf_writer::Rect::new(0.0, 0.0, size.x, size.y))
            .contents(contents);
        page.pair(Name(b"Resources"), self.resources);
        self.pages.push(page_id);
        self.bookmarks
            .extend(titles.into_iter().map(|title| Bookmark {
                title,
                page: page_id,
            }));
    }

    fn font(&mut self, index: usize, typeface: &Typeface) -> Result<Ref, String> {
        let [font, glyphs, descriptor, file, letters] = [(); 5].map(|()| self.next.bump());
        let subset = typeface.subset()?;
        let has_cubic_outlines = subset.starts_with(b"OTTO");
        let name = format!("FRUST{}+Font{index}", char::from(b'A' + (index % 26) as u8));
        let name = Name(name.as_bytes());
        self.pdf
            .type0_font(font)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(glyphs)
            .to_unicode(letters);

        let mut cid = self.pdf.cid_font(glyphs);
        cid.subtype(if has_cubic_outlines {
            CidFontType::Type0
        } else {
            CidFontType::Type2
        })
        .base_font(name)
        .system_info(IDENTITY)
        .font_descriptor(descriptor);
        if !has_cubic_outlines {
            cid.cid_to_gid_map_predefined(Name(b"Identity"));
        }
        let mut widths = cid.widths();
        let mut to_unicode = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        for (&letter, glyph) in &typeface.glyphs {
            widths.consecutive(glyph.id, [1000.0 * glyph.advance]);
            to_unicode.pair(glyph.id, letter);
        }
        widths.finish();
        cid.finish();
        self.pdf.cmap(letters, &to_unicode.finish());

        let metrics = typeface
            .original()
            .map(|font| {
                font.metrics(
                    skrifa::instance::Size::new(1000.0),
                    skrifa::instance::LocationRef::default(),
                )
            })
            .unwrap_or_default();
        let bounds = metrics.bounds.unwrap_or_default();
        let mut about = self.pdf.font_descriptor(descriptor);
        about
            .name(name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(pdf_writer::Rect::new(
                bounds.x_min,
                bounds.y_min,
                bounds.x_max,
                bounds.y_max,
            ));
        about
            .italic_angle(metrics.italic_angle)
            .ascent(metrics.ascent)
            .descent(metrics.descent)
            .cap_height(metrics.cap_height.unwrap_or(700.0))
            .stem_v(80.0);
        if has_cubic_outlines {
            about.font_file3(file)
        } else {
            about.font_file2(file)
        };
        about.finish();
        let data = deflated(&subset);
        let mut stream = self.pdf.stream(file, &data);
        stream.filter(Filter::FlateDecode);
        if has_cubic_outlines {
            stream.pair(Name(b"Subtype"), Name(b"OpenType"));
        }
        Ok(font)
    }

    fn outline(&mut self) -> Option<Ref> {
        let items: Vec<Ref> = self.bookmarks.iter().map(|_| self.next.bump()).collect();
        let ends = [*items.first()?, *items.last()?];
        let root = self.next.bump();
        self.pdf
            .outline(root)
            .first(ends[0])
            .last(ends[1])
            .count(items.len() as i32);
        for (index, bookmark) in self.bookmarks.iter().enumerate() {
            let mut item = self.pdf.outline_item(items[index]);
            item.parent(root).title(TextStr(&bookmark.title));
            if let Some(&before) = items.get(index.wrapping_sub(1)) {
                item.prev(before);
            }
            if let Some(&after) = items.get(index + 1) {
                item.next(after);
            }
            item.dest().page(bookmark.page).fit();
        }
        Some(root)
    }

    pub fn finish(mut self, title: &str) -> Result<Vec<u8>, String> {
        let mut fonts = Vec::new();
        for (index, typeface) in std::mem::take(&mut self.typefaces.all)
            .iter()
            .enumerate()
            .filter(|(_, typeface)| !typeface.glyphs.is_empty())
        {
            fonts.push((format!("F{index}"), self.font(index, typeface)?));
        }
        let mut states = Vec::new();
        for level in std::mem::take(&mut self.opacities) {
            let id = self.next.bump();
            self.pdf
                .ext_graphics(id)
                .stroking_alpha(f32::from(level) / 255.0)
                .non_stroking_alpha(f32::from(level) / 255.0);
            states.push((format!("A{level}"), id));
        }
        let mut images: Vec<_> = self
            .images
            .values()
            .map(|&id| (format!("I{}", id.get()), id))
            .collect();
        images.sort();
        let mut resources = self.pdf.indirect(self.resources).dict();
        for (kind, entries) in [("Font", fonts), ("ExtGState", states), ("XObject", images)] {
            resources.insert(Name(kind.as_bytes())).dict().pairs(
                entries
                    .iter()
                    .map(|(name, id)| (Name(name.as_bytes()), *id)),
            );
        }
        resources.finish();

        self.pdf
            .pages(self.page_tree)
            .kids(self.pages.iter().copied())
            .count(self.pages.len() as i32);
        let outline = self.outline();
        self.pdf
            .document_info(self.next.bump())
            .title(TextStr(title))
            .creator(TextStr("Frustum Lab"));
        let mut catalog = self.pdf.catalog(self.next.bump());
        catalog.pages(self.page_tree);
        if let Some(outline) = outline {
            catalog.outlines(outline).page_mode(PageMode::UseOutlines);
        }
        catalog.finish();
        Ok(self.pdf.finish())
    }
}
