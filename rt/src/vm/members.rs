//! Joins a section of [`ajs_abi::builtins`] with the functions that its rows name.

/// The members that a section declares. Its targets are looked up where this is written.
///
/// All of it happens at compile time, so a program holds none of the signatures.
macro_rules! members {
    ($section:ident) => {{
        use $crate::vm::members::member_list;
        ajs_abi::$section!(member_list)
    }};
}

macro_rules! member_list {
    ($section:ident $([$name:tt $($target:tt)*])*) => {
        &const {
            #[allow(unused_imports, reason = "a row may need no body")]
            use $crate::vm::class::{Body, PropertySpec};
            use $crate::vm::members::{body, slot};
            PropertySpec::declared(
                ajs_abi::builtins::$section.rows,
                [$((body!($($target)*), slot!($section $name $($target)*))),*],
            )
        }
    };
}

/// `None` where the row says all.
macro_rules! body {
    (fn $($target:tt)+) => { body!(@Method $($target)+) };
    (new $($target:tt)+) => { body!(@Constructor $($target)+) };
    (constructible $($target:tt)+) => { body!(@Constructor $($target)+) };
    (get $($target:tt)+) => { body!(@Getter $($target)+) };
    (set $($target:tt)+) => { body!(@Setter $($target)+) };
    (next $state:ident) => { Some(Body::next::<$state>($crate::vm::iteration::next_result::<$state>)) };
    (next $state:ident($run:expr)) => { Some(Body::next::<$state>($run)) };
    (value $($make:ident)::+ $(($($constant:expr),*))?) => {
        Some(Body::Computed(|| $($make)::+($($($constant),*)?)))
    };
    (class $class:path) => { Some(Body::Computed(|| $class.value())) };
    (@$role:ident $($target:tt)+) => {
        Some(Body::Function($crate::vm::object::Role::$role, $crate::vm::members::function!($($target)+)))
    };
    ($kind:ident $($data:tt)+) => { None };
}

macro_rules! function {
    ($($run:ident)::+) => { $($run)::+ };
    ($($run:ident)::+($($constant:expr),*)) => { |call, cx| $($run)::+(call, $($constant,)* cx) };
}

/// Defines the link unit of one function, and gives the slot that it fills.
macro_rules! slot {
    ($section:ident $name:ident set $($target:tt)+) => { slot!($section $name fn $($target)+) };
    ($section:ident $name:ident fn $($target:tt)+) => {{
        static SLOT: $crate::vm::class::Slot = $crate::sys::global::Global::cell(None);

        #[unsafe(export_name = ajs_abi::link_symbol!($section $name))]
        extern "C" fn fill_slot() {
            SLOT.set(Some($crate::vm::members::function!($($target)+)));
        }
        Some(&SLOT)
    }};
    ($($other:tt)*) => { None };
}

pub(crate) use {body, function, member_list, members, slot};
