//! The settings as the calls that give the same matrices in a library. Where it has no such call, the matrix
//! itself is written out in that library's order.

use super::notation::{literal, table};
use crate::theory::{
    Camera, Convention, DepthRange, Handedness, Kind, Projection, Setting, Window, YAxis,
};
use glam::{DMat4, DVec3};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Toolkit {
    Glm,
    Glam,
    Glu,
    DirectXMath,
    ThreeJs,
}

/// The three shapes that libraries have a call for. Reversed Z has already swapped near and far.
#[derive(Clone, Copy)]
enum Call {
    Perspective {
        fov: f64,
        aspect: f64,
        near: f64,
        far: f64,
    },
    Infinite {
        fov: f64,
        aspect: f64,
        near: f64,
        reversed: bool,
    },
    Box {
        perspective: bool,
        window: Window,
        near: f64,
        far: f64,
    },
}

impl Call {
    fn of(projection: &Projection, setting: &Setting) -> Option<Self> {
        let fov = projection.vertical_fov(setting.view_aspect);
        let aspect = projection.aspect(setting.view_aspect);
        let reversed = setting.reversed;
        let finite = projection.far().is_finite();
        let window = projection.window;
        let (near, far) = if reversed {
            (projection.far, projection.near)
        } else {
            (projection.near, projection.far)
        };
        match projection.kind {
            Kind::Perspective if finite => Some(Self::Perspective {
                fov,
                aspect,
                near,
                far,
            }),
            Kind::Perspective => Some(Self::Infinite {
                fov,
                aspect,
                near: projection.near,
                reversed,
            }),
            // The window lies on whichever plane is passed as near.
            Kind::OffAxis if finite => Some(Self::Box {
                perspective: true,
                window: window.scaled(near / projection.near),
                near,
                far,
            }),
            Kind::Orthographic if finite => Some(Self::Box {
                perspective: false,
                window,
                near,
                far,
            }),
            _ => None,
        }
    }
}

impl Toolkit {
    pub const ALL: [Self; 5] = [
        Self::Glm,
        Self::Glam,
        Self::Glu,
        Self::DirectXMath,
        Self::ThreeJs,
    ];

    pub fn label(self) -> &'static str {
        ["GLM", "glam", "GLU", "DirectXMath", "three.js"][self as usize]
    }

    fn number(self, value: f64) -> String {
        literal(value)
            + if matches!(self, Self::Glm | Self::DirectXMath) {
                "f"
            } else {
                ""
            }
    }

    fn list(self, values: &[f64]) -> String {
        values
            .iter()
            .map(|&value| self.number(value))
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn cells(self, matrix: DMat4) -> String {
        table(
            matrix,
            |cell| self.number(cell),
            ", ",
            |row| format!("\n    {row}"),
        )
        .join(",")
    }

    pub fn write(self, projection: &Projection, setting: &Setting, camera: &Camera) -> String {
        let call =
            Call::of(projection, setting).and_then(|call| self.projection_call(call, setting));
        let projection = call.unwrap_or_else(|| {
            let matrix = projection.clip_from_view(setting);
            format!(
                "// {} has no call for these settings, so here is the matrix.\n{}",
                self.label(),
                self.matrix(matrix, setting.convention.depth_range)
            )
        });
        format!(
            "{projection}\n{}\n",
            self.view(camera, setting.convention.handedness)
        )
    }

    /// The WebGPU renderer changes a camera's depth range, and then asks it for its matrix again.
    fn three_js_camera(self, matrix: DMat4, range: DepthRange) -> String {
        let (system, to_other_range) = match range {
            DepthRange::MinusOneToOne => ("WebGLCoordinateSystem", "0.5, 0.5"),
            DepthRange::ZeroToOne => ("WebGPUCoordinateSystem", "2, -1"),
        };
        let cells = self.cells(matrix);
        format!(
            "const camera = new THREE.Camera();
camera.coordinateSystem = THREE.{system};
camera.updateProjectionMatrix = () => {{
  camera.projectionMatrix.set({cells});
  if (camera.coordinateSystem !== THREE.{system})
    camera.projectionMatrix.premultiply(new THREE.Matrix4().set(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, {to_other_range}, 0, 0, 0, 1));
  camera.projectionMatrixInverse.copy(camera.projectionMatrix).invert();
}};
camera.updateProjectionMatrix();"
        )
    }

    fn matrix(self, matrix: DMat4, range: DepthRange) -> String {
        let by_columns = self.cells(matrix.transpose());
        match self {
            Self::Glm => format!("glm::mat4 P({by_columns});"),
            Self::Glam => format!("let p = glam::Mat4::from_cols_array(&[{by_columns}]);"),
            Self::Glu => {
                format!(
                    "const GLdouble P[] = {{{by_columns}}};\nglMatrixMode(GL_PROJECTION);\nglLoadMatrixd(P);"
                )
            }
            Self::DirectXMath => format!("XMMATRIX P({by_columns});"),
            Self::ThreeJs => self.three_js_camera(matrix, range),
        }
    }

    fn projection_call(self, call: Call, setting: &Setting) -> Option<String> {
        let Convention {
            handedness,
            depth_range,
            ndc_y,
            ..
        } = setting.convention;
        let hand = if handedness == Handedness::Right {
            "RH"
        } else {
            "LH"
        };
        let zero_to_one = depth_range == DepthRange::ZeroToOne;
        let y_down = ndc_y == YAxis::Down;
        let like_opengl = handedness == Handedness::Right && !zero_to_one && !y_down;
        // The name's index among perspective, infinite, frustum and orthographic; the FOV; and the other arguments.
        let (shape, fov, rest) = match call {
            Call::Perspective {
                fov,
                aspect,
                near,
                far,
            } => (0, Some(fov), vec![aspect, near, far]),
            Call::Infinite {
                fov, aspect, near, ..
            } => (1, Some(fov), vec![aspect, near]),
            Call::Box {
                perspective,
                window:
                    Window {
                        left,
                        right,
                        bottom,
                        top,
                    },
                near,
                far,
            } => (
                if perspective { 2 } else { 3 },
                None,
                vec![left, right, bottom, top, near, far],
            ),
        };
        let infinite_reversed = matches!(call, Call::Infinite { reversed: true, .. });
        let arguments = |angle: &dyn Fn(String) -> String| {
            fov.map(|fov| angle(self.number(fov)) + ", ")
                .unwrap_or_default()
                + &self.list(&rest)
        };
        Some(match self {
            // GLM 0.9.9 has no infinite call that names its depth range, and its frustumLH has other signs than 1.0's.
            Self::Glm if shape != 1 => {
                let name = ["perspective", "", "frustum", "ortho"][shape];
                let (hand, mirror) = if shape == 2 && handedness == Handedness::Left {
                    (
                        "RH",
                        " * glm::scale(glm::mat4(1.0f), glm::vec3(1.0f, 1.0f, -1.0f))",
                    )
                } else {
                    (hand, "")
                };
                let flip = if y_down {
                    "\nP = glm::scale(glm::mat4(1.0f), glm::vec3(1.0f, -1.0f, 1.0f)) * P;"
                } else {
                    ""
                };
                let range = if zero_to_one { "ZO" } else { "NO" };
                let arguments = arguments(&|fov| format!("glm::radians({fov})"));
                format!("glm::mat4 P = glm::{name}{hand}_{range}({arguments}){mirror};{flip}")
            }
            Self::Glam if zero_to_one || !y_down && shape != 1 => {
                let name = [
                    "perspective",
                    "perspective_infinite",
                    "frustum",
                    "orthographic",
                ][shape];
                let api = if y_down {
                    "vulkan"
                } else if zero_to_one {
                    "directx"
                } else {
                    "opengl"
                };
                let reverse = if infinite_reversed { "_reverse" } else { "" };
                let arguments = arguments(&|fov| format!("f32::to_radians({fov})"));
                format!(
                    "let p = glam::camera::{}::proj::{api}::{name}{reverse}({arguments});",
                    hand.to_lowercase()
                )
            }
            Self::Glu if like_opengl && shape != 1 => {
                let name = ["gluPerspective", "", "glFrustum", "glOrtho"][shape];
                format!(
                    "glMatrixMode(GL_PROJECTION);\nglLoadIdentity();\n{name}({});",
                    arguments(&|fov| fov)
                )
            }
            Self::DirectXMath if zero_to_one && !y_down && shape != 1 => {
                let name = [
                    "PerspectiveFov",
                    "",
                    "PerspectiveOffCenter",
                    "OrthographicOffCenter",
                ][shape];
                format!(
                    "XMMATRIX P = XMMatrix{name}{hand}({});",
                    arguments(&|fov| format!("XMConvertToRadians({fov})"))
                )
            }
            Self::ThreeJs if like_opengl && !setting.reversed => match call {
                Call::Perspective { .. } => {
                    format!(
                        "const camera = new THREE.PerspectiveCamera({});",
                        arguments(&|fov| fov)
                    )
                }
                // three.js alone takes top before bottom.
                Call::Box {
                    perspective: false,
                    window,
                    near,
                    far,
                } => {
                    let edges = self.list(&[
                        window.left,
                        window.right,
                        window.top,
                        window.bottom,
                        near,
                        far,
                    ]);
                    format!("const camera = new THREE.OrthographicCamera({edges});")
                }
                Call::Box { .. } | Call::Infinite { .. } => return None,
            },
            _ => return None,
        })
    }

    fn view(self, camera: &Camera, handedness: Handedness) -> String {
        let hand = if handedness == Handedness::Right {
            "RH"
        } else {
            "LH"
        };
        let three = [camera.eye, camera.target, camera.up]
            .map(|vector: DVec3| self.list(&vector.to_array()));
        let each = |before: &str, after: &str| {
            three
                .clone()
                .map(|vector| format!("{before}{vector}{after}"))
                .join(", ")
        };
        let [eye, target, up] = &three;
        match (self, handedness) {
            (Self::Glm, _) => format!(
                "glm::mat4 V = glm::lookAt{hand}({});",
                each("glm::vec3(", ")")
            ),
            (Self::Glam, _) => format!(
                "let v = glam::camera::{}::view::look_at_mat4({});",
                hand.to_lowercase(),
                each("glam::vec3(", ")")
            ),
            (Self::DirectXMath, _) => {
                format!(
                    "XMMATRIX V = XMMatrixLookAt{hand}({});",
                    each("XMVectorSet(", ", 0.0f)")
                )
            }
            // A left-handed view matrix is the right-handed one turned half a circle about y.
            (Self::Glu, _) => {
                let half_turn = if handedness == Handedness::Left {
                    "glRotated(180.0, 0.0, 1.0, 0.0);\n"
                } else {
                    ""
                };
                format!(
                    "glMatrixMode(GL_MODELVIEW);\nglLoadIdentity();\n{half_turn}gluLookAt({});",
                    each("", "")
                )
            }
            (Self::ThreeJs, _) => {
                let half_turn = if handedness == Handedness::Left {
                    "\ncamera.rotateY(Math.PI);"
                } else {
                    ""
                };
                format!(
                    "camera.position.set({eye});\ncamera.up.set({up});\ncamera.lookAt({target});{half_turn}"
                )
            }
        }
    }
}
