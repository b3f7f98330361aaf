//! The runtime library that compiled programs link against.
