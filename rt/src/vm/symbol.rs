//! Symbols, and the private names that are built on them.

use ajs_abi::layout::Kind;

use crate::vm::gc::{self, Header, Singleton};
use crate::vm::string::JsString;

#[repr(C)]
struct SymbolCell {
    header: Header,
    description: Option<JsString>,
}

const PRIVATE: u8 = 1;
const REGISTERED: u8 = 1 << 1;

#[derive(Clone, Copy)]
pub struct Symbol(&'static SymbolCell);

impl Symbol {
    pub fn new(description: Option<JsString>) -> Self {
        Self::with_flags(description, 0)
    }

    /// A key that reflection never shows.
    pub fn private(name: JsString) -> Self {
        Self::with_flags(Some(name), PRIVATE)
    }

    /// A symbol for the registry of `Symbol.for`.
    pub fn registered(name: JsString) -> Self {
        Self::with_flags(Some(name), REGISTERED)
    }

    fn with_flags(description: Option<JsString>, flags: u8) -> Self {
        let header = Header::new(Kind::Symbol, flags, 0, 0);
        // SAFETY: that is the cell of a symbol.
        Self(unsafe { gc::allocate(SymbolCell { header, description }, 0) })
    }

    /// # Safety
    /// A live symbol must start at `address`.
    #[inline]
    pub(crate) unsafe fn at(address: usize) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { &*(address as *const SymbolCell) })
    }

    #[inline]
    pub(crate) fn address(self) -> usize {
        std::ptr::from_ref(self.0) as usize
    }

    pub fn description(self) -> Option<JsString> {
        self.0.description
    }

    pub fn is_private(self) -> bool {
        self.0.header.flags.get() == PRIVATE
    }

    pub fn is_registered(self) -> bool {
        self.0.header.flags.get() == REGISTERED
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl std::fmt::Display for Symbol {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let description = self.description().unwrap_or_else(JsString::empty);
        if self.is_private() { description.fmt(out) } else { write!(out, "Symbol({description})") }
    }
}

macro_rules! well_known {
    ($($variant:ident $name:literal,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum WellKnown { $($variant,)* }

        impl WellKnown {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }
        }
    };
}

well_known! {
    AsyncIterator "asyncIterator",
    HasInstance "hasInstance",
    IsConcatSpreadable "isConcatSpreadable",
    Iterator "iterator",
    Match "match",
    MatchAll "matchAll",
    Replace "replace",
    Search "search",
    Species "species",
    Split "split",
    ToPrimitive "toPrimitive",
    ToStringTag "toStringTag",
    Unscopables "unscopables",
}

static WELL_KNOWN: [Singleton<Symbol>; WellKnown::ALL.len()] = [const { Singleton::unset() }; _];

impl WellKnown {
    #[inline]
    pub fn symbol(self) -> Symbol {
        WELL_KNOWN[self as usize].get().unwrap_or_else(|| self.create())
    }

    #[cold]
    fn create(self) -> Symbol {
        let symbol = Symbol::new(Some(JsString::new(&format!("Symbol.{}", self.name()))));
        WELL_KNOWN[self as usize].set(symbol)
    }
}
