//! The built-ins that compiled code runs inline, as long as the program has not replaced them.
//!
//! The runtime publishes each in [`crate::shared::Shared`] when it makes it.

/// Where an intrinsic is a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Global,
    Math,
    ArrayPrototype,
    StringPrototype,
    /// Of the sets of `.ajs` files.
    SetPrototype,
}

macro_rules! intrinsics {
    ($($variant:ident = $owner:ident $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Intrinsic { $($variant,)* }

        impl Intrinsic {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];
            pub const COUNT: usize = Self::ALL.len();

            pub const fn owner(self) -> Owner {
                match self { $(Self::$variant => Owner::$owner,)* }
            }

            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }
        }
    };
}

intrinsics! {
    Math = Global "Math",
    Abs = Math "abs",
    Ceil = Math "ceil",
    Floor = Math "floor",
    Imul = Math "imul",
    Max = Math "max",
    Min = Math "min",
    Sqrt = Math "sqrt",
    Trunc = Math "trunc",
    Pop = ArrayPrototype "pop",
    Push = ArrayPrototype "push",
    CharAt = StringPrototype "charAt",
    CharCodeAt = StringPrototype "charCodeAt",
    SetAdd = SetPrototype "add",
    SetCard = SetPrototype "card",
    SetHas = SetPrototype "has",
    SetIsEmpty = SetPrototype "isEmpty",
}

impl Intrinsic {
    pub fn find(owner: Owner, name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|found| found.owner() == owner && found.name() == name)
    }
}
