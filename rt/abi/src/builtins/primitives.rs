//! Booleans, numbers, BigInts and symbols.

const MAX_SAFE: f64 = crate::value::MAX_SAFE_INTEGER as f64;
const MIN_SAFE: f64 = -MAX_SAFE;
const LEAST_POSITIVE: f64 = 0f64.next_up();

builtins! {
    BOOLEAN_STATICS: Statics(Boolean) in Core {
        new constructor(x) -> Boolean = construct, pure;
    }

    BOOLEAN_PROTOTYPE: Prototype(Boolean) in Core {
        fn toString() -> String = to_string, pure;
        fn valueOf() -> Boolean = value_of, pure;
    }

    NUMBER_GLOBALS: Global in Core {
        fn isFinite(x: Number) -> Boolean = test_converted(f64::is_finite), pure;
        fn isNaN(x: Number) -> Boolean = test_converted(f64::is_nan), pure;
        fn parseFloat(text: String) -> Float = parse::parse_float, pure;
        fn parseInt(text: String, radix?: Integer) -> Integer = parse::parse_int, pure, length(2);
    }

    NUMBER_STATICS: Statics(Number) in Core {
        new constructor(x) -> Number = construct;
        const EPSILON = f64::EPSILON;
        const MAX_SAFE_INTEGER = MAX_SAFE;
        const MAX_VALUE = f64::MAX;
        const MIN_SAFE_INTEGER = MIN_SAFE;
        const MIN_VALUE = LEAST_POSITIVE;
        const NaN = f64::NAN;
        const NEGATIVE_INFINITY = f64::NEG_INFINITY;
        const POSITIVE_INFINITY = f64::INFINITY;
        fn isFinite(x) -> Boolean = test(f64::is_finite), pure;
        fn isInteger(x) -> Boolean = test(is_integer), pure;
        fn isNaN(x) -> Boolean = test(f64::is_nan), pure;
        fn isSafeInteger(x) -> Boolean = test(is_safe_integer), pure;
        value parseFloat -> Function = global_object::original("parseFloat"), reaches(Global(parseFloat));
        value parseInt -> Function = global_object::original("parseInt"), reaches(Global(parseInt));
    }

    NUMBER_PROTOTYPE: Prototype(Number) in Core {
        fn toString(radix?: Integer) -> String = to_string, pure, length(1), reaches(Unit(Radix));
        fn valueOf() -> Number = value_of, pure;
    }

    NUMBER_METHODS: Prototype(Number) in NumberMethods {
        fn toExponential(digits?: Integer) -> String = to_exponential, pure, length(1);
        fn toFixed(digits?: Integer) -> String = to_fixed, pure, length(1);
        fn toLocaleString() -> String = to_locale_string, pure;
        fn toPrecision(digits?: Integer) -> String = to_precision, pure, length(1);
    }

    BIGINT_GLOBALS: Global in BigInt {
        class BigInt -> BigInt = BIGINT;
    }

    BIGINT_STATICS: Statics(BigInt) in BigInt {
        new constructor(x) -> BigInt = construct;
        fn asIntN(bits: Integer, x: BigInt) -> BigInt = wrap(true), pure;
        fn asUintN(bits: Integer, x: BigInt) -> BigInt = wrap(false), pure;
    }

    BIGINT_PROTOTYPE: Prototype(BigInt) in BigInt {
        fn toLocaleString() -> String = to_locale_string, pure;
        fn toString(radix?: Integer) -> String = to_string, pure;
        fn valueOf() -> BigInt = value_of, pure;
        text "@@toStringTag" = "BigInt", read_only;
    }

    SYMBOL_STATICS: Statics(Symbol) in Core {
        new constructor(description?: String) -> Symbol = create, pure;
        fn for(key: String) -> Symbol = registered, host;
        fn keyFor(symbol: Symbol) = key_for, pure;
    }

    SYMBOL_PROTOTYPE: Prototype(Symbol) in Core {
        fn toString() -> String = to_string, pure;
        fn valueOf() -> Symbol = value_of, pure;
        get description = this_description, pure;
        fn "@@toPrimitive"(hint) -> Symbol = value_of, pure, read_only;
        text "@@toStringTag" = "Symbol", read_only;
    }
}
