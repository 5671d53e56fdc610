//! Draws a workload with Mesa's llvmpipe, through OSMesa loaded at run time.

#![allow(unsafe_code)]

use super::workloads::Workload;
use glam::dcamera::rh::{proj::opengl::perspective, view::look_at_mat4};
use glam::{DVec3, UVec2};
use glow::HasContext;
use std::ffi::{CStr, c_char, c_void};
use std::time::Instant;

const VERTEX_SHADER: &str = "#version 130
    uniform mat4 clip_from_world; in vec3 position; in vec3 normal; in vec2 uv; out vec3 facing; out vec2 place;
    void main() { gl_Position = clip_from_world * vec4(position, 1.0); facing = normal; place = uv; }";
const FRAGMENT_SHADER: &str = "#version 130
    uniform sampler2D picture; in vec3 facing; in vec2 place; out vec4 colour;
    void main() { colour = vec4(ALBEDO * (0.2 + 0.8 * abs(normalize(facing).y)), 1.0); }";

pub struct Llvmpipe {
    gl: glow::Context,
    size: UVec2,
    indices: i32,
    context: *mut c_void,
    destroy: unsafe extern "C" fn(*mut c_void),
}

fn bytes<const N: usize>(values: impl Iterator<Item = [u8; N]>) -> Vec<u8> {
    values.flatten().collect()
}

impl Llvmpipe {
    /// None where OSMesa is not installed. `depth_bits` is 16 or 24.
    pub fn new(workload: &Workload, size: UVec2, depth_bits: u32) -> Option<Self> {
        type Create = unsafe extern "C" fn(u32, i32, i32, i32, *mut c_void) -> *mut c_void;
        type MakeCurrent = unsafe extern "C" fn(*mut c_void, *mut c_void, u32, i32, i32) -> u8;
        type Find = unsafe extern "C" fn(*const c_char) -> *const c_void;
        // SAFETY: the signatures are those of osmesa.h. The library and the one-pixel window are leaked, so they
        // outlive the context, which is current on this thread for all the GL calls that follow.
        unsafe {
            let library = Box::leak(Box::new(
                ["libOSMesa.so.8", "libOSMesa.so.6"]
                    .into_iter()
                    .find_map(|name| libloading::Library::new(name).ok())?,
            ));
            let context = library.get::<Create>(b"OSMesaCreateContextExt").ok()?(
                glow::RGBA,
                0,
                0,
                0,
                std::ptr::null_mut(),
            );
            library.get::<MakeCurrent>(b"OSMesaMakeCurrent").ok()?(
                context,
                Box::into_raw(Box::new(0u32)).cast(),
                glow::UNSIGNED_BYTE,
                1,
                1,
            );
            let find = library.get::<Find>(b"OSMesaGetProcAddress").ok()?;
            let gl = glow::Context::from_loader_function_cstr(|name: &CStr| find(name.as_ptr()));
            let this = Self {
                gl,
                size,
                indices: 3 * workload.triangles.len() as i32,
                context,
                destroy: *library.get(b"OSMesaDestroyContext").ok()?,
            };
            this.attach_buffers(depth_bits);
            this.upload(workload);
            Some(this)
        }
    }

    fn attach_buffers(&self, depth_bits: u32) {
        let gl = &self.gl;
        let size = self.size.as_ivec2();
        let depth = if depth_bits == 16 {
            glow::DEPTH_COMPONENT16
        } else {
            glow::DEPTH_COMPONENT24
        };
        // SAFETY: the context is current.
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, gl.create_framebuffer().ok());
            for (format, attachment) in [
                (glow::RGBA8, glow::COLOR_ATTACHMENT0),
                (depth, glow::DEPTH_ATTACHMENT),
            ] {
                let buffer = gl.create_renderbuffer().ok();
                gl.bind_renderbuffer(glow::RENDERBUFFER, buffer);
                gl.renderbuffer_storage(glow::RENDERBUFFER, format, size.x, size.y);
                gl.framebuffer_renderbuffer(
                    glow::FRAMEBUFFER,
                    attachment,
                    glow::RENDERBUFFER,
                    buffer,
                );
            }
            gl.viewport(0, 0, size.x, size.y);
            gl.enable(glow::DEPTH_TEST);
        }
    }

    fn upload(&self, workload: &Workload) {
        let gl = &self.gl;
        let numbers = workload.vertices.iter().flat_map(|vertex| {
            vertex
                .position
                .to_array()
                .into_iter()
                .chain(vertex.normal.to_array())
                .chain(vertex.uv.to_array())
        });
        let vertices = bytes(numbers.map(|number| (number as f32).to_ne_bytes()));
        let indices = bytes(
            workload
                .triangles
                .as_flattened()
                .iter()
                .map(|index| index.to_ne_bytes()),
        );
        let aspect = f64::from(self.size.x) / f64::from(self.size.y);
        let matrix = perspective(
            workload.fov.to_radians(),
            aspect,
            workload.near,
            workload.far,
        ) * look_at_mat4(workload.eye, workload.target, DVec3::Y);
        let fragment_shader = FRAGMENT_SHADER.replace(
            "ALBEDO",
            if workload.texture.is_some() {
                "texture(picture, place).rgb"
            } else {
                "vec3(0.8)"
            },
        );
        // SAFETY: the context is current, and each slice has the size that its call states.
        unsafe {
            for (target, data) in [
                (glow::ARRAY_BUFFER, vertices),
                (glow::ELEMENT_ARRAY_BUFFER, indices),
            ] {
                gl.bind_buffer(target, gl.create_buffer().ok());
                gl.buffer_data_u8_slice(target, &data, glow::STATIC_DRAW);
            }
            let program = gl.create_program().unwrap();
            for (index, (name, parts)) in (0..).zip([("position", 3), ("normal", 3), ("uv", 2)]) {
                gl.bind_attrib_location(program, index, name);
                gl.enable_vertex_attrib_array(index);
                gl.vertex_attrib_pointer_f32(
                    index,
                    parts,
                    glow::FLOAT,
                    false,
                    32,
                    12 * index as i32,
                );
            }
            for (kind, source) in [
                (glow::VERTEX_SHADER, VERTEX_SHADER),
                (glow::FRAGMENT_SHADER, &fragment_shader),
            ] {
                let shader = gl.create_shader(kind).unwrap();
                gl.shader_source(shader, source);
                gl.compile_shader(shader);
                gl.attach_shader(program, shader);
            }
            gl.link_program(program);
            assert!(
                gl.get_program_link_status(program),
                "{}",
                gl.get_program_info_log(program)
            );
            gl.use_program(Some(program));
            gl.uniform_matrix_4_f32_slice(
                gl.get_uniform_location(program, "clip_from_world").as_ref(),
                false,
                &matrix.as_mat4().to_cols_array(),
            );
            if let Some(texture) = &workload.texture {
                let width = texture.width() as i32;
                let height = texture.height() as i32;
                let texels = glow::PixelUnpackData::Slice(Some(texture.as_raw()));
                gl.bind_texture(glow::TEXTURE_2D, gl.create_texture().ok());
                gl.tex_image_2d(
                    glow::TEXTURE_2D,
                    0,
                    glow::RGBA8 as i32,
                    width,
                    height,
                    0,
                    glow::RGB,
                    glow::UNSIGNED_BYTE,
                    texels,
                );
                gl.generate_mipmap(glow::TEXTURE_2D);
                gl.tex_parameter_i32(
                    glow::TEXTURE_2D,
                    glow::TEXTURE_MIN_FILTER,
                    glow::LINEAR_MIPMAP_NEAREST as i32,
                );
            }
        }
    }

    /// For all that is drawn from now on.
    pub fn set_polygon_offset(&self, factor: f32, units: f32) {
        // SAFETY: the context is current.
        unsafe {
            self.gl.enable(glow::POLYGON_OFFSET_FILL);
            self.gl.polygon_offset(factor, units);
        }
    }

    /// Clears, draws and waits for the last pixel. Returns the milliseconds taken.
    pub fn draw(&self) -> f64 {
        let start = Instant::now();
        // SAFETY: the context is current, and the bound buffer holds this many indices.
        unsafe {
            self.gl
                .clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);
            self.gl
                .draw_elements(glow::TRIANGLES, self.indices, glow::UNSIGNED_INT, 0);
            self.gl.finish();
            assert_eq!(self.gl.get_error(), glow::NO_ERROR);
        }
        start.elapsed().as_secs_f64() * 1000.0
    }

    /// Four bytes a pixel, bottom row first.
    fn read(&self, format: u32, kind: u32) -> Vec<[u8; 4]> {
        let size = self.size.as_ivec2();
        let mut pixels = vec![[0; 4]; self.size.element_product() as usize];
        // SAFETY: the context is current, and both callers ask for four bytes a pixel.
        unsafe {
            self.gl.read_pixels(
                0,
                0,
                size.x,
                size.y,
                format,
                kind,
                glow::PixelPackData::Slice(Some(pixels.as_flattened_mut())),
            )
        };
        pixels
    }

    pub fn depths(&self) -> Vec<f32> {
        self.read(glow::DEPTH_COMPONENT, glow::FLOAT)
            .into_iter()
            .map(f32::from_ne_bytes)
            .collect()
    }

    pub fn colours(&self) -> Vec<[u8; 4]> {
        self.read(glow::RGBA, glow::UNSIGNED_BYTE)
    }
}

impl Drop for Llvmpipe {
    fn drop(&mut self) {
        // SAFETY: the context came from OSMesa, and nothing uses it after this.
        unsafe { (self.destroy)(self.context) }
    }
}
