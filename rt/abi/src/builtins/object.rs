//! `Object`, `Reflect`, `Proxy`, and the globals that name the core classes.

builtins! {
    CORE_GLOBALS: Global in Core {
        /// The value of what has been given none.
        value undefined -> Undefined = undefined, fixed;
        /// The result of arithmetic that has no answer. It is not `===` to itself.
        const NaN = f64::NAN;
        /// The number above all others.
        const Infinity = f64::INFINITY;
        /// The object whose properties are the built-in globals.
        value globalThis -> Object = global_this, reaches(GlobalObject);
        /// The class of lists. One number as the argument is a length; other arguments are the elements.
        class Array -> Array = array::ARRAY, intrinsic(Array);
        /// Converts a value to `true` or `false`, as a condition does.
        class Boolean -> Boolean = boolean::BOOLEAN;
        /// The class of functions. It cannot make one from text.
        class Function -> Function = function::FUNCTION;
        /// Converts a value to a number, or to `NaN`.
        class Number -> Number = number::NUMBER;
        /// The class that objects inherit from, with functions on their properties.
        class Object -> Object = object::OBJECT;
        /// Converts a value to a string.
        class String -> String = string::STRING;
        /// Makes a key for properties that differs from every other.
        class Symbol -> Symbol = symbol::SYMBOL;
    }

    OBJECT_STATICS: Statics(Object) in Core {
        new constructor(x) -> Object = construct, pure;
        /// Copies the sources' own enumerable properties to the target, and gives that.
        fn assign(target, ...sources) -> Object = assign, length(2);
        /// Makes an object with that prototype, and the described properties.
        fn create(prototype, descriptors?) -> Object = create, length(2), reaches(Member(get), Member(set));
        /// Does as `defineProperty` for each property of `descriptors`.
        fn defineProperties(object, descriptors) -> Object = define_properties, reaches(AnyStatic, Member(get), Member(set));
        /// Adds or changes a property by `value`, `writable`, `get`, `set`, `enumerable` and `configurable`.
        fn defineProperty(object, key, descriptor) -> Object = define_property, reaches(AnyStatic, Member(get), Member(set), NewKeys);
        /// Lists the pairs `[name, value]` of its own enumerable properties.
        fn entries(object) -> List = entries, reads;
        /// Forbids adding, removing and changing its properties, and gives the object.
        fn freeze(object) = set_integrity(Integrity::Frozen);
        /// Makes an object from pairs `[key, value]`.
        fn fromEntries(entries) -> Object = from_entries, reaches(NewKeys);
        /// Gives the value or accessors and the attributes of an own property, or `undefined`.
        fn getOwnPropertyDescriptor(object, key: String) = own_descriptor, reads, reaches(AnyMember);
        /// Gives an object with the descriptor of each own property.
        fn getOwnPropertyDescriptors(object) -> Object = own_descriptors, reads, reaches(AnyMember);
        /// Lists the names of its own properties, enumerable or not.
        fn getOwnPropertyNames(object) -> List = own_names, reads;
        /// Lists the symbols that are keys of its own properties.
        fn getOwnPropertySymbols(object) -> List = own_symbols, reads;
        /// Gives the object that it inherits from, or `null`.
        fn getPrototypeOf(object) -> Object = prototype_of, or_null, reads, reaches(AnyMember);
        /// Makes an object that has, under each result of `f(item, index)`, the list of items that gave it.
        fn groupBy(items, f: Function) -> Object = group_by, calls(Other), reaches(NewKeys);
        /// Tells whether it has the property itself, not by inheritance.
        fn hasOwn(object, key: String) -> Boolean = has_own, reads;
        /// Compares as `===` does, except that `NaN` is `NaN` and 0 is not -0.
        fn is(x, y) -> Boolean = same_value, pure;
        /// Tells whether properties can be added to it.
        fn isExtensible(object) -> Boolean = is_extensible, reads;
        /// Tells whether no property can be added, removed or changed.
        fn isFrozen(object) -> Boolean = has_integrity(Integrity::Frozen), reads;
        /// Tells whether no property can be added or removed.
        fn isSealed(object) -> Boolean = has_integrity(Integrity::Sealed), reads;
        /// Lists the names of its own enumerable properties.
        fn keys(object) -> List = keys, reads;
        /// Forbids adding properties, and gives the object.
        fn preventExtensions(object) = prevent_extensions;
        /// Forbids adding and removing properties, and gives the object.
        fn seal(object) = set_integrity(Integrity::Sealed);
        /// Makes it inherit from another object or from `null`, and gives it.
        fn setPrototypeOf(object, prototype) = set_prototype_of;
        /// Lists the values of its own enumerable properties.
        fn values(object) -> List = values, reads;
    }

    OBJECT_PROTOTYPE: Prototype(Object) in Core {
        /// Tells whether it has the property itself, not by inheritance.
        fn hasOwnProperty(key: String) -> Boolean = has_own_property, reads;
        /// Tells whether the argument inherits from it, directly or not.
        fn isPrototypeOf(object) -> Boolean = is_prototype_of, reads;
        /// Tells whether the property is its own and enumerable.
        fn propertyIsEnumerable(key: String) -> Boolean = property_is_enumerable, reads;
        /// Gives what its `toString` gives.
        fn toLocaleString() -> String = to_locale_string;
        /// Gives its kind, as in `[object Object]`.
        fn toString() -> String = to_string, reads;
        /// Gives the object itself.
        fn valueOf() = value_of, pure;
        /// The object that it inherits from, or `null`.
        get __proto__ -> Object = proto, or_null, reads, reaches(AnyMember);
        set __proto__(prototype) = set_proto;
        /// Makes `f` the getter of a property.
        fn __defineGetter__(key, f: Function) -> Undefined = define_accessor(Role::Getter), reaches(NewKeys);
        /// Makes `f` the setter of a property.
        fn __defineSetter__(key, f: Function) -> Undefined = define_accessor(Role::Setter), reaches(NewKeys);
        /// Gives the getter of an own or inherited property, or `undefined`.
        fn __lookupGetter__(key: String) = look_up_accessor(Role::Getter), reads, reaches(AnyMember);
        /// Gives the setter of an own or inherited property, or `undefined`.
        fn __lookupSetter__(key: String) = look_up_accessor(Role::Setter), reads, reaches(AnyMember);
    }

    REFLECT_GLOBALS: Global in Reflect {
        /// The basic operations on objects, as functions.
        class Reflect -> Reflect = REFLECT;
    }

    REFLECT: Statics(Reflect) in Reflect {
        /// Calls `f` with that `this`, and a list's elements as arguments.
        fn apply(f: Function, this, arguments) = apply, calls(Other);
        /// Does `new` with a list's elements as arguments, and with another `new.target` if one is given.
        fn construct(class: Function, arguments, newTarget?) -> Object = construct, calls(Other);
        /// Does as `Object.defineProperty`, but tells whether it could.
        fn defineProperty(object, key, descriptor) -> Boolean = define_property, reaches(AnyStatic, Member(get), Member(set), NewKeys);
        /// Removes an own property, and tells whether it is gone.
        fn deleteProperty(object, key) -> Boolean = delete_property;
        /// Reads a property. A getter has the receiver as `this`.
        fn get(object, key: String, receiver?) = get, reads, reaches(AnyMember);
        /// Gives the value or accessors and the attributes of an own property, or `undefined`.
        fn getOwnPropertyDescriptor(object, key: String) = own_descriptor, reads, reaches(AnyMember);
        /// Gives the object that it inherits from, or `null`.
        fn getPrototypeOf(object) -> Object = prototype_of, or_null, reads, reaches(AnyMember);
        /// Gives `key in object`.
        fn has(object, key: String) -> Boolean = has, reads, reaches(AnyMember);
        /// Tells whether properties can be added to it.
        fn isExtensible(object) -> Boolean = is_extensible, reads;
        /// Lists the names and symbols of all its own properties.
        fn ownKeys(object) -> List = own_keys, reads;
        /// Forbids adding properties, and tells whether it could.
        fn preventExtensions(object) -> Boolean = prevent_extensions;
        /// Writes a property, and tells whether it could. A setter has the receiver as `this`.
        fn set(object, key, value, receiver?) -> Boolean = set, reaches(NewKeys);
        /// Changes what it inherits from, and tells whether it could.
        fn setPrototypeOf(object, prototype) -> Boolean = set_prototype_of;
        text "@@toStringTag" = "Reflect", read_only;
    }

    PROXY_GLOBALS: Global in Proxy {
        /// Stands for a target, and lets a handler's traps intercept what is done to it.
        class Proxy -> Proxy = PROXY;
    }

    PROXY_STATICS: Statics(Proxy) in Proxy {
        new constructor(target, handler) -> Object = construct;
        /// Gives `{proxy, revoke}`. Once `revoke()` has been called, any use of the proxy throws.
        fn revocable(target, handler) -> Object = revocable;
    }
}
