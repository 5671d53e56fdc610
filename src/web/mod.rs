//! The way in from a browser. assets/web/page.js sends events in, and puts the pixels on a canvas.
//!
//! Only `bindings` needs WebAssembly, so the rest is tested like any other code.

#[cfg(target_arch = "wasm32")]
mod bindings;
mod events;
mod files;
mod pixels;
mod tab;
#[cfg(test)]
mod tests;
