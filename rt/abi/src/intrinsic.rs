//! The built-ins that compiled code runs inline, as long as the program has not replaced them.
//!
//! A row of [`crate::builtins`] says which built-in each is. The runtime publishes it in
//! [`crate::shared::Shared`] when it makes it.

macro_rules! intrinsics {
    ($($variant:ident)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Intrinsic { $($variant,)* }

        impl Intrinsic {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];
            pub const COUNT: usize = Self::ALL.len();
        }
    };
}

intrinsics! {
    Math Abs Ceil Floor Imul Max Min Sqrt Trunc
    Array Pop Push
    CharAt CharCodeAt Substring
    SetAdd SetCard SetHas SetIsEmpty SetSize
    MappingGet MappingHas MappingSet
    MapGet MapHas MapSet JsSetAdd JsSetHas
}
