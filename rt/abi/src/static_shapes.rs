//! Shapes that the compiler numbers, so that compiled code knows where each field is.
//!
//! An object of such a shape has all the fields of its layout right after its header. The runtime
//! gives the shapes their meaning: a literal's at the start, and a class's with its first instance.

/// The ids below this are the runtime's own.
pub const FIRST_STATIC_SHAPE: u32 = 3;

/// The shapes of one class's instances, or of the literals that have the same keys.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    /// The indices of their names, in the order in which an object gets them.
    pub fields: Vec<u32>,
    /// For a class, the shape with no field, with one, and so on. For a literal, just the last.
    pub shapes: Vec<u32>,
    pub class: Option<Class>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    /// The constructor's row.
    pub function: u32,
    /// The global in which the runtime puts the closure whose instances have these shapes.
    pub constructor: u32,
    /// A global that related classes share. It is `true` only while, for each of them that has
    /// instances, `prototype` and the methods are as they were, and nothing inherited stands in the
    /// way of assigning a field.
    pub protector: u32,
    pub methods: Vec<Method>,
}

/// An inherited function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Method {
    pub name: u32,
    pub role: Role,
    pub function: u32,
    /// The global in which the runtime puts its closure.
    pub closure: u32,
}

/// As `define_method` takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Role {
    Method,
    Getter,
    Setter,
}

impl Role {
    pub const ALL: [Self; 3] = [Self::Method, Self::Getter, Self::Setter];
}

pub(crate) fn encode(layouts: &[Layout]) -> Vec<u32> {
    let mut words = Vec::new();
    for Layout { fields, shapes, class } in layouts {
        words.extend([fields.len() as u32, class.is_some().into()]);
        words.extend(fields.iter().chain(shapes));
        if let Some(Class { function, constructor, protector, methods }) = class {
            words.extend([*function, *constructor, *protector, methods.len() as u32]);
            words.extend(
                methods.iter().flat_map(|it| [it.name, it.role as u32, it.function, it.closure]),
            );
        }
    }
    words
}

pub(crate) fn decode(mut words: impl Iterator<Item = u32>) -> Vec<Layout> {
    let mut layouts = Vec::new();
    while let Some(count) = words.next() {
        let mut next = || words.next().unwrap_or(0);
        let is_class = next() != 0;
        let fields = (0..count).map(|_| next()).collect();
        let shapes = (0..=if is_class { count } else { 0 }).map(|_| next()).collect();
        let class = is_class.then(|| {
            let [function, constructor, protector, methods] = [(); 4].map(|()| next());
            let method = |_| {
                let [name, role, function, closure] = [(); 4].map(|()| next());
                Method { name, role: Role::ALL[role as usize], function, closure }
            };
            Class { function, constructor, protector, methods: (0..methods).map(method).collect() }
        });
        layouts.push(Layout { fields, shapes, class });
    }
    layouts
}
