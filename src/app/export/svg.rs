//! Writes a drawing as SVG, with its fonts and pictures inside.

use super::drawing::{Drawing, Element, Image, Segment, TextRun};
use super::{encode::png_with_opacity, typefaces::Typefaces, web_font};
use crate::figure::{Face, Ink};
use crate::host::Host;
use base64::{Engine, prelude::BASE64_STANDARD};
use egui::Rect;

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

fn paint(property: &str, ink: Ink) -> String {
    match ink.opacity {
        0.0 => format!("{property}=\"none\""),
        1.0 => format!("{property}=\"#{:06x}\"", ink.colour.0),
        opacity => format!(
            "{property}=\"#{:06x}\" {property}-opacity=\"{opacity:.3}\"",
            ink.colour.0
        ),
    }
}

fn place(rect: Rect) -> String {
    format!(
        "x=\"{:.2}\" y=\"{:.2}\" width=\"{:.2}\" height=\"{:.2}\"",
        rect.left(),
        rect.top(),
        rect.width(),
        rect.height()
    )
}

fn outline(segments: &[Segment]) -> String {
    let point = |point: egui::Pos2| format!("{:.2} {:.2}", point.x, point.y);
    let command = |segment: &Segment| match *segment {
        Segment::Move(to) => format!("M{}", point(to)),
        Segment::Line(to) => format!("L{}", point(to)),
        Segment::Curve(points) => format!("C{}", points.map(point).join(" ")),
        Segment::Close => "Z".to_owned(),
    };
    segments.iter().map(command).collect()
}

/// Its weight and slant, which also choose the stand-in for a reader that ignores embedded fonts.
fn look(face: Option<Face>) -> String {
    let name = face.map_or("", Face::name).to_lowercase();
    format!(
        "font-weight:{};font-style:{}",
        if name.contains("bold") {
            "bold"
        } else {
            "normal"
        },
        if name.contains("italic") {
            "italic"
        } else {
            "normal"
        }
    )
}

fn stand_in(face: Option<Face>) -> &'static str {
    match face {
        Some(Face::Math(_)) => "'Times New Roman',serif",
        Some(Face::Code) => "'DejaVu Sans Mono',monospace",
        _ => "'DejaVu Sans Condensed','Arial Narrow',sans-serif",
    }
}

fn text(run: &TextRun, typefaces: &mut Typefaces) -> String {
    let set = typefaces.set(run);
    let spans: String = set
        .spans
        .iter()
        .map(|span| {
            format!(
                "<tspan class=\"f{}\">{}</tspan>",
                span.typeface,
                escaped(&span.text)
            )
        })
        .collect();
    format!(
        "<text transform=\"matrix({:.4} 0 0 1 {:.2} {:.2})\" font-size=\"{}\" {}>{spans}</text>\n",
        set.stretch,
        run.at.x,
        run.at.y,
        run.size,
        paint("fill", run.colour.into())
    )
}

fn image(image: &Image) -> Result<String, String> {
    let data = BASE64_STANDARD.encode(png_with_opacity(&image.picture, image.opacity.as_deref())?);
    let sharp = if image.is_exact {
        " image-rendering=\"optimizeSpeed\" style=\"image-rendering:pixelated\""
    } else {
        ""
    };
    Ok(format!(
        "<image {} preserveAspectRatio=\"none\"{sharp} xlink:href=\"data:image/png;base64,{data}\"/>\n",
        place(image.rect)
    ))
}

/// `size` is in pixels.
pub fn write(drawing: &Drawing, size: glam::UVec2, host: &dyn Host) -> Result<Vec<u8>, String> {
    let mut typefaces = Typefaces::new(host);
    let mut body = String::new();
    for (index, layer) in drawing
        .layers
        .iter()
        .enumerate()
        .filter(|(_, layer)| !layer.elements.is_empty())
    {
        body += &format!(
            "<clipPath id=\"c{index}\"><rect {}/></clipPath>\n<g clip-path=\"url(#c{index})\">\n",
            place(layer.clip)
        );
        for element in &layer.elements {
            body += &match element {
                Element::Path {
                    segments,
                    fill,
                    pen,
                } => format!(
                    "<path d=\"{}\" {} {} stroke-width=\"{:.2}\"/>\n",
                    outline(segments),
                    paint("fill", *fill),
                    paint("stroke", pen.ink),
                    pen.width
                ),
                Element::Text(run) => text(run, &mut typefaces),
                Element::Image(picture) => image(picture)?,
            };
        }
        body += "</g>\n";
    }
    let mut style = "text{white-space:pre;font-kerning:none}\n".to_owned();
    for (index, typeface) in typefaces
        .all
        .iter()
        .enumerate()
        .filter(|(_, typeface)| !typeface.glyphs.is_empty())
    {
        let font = web_font::of(typeface)?;
        // Figures that share a web page must not take each other's subsets.
        let family = format!(
            "lab-{:08x}",
            font.iter()
                .fold(0u32, |hash, &byte| hash.wrapping_mul(31) ^ u32::from(byte))
        );
        let look = look(typeface.face);
        style += &format!(
            "@font-face{{font-family:{family};{look};src:url(data:font/ttf;base64,{})}}\n",
            BASE64_STANDARD.encode(font)
        );
        style += &format!(
            ".f{index}{{font-family:{family},{};{look}}}\n",
            stand_in(typeface.face)
        );
    }
    let root = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"{}\" height=\"{}\" viewBox=\"0 0 {:.2} {:.2}\" xml:space=\"preserve\" stroke-linejoin=\"round\">",
        size.x, size.y, drawing.size.x, drawing.size.y
    );
    Ok(format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{root}\n<style>\n{style}</style>\n{body}</svg>\n").into_bytes())
}
