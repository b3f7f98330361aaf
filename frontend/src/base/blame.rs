//! The place in the program that this thread is compiling, so that a panic can say where it was.

use std::cell::Cell;

use super::source::{PositionId, Span};

#[derive(Clone, Copy, Debug)]
pub enum Place {
    Source(Span),
    Ir(PositionId),
}

thread_local! {
    static CURRENT: Cell<Option<Place>> = const { Cell::new(None) };
}

pub fn source(span: Span) {
    CURRENT.set(Some(Place::Source(span)));
}

pub fn ir(position: PositionId) {
    CURRENT.set(Some(Place::Ir(position)));
}

pub fn current() -> Option<Place> {
    CURRENT.get()
}
