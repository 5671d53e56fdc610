//! Writes the JavaScript that goes with the WebAssembly module: bindgen MODULE FOLDER.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(&arguments[1])
        .out_name("lab")
        .no_modules(true)?
        .remove_name_section(true)
        .generate(&arguments[2])?;
    Ok(())
}
