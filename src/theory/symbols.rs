//! The cells of P as formulas. A test evaluates every one and holds it against the matrix.

use super::number::short;
use super::{FovAxis, Kind, Projection, Setting};

/// A sum of terms over a denominator. In the text, each variable is a single letter of [`VARIABLES`].
#[derive(Clone, Debug, Default)]
pub struct Formula {
    terms: Vec<(f64, &'static str)>,
    below: &'static str,
}

/// Letters that stand for numbers, and what they mean.
pub const VARIABLES: [(&str, &str); 19] = [
    ("θ", "FOV"),
    ("a", "aspect"),
    ("n", "near"),
    ("f", "far"),
    ("l", "left"),
    ("r", "right"),
    ("b", "bottom"),
    ("t", "top"),
    ("α", "angle"),
    ("s", "depth scale"),
    ("D", "distance of the view plane"),
    ("Q", "distance of the centre from it"),
    ("u", "lean in x"),
    ("v", "lean in y"),
    ("δ", "dolly"),
    ("m", "common factor"),
    ("k", "growth of w with distance"),
    ("w₁", "w at near"),
    ("w₂", "w at far"),
];

/// A formula, ready to be set as a fraction.
#[derive(Clone, Debug, PartialEq)]
pub struct Fraction {
    pub negative: bool,
    pub above: String,
    /// Empty if there is no denominator.
    pub below: String,
}

impl std::fmt::Display for Fraction {
    /// On one line, with the brackets that this needs.
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let grouped = |text: &str, signs: &[char]| {
            if text.contains(signs) {
                format!("({text})")
            } else {
                text.to_owned()
            }
        };
        let sign = if self.negative { "−" } else { "" };
        match self.below.as_str() {
            "" => write!(out, "{sign}{}", self.above),
            below => write!(
                out,
                "{sign}{} / {}",
                grouped(&self.above, &[' ']),
                grouped(below, &[' ', '·'])
            ),
        }
    }
}

fn over(terms: &[(f64, &'static str)], below: &'static str) -> Formula {
    Formula {
        terms: terms
            .iter()
            .copied()
            .filter(|(factor, _)| *factor != 0.0)
            .collect(),
        below,
    }
}

/// Splits text into words and the single signs between them.
fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let first = rest.chars().next()?.len_utf8();
        let (token, after) = rest.split_at(
            rest.find(|letter: char| !letter.is_alphanumeric())
                .unwrap_or(rest.len())
                .max(first),
        );
        rest = after;
        Some(token)
    })
}

impl Fraction {
    pub fn in_latex(&self) -> String {
        let body = if self.below.is_empty() {
            self.above.clone()
        } else {
            format!("\\dfrac{{{}}}{{{}}}", self.above, self.below)
        };
        let commands = [
            ("tan", "\\tan "),
            ("cos", "\\cos "),
            ("sin", "\\sin "),
            ("θ", "\\theta "),
            ("α", "\\alpha "),
            ("δ", "\\delta "),
            ("·", "\\,"),
            ("−", "-"),
        ];
        let body = commands
            .iter()
            .fold(body, |body, (sign, command)| body.replace(sign, command));
        if self.negative {
            format!("-{body}")
        } else {
            body
        }
    }
}

impl Formula {
    fn times(mut self, sign: f64) -> Self {
        for (factor, _) in self.terms.iter_mut() {
            *factor *= sign;
        }
        self
    }

    /// The variables that it depends on.
    pub fn variables(&self) -> Vec<(&'static str, &'static str)> {
        let texts = || {
            self.terms
                .iter()
                .map(|(_, text)| *text)
                .chain([self.below])
                .filter(|_| !self.terms.is_empty())
        };
        VARIABLES
            .into_iter()
            .filter(|(letter, _)| texts().flat_map(tokens).any(|token| token == *letter))
            .collect()
    }

    pub fn in_symbols(&self) -> Fraction {
        self.written(&|_| None)
    }

    pub fn with_values(
        &self,
        projection: &Projection,
        setting: &Setting,
        digits: usize,
    ) -> Fraction {
        self.written(&|letter| {
            let value = value_of(letter, projection, setting)?;
            let text = short(value, digits)
                + if matches!(letter, "θ" | "α") {
                    "°"
                } else {
                    ""
                };
            Some(if value < 0.0 {
                format!("({text})")
            } else {
                text
            })
        })
    }

    fn written(&self, replace: &dyn Fn(&str) -> Option<String>) -> Fraction {
        let fill = |text: &str| {
            tokens(text)
                .map(|token| replace(token).unwrap_or(token.to_owned()))
                .collect::<String>()
        };
        let negative = !self.terms.is_empty() && self.terms.iter().all(|(factor, _)| *factor < 0.0);
        let mut terms = self.clone().times(if negative { -1.0 } else { 1.0 }).terms;
        terms.sort_by_key(|(factor, _)| *factor < 0.0);
        let term = |(index, &(factor, text)): (usize, &(f64, &str))| {
            let sign = if index == 0 {
                ""
            } else if factor < 0.0 {
                " − "
            } else {
                " + "
            };
            match (factor.abs(), text) {
                (size, "") => format!("{sign}{size}"),
                (1.0, _) => format!("{sign}{}", fill(text)),
                (size, _) => format!("{sign}{size}·{}", fill(text)),
            }
        };
        match terms.is_empty() {
            true => Fraction {
                negative: false,
                above: "0".to_owned(),
                below: String::new(),
            },
            false => Fraction {
                negative,
                above: terms.iter().enumerate().map(term).collect(),
                below: fill(self.below),
            },
        }
    }
}

fn value_of(letter: &str, projection: &Projection, setting: &Setting) -> Option<f64> {
    let w = || projection.clip_from_view(setting).row(3);
    let growth = || w().z * setting.convention.handedness.forward();
    Some(match letter {
        "θ" => projection.fov,
        "a" => projection.aspect(setting.view_aspect),
        "n" => projection.near,
        "f" => projection.far(),
        "l" => projection.window.left,
        "r" => projection.window.right,
        "b" => projection.window.bottom,
        "t" => projection.window.top,
        "α" => projection.oblique_angle,
        "s" => projection.oblique_scale,
        "D" => projection.plane_distance(setting),
        "Q" => projection.centre_distance,
        "u" => projection.centre_slope.x,
        "v" => projection.centre_slope.y,
        "δ" => projection.dolly,
        "m" => w().w + growth() * setting.target_distance,
        "k" => growth(),
        "w₁" => w().w + growth() * projection.near,
        "w₂" => w().w + growth() * projection.far(),
        _ => return None,
    })
}

/// P by rows, for column vectors. An edited matrix has no formulas.
pub fn formulas(projection: &Projection, setting: &Setting) -> Option<[[Formula; 4]; 4]> {
    let [lo, hi] = setting.convention.depth_range.ends(setting.reversed);
    let zero = Formula::default;
    let infinite = projection.far().is_infinite();
    let whole = |factor, text| over(&[(factor, text)], "");
    let horizontal = projection.fov_axis == FovAxis::Horizontal;

    // Row x or y: its diagonal cell, then its last two.
    let across = |axis: usize| {
        let pick = |x: &'static str, y: &'static str| [x, y][axis];
        let size = pick("r − l", "t − b");
        let high = pick("r", "t");
        let low = pick("l", "b");
        match projection.kind {
            Kind::Perspective | Kind::Custom if horizontal => {
                [over(&[(1.0, pick("", "a"))], "tan(θ/2)"), zero(), zero()]
            }
            Kind::Perspective | Kind::Custom => [
                over(&[(1.0, "")], pick("a·tan(θ/2)", "tan(θ/2)")),
                zero(),
                zero(),
            ],
            Kind::Dolly if horizontal => [
                over(&[(1.0, pick("m", "m·a"))], "D·tan(θ/2)"),
                zero(),
                zero(),
            ],
            Kind::Dolly => [
                over(&[(1.0, "m")], pick("D·a·tan(θ/2)", "D·tan(θ/2)")),
                zero(),
                zero(),
            ],
            Kind::OffAxis => [
                over(&[(2.0, "n")], size),
                over(&[(1.0, high), (1.0, low)], size),
                zero(),
            ],
            Kind::Orthographic => [
                over(&[(2.0, "")], size),
                zero(),
                over(&[(-1.0, high), (-1.0, low)], size),
            ],
            Kind::Oblique => [
                over(&[(2.0, "")], size),
                over(&[(-2.0, pick("s·cos(α)", "s·sin(α)"))], size),
                over(
                    &[
                        (-1.0, high),
                        (-1.0, low),
                        (-2.0, pick("D·s·cos(α)", "D·s·sin(α)")),
                    ],
                    size,
                ),
            ],
            Kind::General => [
                over(&[(2.0, "")], size),
                over(
                    &[
                        (1.0, pick("(r + l)/Q", "(t + b)/Q")),
                        (-2.0, pick("u", "v")),
                    ],
                    size,
                ),
                over(
                    &[
                        (-1.0, pick("(r + l)·(1 − D/Q)", "(t + b)·(1 − D/Q)")),
                        (-2.0, pick("D·u", "D·v")),
                    ],
                    size,
                ),
            ],
        }
    };
    let [rho, sigma] = match projection.kind {
        Kind::Custom => return None,
        Kind::Perspective | Kind::OffAxis if infinite => [whole(-hi, ""), whole(lo - hi, "n")],
        Kind::Perspective | Kind::OffAxis => [
            over(&[(-hi, "f"), (lo, "n")], "f − n"),
            over(&[(lo - hi, "n·f")], "f − n"),
        ],
        Kind::Orthographic | Kind::Oblique => [
            over(&[(lo - hi, "")], "f − n"),
            over(&[(lo, "f"), (-hi, "n")], "f − n"),
        ],
        Kind::Dolly | Kind::General if infinite => {
            [whole(-hi, "k"), over(&[(lo, "w₁"), (-hi, "k·n")], "1")]
        }
        Kind::Dolly | Kind::General => [
            over(&[(-hi, "w₂"), (lo, "w₁")], "f − n"),
            over(&[(lo, "w₁·f"), (-hi, "w₂·n")], "f − n"),
        ],
    };
    let [w_z, w_w] = match projection.kind {
        Kind::Orthographic | Kind::Oblique => [zero(), whole(1.0, "")],
        Kind::Dolly => [over(&[(-1.0, "m·(1 − δ)")], "D"), whole(1.0, "m·δ")],
        Kind::General => [
            over(&[(-1.0, "")], "Q"),
            over(&[(1.0, "Q"), (-1.0, "D")], "Q"),
        ],
        _ => [whole(-1.0, ""), zero()],
    };
    let [xx, xz, xw] = across(0);
    let [yy, yz, yw] = across(1).map(|cell| cell.times(setting.convention.ndc_y.sign()));
    let hand = -setting.convention.handedness.forward();
    Some([
        [xx, zero(), xz.times(hand), xw],
        [zero(), yy, yz.times(hand), yw],
        [zero(), zero(), rho.times(hand), sigma],
        [zero(), zero(), w_z.times(hand), w_w],
    ])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::tests::{perspective, setting};
    use crate::theory::{Api, Window};

    /// Evaluates the very text that is shown, by splitting at the last operator of the lowest rank.
    fn evaluate(text: &str) -> f64 {
        for operators in [&[" + ", " − "][..], &["·", "/"]] {
            let outside =
                |at: &usize| text[..*at].matches('(').count() == text[..*at].matches(')').count();
            let places = operators
                .iter()
                .flat_map(|operator| text.match_indices(operator).filter(|(at, _)| outside(at)));
            if let Some((at, operator)) = places.max() {
                let a = evaluate(&text[..at]);
                let b = evaluate(&text[at + operator.len()..]);
                return [(" + ", a + b), (" − ", a - b), ("·", a * b), ("/", a / b)]
                    .iter()
                    .find(|one| one.0 == operator)
                    .unwrap()
                    .1;
            }
        }
        match text.strip_suffix(')').and_then(|text| text.split_once('(')) {
            Some(("tan", angle)) => evaluate(angle).to_radians().tan(),
            Some(("cos", angle)) => evaluate(angle).to_radians().cos(),
            Some(("sin", angle)) => evaluate(angle).to_radians().sin(),
            Some((_, inner)) => evaluate(inner),
            None => crate::theory::number::parse(text).unwrap(),
        }
    }

    #[test]
    fn every_formula_gives_its_cell() {
        let window = Window {
            left: -1.0,
            right: 2.0,
            bottom: -0.5,
            top: 0.9,
        };
        let base = Projection {
            window,
            dolly: 0.3,
            plane: 4.0,
            oblique_angle: 30.0,
            centre_slope: [0.2, -0.1].into(),
            ..perspective(65.0, 1.5, 0.3, 70.0)
        };
        for (kind, api, flags) in Kind::ALL[..6]
            .iter()
            .flat_map(|&kind| Api::ALL.map(|api| (kind, api)))
            .flat_map(|(k, a)| (0..8).map(move |f| (k, a, f)))
        {
            let fov_axis = if flags & 1 == 0 {
                FovAxis::Vertical
            } else {
                FovAxis::Horizontal
            };
            let projection = Projection {
                kind,
                fov_axis,
                infinite: flags & 2 != 0,
                ..base
            };
            let setting = setting(api, flags & 4 != 0);
            if projection.check(&setting).is_err() {
                continue;
            }
            let cells = projection
                .clip_from_view(&setting)
                .transpose()
                .to_cols_array();
            for (formula, cell) in formulas(&projection, &setting)
                .unwrap()
                .as_flattened()
                .iter()
                .zip(cells)
            {
                let Fraction {
                    negative,
                    above,
                    below,
                } = formula.with_values(&projection, &setting, 15);
                let value = evaluate(&above)
                    / if below.is_empty() {
                        1.0
                    } else {
                        evaluate(&below)
                    }
                    * if negative { -1.0 } else { 1.0 };
                assert!(
                    (value - cell).abs() < 1e-9,
                    "{kind:?} {api:?} {flags}: {:?} is {value}, not {cell}",
                    formula.in_symbols()
                );
            }
        }
    }

    #[test]
    fn opengls_depth_row_reads_as_in_the_textbook() {
        let all = formulas(&Projection::default(), &setting(Api::OpenGl, false)).unwrap();
        let fraction = |above: &str| Fraction {
            negative: true,
            above: above.to_owned(),
            below: "f − n".to_owned(),
        };
        assert_eq!(
            [all[2][2].in_symbols(), all[2][3].in_symbols()],
            [fraction("f + n"), fraction("2·n·f")]
        );
        assert_eq!(all[0][0].variables(), [("θ", "FOV"), ("a", "aspect")]);
    }
}
