//! How the C functions of a library, which `ajsc --lib` makes, reach the runtime.
//!
//! Each puts its parameters into an array, a word for each, and gives the result of
//!
//! ```text
//! ajs_library_call(data: *mut Shared, tables: *const u8, link_units: extern "C" fn(), program: Code,
//!                  signature: *const u64, words: *const u64) -> *mut Error
//! ```
//!
//! The first four are as for [`crate::START_SYMBOL`], but `program` returns a list of the exported
//! functions. `signature` is from [`Signature::encode`].

pub const CALL_SYMBOL: &str = crate::library_call_symbol!();

/// `ajs_library_free(block: *mut c_void)` frees a string or an error that a call has given.
pub const FREE_SYMBOL: &str = crate::library_free_symbol!();

/// The name holds the version, as [`crate::START_SYMBOL`] does.
#[macro_export]
macro_rules! library_call_symbol {
    () => {
        concat!("ajs_library_call_", env!("CARGO_PKG_VERSION"))
    };
}

#[macro_export]
macro_rules! library_free_symbol {
    () => {
        "ajs_library_free"
    };
}

/// The form in which a value crosses between C and the library.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Crossing {
    /// `int64_t`
    Integer,
    /// `double`, whose word is its bits.
    Number,
    /// `bool`
    Boolean,
    /// Two words: the address of UTF-8, and its length in bytes.
    String,
    /// An opaque pointer that stands for any value.
    Handle,
}

impl Crossing {
    const ALL: [Self; 5] = [Self::Integer, Self::Number, Self::Boolean, Self::String, Self::Handle];

    /// How many parameters of a C function it takes, as an argument or as the place of a result.
    pub const fn word_count(self) -> usize {
        if matches!(self, Self::String) { 2 } else { 1 }
    }
}

/// What every library does for its handles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Service {
    Parse,
    ParseAutomaton,
    Print,
    PrintAutomaton,
    Free,
}

impl Service {
    pub const ALL: [Self; 5] =
        [Self::Parse, Self::ParseAutomaton, Self::Print, Self::PrintAutomaton, Self::Free];

    pub fn signature(self) -> Signature<Vec<Crossing>> {
        use Crossing::{Handle, String};
        let (params, result) = match self {
            Self::Parse | Self::ParseAutomaton => (vec![String], Some(Handle)),
            Self::Print => (vec![Handle], Some(String)),
            Self::PrintAutomaton => (vec![Handle, String], Some(String)),
            Self::Free => (vec![Handle], None),
        };
        Signature { callee: Callee::Service(self), params, result }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callee {
    Service(Service),
    /// The function at this index of the program's list.
    Export(usize),
}

/// A C function takes its arguments, and then the places for its result.
#[derive(Clone, Debug)]
pub struct Signature<Params> {
    pub callee: Callee,
    pub params: Params,
    pub result: Option<Crossing>,
}

impl Signature<Vec<Crossing>> {
    /// The first word says how many follow it.
    pub fn encode(&self) -> Vec<u64> {
        let callee = match self.callee {
            Callee::Service(service) => service as usize,
            Callee::Export(index) => Service::ALL.len() + index,
        };
        let result = self.result.map_or(Crossing::ALL.len(), |result| result as usize);
        let head = [self.params.len() + 2, callee, result];
        let params = self.params.iter().map(|&param| param as usize);
        head.into_iter().chain(params).map(|word| word as u64).collect()
    }
}

/// Reads the words that follow the first of [`Signature::encode`].
#[inline]
pub fn decode(words: &[u64]) -> Signature<impl Iterator<Item = Crossing> + Clone> {
    let callee = words[0] as usize;
    Signature {
        callee: match Service::ALL.get(callee) {
            Some(&service) => Callee::Service(service),
            None => Callee::Export(callee - Service::ALL.len()),
        },
        result: Crossing::ALL.get(words[1] as usize).copied(),
        params: words[2..].iter().map(|&word| Crossing::ALL[word as usize]),
    }
}
