#![allow(dead_code, unused_imports)]
mod mesh;
mod raster;
mod scene;
mod theory;
mod views;
fn main() {}
