use super::markup::{Token, tokens};
use super::*;
use crate::figure::Theme;
use crate::scene::{Document, Library, Vocabulary, file, vocabulary::escaped};
use crate::views::{Stage, Views};
use proptest::prelude::*;

/// n = 1, f = 9, 90° and 4:3: the cells are 0.75, 1, −1.25 and −2.25. The probe is at (1, 2, −4) in view space.
const TEXTBOOK: &str = "format = 2
camera = { eye = [0, 0, 0], target = [0, 0, -1] }
projection = { fov = 90, aspect = '4:3', near = 1, far = 9 }
objects = [{ model = 'cube' }]
probe = { object = 0, point = [1, 2, -4] }
show.views = ['camera']
[[step]]
";

fn document(step: &str) -> Document {
    file::parse(&format!("{TEXTBOOK}{step}")).unwrap().document
}

fn stage(scene: &crate::scene::Scene) -> Stage {
    crate::topics::stage(
        scene,
        &Library::default(),
        glam::uvec2(800, 600),
        Theme::Dark,
        1.0,
    )
}

#[test]
fn live_values_are_the_textbooks() {
    let stage = stage(&document("").scene);
    let views = Views::default();
    let values = Values::new(&stage, &views);
    for (quote, expected) in [
        ("near", "1"),
        ("P11", "0.75"),
        ("P34", "−2.25"),
        ("w", "4"),
        ("clip", "(0.75, 2, 2.75, 4)"),
        ("view", "(1, 2, −4)"),
        ("ndc.z", "0.6875"),
        ("window_x", "475"),
        ("1/tan(fov/2)", "1"),
        ("2^3^2 - -2*3", "518"),
        ("-2^2", "−4"),
        ("far/7:2", "1.3"),
        ("near < 2 and far > 10 or inside", "1"),
        ("probe_distance^2", "21"),
    ] {
        assert_eq!(values.quoted(quote).as_deref(), Ok(expected), "{quote}");
    }
    assert_eq!(
        values.quoted("neer").unwrap_err(),
        "there is no value named `neer`"
    );
}

#[test]
fn markup_nests_and_open_signs_stay() {
    let words = |text: &str| Token::Words(text.to_owned());
    assert_eq!(
        tokens("{near|**n** is {near}} $a_{1}\\$$"),
        [
            Token::BeginColour("near".into()),
            Token::SwitchBold,
            words("n"),
            Token::SwitchBold,
            words(" is "),
            Token::Value("near".into()),
            Token::EndColour,
            words(" "),
            Token::Formula("a_{1}\\$".into())
        ]
    );
    assert_eq!(tokens("2 * 3 costs 5$ {"), [words("2 * 3 costs 5$ {")]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(2), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_text_of_format_1_stays_plain(text in "[a $*{}|\\\\é]{0,12}") {
        prop_assert_eq!(plain_text(&escaped(&text)), text.clone());
        let written = format!("format = 1\n[[step]]\ncaption = {}", toml::Value::from(text.as_str()));
        prop_assert_eq!(plain_text(&file::parse(&written).unwrap().document.lesson.steps[0].caption), text);
    }

    #[test]
    fn no_text_panics(text in "([$*{}|:()^_é1w,.-]|\\\\(val|frac|sqrt|color|left|begin)){0,14}") {
        let mut lesson = document("").lesson;
        lesson.steps[0].caption = text;
        prop_assert!(proofread(&lesson, &lesson.steps[0], &Library::default()).len() < 15);
    }
}

fn verdict(question: &str, attempt: Attempt) -> Verdict {
    let document = document(question);
    let step = &document.lesson.steps[0];
    assert_eq!(proofread(&document.lesson, step, &Library::default()), []);
    let live = stage(attempt.scene.as_ref().unwrap_or(&step.scene));
    let solved = solved_stage(step, &live);
    let views = Views::default();
    judge(
        step.slide.question.as_ref().unwrap(),
        &attempt,
        &Values::new(&live, &views),
        &Values::new(&solved, &views),
        false,
    )
}

#[test]
fn each_kind_of_question_is_marked() {
    let typed = |texts: &[&str]| Attempt {
        typed: texts.iter().map(|text| text.to_string()).collect(),
        ..Attempt::default()
    };
    // For n = 2 and f = 6 the depth row is −2, −6.
    let cells = "question = { kind = 'cells', cells = ['P33', 'P34'], solution.projection = { near = 2, far = 6 }, hints = [{ when = 'answer2 = 6', say = 'Sign' }] }";
    assert_eq!(verdict(cells, typed(&["-2", "−24/4"])), Verdict::Right);
    assert_eq!(verdict(cells, typed(&["-2,01", "-6"])), Verdict::Right);
    assert_eq!(
        verdict(cells, typed(&["-2.03", "-6"])),
        Verdict::Wrong(None)
    );
    assert_eq!(verdict(cells, typed(&["-2", "6"])), Verdict::Wrong(Some(0)));
    assert_eq!(verdict(cells, typed(&["-2", "P34"])), Verdict::Incomplete);

    let choice = "question = { kind = 'choice', choices = ['a', 'b'], right = 2 }";
    let chosen = |index| Attempt {
        choice: Some(index),
        ..Attempt::default()
    };
    assert_eq!(
        [verdict(choice, chosen(1)), verdict(choice, chosen(0))],
        [Verdict::Right, Verdict::Wrong(None)]
    );

    let clicked = |x, y| Attempt {
        point: Some(glam::dvec2(x, y)),
        ..Attempt::default()
    };
    assert_eq!(
        verdict("question.kind = 'point'", clicked(0.1875, 0.59)),
        Verdict::Right
    );
    assert_eq!(
        verdict("question.kind = 'point'", clicked(0.1875, 0.61)),
        Verdict::Wrong(None)
    );

    let controls =
        "question = { kind = 'controls', condition = 'P22 = 1.732', solution.projection.fov = 60 }";
    let set = |fov: f64| Attempt {
        scene: Some((*document(&format!("projection.fov = {fov}")).lesson.steps[0].scene).clone()),
        ..Attempt::default()
    };
    assert_eq!(
        [verdict(controls, set(60.3)), verdict(controls, set(62.0))],
        [Verdict::Right, Verdict::Wrong(None)]
    );
}

#[test]
fn mistakes_are_reported_with_their_lines() {
    let document = document(
        "caption = 'At {neer}'\ncard.lines = [\n'fine',\n'$\\frac{1$']\nquestion = { kind = 'controls', condition = 'fov = 60', solution.projection.fov = 61 }",
    );
    let problems = proofread(
        &document.lesson,
        &document.lesson.steps[0],
        &Library::default(),
    );
    let words: Vec<_> = problems
        .iter()
        .map(|problem| problem.in_words(document.written.as_deref(), 0))
        .collect();
    assert_eq!(
        words[0],
        "line 8: in {neer}, there is no value named `neer`"
    );
    assert!(
        words[1].starts_with("line 11: the formula $\\frac{1$ cannot be read"),
        "{words:?}"
    );
    assert_eq!(
        words[2],
        "line 12: the question cannot be answered: its own solution does not meet its condition"
    );
    let error = file::parse(&format!(
        "{TEXTBOOK}builds = [\n{{}},\n{{ scene.projection.neer = 1 }}]"
    ))
    .unwrap_err()
    .to_string();
    assert!(
        error.starts_with("line 10:") && error.contains("neer"),
        "{error}"
    );
}

#[test]
fn a_lesson_has_its_own_words_and_the_decimal_comma() {
    let words = [("near", "nah"), ("near plane", "Nahebene"), ("at", "bei")]
        .map(|(english, own)| (english.to_owned(), own.to_owned()));
    let german = Vocabulary {
        words: words.into(),
        decimal_comma: true,
    };
    assert_eq!(
        german.translated("near plane at (1.5, −2), nearly flat, near 1,814."),
        "Nahebene bei (1,5; −2), nearly flat, nah 1\u{202F}814."
    );
}

#[test]
fn nested_and_endless_formulas_are_refused() {
    for formula in [
        "{".repeat(700) + &"}".repeat(700),
        "\\def\\a{\\a\\a}\\a".to_owned(),
        "\\rule{9999em}{1em}".to_owned(),
    ] {
        assert!(crate::figure::Mathematics::of(&formula).is_err());
    }
}

#[test]
fn double_dollars_hold_one_formula() {
    use super::markup::{Token, tokens};
    assert_eq!(
        tokens("$${a}$$"),
        [Token::Formula("\\displaystyle {a}".to_owned())]
    );
}
