//! The scenes on which the rasterizer is held against llvmpipe.

use glam::{DVec2, DVec3, dvec2, dvec3};
use std::f64::consts::TAU;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

pub struct Vertex {
    pub position: DVec3,
    pub normal: DVec3,
    pub uv: DVec2,
}

#[derive(Default)]
pub struct Workload {
    pub name: &'static str,
    pub vertices: Vec<Vertex>,
    pub triangles: Vec<[u32; 3]>,
    /// Bottom row first.
    pub texture: Option<image::RgbImage>,
    pub eye: DVec3,
    pub target: DVec3,
    pub fov: f64,
    pub near: f64,
    pub far: f64,
}

impl Workload {
    pub fn new(
        name: &'static str,
        eye: [f64; 3],
        target: [f64; 3],
        [fov, near, far]: [f64; 3],
    ) -> Self {
        Self {
            name,
            eye: eye.into(),
            target: target.into(),
            fov,
            near,
            far,
            ..Self::default()
        }
    }

    /// Adds a grid over the unit square, bent by `shape`.
    pub fn with_surface(
        mut self,
        [columns, rows]: [u32; 2],
        shape: impl Fn(DVec2) -> DVec3,
    ) -> Self {
        let first = self.vertices.len() as u32;
        for (column, row) in
            (0..=rows).flat_map(|row| (0..=columns).map(move |column| (column, row)))
        {
            let uv = dvec2(
                f64::from(column) / f64::from(columns),
                f64::from(row) / f64::from(rows),
            );
            let [along_u, along_v] = DVec2::AXES.map(|axis| shape(uv + axis * 1e-5) - shape(uv));
            self.vertices.push(Vertex {
                position: (shape(uv) * 1e6).round() / 1e6,
                normal: along_u.cross(along_v).normalize(),
                uv,
            });
            let here = first + row * (columns + 1) + column;
            let above = first + (row + 1) * (columns + 1) + column;
            if column < columns && row < rows {
                self.triangles
                    .extend([[here, here + 1, above + 1], [here, above + 1, above]]);
            }
        }
        self
    }

    /// The options that give `render` this camera.
    pub fn options(&self) -> String {
        let [eye, target] = [self.eye, self.target].map(|at| format!("{},{},{}", at.x, at.y, at.z));
        format!(
            "--no-fit --eye {eye} --target {target} --fov {} --near {} --far {}",
            self.fov, self.near, self.far
        )
    }

    /// With `positions_only`, the loader has to make the normals.
    pub fn write_obj(&self, folder: &Path, positions_only: bool) -> std::io::Result<PathBuf> {
        let path = folder.join(format!("{}.obj", self.name));
        let mut file = BufWriter::new(std::fs::File::create(&path)?);
        if let Some(texture) = &self.texture {
            image::imageops::flip_vertical(texture)
                .save(path.with_extension("png"))
                .unwrap();
            std::fs::write(
                path.with_extension("mtl"),
                format!("newmtl only\nKd 1 1 1\nmap_Kd {}.png\n", self.name),
            )?;
            writeln!(file, "mtllib {}.mtl\nusemtl only", self.name)?;
        }
        for Vertex {
            position,
            normal,
            uv,
        } in &self.vertices
        {
            writeln!(
                file,
                "v {:.6} {:.6} {:.6}",
                position.x, position.y, position.z
            )?;
            if !positions_only {
                writeln!(
                    file,
                    "vt {:.6} {:.6}\nvn {:.4} {:.4} {:.4}",
                    uv.x, uv.y, normal.x, normal.y, normal.z
                )?;
            }
        }
        for [a, b, c] in self
            .triangles
            .iter()
            .map(|triangle| triangle.map(|index| index + 1))
        {
            if positions_only {
                writeln!(file, "f {a} {b} {c}")
            } else {
                writeln!(file, "f {a}/{a}/{a} {b}/{b}/{b} {c}/{c}/{c}")
            }?;
        }
        file.flush().map(|()| path)
    }
}

/// A bumpy ring of `columns`² triangles.
pub fn ring(name: &'static str, columns: u32) -> Workload {
    Workload::new(name, [0.3, 1.9, 2.3], [0.0, -0.2, 0.0], [45.0, 0.5, 20.0]).with_surface(
        [columns, columns / 2],
        |uv| {
            let [around, through] = (uv * TAU).to_array();
            let on_tube = DVec2::from_angle(through)
                * (0.4 + 0.04 * (9.0 * around).sin() * (5.0 * through).sin());
            dvec3(around.cos(), 0.0, -around.sin()) * (1.0 + on_tube.x) + DVec3::Y * on_tube.y
        },
    )
}

fn on_ground(uv: DVec2) -> DVec3 {
    dvec3(200.0 * uv.x - 100.0, 0.0, 100.0 - 200.0 * uv.y)
}

pub fn all() -> [Workload; 5] {
    let terrain = Workload::new(
        "terrain",
        [3.0, 3.5, 20.0],
        [-10.0, 0.0, -20.0],
        [70.0, 3.0, 90.0],
    )
    .with_surface([256, 256], |uv| {
        let DVec3 { x, z, .. } = on_ground(uv);
        dvec3(
            x,
            2.0 * (x / 7.0).sin() * (z / 5.0).cos() + 0.4 * (x + z).sin(),
            z,
        )
    });
    let layers = (-16..0).fold(
        Workload::new("layers", [0.1, 0.2, 4.0], [0.0; 3], [60.0, 0.5, 50.0]),
        |layers, depth| {
            layers.with_surface([2, 2], |uv| {
                dvec3(
                    80.0 * uv.x - 40.0,
                    50.0 * uv.y - 25.0,
                    f64::from(depth) + 0.3 * uv.x,
                )
            })
        },
    );
    let mut floor = Workload::new("floor", [0.5, 2.0, 5.0], [0.0, 0.0, 0.5], [60.0, 0.1, 80.0])
        .with_surface([1, 1], on_ground);
    floor
        .vertices
        .iter_mut()
        .for_each(|vertex| vertex.uv *= 25.0);
    floor.texture = Some(image::RgbImage::from_fn(512, 512, |x, y| {
        let light = if (x / 64 + y / 64) % 2 == 0 { 90 } else { 230 };
        [light, light * x / 512, light * y / 512]
            .map(|channel| channel as u8)
            .into()
    }));
    [
        ring("model", 128),
        ring("scan", 1000),
        terrain,
        layers,
        floor,
    ]
}
