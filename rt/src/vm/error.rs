//! Exceptions: the pending one, and the positions that it has passed.

use std::cell::RefCell;
use std::fmt::Write;

use crate::vm::gc::stack;
use crate::vm::prelude::*;
use crate::vm::program;
use crate::vm::realm::{Intrinsics, Realm};

/// Stands for the pending exception.
#[derive(Debug)]
pub struct Thrown(());

pub type Completion<T = Value> = Result<T, Thrown>;

/// The rows of the position table that an exception has passed, innermost first.
#[derive(Clone, Default)]
pub struct Backtrace {
    positions: Vec<u32>,
    omitted: usize,
    /// The next position is in the same call as the last, which has caught it and thrown it again.
    is_rethrown: bool,
}

/// What makes an object an error.
#[derive(Default, Trace)]
pub struct ErrorState {
    /// As far as the error had come when it was last caught.
    pub backtrace: RefCell<Backtrace>,
}

native!(owning ErrorState = Error);

const MOST_POSITIONS: usize = 24;

/// The pending exception, or else the last one caught.
static EXCEPTION: Root<Value> = Root::new(Value::HOLE);
static BACKTRACE: Global<RefCell<Backtrace>> =
    Global::ref_cell(Backtrace { positions: Vec::new(), omitted: 0, is_rethrown: false });

impl Thrown {
    /// For code that has seen the sentinel.
    pub(crate) fn pending() -> Self {
        Self(())
    }

    /// Takes the exception. Throwing it again keeps its backtrace.
    pub fn catch(self) -> Value {
        if let Some(error) = EXCEPTION.get().as_native::<ErrorState>() {
            error.with_state(|it| it.backtrace.borrow_mut().clone_from(&BACKTRACE.borrow()));
        }
        EXCEPTION.get()
    }

    /// Runs `cleanup`, and stays the pending exception whatever that throws.
    pub fn despite<T>(self, cleanup: impl FnOnce() -> Completion<T>) -> Self {
        let (exception, backtrace) = (EXCEPTION.get(), BACKTRACE.take());
        _ = cleanup();
        EXCEPTION.replace(exception);
        BACKTRACE.replace(backtrace);
        self
    }

    pub(crate) fn passes(&self, position: u32) {
        let mut backtrace = BACKTRACE.borrow_mut();
        if std::mem::take(&mut backtrace.is_rethrown) {
            return;
        }
        if backtrace.positions.len() < MOST_POSITIONS {
            backtrace.positions.push(position);
        } else {
            backtrace.omitted += 1;
        }
    }

    pub(crate) fn backtrace(&self) -> Backtrace {
        BACKTRACE.borrow().clone()
    }
}

impl Backtrace {
    /// That of a promise's rejection. A reason that was never thrown starts one here.
    pub fn of_rejection(reason: Value) -> Self {
        let thrown = throw(reason);
        if BACKTRACE.borrow().positions.is_empty() {
            BACKTRACE.borrow_mut().positions.extend(program::latest_position());
        }
        let backtrace = thrown.backtrace();
        thrown.catch();
        handled();
        backtrace
    }

    /// For another process of the same program.
    pub fn to_words(&self) -> Vec<u64> {
        self.positions.iter().map(|&row| row.into()).chain([self.omitted as u64]).collect()
    }

    pub fn from_words(words: &[u64]) -> Self {
        let (&omitted, rows) = words.split_last().unwrap_or((&0, &[]));
        let positions = rows.iter().map(|&row| row as u32).collect();
        Self { positions, omitted: omitted as usize, is_rethrown: false }
    }

    /// Throws an exception again that had come so far.
    pub fn throw(self, exception: Value) -> Thrown {
        EXCEPTION.replace(exception);
        BACKTRACE.replace(self);
        Thrown(())
    }

    /// With the calls that the optimizer has inlined.
    fn rows(&self) -> impl Iterator<Item = u32> {
        let caller = |&row: &u32| program::tables().position(row).inlined_at;
        self.positions.iter().flat_map(move |&row| std::iter::successors(Some(row), caller))
    }

    /// The innermost position in the program's own files, or else in the built-in ones.
    #[cold]
    pub fn origin(&self) -> Option<u32> {
        let tables = program::tables();
        let own = self.rows().find(|&row| tables.source_line(tables.position(row)).is_some());
        own.or(self.positions.first().copied())
    }

    /// A line for each call, each with a line end before it.
    #[cold]
    pub fn calls(&self) -> String {
        let mut text = String::new();
        let mut rows = self.rows().peekable();
        while let Some(row) = rows.next() {
            let name = program::string(program::tables().position(row).function_name);
            _ = match place(row) {
                place if name.is_empty() => write!(text, "\n    at {place}"),
                place => write!(text, "\n    at {name} ({place})"),
            };
            let repeats =
                std::iter::from_fn(|| rows.next_if(|&next| place(next) == place(row))).count();
            if repeats > 0 {
                _ = write!(text, "\n    ... {repeats} more of the same");
            }
        }
        if self.omitted > 0 {
            _ = write!(text, "\n    ... and {} more calls", self.omitted);
        }
        text
    }
}

/// `file:line:column`.
#[cold]
pub(crate) fn place(row: u32) -> String {
    let position = program::tables().position(row);
    format!("{}:{}:{}", program::string(position.file), position.line, position.column)
}

/// The position's line and a mark under its column, each with a line end before it.
#[cold]
pub(crate) fn excerpt(row: u32) -> String {
    let position = program::tables().position(row);
    let Some(line @ [_, ..]) = program::tables().source_line(position) else {
        return String::new();
    };
    let line = String::from_utf8_lossy(line);
    let mut text = format!("\n  | {line}\n  | ");
    for letter in line.chars().take(position.column as usize - 1) {
        text += if letter == '\t' { "\t" } else { " " };
    }
    text + "^"
}

/// `file:line:column: ` of the latest call into the runtime, if that is known.
pub fn current_place() -> String {
    program::latest_position().map_or(String::new(), |row| place(row) + ": ")
}

#[cold]
pub fn throw(exception: Value) -> Thrown {
    if EXCEPTION.replace(exception) != exception {
        BACKTRACE.borrow_mut().positions.clear();
        BACKTRACE.borrow_mut().omitted = 0;
        if let Some(error) = exception.as_native::<ErrorState>() {
            error.with_state(|it| BACKTRACE.borrow_mut().clone_from(&it.backtrace.borrow()));
        }
    }
    Thrown(())
}

/// What compiled code does for `throw`, and at the end of a `finally`.
#[cold]
pub fn throw_from_program(exception: Value) -> Thrown {
    let thrown = throw(exception);
    let mut backtrace = BACKTRACE.borrow_mut();
    backtrace.is_rethrown = !backtrace.positions.is_empty();
    thrown
}

/// Forgets the exception that was caught last. An error keeps its own backtrace.
pub fn handled() {
    EXCEPTION.replace(Value::HOLE);
}

pub fn new_error(class: &'static Class, message: JsString) -> Object {
    let error = Gc::new(class, ErrorState::default()).object();
    error.put(key!("message"), message.into(), Attributes::HIDDEN);
    error
}

/// Throws a new instance of an error class.
#[cold]
#[inline(never)]
pub fn throw_new(class: &'static Class, message: &str) -> Thrown {
    throw(new_error(class, JsString::new(message)).into())
}

#[cold]
pub fn plain_error(message: impl AsRef<str>) -> Thrown {
    throw_new(Realm::ERROR, message.as_ref())
}

#[cold]
pub fn range_error(message: impl AsRef<str>) -> Thrown {
    throw_new(Realm::RANGE_ERROR, message.as_ref())
}

#[cold]
pub fn reference_error(message: impl AsRef<str>) -> Thrown {
    throw_new(Realm::REFERENCE_ERROR, message.as_ref())
}

#[cold]
pub fn syntax_error(message: impl AsRef<str>) -> Thrown {
    throw_new(Realm::SYNTAX_ERROR, message.as_ref())
}

#[cold]
pub fn type_error(message: impl AsRef<str>) -> Thrown {
    throw_new(Realm::TYPE_ERROR, message.as_ref())
}

/// Native code that recurses as deep as its input calls this at each level.
#[inline]
pub fn check_stack() -> Completion<()> {
    if stack::has_room(0) { Ok(()) } else { Err(stack_overflow()) }
}

#[cold]
pub fn stack_overflow() -> Thrown {
    range_error("Maximum call stack size exceeded")
}

/// A few words on a value, for a message. It runs none of the program's code.
#[cold]
pub fn describe(value: Value) -> String {
    const LONGEST: usize = 40;
    match value.unpack() {
        Unpacked::String(string) if string.len() > LONGEST => {
            format!("\"{}…\"", string.substring(0..LONGEST))
        }
        Unpacked::String(string) => format!("\"{string}\""),
        Unpacked::Symbol(symbol) => symbol.to_string(),
        Unpacked::BigInt(bigint) => (crate::vm::bigint::support().to_decimal)(bigint) + "n",
        Unpacked::Object(object) if object.as_list().is_some() => "a list".into(),
        Unpacked::Object(object) if object.kind() == Kind::Set => "a set".into(),
        Unpacked::Object(object) if object.is_proxy() => "a proxy".into(),
        Unpacked::Object(object) if object.is_callable() => {
            object.name().map_or("a function".into(), |name| format!("the function {name}"))
        }
        Unpacked::Object(object) => match object.class_name() {
            Some(name) if name != "Object" => format!("an instance of {name}"),
            _ => "an object".into(),
        },
        _ => value.spelling().map(|string| string.to_string()).unwrap_or_default(),
    }
}

impl Object {
    /// A property's value, if reading it runs no code.
    pub fn peek(self, key: Key) -> Option<Value> {
        self.find_property(key).filter(|found| found.accessors().is_none()).map(|found| found.value)
    }

    /// A function's name, unless it is empty.
    pub fn name(self) -> Option<JsString> {
        self.peek(key!("name"))?.as_string().filter(|name| !name.is_empty())
    }

    /// The name of the constructor that the object inherits.
    pub fn class_name(self) -> Option<JsString> {
        // That of `Iterator.prototype` is an accessor, and is passed over as in Node.
        self.ancestors().find_map(|it| it.peek(key!("constructor")))?.as_object()?.name()
    }
}
