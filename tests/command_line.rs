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
    let actual: Vec<f64> = actual
        .as_array()
        .into_iter()
        .flatten()
        .filter_map(Value::as_f64)
        .collect();
    assert!(
        actual.len() == expected.len()
            && actual
                .iter()
                .zip(expected)
                .all(|(a, b)| (a - b).abs() < 1e-5),
        "{actual:?} is not {expected:?}"
    );
}

#[track_caller]
fn assert_fails(line: &str, status: i32, words: &str) {
    let output = run(line, &[]);
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.code() == Some(status) && message.contains(words),
        "{line}: {}, {message}",
        output.status
    );
}

#[test]
fn trace_follows_the_wolfs_ear() {
    let trace = json(&format!("trace {WOLF} --size 1600x900"), &[]);
    assert_near(&trace["world"], &[344.603703, 76.0, 287.120282]);
    assert_near(
        &trace["clip"],
        &[40.259620, -439.567067, 292.125711, 491.968893],
    );
    assert_near(&trace["ndc"], &[0.081834, -0.893485, 0.593789]);
    assert_near(
        &trace["matrices"]["projection"][2],
        &[0.0, 0.0, -1.000400, -200.040008],
    );
    assert_eq!(
        (&trace["pixel"], &trace["inside"]),
        (&json!([865, 852]), &json!(true))
    );
    assert_eq!(
        json(
            "trace tests/samples/format-1/lessons/pipeline.toml --step 4 --point 5,2,-1.5",
            &[]
        )["ndc"],
        trace["ndc"]
    );
    assert!(
        String::from_utf8_lossy(&run(&format!("trace {WOLF}"), &[]).stdout).contains("-0.893485")
    );
}

#[test]
fn trace_follows_each_convention_and_kind() {
    let trace = |options: &str| json(&format!("trace {PLAIN} --point 1,1,-3 {options}"), &[]);
    for (options, window) in [
        ("--fov 90", [116.666667, 66.666667, 0.75]),
        (
            "--fov 90 --convention webgpu",
            [116.666667, 33.333333, 0.75],
        ),
        (
            "--fov 90 --convention vulkan --reversed-z",
            [116.666667, 33.333333, 0.25],
        ),
        (
            "--fov 90 --convention direct3d",
            [83.333333, 33.333333, 0.75],
        ),
        ("--hfov 90", [133.333333, 83.333333, 0.75]),
        ("--frustum 0,1,0,2", [66.666667, 16.666667, 0.75]),
        ("--ortho -2,2,-4,4", [150.0, 62.5, 0.25]),
        ("--ortho -2,2,-4,4 --oblique 90,0.5", [150.0, 75.0, 0.25]),
    ] {
        assert_near(&trace(options)["window"], &window);
    }
    assert_eq!(trace("--depth-bits 4")["stored_depth"], 11);
    let at_eye = json(&format!("trace {PLAIN} --point 1,1,0"), &[]);
    assert_eq!(
        (&at_eye["ndc"], &at_eye["inside"]),
        (&Value::Null, &json!(false))
    );
    assert_near(
        &json("trace --eye 0,0,4 --near 1 --far inf --point 0,0,0", &[])["ndc"],
        &[0.0, 0.0, 0.5],
    );
}

#[test]
fn render_draws_a_model_and_its_depth_and_info_measures_it() {
    let folder = tempfile::tempdir().unwrap();
    let [model, picture, pfm] =
        ["a b.obj", "out.png", "out.pfm"].map(|name| folder.path().join(name));
    std::fs::write(
        &model,
        "v 0 0 -3\nv 3 0 -3\nv 3 3 -3\nv 0 3 -3\nf 1 2 3 4\nf 1 2 7\n",
    )
    .unwrap();
    let report = json(
        &format!("render {PLAIN} --fov 90 --no-fit --frames 2"),
        &[&model, &"-o", &picture, &"--depth-out", &pfm],
    );
    assert_eq!(
        [
            &report["triangles"],
            &report["covered_pixels"],
            &report["wrong_pixels"]
        ],
        [2, 50 * 50, 0]
    );
    assert!(report["median_ms"].as_f64().unwrap() > 0.0);
    let depths = support::read_pfm(&pfm);
    assert!((depths[75 * 200 + 120] - 0.75).abs() < 1e-6 && depths[25 * 200 + 120] == 1.0);
    assert_eq!(image::image_dimensions(&picture).unwrap(), (200, 100));

    let info = json("info", &[&model]);
    assert_eq!(
        (&info["area"], &info["min"], &info["max"], &info["lines"]),
        (
            &json!(9.0),
            &json!([0.0, 0.0, -3.0]),
            &json!([3.0, 3.0, -3.0]),
            &json!(0)
        )
    );
    assert!(info["warnings"][0].as_str().unwrap().starts_with("line 6"));
    assert!(
        json("render --size 200x100", &[&model, &"-o", &picture])["covered_pixels"]
            .as_u64()
            .unwrap()
            > 3000,
        "fitted into view"
    );
}

#[test]
fn every_view_is_drawn_at_the_size_asked_for() {
    for view in ["camera", "world", "ndc", "depth", "window", "midpoint-line"] {
        let picture = image::load_from_memory(
            &run(&format!("render --view {view} --size 401x303 -o -"), &[]).stdout,
        )
        .unwrap()
        .into_rgb8();
        let colours: std::collections::HashSet<_> = picture.pixels().collect();
        assert!(
            picture.dimensions() == (401, 303) && colours.len() > 20,
            "{view}"
        );
    }
}

#[test]
fn a_gif_animates_a_sweep() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.gif");
    json("render --size 96x54 --sweep fov,30,90,1 -o", &[&path]);
    let frames: Vec<_> = gif::Decoder::new(std::fs::File::open(path).unwrap())
        .unwrap()
        .into_iter()
        .map(Result::unwrap)
        .collect();
    assert!(
        frames.len() == 20
            && frames[5]
                .buffer
                .iter()
                .filter(|&&index| Some(index) != frames[5].transparent)
                .count()
                > 500
    );
}

#[test]
fn decode_reads_an_argument_or_standard_input() {
    let matrix = "0.5 0 0 0  0 -1 0 0  0 0 0 0.1  0 0 -1 0";
    let mut child = command("decode - --json", &[])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(matrix.as_bytes())
        .unwrap();
    let decoded: Value = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    // The fields of the first release.
    let released = json!({ "kind": "perspective", "transposed": false, "handedness": "right", "y_down": true, "fov": 90.0, "aspect": 2.0, "notes": [] });
    for (name, value) in released.as_object().unwrap() {
        assert_eq!(decoded[name], *value);
    }
    let reading = &decoded["readings"][0];
    let readings = json!([{ "depth_range": "0..1", "reversed": true, "near": 0.1, "far": null, "near_range": reading["near_range"], "far_range": [null, null] }]);
    assert_eq!(
        (&decoded["readings"], &decoded["form"]),
        (&readings, &json!("projection"))
    );
    let k = json(
        "decode --size 800x400",
        &[&"200 0 399.5  0 200 199.5  0 0 1"],
    );
    assert_eq!(
        [&k["form"], &k["fov"], &k["focal"]],
        [&json!("intrinsics"), &json!(90.0), &json!([200.0, 200.0])]
    );
    assert_near(&k["projection"][0], &[0.5, 0.0, 0.0, 0.0]);
    assert_eq!(json("decode", &[&matrix]), decoded);
}

#[test]
fn lessons_lists_the_course() {
    let lessons = json("lessons", &[]);
    let steps = include_str!("../assets/lessons/pinhole.toml")
        .matches("[[step]]")
        .count();
    assert_eq!(
        lessons[0],
        json!({ "name": "pinhole", "title": "The pinhole camera", "steps": steps, "questions": 3 })
    );
    assert_eq!(lessons.as_array().unwrap().len(), 18);
}

#[test]
fn unusable_input_exits_with_1_and_wrong_usage_with_2() {
    assert_fails("info no-such.obj", 1, "no such file");
    assert_fails("trace --point 0,0,0 --near 0", 1, "near = 0");
    assert_fails(
        "trace --point 0,0,0 --eye 1,1,1 --target 1,1,1",
        1,
        "eye is on the target",
    );
    assert_fails(
        "trace --point 0,0,0 --lesson nope",
        1,
        "pinhole, homogeneous",
    );
    assert_fails(
        "trace --point 0,0,0 tests/samples/format-1/lessons/camera.toml --step 0",
        1,
        "steps 1 to 8",
    );
    assert_fails(
        "render --size 8x8 -o no/such/folder/a.png",
        1,
        "Cannot write",
    );
    assert_fails("decode 1,2,3", 1, "Found 3 numbers");
    assert_fails("decode 7", 1, "Found 1 number,");
    assert_fails(
        "render --size 8x8 -o no/x.png --depth-out ./no/x.png",
        1,
        "both name",
    );
    assert_fails("trace --point 0,0,0 --near 30", 1, "far is 22");
    assert_fails(
        "trace --point 0,0,0 --far 10,000",
        2,
        "write 10000 or 10.000",
    );
    assert_fails(
        "render -o no/such/folder/model.obj",
        2,
        ".png, .svg, .pdf or .gif",
    );
    assert_fails("trace --point 1,2", 2, "expected 3 numbers");
    assert_fails(
        "trace --point 0,0,0 --fov 50 --hfov 60",
        2,
        "cannot be used with",
    );
    for size in ["0x10", "99999999999x2", "16000x16000", "wide"] {
        assert_fails(&format!("render -o - --size {size}"), 2, "--size");
    }
    assert_fails("render -o - --depth-bits 25", 2, "4 to 24");
}

#[test]
fn every_numeric_option_copes_with_extreme_values() {
    let options = "--eye=#,1,1 --target=#,#,# --up=#,#,0 --fov=# --hfov=# --aspect=# --near=# --far=# --frustum=#,1,0,1 --ortho=0,#,0,1 \
                   --ortho=0,1,0,1|--oblique=#,# --scale=# --rotate=#,0,0 --translate=0,#,0 --depth-bits=# --step=#";
    for (option, value) in options
        .split_whitespace()
        .flat_map(|option| ["0", "-1", "nan", "inf", "1e300"].map(|value| (option, value)))
    {
        for start in [
            "render -o - --view world --size 48x32",
            &format!("trace --json --point 1,{value},1"),
        ] {
            let output = run(
                &format!("{start} {}", option.replace('#', value).replace('|', " ")),
                &[],
            );
            // Wrong usage counts only if it is the value that was refused, and not the option.
            let message = String::from_utf8_lossy(&output.stderr);
            let clean = match output.status.code() {
                Some(0) => !output.stdout.is_empty(),
                Some(1) => message.starts_with("error: "),
                Some(2) => message.starts_with("error: invalid value"),
                _ => false,
            };
            assert!(
                clean,
                "{start} {option} with {value}: {}",
                String::from_utf8_lossy(&output.stderr)
            );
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
    assert!(
        output.status.code() == Some(1)
            && String::from_utf8_lossy(&output.stderr).contains("frustum-lab render")
    );
}

#[test]
fn trace_reports_the_step_that_the_pipeline_really_has() {
    let options = "--eye 0,0,0 --target 0,0,-1 --near 0.01 --far 10000 --reversed-z --depth-bits f32 --point 0,0,-5000";
    // An f32 just inside −1 moves in steps of 2⁻²⁴, and NDC depth changes by 2nf/((f − n)z²) a metre.
    let expected = 2f64.powi(-24) / (2.0 * 0.01 * 10000.0 / (9999.99 * 5000.0 * 5000.0));
    let step = json(&format!("trace {options}"), &[])["depth_step"]
        .as_f64()
        .unwrap();
    assert!(
        (step / expected - 1.0).abs() < 1e-6 && (step - 74.5).abs() < 0.1,
        "{step}"
    );
    assert!(
        json(&format!("trace {options} --convention webgpu"), &[])["depth_step"]
            .as_f64()
            .unwrap()
            < 0.001
    );
}

#[test]
fn a_point_on_the_frustums_edge_is_in_the_image() {
    for convention in ["opengl", "vulkan"] {
        for (point, pixel) in [("2,1,-3", [199, 0]), ("-2,-1,-3", [0, 99])] {
            let trace = json(
                &format!(
                    "trace {PLAIN} --ortho -2,2,-1,1 --convention {convention} --point {point}"
                ),
                &[],
            );
            assert_eq!(
                (&trace["pixel"], &trace["inside"]),
                (&json!(pixel), &json!(true)),
                "{convention}"
            );
        }
    }
}

#[test]
fn the_report_is_of_the_picture_that_was_drawn() {
    let folder = tempfile::tempdir().unwrap();
    let picture = folder.path().join("a.png");
    let wrong = |view: &str| {
        json(
            &format!("render --near 0.002 --view {view} -o"),
            &[&picture],
        )["wrong_pixels"]
            .as_u64()
    };
    assert!(wrong("camera") > Some(1000) && wrong("cured") == Some(0));
    let one = run("render --size 1x1 --eye 0,9,1 -o", &[&picture]).stdout;
    assert!(String::from_utf8_lossy(&one).contains(" 1 pixel covered"));
}

#[test]
fn a_very_wide_view_is_drawn_to_its_right_edge() {
    let picture =
        image::load_from_memory(&run("render --view world --size 10000x200 -o -", &[]).stdout)
            .unwrap();
    let picture = picture.into_rgb8();
    assert_eq!(picture.get_pixel(9990, 5), picture.get_pixel(10, 5));
}

#[test]
fn the_reference_rasterizer_gives_the_same_depth_and_nearly_the_same_colours() {
    let folder = tempfile::tempdir().unwrap();
    let [fast, plain] = ["", "--reference"].map(|option| {
        let pfm = folder.path().join("a.pfm");
        let output = run(
            &format!("render --size 320x180 {option} -o - --depth-out"),
            &[&pfm],
        );
        (
            image::load_from_memory(&output.stdout).unwrap().into_rgb8(),
            support::read_pfm(&pfm),
        )
    });
    assert!(fast.1 == plain.1 && fast.0 != plain.0);
    assert!(
        fast.0
            .iter()
            .zip(plain.0.iter())
            .all(|(a, b)| a.abs_diff(*b) <= 3)
    );
}

/// Runs the binary in a shell, after `limits`.
#[cfg(target_os = "linux")]
fn limited(
    limits: &str,
    binary: &std::path::Path,
    line: &str,
    folder: &std::path::Path,
) -> std::process::Command {
    let mut shell = std::process::Command::new("sh");
    shell
        .arg("-c")
        .arg(format!("{limits}; exec \"$0\" {line}"))
        .arg(binary)
        .current_dir(folder);
    shell
}

#[cfg(target_os = "linux")]
#[test]
fn a_write_that_fails_leaves_the_old_file_and_names_the_cause() {
    use std::os::unix::{fs::MetadataExt, fs::PermissionsExt, process::CommandExt};
    assert_fails("render --size 8x8 -o /dev/full", 1, "the disk is full");

    let folder = tempfile::tempdir().unwrap();
    let old = folder.path().join("a.png");
    let binary = folder.path().join("frustum-lab");
    std::fs::write(&old, "old").unwrap();
    // A copy that anyone may run. `cp` makes it, so that no other test's child inherits it open for writing.
    assert!(
        std::process::Command::new("cp")
            .arg(support::BINARY)
            .arg(&binary)
            .status()
            .unwrap()
            .success()
    );
    let fails_with = |shell: &mut std::process::Command, cause: &str| {
        let message = String::from_utf8(shell.output().unwrap().stderr).unwrap();
        assert!(
            message.contains(cause) && std::fs::read(&old).unwrap() == b"old",
            "{message}"
        );
        assert_eq!(
            folder.path().read_dir().unwrap().count(),
            2,
            "no draft is left behind"
        );
    };
    let line = "render --size 320x180 -o a.png";
    fails_with(
        &mut limited("trap '' XFSZ; ulimit -f 1", &binary, line, folder.path()),
        "too large",
    );

    let set_mode = |mode| {
        std::fs::set_permissions(folder.path(), std::fs::Permissions::from_mode(mode)).unwrap()
    };
    set_mode(0o555);
    let mut shell = limited(":", &binary, line, folder.path());
    // Root may write anywhere.
    if old.metadata().unwrap().uid() == 0 {
        shell.uid(65534);
    }
    fails_with(&mut shell, "read-only");
    set_mode(0o755);
}

/// A narrow image keeps it quick: memory once grew with the triangles times the rows of tiles.
#[cfg(target_os = "linux")]
#[test]
fn stacked_triangles_draw_in_little_memory() {
    let folder = tempfile::tempdir().unwrap();
    let triangle = |index: u32| {
        format!(
            "v -1 -1 {0}\nv 1 -1 {0}\nv 0 1 {0}\nf -3 -2 -1\n",
            f64::from(index) / 1e6
        )
    };
    std::fs::write(
        folder.path().join("a.obj"),
        (0..20_000).map(triangle).collect::<String>(),
    )
    .unwrap();
    let line =
        "render a.obj --no-fit --eye 0,0,5 --ortho -0.2,0.2,-1,0 --size 64x1080 -o a.png --json";
    let mut shell = limited(
        "ulimit -d 100000",
        support::BINARY.as_ref(),
        line,
        folder.path(),
    );
    let output = shell.env("RAYON_NUM_THREADS", "2").output().unwrap();
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(report["covered_pixels"], 64 * 1080);
}
