//! Pictures and animations for slides, drawn off screen. The command line uses the same code.

mod drawing;
mod encode;
mod figure;
mod handout;
mod lesson;
mod offscreen;
mod page;
mod pdf;
mod preview;
mod publish;
mod queue;
pub mod request;
mod svg;
mod typefaces;
mod web_font;

#[cfg(any(test, target_arch = "wasm32"))]
pub use encode::png_with_opacity;
pub use figure::Figure;
pub use offscreen::Offscreen;
pub use publish::publish;
