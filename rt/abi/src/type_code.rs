//! A declared type, packed into an integer that compiled code passes to the runtime.

#[repr(u8)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BaseType {
    Integer = 1,
    Number,
    Boolean,
    String,
    List,
    Set,
    Automaton,
    Object,
    Function,
    State,
    Mapping,
    /// The class itself travels beside the code, as a value.
    Class,
}

impl BaseType {
    const ALL: [Self; 12] = [
        Self::Integer,
        Self::Number,
        Self::Boolean,
        Self::String,
        Self::List,
        Self::Set,
        Self::Automaton,
        Self::Object,
        Self::Function,
        Self::State,
        Self::Mapping,
        Self::Class,
    ];
}

/// Four bits a level, the outermost lowest: `Set of Integer` is `0x16`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeCode(u64);

impl TypeCode {
    /// As many levels as fit in an immediate integer.
    pub const MAX_DEPTH: u32 = 12;

    pub const fn plain(base: BaseType) -> Self {
        Self(base as u64)
    }

    /// `collection of self`, or `None` past [`Self::MAX_DEPTH`].
    pub const fn inside(self, collection: BaseType) -> Option<Self> {
        if self.0 >> (4 * (Self::MAX_DEPTH - 1)) == 0 {
            Some(Self(self.0 << 4 | collection as u64))
        } else {
            None
        }
    }

    #[inline]
    pub const fn from_bits(bits: u64) -> Option<Self> {
        if matches!(bits & 15, 1..=12) { Some(Self(bits)) } else { None }
    }

    pub const fn bits(self) -> u64 {
        self.0
    }

    #[inline]
    pub const fn base(self) -> BaseType {
        BaseType::ALL[(self.0 & 15) as usize - 1]
    }

    /// The `T` of `Set of T` or `List of T`.
    #[inline]
    pub const fn member(self) -> Option<Self> {
        Self::from_bits(self.0 >> 4)
    }
}
