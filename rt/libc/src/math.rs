//! The functions on floats that Rust's `compiler_builtins` lacks.

#[unsafe(export_name = "ajs_libc_exp")]
extern "C" fn exp(x: f64) -> f64 {
    libm::exp(x)
}

#[unsafe(export_name = "ajs_libc_log")]
extern "C" fn log(x: f64) -> f64 {
    libm::log(x)
}

#[unsafe(export_name = "ajs_libc_log2")]
extern "C" fn log2(x: f64) -> f64 {
    libm::log2(x)
}

#[unsafe(export_name = "ajs_libc_pow")]
extern "C" fn pow(base: f64, exponent: f64) -> f64 {
    libm::pow(base, exponent)
}

/// Cranelift calls it where the processor has no such instruction. Nothing changes the rounding mode.
#[unsafe(export_name = "ajs_libc_nearbyint")]
extern "C" fn nearbyint(x: f64) -> f64 {
    libm::roundeven(x)
}
