//! What the operator modes leave to the runtime. Only their runtime calls refer to this code, so a
//! program that uses no mode links none of it.

pub mod checked;
pub mod overloading;
