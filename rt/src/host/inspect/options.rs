//! How values are to be shown.

use super::inspector::Inspector;
use super::layout::Block;
use crate::vm::prelude::*;

type AddKeys = fn(Object, &mut Rooted<Vec<Key>>);

#[derive(Clone, Copy)]
pub struct Options {
    /// How many levels of objects show more than their class.
    pub levels: usize,
    pub most_items: usize,
    pub most_characters: usize,
    pub line_width: usize,
    pub compact: Compact,
    /// If properties that are not enumerable show too, this adds the inherited ones.
    pub hidden: Option<AddKeys>,
    pub has_colors: bool,
    /// Whether an object may say how it is shown.
    pub asks_objects: bool,
    /// A mapping shows its entries, and not just that it is a function.
    pub opens_mappings: bool,
    pub shows_proxies: bool,
    pub groups_digits: bool,
    /// As the program gave it: false, true, or a function that compares.
    pub sorted: Value,
    /// As the program gave it: false, true, `"get"` or `"set"`.
    pub getters: Value,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Compact {
    /// An object fits on one line only if it holds fewer levels than this.
    Levels(usize),
    /// Node's old way: a line is filled before it is broken.
    Dense,
}

impl Options {
    pub const USUAL: Self = Self {
        levels: 3,
        most_items: 100,
        most_characters: 10_000,
        line_width: 80,
        compact: Compact::Levels(3),
        hidden: None,
        has_colors: false,
        asks_objects: true,
        opens_mappings: false,
        shows_proxies: false,
        groups_digits: false,
        sorted: Value::FALSE,
        getters: Value::FALSE,
    };

    /// The usual ones, with the program's changes to `util.inspect.defaultOptions`.
    pub fn current(cx: &mut Context) -> Completion<Self> {
        TAILOR.get().map_or(Ok(Self::USUAL), |tailor| tailor.defaults(cx))
    }

    pub(super) fn paint(&self, text: String, style: Style) -> String {
        match TAILOR.get() {
            Some(tailor) if self.has_colors => tailor.paint(&text, style),
            _ => text,
        }
    }
}

/// What decides the colour of a piece of text.
#[derive(Clone, Copy)]
pub enum Style {
    Plain,
    /// Booleans too.
    Number,
    /// Symbols too.
    String,
    Undefined,
    Null,
    Date,
    RegExp,
    Special,
}

/// What only a program that can give options, or name the symbol for custom inspection, needs.
pub(super) trait Tailor: Sync {
    fn defaults(&self, cx: &mut Context) -> Completion<Options>;

    fn paint(&self, text: &str, style: Style) -> String;

    fn group_digits(&self, number: &str) -> String;

    /// What the object says that it looks like. `this` is the object, or a proxy of it.
    fn ask(&self, by: &mut Inspector, object: Object, this: Object, cx: &mut Context) -> Answer;

    /// What a getter of `object` gives, if the options want that.
    fn read(&self, by: &mut Inspector, object: Object, it: Property, cx: &mut Context) -> Answer;

    /// Sorts the entries if the options want that, and lays them out if they want it dense.
    fn arrange(&self, by: &Inspector, block: &mut Block, cx: &mut Context) -> Answer;
}

/// `None` leaves it to the usual way.
pub(super) type Answer = Completion<Option<String>>;

pub(super) static TAILOR: Hook<&dyn Tailor> = Hook::unset();
