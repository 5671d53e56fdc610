//! The options that change a scene.

use super::values;
use crate::scene::{ImageSize, LARGEST_IMAGE_SIDE, Object, Scene, Sweep, TopicId};
use crate::theory::{Api, Aspect, DepthFormat, FovAxis, Kind, Window};
use glam::{DVec3, UVec2};

#[derive(clap::Args)]
#[command(next_help_heading = "Scene options")]
pub struct SceneOptions {
    /// Where the camera stands
    #[arg(long, value_name = "X,Y,Z", value_parser = values::vector, allow_hyphen_values = true)]
    pub eye: Option<DVec3>,
    /// What it looks at
    #[arg(long, value_name = "X,Y,Z", value_parser = values::vector, allow_hyphen_values = true)]
    pub target: Option<DVec3>,
    /// The direction that appears upright
    #[arg(long, value_name = "X,Y,Z", value_parser = values::vector, allow_hyphen_values = true)]
    up: Option<DVec3>,
    /// Perspective, by vertical field of view
    #[arg(long, value_name = "DEG", value_parser = values::one, allow_hyphen_values = true, group = "kind")]
    fov: Option<f64>,
    /// Perspective, by horizontal field of view
    #[arg(long, value_name = "DEG", value_parser = values::one, allow_hyphen_values = true, group = "kind")]
    hfov: Option<f64>,
    /// Such as 16:9 or 1.5 [default: that of --size]
    #[arg(long, value_parser = values::one, allow_hyphen_values = true)]
    aspect: Option<f64>,
    /// Distance to the near plane
    #[arg(long, value_name = "N", value_parser = values::one, allow_hyphen_values = true)]
    pub near: Option<f64>,
    /// Distance to the far plane, or inf
    #[arg(long, value_name = "F", value_parser = values::one, allow_hyphen_values = true)]
    pub far: Option<f64>,
    /// Off-axis perspective, by the window on the near plane
    #[arg(long, value_name = "L,R,B,T", value_parser = values::window, allow_hyphen_values = true, group = "kind")]
    frustum: Option<Window>,
    /// Orthographic projection
    #[arg(long, value_name = "L,R,B,T", value_parser = values::window, allow_hyphen_values = true, group = "kind")]
    ortho: Option<Window>,
    /// With --ortho: cavalier is 45,1 and cabinet 45,0.5
    #[arg(long, value_name = "ANGLE,SCALE", value_parser = values::several::<2>, allow_hyphen_values = true, requires = "ortho")]
    oblique: Option<[f64; 2]>,
    /// opengl (the default), webgpu, vulkan or direct3d
    #[arg(long, value_name = "API", value_parser = values::api)]
    convention: Option<Api>,
    /// Store near as 1 and far as 0
    #[arg(long)]
    reversed_z: bool,
    /// 4 to 24, or f32 [default: 24]
    #[arg(long, value_name = "BITS")]
    depth_bits: Option<DepthFormat>,
    /// Scale the model
    #[arg(long, value_name = "S|X,Y,Z", value_parser = values::scale, allow_hyphen_values = true)]
    scale: Option<DVec3>,
    /// Turn the model about x, then y, then z
    #[arg(long, value_name = "X,Y,Z", value_parser = values::vector, allow_hyphen_values = true)]
    rotate: Option<DVec3>,
    /// Move the model
    #[arg(long, value_name = "X,Y,Z", value_parser = values::vector, allow_hyphen_values = true)]
    translate: Option<DVec3>,
    /// Keep the file's coordinates, instead of fitting the model into view
    #[arg(long)]
    pub no_fit: bool,
    /// The model's z axis points up
    #[arg(long)]
    z_up: bool,
    /// Put the model on the stage, as the window does
    #[arg(long, conflicts_with = "no_fit")]
    pub stage: bool,
    /// Add the model's twin, the gap behind it, to z-fight with
    #[arg(long)]
    pub twin: bool,
    /// Draw only the faces that look at the eye
    #[arg(long)]
    cull_back_faces: bool,
    /// The camera's image in a window or slide [default: 720 rows]
    #[arg(long, value_name = "WxH", value_parser = image_size)]
    pub image: Option<UVec2>,
    /// The image, or the window [default: 1600x900]
    #[arg(long, value_name = "WxH", value_parser = values::size)]
    pub size: Option<UVec2>,
    /// Start from a built-in lesson
    #[arg(long, value_name = "NAME")]
    pub lesson: Option<String>,
    /// The lesson's step, counted from 1
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub step: Option<usize>,
    /// Open this page of the tabs, such as depth or culling
    #[arg(long, value_name = "NAME", value_parser = values::named::<TopicId>)]
    topic: Option<TopicId>,
    /// Paint the pixels where the depth buffer kept a surface that is not the nearest
    #[arg(long)]
    wrong_pixels: bool,
    /// Set a slider sweeping, as in near,2,0.002
    #[arg(long, value_name = "CONTROL,FROM,TO[,SECONDS]", value_parser = values::sweep)]
    sweep: Vec<Sweep>,
}

fn image_size(text: &str) -> Result<UVec2, String> {
    let size = values::size(text)?;
    if size.max_element() > LARGEST_IMAGE_SIDE {
        return Err(format!(
            "the image can be at most {LARGEST_IMAGE_SIDE} pixels a side"
        ));
    }
    Ok(size)
}

fn set<T>(setting: &mut T, option: Option<T>) {
    if let Some(value) = option {
        *setting = value;
    }
}

impl SceneOptions {
    pub fn moves_model(&self) -> bool {
        self.no_fit
            || self.twin
            || self.z_up
            || self.scale.or(self.rotate).or(self.translate).is_some()
    }

    pub fn turns_model(&self) -> bool {
        self.z_up || self.rotate.is_some()
    }

    pub fn moves_frustum(&self) -> bool {
        self.eye.or(self.target).is_some() || self.frustum.or(self.ortho).is_some()
    }

    /// Everything but the model's transform.
    pub fn apply(&self, scene: &mut Scene) {
        let Scene {
            camera, projection, ..
        } = scene;
        set(&mut camera.eye, self.eye);
        set(&mut camera.target, self.target);
        set(&mut camera.up, self.up);
        if let Some(fov) = self.fov.or(self.hfov) {
            projection.fov = fov;
            projection.fov_axis = if self.hfov.is_some() {
                FovAxis::Horizontal
            } else {
                FovAxis::Vertical
            };
            projection.kind = if projection.kind == Kind::Dolly {
                Kind::Dolly
            } else {
                Kind::Perspective
            };
        }
        if let Some(window) = self.frustum.or(self.ortho) {
            projection.window = window;
            projection.kind = if self.ortho.is_some() {
                Kind::Orthographic
            } else {
                Kind::OffAxis
            };
        }
        if let Some([angle, scale]) = self.oblique {
            projection.kind = Kind::Oblique;
            projection.oblique_angle = angle;
            projection.oblique_scale = scale;
        }
        set(&mut projection.aspect, self.aspect.map(Aspect::Ratio));
        set(&mut projection.near, self.near);
        if let Some(far) = self.far {
            crate::scene::Control::Far.set(scene, far);
        }
        set(&mut scene.convention, self.convention.map(Api::convention));
        set(&mut scene.depth.format, self.depth_bits);
        scene.depth.reversed |= self.reversed_z;
        scene.drawing.back_face_culling |= self.cull_back_faces;
        set(
            &mut scene.image,
            self.image.map(|size| ImageSize {
                rows: size.y,
                columns: size.x,
            }),
        );
        scene.show.wrong_pixels |= self.wrong_pixels;
        if let Some(topic) = self.topic {
            scene.open_topic(topic);
        }
        if !self.sweep.is_empty() {
            scene.sweeps.clone_from(&self.sweep);
        }
    }

    /// For an object of a scene, the options take the place of its own values.
    pub fn override_transform(&self, object: &mut Object) {
        set(&mut object.scale, self.scale);
        set(&mut object.rotate, self.rotate);
        set(&mut object.translate, self.translate);
        object.fit &= !self.no_fit;
        object.z_up |= self.z_up;
    }

    /// For a model that has been fitted into view, they scale, turn and move it from there.
    pub fn add_transform(&self, object: &mut Object) {
        let Object {
            scale, translate, ..
        } = *object;
        self.override_transform(object);
        object.scale = scale * self.scale.unwrap_or(DVec3::ONE);
        object.translate = translate + self.translate.unwrap_or_default();
    }
}
