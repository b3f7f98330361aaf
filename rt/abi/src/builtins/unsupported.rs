//! The globals of JavaScript and of Node that ajsc leaves out.

pub struct Unsupported {
    pub name: &'static str,
    /// What to do instead.
    pub hint: Option<&'static str>,
}

impl Unsupported {
    /// `Function` exists, but cannot be called.
    pub const FUNCTION_CALL: Self = Self { name: "Function(…)", hint: Some(NO_COMPILER) };
}

const NO_COMPILER: &str = "a compiled program has no compiler in it: write the code as a function";

macro_rules! unsupported {
    ($($name:ident $(= $hint:expr)?;)*) => {
        const ROWS: &[Unsupported] = &[$(
            Unsupported { name: stringify!($name), hint: [$($hint)?].first().copied() }
        ),*];

        /// One string, which costs a program no hints and no relocations.
        pub fn unsupported_names() -> impl Iterator<Item = &'static str> {
            concat!($(stringify!($name), " "),*).split_terminator(' ')
        }
    };
}

unsupported! {
    eval = NO_COMPILER;
    AsyncDisposableStack;
    DisposableStack;
    SharedArrayBuffer;
    Atomics;
    Temporal = "`Date` is supported";
    Intl;
    WebAssembly;
    fetch;
}

pub fn unsupported(name: &str) -> Option<&'static Unsupported> {
    ROWS.iter().find(|row| row.name == name)
}
