//! Typed IR to an object file.
