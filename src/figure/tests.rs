//! Figures are made and checked without egui.

use super::marks::{Mark, TextMeasure};
use super::plot::{Axis, Plot};
use super::*;
use crate::mesh::{Picture, Rgb};
use emath::{Pos2, Rect, Vec2, pos2, vec2};

struct Typewriter;

impl TextMeasure for Typewriter {
    fn wrapped_size(&self, text: &str, font: Font, _: f32) -> Vec2 {
        vec2(0.6 * text.chars().count() as f32, 1.0) * font.size
    }
}

const VIEW: Rect = Rect::from_min_max(Pos2::ZERO, pos2(400.0, 300.0));

fn text_boxes(figure: &Figure) -> Vec<Rect> {
    let place = |mark: &Mark| match mark {
        Mark::Text {
            at,
            anchor,
            text,
            font,
            ..
        } if !text.is_empty() => Some(anchor.anchor_size(*at, Typewriter.size_of(text, *font))),
        _ => None,
    };
    figure.marks.iter().filter_map(place).collect()
}

#[track_caller]
fn assert_apart_and_in_view(boxes: &[Rect]) {
    for (index, one) in boxes.iter().enumerate() {
        assert!(
            VIEW.contains_rect(*one) && boxes[..index].iter().all(|other| !other.intersects(*one)),
            "{boxes:?}"
        );
    }
}

#[test]
fn a_line_crosses_only_the_rectangles_on_its_way() {
    let line = [Pos2::ZERO, pos2(10.0, 10.0)];
    let square = |x, y| Rect::from_center_size(pos2(x, y), Vec2::splat(2.0));
    assert!(crosses(line, square(5.0, 5.0)) && crosses(line, square(5.0, 6.9)));
    assert!(!crosses(line, square(5.0, 7.1)) && !crosses(line, square(12.0, 12.0)));
}

#[test]
fn labels_of_one_point_do_not_cover_each_other() {
    let mut canvas = Canvas::new(VIEW, Theme::Dark.palette(), &Typewriter);
    for text in ["near", "far", "eye", "probe"] {
        canvas.label(pos2(200.0, 150.0), text, Rgb::WHITE);
    }
    let boxes = text_boxes(&canvas.finish());
    assert_eq!(boxes.len(), 4);
    assert_apart_and_in_view(&boxes);
}

#[test]
fn a_plots_numbers_and_a_matrixs_cells_keep_apart() {
    let palette = Theme::Dark.palette();
    let mut plot = Plot::new(
        Axis {
            logarithmic: true,
            ..Axis::linear(0.001, 1e4)
        },
        Axis::linear(0.0, 1.0),
    );
    plot.name("Stored depth", Rgb::WHITE);
    let boxes = text_boxes(&plot.figure(VIEW, palette, &Typewriter));
    assert!(boxes.len() > 8);
    assert_apart_and_in_view(&boxes);

    let matrix = formula::Block::matrix(
        "P",
        glam::DMat4::from_cols_array(&[-12.345; 16]),
        crate::theory::Vectors::Column,
    );
    let boxes =
        text_boxes(&formula::set(&Typewriter, VIEW, &[vec![matrix.into()]], palette).figure);
    assert_eq!(boxes.len(), 17);
    assert_apart_and_in_view(&boxes);
}

/// How many pixels' worth of white the run leaves on a black picture.
fn ink_of(run: GuideRun, picture: &mut Picture) -> f32 {
    paint_guides(&[run], picture);
    picture
        .pixels
        .iter()
        .map(|&pixel| Rgb(pixel).channels().x / 255.0)
        .sum()
}

#[test]
fn a_guide_lays_down_its_length_times_its_width_and_less_where_hidden() {
    for (sight, expected) in [(Sight::Seen, 100.0), (Sight::Hidden, 30.0)] {
        let mut picture = Picture::from_fn(64, 64, |_, _| Rgb::BLACK);
        let run = GuideRun {
            ends: [pos2(10.0, 10.3), pos2(50.0, 40.3)],
            pen: Pen::new(2.0, Rgb::WHITE),
            sight,
        };
        let ink = ink_of(run, &mut picture);
        assert!((ink - expected).abs() < 1.5, "{ink}");
    }
}

#[test]
fn a_guide_loses_no_ink_between_the_bands_that_threads_paint() {
    for end in [
        pos2(390.0, 20.0),
        pos2(390.0, 64.0),
        pos2(390.0, 290.0),
        pos2(40.0, 290.0),
        pos2(390.0, 66.0),
    ] {
        let start = pos2(10.0, 64.0);
        let mut picture = Picture::from_fn(400, 300, |_, _| Rgb::BLACK);
        let run = GuideRun {
            ends: [start, end],
            pen: Pen::new(6.0, Rgb::WHITE),
            sight: Sight::Seen,
        };
        let ink = ink_of(run, &mut picture);
        assert!(
            (ink / (6.0 * start.distance(end)) - 1.0).abs() < 0.003,
            "{end}: {ink}"
        );
    }
}
