//! The bytes in which a value goes from one process to another. Both run the same executable.
//!
//! A value is a [`Tag`] and what that says. Strings, symbols and objects are numbered as they are
//! made, an object before all that it holds. Its prototype, its contents and its properties follow.

use crate::vm::prelude::*;

macro_rules! tags {
    ($($(#[$doc:meta])* $tag:ident,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Tag { $($(#[$doc])* $tag,)* }

        impl Tag {
            const ALL: &[Self] = &[$(Self::$tag,)*];
        }
    };
}

tags! {
    /// A place in [`SPECIALS`].
    Special,
    Number,
    BigInt,
    /// The number of what has come before.
    Again,
    Inherited,
    Epsilon,
    Latin1,
    Utf16,
    Symbol,
    RegisteredSymbol,
    WellKnownSymbol,
    /// Only as a prototype: that of a built-in class.
    BuiltInClass,
    /// The same for an inherited function.
    InheritedClass,
    Object,
    Error,
    List,
    /// One whose elements come among its properties.
    SlowList,
    Set,
    Mapping,
    Map,
    JsSet,
    Automaton,
    Wrapper,
    /// A global class, and the arguments from which it makes an equal object.
    Constructed,
    ArrayBuffer,
}

pub const SPECIALS: [Value; 5] =
    [Value::UNDEFINED, Value::NULL, Value::FALSE, Value::TRUE, Value::HOLE];

/// By their bits in a property's first number. The next bit says that it is an accessor.
pub const ATTRIBUTES: [Attributes; 3] =
    [Attributes::WRITABLE, Attributes::ENUMERABLE, Attributes::CONFIGURABLE];
pub const ACCESSOR: usize = 1 << ATTRIBUTES.len();

/// What follows an object's properties.
pub const EXTENSIBLE: usize = 0;
pub const CLOSED: usize = 1;
pub const FROZEN_LIST: usize = 2;

/// Numbers, and a list of values.
type AutomatonParts = (Vec<u64>, List);

#[derive(Clone, Copy)]
pub struct AutomatonCourier {
    pub take_apart: fn(Object, &mut Context) -> Completion<AutomatonParts>,
    pub blank: fn() -> Object,
    pub fill: fn(Object, &[u64], List, &mut Context) -> Completion<()>,
}

/// Set in a program that has both automata and `parallelMap`.
pub static AUTOMATA: Hook<AutomatonCourier> = Hook::unset();

#[derive(Default)]
pub struct Writer(pub Vec<u8>);

impl Writer {
    pub fn tag(&mut self, tag: Tag) {
        self.0.push(tag as u8);
    }

    /// Seven bits a byte.
    fn natural(&mut self, mut natural: u64) {
        while natural >= 0x80 {
            self.0.push(natural as u8 | 0x80);
            natural >>= 7;
        }
        self.0.push(natural as u8);
    }

    pub fn count(&mut self, count: usize) {
        self.natural(count as u64);
    }

    pub fn tagged(&mut self, tag: Tag, count: usize) {
        self.tag(tag);
        self.count(count);
    }

    pub fn word(&mut self, word: u64) {
        self.0.extend_from_slice(&word.to_ne_bytes());
    }

    pub fn words(&mut self, words: &[u64]) {
        self.count(words.len());
        words.iter().for_each(|&word| self.natural(word));
    }
}

/// It is given only whole messages.
pub struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    fn take(&mut self, count: usize) -> &'a [u8] {
        let taken;
        (taken, self.0) = self.0.split_at(count);
        taken
    }

    pub fn tag(&mut self) -> Tag {
        Tag::ALL[usize::from(self.take(1)[0])]
    }

    fn natural(&mut self) -> u64 {
        let length = self.0.iter().take_while(|&&byte| byte >= 0x80).count() + 1;
        self.take(length).iter().rev().fold(0, |high, byte| high << 7 | u64::from(byte & 0x7F))
    }

    pub fn count(&mut self) -> usize {
        self.natural() as usize
    }

    pub fn word(&mut self) -> u64 {
        u64::from_ne_bytes(self.take(8).try_into().unwrap_or_default())
    }

    pub fn words(&mut self) -> Vec<u64> {
        (0..self.count()).map(|_| self.natural()).collect()
    }

    pub fn bytes(&mut self) -> &'a [u8] {
        let count = self.count();
        self.take(count)
    }
}
