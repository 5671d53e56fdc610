//! Values that a file may hold, but that cannot mean what its writer wanted.

use crate::scene::{Labs, Scene};
use crate::theory::number::{counted, short};

pub struct OddValue {
    /// Its keys in the file.
    pub field: &'static [&'static str],
    pub problem: String,
}

pub fn odd_values(scene: &Scene) -> Vec<OddValue> {
    let Scene {
        show,
        labs,
        viewport,
        ..
    } = scene;
    let mut odd = Vec::new();

    let ranges: [(&[&str], f64, f64); 9] = [
        (&["drawing", "drawn"], scene.drawing.drawn, 100.0),
        (&["show", "basis"], show.basis.into(), 4.0),
        (&["show", "space"], show.space, 5.0),
        (&["show", "magnified"], show.magnified.x, 1.0),
        (&["show", "magnified"], show.magnified.y, 1.0),
        (&["viewport", "x"], viewport.x, 1.0),
        (&["viewport", "y"], viewport.y, 1.0),
        (&["viewport", "width"], viewport.width, 1.0),
        (&["viewport", "height"], viewport.height, 1.0),
    ];
    for (field, value, max) in ranges {
        if !(0.0..=max).contains(&value) {
            odd.push(OddValue {
                field,
                problem: format!("is {}, but should be from 0 to {max}", short(value, 6)),
            });
        }
    }

    let lists: [(&[&str], usize, usize); 3] = [
        (&["show", "views"], show.views.len(), 3),
        (&["show", "pinned"], show.pinned.len(), 4),
        (&["labs", "polygon"], labs.polygon.len(), Labs::MAX_CORNERS),
    ];
    for (field, length, max) in lists {
        if length > max {
            odd.push(OddValue {
                field,
                problem: format!("has {length} entries, but only the first {max} are used"),
            });
        }
    }

    if scene.probe.object >= scene.objects.len().max(1) {
        let objects = counted(scene.objects.len(), "object");
        let problem = format!(
            "is {}, but the scene has {objects}, counted from 0",
            scene.probe.object
        );
        odd.push(OddValue {
            field: &["probe", "object"],
            problem,
        });
    }
    for sweep in &scene.sweeps {
        if sweep.control.slider(scene, 0).is_none() {
            let problem = format!(
                "names {}, which is no slider and cannot sweep",
                sweep.control.label()
            );
            odd.push(OddValue {
                field: &["sweeps"],
                problem,
            });
        } else if sweep.period() != sweep.seconds {
            let problem = format!(
                "has a sweep of {} s, which will take {} s",
                sweep.seconds,
                sweep.period()
            );
            odd.push(OddValue {
                field: &["sweeps"],
                problem,
            });
        }
    }

    let on_diagram = labs.on_diagram();
    let points: [(&[&str], bool); 5] = [
        (&["labs", "window"], on_diagram.window == labs.window),
        (&["labs", "line"], on_diagram.line == labs.line),
        (
            &["labs", "polygon"],
            labs.polygon.starts_with(&on_diagram.polygon),
        ),
        (&["labs", "ends"], on_diagram.ends == labs.ends),
        (&["labs", "corners"], on_diagram.corners == labs.corners),
    ];
    for (field, fits) in points {
        if !fits {
            odd.push(OddValue {
                field,
                problem: "does not fit its diagram, and is moved onto it".to_owned(),
            });
        }
    }
    odd
}
