//! Turns the material names that a model uses into colours and textures. Nothing here can fail a load.

use super::library_text::tidy_library;
use super::statements::{readings, without_invisibles};
use super::textures::{self, ColourMap, IMAGE_EXTENSIONS, UvTransform};
use super::{Progress, limits, tidy::MaterialUse, warnings::Warnings};
use crate::mesh::file::{self, name_of, printable, spellings};
use crate::mesh::{Cutout, Material, Picture, Rgb, Texture, find::Finder};
use encoding_rs::Encoding;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::{rc::Rc, sync::Arc};

/// One entry for each of [`MaterialUse::names`].
pub struct MaterialSet {
    pub materials: Vec<Material>,
    pub placements: Vec<UvTransform>,
    pub textures: usize,
    /// The libraries and images that were read.
    pub files: Vec<PathBuf>,
}

struct Definition {
    material: tobj::Material,
    library: Rc<Path>,
    encoding: &'static Encoding,
}

struct Loader<'a> {
    finder: Finder<'a>,
    warnings: &'a mut Warnings,
    encoding: &'static Encoding,
    definitions: Vec<Definition>,
    index_by_name: HashMap<String, usize>,
    textures: HashMap<PathBuf, Option<ColourMap>>,
    cutouts: HashMap<PathBuf, Option<Arc<Cutout>>>,
    texture_count: usize,
    /// Each loaded image, under the name by which it was found.
    images: Vec<PathBuf>,
}

pub fn load<'a>(
    used: &MaterialUse,
    encoding: &'static Encoding,
    finder: Finder<'a>,
    warnings: &'a mut Warnings,
    progress: &Progress,
) -> MaterialSet {
    let mut loader = Loader {
        finder,
        warnings,
        encoding,
        definitions: Vec::new(),
        index_by_name: HashMap::new(),
        textures: HashMap::new(),
        cutouts: HashMap::new(),
        texture_count: 0,
        images: Vec::new(),
    };
    let libraries = loader.find_libraries(used);
    for library in &libraries {
        loader.read_library(library);
    }
    let chosen: Vec<_> = used
        .names
        .iter()
        .map(|name| loader.definition_for(name, used.names.len() == 1))
        .collect();
    let maps = chosen
        .iter()
        .flatten()
        .filter_map(|&index| loader.definitions[index].material.diffuse_texture.as_ref());
    loader.texture_count = maps.collect::<HashSet<_>>().len();

    let mut material_set = MaterialSet {
        materials: Vec::new(),
        placements: Vec::new(),
        textures: 0,
        files: libraries,
    };
    for index in chosen {
        let (map, mut placement) = match index {
            _ if progress.is_cancelled() => Default::default(),
            Some(index) if loader.texture_count > 0 => loader.texture_for(index),
            // An image dropped together with a model that names none is meant for it.
            _ => {
                let image = loader
                    .finder
                    .only_companion(IMAGE_EXTENSIONS)
                    .filter(|_| used.any_uvs && loader.texture_count == 0);
                (
                    image.and_then(|path| loader.texture(path)),
                    UvTransform::default(),
                )
            }
        };
        let mut texture = map.as_ref().map(|map| map.texture.clone());
        let mut cutout = map.and_then(|map| map.cutout);
        let own_cutout = index
            .filter(|_| used.any_uvs && !progress.is_cancelled())
            .and_then(|index| loader.cutout_for(index));
        let has_colour_map = texture.is_some();
        if let Some((holes, own_placement)) = own_cutout {
            cutout = Some(holes);
            if !has_colour_map {
                texture = Some(Arc::new(Texture::new(&Picture::from_fn(1, 1, |_, _| {
                    Rgb::WHITE
                }))));
                placement = own_placement;
            }
        }
        let defined = index.map(|index| &loader.definitions[index].material);
        // Exporters write `Kd 0 0 0` where the texture alone gives the colour.
        let mapped =
            has_colour_map || defined.is_some_and(|material| material.diffuse_texture.is_some());
        let diffuse = defined
            .and_then(|material| material.diffuse)
            .map(Rgb::from_unit);
        let fallback = if has_colour_map {
            Rgb::WHITE
        } else {
            Material::DEFAULT_COLOUR
        };
        let colour = diffuse
            .filter(|&colour| !mapped || colour != Rgb(0))
            .unwrap_or(fallback);
        material_set.materials.push(Material {
            colour,
            texture,
            // Without texture coordinates, one texel would decide for the whole model.
            cutout: cutout.filter(|_| used.any_uvs),
            clamps: placement.clamps,
            opacity: defined
                .and_then(|material| material.dissolve)
                .unwrap_or(1.0) as f32,
        });
        material_set.placements.push(placement);
    }
    material_set.textures = loader.textures.values().flatten().count();
    material_set.files.append(&mut loader.images);
    material_set
}

impl Loader<'_> {
    fn find(&mut self, written: &str, encoding: &'static Encoding, from: &Path) -> Option<PathBuf> {
        let mut names = readings(written)
            .into_iter()
            .flat_map(|name| spellings(name, encoding));
        names.find_map(|name| self.finder.find(&name, from))
    }

    fn find_libraries(&mut self, used: &MaterialUse) -> Vec<PathBuf> {
        let model = self.finder.owner();
        let mut found = Vec::new();
        let mut missing = Vec::new();
        for written in &used.libraries {
            let names = split_names(written);
            // A Windows path in a later name would pass for the whole line, so a list is split first.
            let is_list = names.len() > 1
                && names
                    .iter()
                    .all(|name| file::has_extension(Path::new(name), &["mtl"]));
            let whole = if is_list {
                None
            } else {
                self.find(written, self.encoding, model)
            };
            if let Some(path) = whole {
                found.push(path);
                continue;
            }
            for name in names {
                match self.find(&name, self.encoding, model) {
                    Some(path) => found.push(path),
                    None => missing.push(name),
                }
            }
        }
        if found.is_empty() && (used.names.len() > 1 || !used.libraries.is_empty()) {
            found.extend(
                self.finder
                    .namesake(&["mtl"])
                    .or_else(|| self.finder.only_companion(&["mtl"])),
            );
            if let ([stand_in], Some(name)) = (&found[..], missing.pop_if(|_| !found.is_empty())) {
                let name = printable(&name, 80);
                let stand_in = name_of(stand_in);
                self.warnings.note(format!(
                    "material library “{name}” was not found; used {stand_in} instead"
                ));
            }
        }
        for name in &missing {
            self.warnings.note(format!(
                "material library “{}” was not found",
                printable(name, 80)
            ));
        }
        if found.is_empty() && missing.is_empty() && !used.names.iter().all(|name| means_none(name))
        {
            self.warnings
                .note("materials are used, but no material library (mtllib) is named".to_owned());
        }
        let mut seen = HashSet::new();
        found.retain(|path| seen.insert(path.clone()));
        found
    }

    fn read_library(&mut self, path: &Path) {
        let parsed = file::read(self.finder.host, path, limits::LIBRARY_BYTES)
            .map_err(|error| error.to_string())
            .and_then(|bytes| {
                let file::Text { text, encoding } = file::decode(bytes);
                let mut damage = Warnings::default();
                let tidy = tidy_library(&without_invisibles(text), &mut damage);
                for line in damage.into_lines().iter() {
                    self.warnings.note(format!("{}, {line}", name_of(path)));
                }
                Ok((
                    tobj::load_mtl_buf(&mut tidy.as_bytes())
                        .map_err(|error| error.to_string())?
                        .0,
                    encoding,
                ))
            });
        let (materials, encoding) = match parsed {
            Ok(parsed) => parsed,
            Err(why) => {
                return self.warnings.note(format!(
                    "material library {} was skipped: {why}",
                    name_of(path)
                ));
            }
        };
        if materials.is_empty() {
            self.warnings.note(format!(
                "material library {} defines no materials",
                name_of(path)
            ));
        }
        let library = Rc::<Path>::from(path);
        for material in materials
            .into_iter()
            .take(limits::MATERIALS.saturating_sub(self.definitions.len()))
        {
            // Of two libraries that define a name, the first wins. Within one, the later definition does.
            let earlier = self
                .index_by_name
                .get(&material.name)
                .map(|&index| &self.definitions[index]);
            if !earlier.is_some_and(|earlier| {
                earlier.library != library && earlier.material.name == material.name
            }) {
                self.index_by_name
                    .insert(material.name.clone(), self.definitions.len());
            }
            for name in loose_names(&material.name, encoding) {
                self.index_by_name
                    .entry(name)
                    .or_insert(self.definitions.len());
            }
            self.definitions.push(Definition {
                material,
                library: library.clone(),
                encoding,
            });
        }
    }

    fn definition_for(&mut self, name: &str, model_names_none: bool) -> Option<usize> {
        if readings(name)[0].is_empty() {
            // Scanners leave out `usemtl` when there is just one material.
            return (model_names_none && self.definitions.len() == 1).then_some(0);
        }
        let mut names = [name.to_owned()]
            .into_iter()
            .chain(loose_names(name, self.encoding));
        let index = names.find_map(|name| self.index_by_name.get(&name).copied());
        if index.is_none() && !self.definitions.is_empty() && !means_none(name) {
            self.warnings
                .note(format!("material “{}” is not defined", printable(name, 60)));
        }
        index
    }

    fn texture_for(&mut self, index: usize) -> (Option<ColourMap>, UvTransform) {
        let Definition {
            material,
            library,
            encoding,
        } = &self.definitions[index];
        let (Some(statement), library, encoding) =
            (material.diffuse_texture.clone(), library.clone(), *encoding)
        else {
            return Default::default();
        };
        let (placement, written) = textures::split_options(&statement);
        // An option that we do not know may follow the name.
        let before_options = written.split_once(" -").map_or(written, |(name, _)| name);
        let names = [written, before_options];
        let mut path = names
            .iter()
            .find_map(|name| self.find(name, encoding, &library));
        if path
            .as_ref()
            .is_none_or(|path| !file::has_extension(path, IMAGE_EXTENSIONS))
        {
            let stems = names.map(|name| {
                readings(name)[1]
                    .rsplit_once('.')
                    .map_or(name, |(stem, _)| stem)
            });
            let mut others = stems.iter().flat_map(|stem| {
                IMAGE_EXTENSIONS
                    .iter()
                    .map(move |end| format!("{stem}.{end}"))
            });
            let mut stand_in = others.find_map(|name| self.finder.find(&name, &library));
            if stand_in.is_none() && path.is_none() && self.texture_count == 1 {
                stand_in = self
                    .finder
                    .namesake(IMAGE_EXTENSIONS)
                    .or_else(|| self.finder.only_companion(IMAGE_EXTENSIONS));
            }
            if stand_in.is_some() || path.is_none() {
                let why = if path.is_some() {
                    "is of a type that is not read"
                } else {
                    "was not found"
                };
                let instead = stand_in
                    .as_deref()
                    .map(|path| format!("; used {} instead", name_of(path)));
                self.warnings.note(format!(
                    "texture “{}” {why}{}",
                    printable(written, 80),
                    instead.unwrap_or_default()
                ));
                path = stand_in;
            }
        }
        (path.and_then(|path| self.texture(path)), placement)
    }

    fn cutout_for(&mut self, index: usize) -> Option<(Arc<Cutout>, UvTransform)> {
        let definition = &self.definitions[index];
        let statement = definition.material.dissolve_texture.clone()?;
        let library = definition.library.clone();
        let (placement, written) = textures::split_options(&statement);
        let Some(path) = self.find(written, definition.encoding, &library) else {
            self.warnings.note(format!(
                "opacity map “{}” was not found",
                printable(written, 80)
            ));
            return None;
        };
        let host = self.finder.host;
        let has_room = self.cutouts.len() < limits::CUTOUTS;
        let load = |path: &PathBuf| {
            let loaded = if has_room {
                textures::load_cutout(host, path)
            } else {
                Err("there are too many".to_owned())
            };
            loaded.unwrap_or_else(|why| {
                self.warnings.note(format!(
                    "opacity map {} was skipped: {}",
                    name_of(path),
                    printable(&why, 200)
                ));
                None
            })
        };
        let cutout = self
            .cutouts
            .entry(host.resolve(&path))
            .or_insert_with_key(load)
            .clone()?;
        self.images.push(path);
        Some((cutout, placement))
    }

    fn texture(&mut self, path: PathBuf) -> Option<ColourMap> {
        let max_texels = limits::TEXELS / self.texture_count.max(1);
        let host = self.finder.host;
        let load = |path: &PathBuf| match textures::load_colours(host, path, max_texels) {
            Ok(map) => Some(map),
            Err(why) => {
                self.warnings.note(format!(
                    "texture {} was skipped: {}",
                    name_of(path),
                    printable(&why, 200)
                ));
                None
            }
        };
        let texture = self
            .textures
            .entry(host.resolve(&path))
            .or_insert_with_key(load)
            .clone();
        if texture.is_some() {
            self.images.push(path);
        }
        texture
    }
}

/// What exporters write for a face that has no material.
fn means_none(name: &str) -> bool {
    ["", "default", "none", "(null)"]
        .iter()
        .any(|word| name.eq_ignore_ascii_case(word))
}

fn loose_names(name: &str, encoding: &'static Encoding) -> impl Iterator<Item = String> {
    let spelled = readings(name)
        .into_iter()
        .flat_map(move |name| spellings(name, encoding));
    spelled.map(|name| {
        name.to_lowercase()
            .split_whitespace()
            .collect::<Vec<_>>()
            .join("_")
    })
}

/// The names after one `mtllib`. A name may hold spaces, so it runs to its `.mtl`.
fn split_names(written: &str) -> Vec<String> {
    let words: Vec<_> = readings(written)[1]
        .split_whitespace()
        .take(limits::LIBRARIES)
        .collect();
    let names =
        words.split_inclusive(|word| file::has_extension(Path::new(readings(word)[0]), &["mtl"]));
    names
        .map(|words| readings(&words.join(" "))[0].replace("\\ ", " "))
        .collect()
}
