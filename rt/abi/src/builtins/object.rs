//! `Object`, `Reflect`, and the globals that name the core classes.

builtins! {
    CORE_GLOBALS: Global in Core {
        value undefined -> Undefined = undefined, fixed;
        const NaN = f64::NAN;
        const Infinity = f64::INFINITY;
        value globalThis -> Object = global_this, reaches(GlobalObject);
        class Array -> Array = array::ARRAY, intrinsic(Array);
        class Boolean -> Boolean = boolean::BOOLEAN;
        class Function -> Function = function::FUNCTION;
        class Number -> Number = number::NUMBER;
        class Object -> Object = object::OBJECT;
        class String -> String = string::STRING;
        class Symbol -> Symbol = symbol::SYMBOL;
    }

    OBJECT_STATICS: Statics(Object) in Core {
        new constructor(x) -> Object = construct, pure;
        fn assign(target, ...sources) -> Object = assign, length(2);
        fn create(prototype, descriptors?) -> Object = create, length(2), reaches(Member(get), Member(set));
        fn defineProperties(object, descriptors) -> Object = define_properties, reaches(AnyStatic, Member(get), Member(set));
        fn defineProperty(object, key, descriptor) -> Object = define_property, reaches(AnyStatic, Member(get), Member(set), NewKeys);
        fn entries(object) -> List = entries, reads;
        fn freeze(object) = set_integrity(Integrity::Frozen);
        fn fromEntries(entries) -> Object = from_entries, reaches(NewKeys);
        fn getOwnPropertyDescriptor(object, key: String) = own_descriptor, reads, reaches(AnyMember);
        fn getOwnPropertyDescriptors(object) -> Object = own_descriptors, reads, reaches(AnyMember);
        fn getOwnPropertyNames(object) -> List = own_names, reads;
        fn getOwnPropertySymbols(object) -> List = own_symbols, reads;
        fn getPrototypeOf(object) -> Object = prototype_of, or_null, reads, reaches(AnyMember);
        fn groupBy(items, f: Function) -> Object = group_by, calls(Other), reaches(NewKeys);
        fn hasOwn(object, key: String) -> Boolean = has_own, reads;
        fn is(x, y) -> Boolean = same_value, pure;
        fn isExtensible(object) -> Boolean = is_extensible, reads;
        fn isFrozen(object) -> Boolean = has_integrity(Integrity::Frozen), reads;
        fn isSealed(object) -> Boolean = has_integrity(Integrity::Sealed), reads;
        fn keys(object) -> List = keys, reads;
        fn preventExtensions(object) = prevent_extensions;
        fn seal(object) = set_integrity(Integrity::Sealed);
        fn setPrototypeOf(object, prototype) = set_prototype_of;
        fn values(object) -> List = values, reads;
    }

    OBJECT_PROTOTYPE: Prototype(Object) in Core {
        fn hasOwnProperty(key: String) -> Boolean = has_own_property, reads;
        fn isPrototypeOf(object) -> Boolean = is_prototype_of, reads;
        fn propertyIsEnumerable(key: String) -> Boolean = property_is_enumerable, reads;
        fn toLocaleString() -> String = to_locale_string;
        fn toString() -> String = to_string, reads;
        fn valueOf() = value_of, pure;
        get __proto__ -> Object = proto, or_null, reads, reaches(AnyMember);
        set __proto__(prototype) = set_proto;
        fn __defineGetter__(key, f: Function) -> Undefined = define_accessor(Role::Getter), reaches(NewKeys);
        fn __defineSetter__(key, f: Function) -> Undefined = define_accessor(Role::Setter), reaches(NewKeys);
        fn __lookupGetter__(key: String) = look_up_accessor(Role::Getter), reads, reaches(AnyMember);
        fn __lookupSetter__(key: String) = look_up_accessor(Role::Setter), reads, reaches(AnyMember);
    }

    REFLECT_GLOBALS: Global in Reflect {
        class Reflect -> Reflect = REFLECT;
    }

    REFLECT: Statics(Reflect) in Reflect {
        fn apply(f: Function, this, arguments) = apply, calls(Other);
        fn construct(class: Function, arguments, newTarget?) -> Object = construct, calls(Other);
        fn defineProperty(object, key, descriptor) -> Boolean = define_property, reaches(AnyStatic, Member(get), Member(set), NewKeys);
        fn deleteProperty(object, key) -> Boolean = delete_property;
        fn get(object, key: String, receiver?) = get, reads, reaches(AnyMember);
        fn getOwnPropertyDescriptor(object, key: String) = own_descriptor, reads, reaches(AnyMember);
        fn getPrototypeOf(object) -> Object = prototype_of, or_null, reads, reaches(AnyMember);
        fn has(object, key: String) -> Boolean = has, reads, reaches(AnyMember);
        fn isExtensible(object) -> Boolean = is_extensible, reads;
        fn ownKeys(object) -> List = own_keys, reads;
        fn preventExtensions(object) -> Boolean = prevent_extensions;
        fn set(object, key, value, receiver?) -> Boolean = set, reaches(NewKeys);
        fn setPrototypeOf(object, prototype) -> Boolean = set_prototype_of;
        text "@@toStringTag" = "Reflect", read_only;
    }
}
