//! The command line, as outside scripts use it.

mod support;

use serde_json::{Value, json};
use std::io::Write;
use std::process::Stdio;
use support::{command, json, run};

const WOLF: &str = "--eye -50,400,800 --target 419.84631,742.020143,-13.797681 --fov 100 --near 100 --far 500000 \
                    --scale 10 --rotate 0,-48,0 --translate 300,56,260 --point 5,2,-1.5";
const PLAIN: &str = "--eye 0,0,0 --target 0,0,-1 --near 1 --far 9 --size 200x100";

#[track_caller]
fn assert_near(actual: &Value, expected: &[f64]) {
    let actual: Vec<f64> = actual.as_array().into_iter().flatten().filter_map(Value::as_f64).collect();
    assert!(
        actual.len() == expected.len() && actual.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-5),
        "{actual:?} is not {expected:?}"
    );
}

#[track_caller]
fn assert_fails(line: &str, status: i32, words: &str) {
    let output = run(line, &[]);
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(status) && message.contains(words), "{line}: {}, {message}", output.status);
}

#[test]
fn trace_follows_the_wolfs_ear() {
    let trace = json(&format!("trace {WOLF} --size 1600x900"), &[]);
    assert_near(&trace["world"], &[344.603703, 76.0, 287.120282]);
    assert_near(&trace["clip"], &[40.259620, -439.567067, 292.125711, 491.968893]);
    assert_near(&trace["ndc"], &[0.081834, -0.893485, 0.593789]);
    assert_near(&trace["matrices"]["projection"][2], &[0.0, 0.0, -1.000400, -200.040008]);
    assert_eq!((&trace["pixel"], &trace["inside"]), (&json!([865, 852]), &json!(true)));
    assert_eq!(json("trace --lesson pipeline --step 4 --point 5,2,-1.5", &[])["ndc"], trace["ndc"]);
    assert!(String::from_utf8_lossy(&run(&format!("trace {WOLF}"), &[]).stdout).contains("-0.893485"));
}

#[test]
fn trace_follows_each_convention_and_kind() {
    let trace = |options: &str| json(&format!("trace {PLAIN} --point 1,1,-3 {options}"), &[]);
    for (options, window) in [
        ("--fov 90", [116.666667, 66.666667, 0.75]),
        ("--fov 90 --convention webgpu", [116.666667, 33.333333, 0.75]),
        ("--fov 90 --convention vulkan --reversed-z", [116.666667, 33.333333, 0.25]),
        ("--fov 90 --convention direct3d", [83.333333, 33.333333, 0.75]),
        ("--hfov 90", [133.333333, 83.333333, 0.75]),
        ("--frustum 0,1,0,2", [66.666667, 16.666667, 0.75]),
        ("--ortho -2,2,-4,4", [150.0, 62.5, 0.25]),
        ("--ortho -2,2,-4,4 --oblique 90,0.5", [150.0, 75.0, 0.25]),
    ] {
        assert_near(&trace(options)["window"], &window);
    }
    assert_eq!(trace("--depth-bits 4")["stored_depth"], 11);
    let at_eye = json(&format!("trace {PLAIN} --point 1,1,0"), &[]);
    assert_eq!((&at_eye["ndc"], &at_eye["inside"]), (&Value::Null, &json!(false)));
    assert_near(&json("trace --eye 0,0,4 --near 1 --far inf --point 0,0,0", &[])["ndc"], &[0.0, 0.0, 0.5]);
}

#[test]
fn render_draws_a_model_and_its_depth_and_info_measures_it() {
    let folder = tempfile::tempdir().unwrap();
    let [model, picture, pfm] = ["a b.obj", "out.png", "out.pfm"].map(|name| folder.path().join(name));
    std::fs::write(&model, "v 0 0 -3\nv 3 0 -3\nv 3 3 -3\nv 0 3 -3\nf 1 2 3 4\nf 1 2 7\n").unwrap();
    let report =
        json(&format!("render {PLAIN} --fov 90 --no-fit --frames 2"), &[&model, &"-o", &picture, &"--depth-out", &pfm]);
    assert_eq!([&report["triangles"], &report["covered_pixels"], &report["wrong_pixels"]], [2, 50 * 50, 0]);
    assert!(report["median_ms"].as_f64().unwrap() > 0.0);
    let depths = support::read_pfm(&pfm);
    assert!((depths[75 * 200 + 120] - 0.75).abs() < 1e-6 && depths[25 * 200 + 120] == 1.0);
    assert_eq!(image::image_dimensions(&picture).unwrap(), (200, 100));

    let info = json("info", &[&model]);
    assert_eq!(
        (&info["area"], &info["min"], &info["max"], &info["lines"]),
        (&json!(9.0), &json!([0.0, 0.0, -3.0]), &json!([3.0, 3.0, -3.0]), &json!(0))
    );
    assert!(info["warnings"][0].as_str().unwrap().starts_with("line 6"));
    assert!(
        json("render --size 200x100", &[&model, &"-o", &picture])["covered_pixels"].as_u64().unwrap() > 3000,
        "fitted into view"
    );
}

#[test]
fn every_view_is_drawn_at_the_size_asked_for() {
    for view in ["camera", "world", "ndc", "depth", "window", "midpoint-line"] {
        let picture = image::load_from_memory(&run(&format!("render --view {view} --size 401x303 -o -"), &[]).stdout)
            .unwrap()
            .into_rgb8();
        let colours: std::collections::HashSet<_> = picture.pixels().collect();
        assert!(picture.dimensions() == (401, 303) && colours.len() > 20, "{view}");
    }
}

#[test]
fn a_gif_animates_a_sweep() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.gif");
    json("render --size 96x54 --sweep fov,30,90,1 -o", &[&path]);
    let frames: Vec<_> =
        gif::Decoder::new(std::fs::File::open(path).unwrap()).unwrap().into_iter().map(Result::unwrap).collect();
    assert!(
        frames.len() == 20
            && frames[5].buffer.iter().filter(|&&index| Some(index) != frames[5].transparent).count() > 500
    );
}

#[test]
fn decode_reads_an_argument_or_standard_input() {
    let matrix = "0.5 0 0 0  0 -1 0 0  0 0 0 0.1  0 0 -1 0";
    let mut child = command("decode - --json", &[]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(matrix.as_bytes()).unwrap();
    let decoded: Value = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    let readings = json!([{ "depth_range": "0..1", "reversed": true, "near": 0.1, "far": null }]);
    assert_eq!(
        decoded,
        json!({ "kind": "perspective", "transposed": false, "handedness": "right", "y_down": true, "fov": 90.0, "aspect": 2.0, "readings": readings, "notes": [] })
    );
    assert_eq!(json("decode", &[&matrix]), decoded);
}

#[test]
fn lessons_lists_the_course() {
    let lessons = json("lessons", &[]);
    assert_eq!(lessons[0], json!({ "name": "pipeline", "title": "From model to pixel", "steps": 8 }));
    assert_eq!(lessons.as_array().unwrap().len(), 15);
}

#[test]
fn unusable_input_exits_with_1_and_wrong_usage_with_2() {
    assert_fails("info no-such.obj", 1, "no such file");
    assert_fails("trace --point 0,0,0 --near 0", 1, "near = 0");
    assert_fails("trace --point 0,0,0 --eye 1,1,1 --target 1,1,1", 1, "eye is on the target");
    assert_fails("trace --point 0,0,0 --lesson nope", 1, "pipeline, camera");
    assert_fails("trace --point 0,0,0 --lesson camera --step 0", 1, "steps 1 to 8");
    assert_fails("render --size 8x8 -o no/such/folder/a.png", 1, "Cannot write");
    assert_fails("decode 1,2,3", 1, "Found 3 numbers");
    assert_fails("trace --point 0,0,0 --near 30", 1, "far is 22");
    assert_fails("trace --point 0,0,0 --far 10,000", 2, "write 10000 or 10.000");
    assert_fails("render -o no/such/folder/model.obj", 2, ".png or .gif");
    assert_fails("trace --point 1,2", 2, "expected 3 numbers");
    assert_fails("trace --point 0,0,0 --fov 50 --hfov 60", 2, "cannot be used with");
    for size in ["0x10", "99999999999x2", "16000x16000", "wide"] {
        assert_fails(&format!("render -o - --size {size}"), 2, "--size");
    }
    assert_fails("render -o - --depth-bits 25", 2, "4 to 24");
}

#[test]
fn every_numeric_option_copes_with_extreme_values() {
    let options = "--eye=#,1,1 --target=#,#,# --up=#,#,0 --fov=# --hfov=# --aspect=# --near=# --far=# --frustum=#,1,0,1 --ortho=0,#,0,1 \
                   --ortho=0,1,0,1|--oblique=#,# --scale=# --rotate=#,0,0 --translate=0,#,0 --depth-bits=# --step=#";
    for (option, value) in
        options.split_whitespace().flat_map(|option| ["0", "-1", "nan", "inf", "1e300"].map(|value| (option, value)))
    {
        for start in ["render -o - --view world --size 48x32", &format!("trace --json --point 1,{value},1")] {
            let output = run(&format!("{start} {}", option.replace('#', value).replace('|', " ")), &[]);
            let clean = output.status.success() && !output.stdout.is_empty()
                || matches!(output.status.code(), Some(1 | 2)) && output.stderr.starts_with(b"error: ");
            assert!(clean, "{start} {option} with {value}: {}", String::from_utf8_lossy(&output.stderr));
        }
    }
}

#[test]
fn a_closed_pipe_ends_cleanly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command("lessons", &[]).stdout(writer).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_display_the_message_says_what_to_do() {
    let output = command("", &[])
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY")
        .env_remove("WAYLAND_SOCKET")
        .output()
        .unwrap();
    assert!(output.status.code() == Some(1) && String::from_utf8_lossy(&output.stderr).contains("frustum-lab render"));
}
