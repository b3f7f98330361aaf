//! The functions on floats that Rust's `compiler_builtins` lacks. Others call the crate `libm`.

#[unsafe(export_name = "ajs_libc_log2")]
extern "C" fn log2(x: f64) -> f64 {
    libm::log2(x)
}
