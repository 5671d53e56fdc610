//! Settings written as the calls of other libraries.

use super::*;
use crate::theory::tests::{perspective, setting};
use crate::theory::{Api, Camera, Kind, Projection, Window};

#[test]
fn settings_become_each_librarys_own_call() {
    let call = |toolkit: Toolkit, api, projection: Projection| {
        toolkit.write(&projection, &setting(api, false), &Camera::default())
    };
    let plain = perspective(60.0, 1.5, 0.1, 100.0);
    let window = Window {
        left: -1.0,
        right: 2.0,
        bottom: -3.0,
        top: 4.0,
    };
    let ortho = Projection {
        kind: Kind::Orthographic,
        window,
        ..plain
    };
    for (text, expected) in [
        (
            call(Toolkit::Glm, Api::OpenGl, plain),
            "glm::perspectiveRH_NO(glm::radians(60.0f), 1.5f, 0.1f, 100.0f)",
        ),
        (
            call(Toolkit::Glm, Api::Direct3d, ortho),
            "glm::orthoLH_ZO(-1.0f, 2.0f, -3.0f, 4.0f, 0.1f, 100.0f)",
        ),
        (
            call(Toolkit::Glam, Api::Vulkan, plain),
            "glam::camera::rh::proj::vulkan::perspective(f32::to_radians(60.0), 1.5, 0.1, 100.0)",
        ),
        (
            call(Toolkit::Glu, Api::OpenGl, plain),
            "gluPerspective(60.0, 1.5, 0.1, 100.0)",
        ),
        (
            call(
                Toolkit::Glm,
                Api::OpenGl,
                Projection {
                    infinite: true,
                    ..plain
                },
            ),
            "glm::mat4 P(\n",
        ),
        (
            call(
                Toolkit::Glm,
                Api::Direct3d,
                Projection {
                    kind: Kind::OffAxis,
                    ..ortho
                },
            ),
            "frustumRH_ZO(-1.0f, 2.0f, -3.0f, 4.0f, 0.1f, 100.0f) * glm::scale",
        ),
        (
            call(Toolkit::ThreeJs, Api::WebGpu, plain),
            "camera.coordinateSystem = THREE.WebGPUCoordinateSystem",
        ),
        (call(Toolkit::Glu, Api::WebGpu, plain), "glLoadMatrixd(P)"),
        (
            call(Toolkit::DirectXMath, Api::Direct3d, plain),
            "XMMatrixPerspectiveFovLH(XMConvertToRadians(60.0f), 1.5f, 0.1f, 100.0f)",
        ),
        (
            call(Toolkit::ThreeJs, Api::OpenGl, ortho),
            "OrthographicCamera(-1.0, 2.0, 4.0, -3.0, 0.1, 100.0)",
        ),
    ] {
        assert!(text.contains(expected), "{text}");
    }
}
