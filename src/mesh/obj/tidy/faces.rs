//! The second pass: faces, lines and points, with the materials and smoothing groups that they use.

use super::parts::{Attribute, Element, MaterialUse, Run, Style, Tidy, within};
use super::vertices::Vertices;
use crate::mesh::Shading;
use crate::mesh::obj::statements::{Statement, Statements};
use crate::mesh::obj::{LoadError, Progress, limits, warnings::Warnings};
use std::collections::HashMap;

/// The rest of the format's statements, and common extensions. None changes a polygon mesh.
const IGNORED: &str = "g o vp vc mg cstype deg bmat step parm trim hole scrv sp end con bevel c_interp d_interp lod \
                       maplib usemap shadow_obj trace_obj ctech stech call csh";

/// Indices counted from 1, by [`Attribute`]; 0 where there is none.
type Indices = [u32; 3];

struct Faces<'a> {
    out: Tidy,
    warnings: &'a mut Warnings,
    usable: Vec<bool>,
    totals: [usize; 3],
    /// How many of each attribute the file has defined so far: relative indices count back from here.
    seen: [usize; 3],
    material_by_name: HashMap<String, u16>,
    material_name: String,
    material: Option<u16>,
    shading: Shading,
    corners: Vec<Indices>,
    primitives: usize,
}

pub fn tidy(
    text: &str,
    vertices: Vertices,
    warnings: &mut Warnings,
    progress: &Progress,
) -> Result<Tidy, LoadError> {
    let material_use = MaterialUse {
        names: vec![String::new()],
        ..MaterialUse::default()
    };
    let mut faces = Faces {
        out: Tidy {
            material_use,
            ..Tidy::default()
        },
        warnings,
        usable: vertices.usable,
        totals: vertices.counts,
        seen: [0; 3],
        material_by_name: HashMap::from([(String::new(), 0)]),
        material_name: String::new(),
        material: Some(0),
        shading: Shading::AUTOMATIC,
        corners: Vec::new(),
        primitives: 0,
    };
    let mut any_element = false;
    for statement in Statements::new(text) {
        let elements = [
            ("f", Element::Polygon),
            ("l", Element::Polyline),
            ("p", Element::Points),
            ("fo", Element::Polygon),
        ];
        let recovered = vertices.recovered.get(&statement.line).copied();
        faces.seen[Attribute::Position as usize] += recovered.unwrap_or(0);
        if let Some(attribute) = Attribute::of(&statement) {
            faces.seen[attribute as usize] += 1;
        } else if let Some((_, element)) = elements
            .into_iter()
            .find(|(keyword, _)| statement.is(keyword))
        {
            any_element = true;
            faces.element(element, &statement)?;
        } else if recovered.is_none() {
            faces.setting(&statement)?;
        }
        statement.report(progress, 0.2..0.5)?;
    }
    if !any_element {
        faces.every_vertex_as_a_point()?;
    }
    Ok(faces.out)
}

impl Faces<'_> {
    fn setting(&mut self, statement: &Statement) -> Result<(), LoadError> {
        if statement.is("usemtl") {
            self.material_name = statement.name().to_owned();
            self.material = None;
        } else if statement.is("s") {
            let group = statement.values();
            self.shading = Shading::group(
                group
                    .parse()
                    .unwrap_or(group.eq_ignore_ascii_case("on").into()),
            );
        } else if statement.is("mtllib") {
            let libraries = &mut self.out.material_use.libraries;
            if !libraries.iter().any(|known| known == statement.name()) {
                libraries.push(statement.name().to_owned());
            }
            within(libraries.len(), limits::LIBRARIES, "material libraries")?;
        } else if ["curv", "curv2", "surf"]
            .iter()
            .any(|keyword| statement.is(keyword))
        {
            let what = "skipped a free-form curve or surface (export it as a polygon mesh)";
            self.warnings.damage(statement.line, what, statement.text());
        } else if !IGNORED.split(' ').any(|keyword| statement.is(keyword)) {
            self.warnings.damage(
                statement.line,
                match super::slips::mistyped_vertex(statement) {
                    Some(_) => "skipped a line that is no OBJ statement (if it was a vertex, later faces are wrong)",
                    None => "skipped a line that is no OBJ statement",
                },
                statement.text(),
            );
        }
        Ok(())
    }

    /// Numbers a material when it is first used, so that unused ones load no textures.
    fn material(&mut self) -> Result<u16, LoadError> {
        if let Some(index) = self.material {
            return Ok(index);
        }
        let names = &mut self.out.material_use.names;
        within(names.len(), limits::MATERIALS, "materials")?;
        let index = *self
            .material_by_name
            .entry(self.material_name.clone())
            .or_insert_with(|| {
                names.push(self.material_name.clone());
                names.len() as u16 - 1
            });
        Ok(*self.material.insert(index))
    }

    /// Reads `v/vt/vn`.
    fn corner(&mut self, word: &str, statement: &Statement) -> Result<Indices, &'static str> {
        let mut indices = [0; 3];
        for (slot, part) in word.as_bytes().split(|&byte| byte == b'/').enumerate() {
            if part.is_empty() && (1..3).contains(&slot) {
                continue;
            }
            let number = whole_number(part)
                .filter(|_| slot < 3)
                .ok_or("skipped a face whose index is no number")?;
            if number == 0 && slot == 0 {
                return Err(
                    "skipped a face with index 0 (OBJ counts from 1, so other faces may be wrong too)",
                );
            }
            let index = if number < 0 {
                self.seen[slot] as i64 + 1 + number
            } else {
                number
            };
            if (1..=self.totals[slot] as i64).contains(&index) {
                indices[slot] = index as u32;
            } else if slot > 0 && self.totals[slot] > 0 && number != 0 {
                let what = "ignored a normal or texture index that does not exist";
                self.warnings.damage(statement.line, what, statement.text());
            }
        }
        match self.usable.get((indices[0] as usize).wrapping_sub(1)) {
            None => Err("skipped a face that names a vertex that does not exist"),
            Some(false) => Err("skipped a face that uses a damaged vertex"),
            Some(true) => Ok(indices),
        }
    }

    /// Reads a face in one pass if all its indices are plain, positive and sound, as nearly all are.
    fn read_sound_corners(&mut self, values: &str) -> bool {
        let mut indices = [0; 3];
        let mut slot = 0;
        let mut number = 0;
        let mut digits = 0;
        for byte in values.bytes().chain([b' ']) {
            if byte.is_ascii_digit() && digits < 9 {
                number = number * 10 + u32::from(byte - b'0');
                digits += 1;
                continue;
            }
            let in_range = (1..=self.totals[slot]).contains(&(number as usize));
            // With fixed indices, the three stay in registers.
            match slot {
                0 => indices[0] = number,
                1 => indices[1] = number,
                _ => indices[2] = number,
            }
            match byte {
                b'/' if slot < 2 && (in_range || slot == 1 && digits == 0) => slot += 1,
                b' ' if in_range
                    && self.usable[indices[0] as usize - 1]
                    && self.corners.len() < limits::CORNERS_PER_FACE =>
                {
                    self.corners.push(std::mem::take(&mut indices));
                    slot = 0;
                }
                _ => return false,
            }
            number = 0;
            digits = 0;
        }
        self.corners.len() >= 3
    }

    fn element(&mut self, element: Element, statement: &Statement) -> Result<(), LoadError> {
        self.corners.clear();
        if self.read_sound_corners(statement.values()) {
            return self.emit(element);
        }
        self.corners.clear();

        for written in statement.values().split_ascii_whitespace() {
            // Hand-written files borrow commas, semicolons and comments from C.
            let word = written.trim_end_matches([',', ';']);
            let is_comment = word.starts_with("//") && self.corners.len() >= 3;
            if is_comment {
                break;
            }
            match self.corner(word, statement) {
                Ok(indices) => self.corners.push(indices),
                Err(what) => {
                    self.warnings.damage(statement.line, what, statement.text());
                    return Ok(());
                }
            }
            match element {
                Element::Polygon => within(
                    self.corners.len(),
                    limits::CORNERS_PER_FACE,
                    "corners in one face",
                )?,
                _ => self.make_room(self.corners.len() - 1)?,
            }
        }
        if self.corners.len() <= element.corners_beyond_primitives() {
            self.warnings.damage(
                statement.line,
                "skipped a face with too few corners",
                statement.text(),
            );
            return Ok(());
        }
        self.emit(element)
    }

    fn make_room(&self, primitives: usize) -> Result<(), LoadError> {
        within(
            self.primitives + primitives,
            limits::PRIMITIVES,
            "triangles, line segments and points",
        )
    }

    /// Keeps `self.corners` as one face.
    fn emit(&mut self, element: Element) -> Result<(), LoadError> {
        let primitives = self.corners.len() - element.corners_beyond_primitives();
        self.make_room(primitives)?;
        self.primitives += primitives;
        self.out.triangles += if element == Element::Polygon {
            primitives
        } else {
            0
        };

        let all_have = |attribute: Attribute| {
            self.corners
                .iter()
                .all(|corner| corner[attribute as usize] > 0)
        };
        let has_uvs = all_have(Attribute::Uv);
        let has_normals = all_have(Attribute::Normal);
        let style = Style {
            element,
            material: self.material()?,
            shading: self.shading,
            has_uvs,
            has_normals,
        };
        self.out.material_use.any_uvs |= has_uvs;
        match self.out.runs.last_mut() {
            Some(run) if run.style == style => run.faces += 1,
            _ => self.out.runs.push(Run { style, faces: 1 }),
        }

        self.out.sizes.push(self.corners.len() as u32);
        for (slot, is_given) in [true, has_uvs, has_normals].into_iter().enumerate() {
            if is_given {
                self.out.indices[slot].extend(self.corners.iter().map(|corner| corner[slot] - 1));
            }
        }
        Ok(())
    }

    fn every_vertex_as_a_point(&mut self) -> Result<(), LoadError> {
        let usable = std::mem::take(&mut self.usable);
        let mut corners = (1..)
            .zip(usable)
            .filter(|(_, usable)| *usable)
            .map(|(index, _)| [index, 0, 0])
            .peekable();
        while corners.peek().is_some() {
            self.corners = corners.by_ref().take(limits::CORNERS_PER_FACE).collect();
            self.emit(Element::Points)?;
        }
        Ok(())
    }
}

impl Element {
    /// k corners make k − 2 triangles, k − 1 segments or k points.
    fn corners_beyond_primitives(self) -> usize {
        match self {
            Self::Polygon => 2,
            Self::Polyline => 1,
            Self::Points => 0,
        }
    }
}

/// Too many digits give a number that is out of every range, rather than an overflow.
fn whole_number(text: &[u8]) -> Option<i64> {
    let (sign, digits) = match text {
        [b'-', digits @ ..] => (-1, digits),
        [b'+', digits @ ..] | digits => (1, digits),
    };
    let append = |sum: i64, digit: &u8| {
        digit
            .is_ascii_digit()
            .then(|| (sum * 10 + i64::from(digit & 15)).min(1 << 40))
    };
    digits
        .iter()
        .try_fold(0, append)
        .filter(|_| !digits.is_empty())
        .map(|size| sign * size)
}
