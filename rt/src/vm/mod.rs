//! Values, the collector, and the language's basic operations on them.
//!
//! These modules call each other freely, as the language does: a conversion reads a property, whose
//! getter throws an error, which is an object. What they need of the layers above is in [`realm`].

pub mod bigint;
pub mod class;
pub mod convert;
pub mod error;
pub mod gc;
pub mod global_object;
pub mod iteration;
pub mod limits;
pub mod members;
pub mod object;
pub mod operators;
pub mod prelude;
pub mod program;
pub mod realm;
pub mod string;
pub mod symbol;
pub mod value;
pub mod wide;
