//! What the app draws beyond opaque triangles, made of the reference's stages. `frame.rs` draws a whole frame.
//!
//! An observer is a camera that looks at the camera under study from outside. For it, the frustum of that camera is
//! a [`Cut`](super::Cut): a second frustum, which greys or removes what lies outside.

pub mod clipper;
pub mod frame;
pub mod holes;
pub mod lines;
pub mod observer;
