//! What the app draws beyond opaque triangles, made of the reference's stages. `frame.rs` draws a whole frame.

pub mod clipper;
pub mod frame;
pub mod holes;
pub mod lines;
pub mod observer;
