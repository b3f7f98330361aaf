//! Calls in both directions: of any function from Rust, and of Rust by compiled code.

use ajs_abi::layout::FunctionKind;
use ajs_abi::value::EXCEPTION;

use super::Builtin;
use crate::vm::prelude::*;

/// The machine code of any function: see [`ajs_abi::layout::FunctionObject`].
pub type Code = unsafe extern "C" fn(Value, Value, Value, usize, *const Value) -> u64;

pub type NativeFn = fn(&Call, &mut Context) -> Completion;

/// What a built-in function is called with.
pub struct Call<'a> {
    pub callee: Value,
    pub this: Value,
    /// `undefined` unless the function is being constructed.
    pub new_target: Value,
    pub arguments: &'a [Value],
}

impl Call<'_> {
    /// `undefined` if it is missing.
    #[inline]
    pub fn argument(&self, index: usize) -> Value {
        self.arguments.get(index).copied().unwrap_or(Value::UNDEFINED)
    }

    /// The arguments from `index` on.
    #[inline]
    pub fn rest(&self, index: usize) -> &[Value] {
        self.arguments.get(index..).unwrap_or_default()
    }

    /// What [`Object::builtin`] was given.
    #[inline]
    pub fn data(&self) -> Value {
        self.callee.as_native::<Builtin>().map_or(Value::UNDEFINED, |builtin| builtin.data)
    }

    #[inline]
    pub fn this_native<T: Native>(&self) -> Completion<Gc<T>> {
        self.this.as_native().ok_or_else(|| self.wrong_receiver())
    }

    #[cold]
    pub fn wrong_receiver(&self) -> Thrown {
        type_error(format!(
            "{} was called on {}, which does not support it",
            self.name(),
            describe(self.this)
        ))
    }

    pub fn require_new(&self) -> Completion<()> {
        if self.new_target.is_undefined() {
            return Err(type_error(format!("Constructor {} requires 'new'", self.name())));
        }
        Ok(())
    }

    /// The name that the function was declared with.
    pub fn name(&self) -> &'static str {
        self.callee.as_native::<Builtin>().map_or("", |builtin| builtin.member.name)
    }
}

/// The code of a kind of native function. It polls the collector if it allocates.
pub trait Callable {
    fn run(call: &Call, cx: &mut Context) -> Completion;
}

/// What the state of a `Kind::NativeFunction` starts with.
#[repr(C)]
pub struct FunctionFields {
    code: Wide<Code>,
    _unused: [u32; 2],
}

impl FunctionFields {
    pub const fn new<T: Callable>() -> Self {
        Self { code: Wide::new(enter::<T>), _unused: [0; 2] }
    }
}

/// # Safety
/// `first` must point at `count` values, unless that is 0.
#[inline]
pub unsafe fn arguments<'a>(count: usize, first: *const Value) -> &'a [Value] {
    // SAFETY: the caller's promise.
    if count == 0 { &[] } else { unsafe { std::slice::from_raw_parts(first, count) } }
}

unsafe extern "C" fn enter<T: Callable>(
    callee: Value,
    this: Value,
    new_target: Value,
    count: usize,
    first: *const Value,
) -> u64 {
    // SAFETY: callers pass `count` arguments, and lend their context if they have one.
    let (arguments, mut cx) = unsafe { (arguments(count, first), Context::enter()) };
    T::run(&Call { callee, this, new_target, arguments }, &mut cx).map_or(EXCEPTION, Value::bits)
}

impl Value {
    pub fn is_constructor(self) -> bool {
        self.as_object().is_some_and(Object::is_constructor)
    }

    #[inline]
    pub fn require_callable(self) -> Completion {
        if self.is_callable() { Ok(self) } else { Err(self.not_a("function")) }
    }

    #[cold]
    fn not_a(self, what: &str) -> Thrown {
        type_error(format!("{} is not a {what}", describe(self)))
    }

    #[inline]
    pub fn call(self, this: Self, arguments: &[Self], cx: &mut Context) -> Completion {
        self.run_code(this, Self::UNDEFINED, arguments, cx)
    }

    #[cfg_attr(not(target_arch = "riscv64"), inline)]
    #[cfg_attr(target_arch = "riscv64", inline(never))]
    fn run_code(
        self,
        this: Self,
        new_target: Self,
        arguments: &[Self],
        _: &mut Context,
    ) -> Completion {
        let code = self.as_object().and_then(Object::code).ok_or_else(|| self.not_a("function"))?;
        // SAFETY: the code is this function's, and it gives a value or the sentinel.
        unsafe {
            let word = code(self, this, new_target, arguments.len(), arguments.as_ptr());
            // Cranelift 0.135 overwrites fs1, which a callee must keep. This makes our frame save it.
            #[cfg(target_arch = "riscv64")]
            std::arch::asm!("", out("fs1") _, options(nostack, preserves_flags));
            match word {
                EXCEPTION => Err(Thrown::pending()),
                word => Ok(Self::from_bits(word)),
            }
        }
    }

    /// `new self(...arguments)`.
    pub fn construct(self, arguments: &[Self], cx: &mut Context) -> Completion<Object> {
        self.construct_as(self, arguments, cx)
    }

    /// `new_target` must be a constructor.
    pub fn construct_as(
        self,
        new_target: Self,
        arguments: &[Self],
        cx: &mut Context,
    ) -> Completion<Object> {
        self.try_construct(new_target, arguments, cx)?.ok_or_else(|| self.not_a("constructor"))
    }

    /// `None` if this is no constructor.
    #[inline]
    pub fn try_construct(
        self,
        new_target: Self,
        arguments: &[Self],
        cx: &mut Context,
    ) -> Completion<Option<Object>> {
        let Some(callee) = self.as_object().filter(|callee| callee.is_constructor()) else {
            return Ok(None);
        };
        let this = match callee.function_kind() {
            Some(FunctionKind::Plain | FunctionKind::BaseConstructor) => {
                Some(new_target.to_object()?.new_instance(0, cx)?)
            }
            _ => None,
        };
        let result =
            self.run_code(this.map_or(Self::UNDEFINED, Self::from), new_target, arguments, cx)?;
        result.as_object().or(this).map(Some).ok_or_else(|| {
            type_error("Derived constructors may only return an object or undefined")
        })
    }
}
