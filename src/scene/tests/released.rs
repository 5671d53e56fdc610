//! What release 2f962ec, which is format 1, stored and meant. Never edit its samples: users have such files.

use super::file;
use crate::mesh::{Mesh, Primitive, shapes::Shape};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/samples/format-1")
        .join(name)
}

/// By way of TOML, which keeps an infinity that JSON would lose.
fn as_json(value: &impl serde::Serialize) -> Value {
    fn convert(value: toml::Value) -> Value {
        match value {
            toml::Value::Float(number) if !number.is_finite() => number.to_string().into(),
            toml::Value::Array(items) => items.into_iter().map(convert).collect(),
            toml::Value::Table(table) => table
                .into_iter()
                .map(|(key, value)| (key, convert(value)))
                .collect(),
            other => json!(other),
        }
    }
    convert(toml::Value::try_from(value).unwrap())
}

/// Sums that change if any corner, normal, colour or texel does, or their order.
fn measures(mesh: &Mesh) -> Value {
    let weighted = |values: &mut dyn Iterator<Item = glam::DVec3>| -> glam::DVec3 {
        values
            .zip((1..=97).cycle())
            .map(|(value, weight)| value * f64::from(weight))
            .sum()
    };
    let triangles = || (0..mesh.triangle_count() as u32).map(Primitive::Triangle);
    let texels = mesh
        .materials
        .iter()
        .flat_map(|material| &material.texture)
        .flat_map(|texture| &texture.levels[0].texels);
    json!({
        "triangles": mesh.triangle_count(),
        "min": mesh.bounds.min,
        "max": mesh.bounds.max,
        "area": mesh.area,
        "corners": weighted(&mut triangles().flat_map(|triangle| mesh.model_corners(triangle))),
        "normals": weighted(&mut mesh.normals.as_flattened().iter().map(|normal| normal.get().as_dvec3().abs())),
        "uvs": weighted(&mut mesh.uvs.as_flattened().iter().map(|uv| uv.as_dvec2().extend(0.0))),
        "colours": weighted(&mut triangles().flat_map(|triangle| mesh.corner_colours(triangle)).map(|colour| colour.channels().as_dvec3())),
        "texels": weighted(&mut texels.map(|texel| crate::mesh::Rgb(texel[0]).channels().as_dvec3())),
    })
}

/// Later versions may add fields, but what the release had must stay.
#[track_caller]
fn assert_holds(now: &Value, released: &Value, tolerance: f64, place: &str) {
    match (now, released) {
        (_, Value::Object(fields)) => {
            for (key, value) in fields {
                assert_holds(&now[key], value, tolerance, &format!("{place}.{key}"));
            }
        }
        (Value::Array(now), Value::Array(released)) if now.len() == released.len() => {
            for (now, released) in now.iter().zip(released) {
                assert_holds(now, released, tolerance, place);
            }
        }
        _ => match now.as_f64().zip(released.as_f64()) {
            Some((now, released)) => {
                assert!(
                    (now - released).abs() <= tolerance * (1.0 + released.abs()),
                    "{place}: {now} was {released}"
                )
            }
            None => assert_eq!(now, released, "{place}"),
        },
    }
}

fn lines_of(name: &str) -> Vec<Value> {
    std::fs::read_to_string(sample(name))
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// Each line of the sample holds a step's words, and the groups of fields that differ from the line before.
#[test]
fn the_released_lessons_open_with_the_same_scenes() {
    let expected = lines_of("steps.jsonl");
    assert_eq!(expected.len(), 113);
    let mut scene = json!({});
    for steps in expected.chunk_by(|a, b| a["lesson"] == b["lesson"]) {
        let name = steps[0]["lesson"].as_str().unwrap();
        let text = std::fs::read_to_string(sample(&format!("lessons/{name}.toml"))).unwrap();
        let lesson = file::parse(&text).unwrap().document.lesson;
        assert_eq!(lesson.steps.len(), steps.len(), "{name}");
        for (step, expected) in lesson.steps.iter().zip(steps) {
            scene
                .as_object_mut()
                .unwrap()
                .extend(expected["scene"].as_object().unwrap().clone());
            assert_eq!(
                json!([lesson.title, step.title, step.caption]),
                expected["words"]
            );
            assert_holds(
                &as_json(&step.scene),
                &scene,
                1e-15,
                &format!("{name}, {}: scene", step.title),
            );
        }
    }
}

#[test]
fn the_built_in_shapes_keep_their_keys_and_their_geometry() {
    let expected = lines_of("shapes.jsonl");
    assert_eq!(expected.len(), 13);
    for line in expected {
        let shape: Shape = serde_json::from_value(line["key"].clone()).unwrap();
        // Sines differ in their last digits from system to system.
        assert_holds(
            &measures(&shape.mesh()),
            &line["mesh"],
            1e-4,
            &line["key"].to_string(),
        );
    }
}

#[test]
fn a_sweep_and_a_pinned_curve_keep_their_defaults() {
    let scene = file::parse("sweeps = [{}]\nshow.pinned = [{}]")
        .unwrap()
        .document
        .scene;
    let sweep = json!({ "control": "fov", "from": 30, "to": 90, "seconds": 6 });
    let curve = json!({ "near": 1, "far": 100, "parallel": false, "format": 24, "reversed": false, "depth_range": "-1..1" });
    assert_holds(&as_json(&scene.sweeps[0]), &sweep, 0.0, "sweep");
    assert_holds(&as_json(&scene.show.pinned[0]), &curve, 0.0, "curve");
}
