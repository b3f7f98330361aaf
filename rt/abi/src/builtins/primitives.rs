//! Booleans, numbers, BigInts and symbols.

const MAX_SAFE: f64 = crate::value::MAX_SAFE_INTEGER as f64;
const MIN_SAFE: f64 = -MAX_SAFE;
const LEAST_POSITIVE: f64 = 0f64.next_up();

builtins! {
    BOOLEAN_STATICS: Statics(Boolean) in Core {
        new constructor(x) -> Boolean = construct, pure;
    }

    BOOLEAN_PROTOTYPE: Prototype(Boolean) in Core {
        /// Gives `"true"` or `"false"`.
        fn toString() -> String = to_string, pure;
        /// Gives the Boolean as a primitive.
        fn valueOf() -> Boolean = value_of, pure;
    }

    NUMBER_GLOBALS: Global in Core {
        /// Tells whether `x`, converted to a number, is neither infinite nor `NaN`.
        fn isFinite(x: Number) -> Boolean = test_converted(f64::is_finite), pure;
        /// Tells whether `x`, converted to a number, is `NaN`.
        fn isNaN(x: Number) -> Boolean = test_converted(f64::is_nan), pure;
        /// Reads the decimal number that the text starts with, or gives `NaN`.
        fn parseFloat(text: String) -> Float = parse::parse_float, pure;
        /// Reads the integer that the text starts with, in a base from 2 to 36, or gives `NaN`.
        fn parseInt(text: String, radix?: Integer) -> Integer = parse::parse_int, pure, length(2);
    }

    NUMBER_STATICS: Statics(Number) in Core {
        new constructor(x) -> Number = construct;
        /// The gap between 1 and the next number.
        const EPSILON = f64::EPSILON;
        /// 2⁵³ - 1, up to which every integer is exact.
        const MAX_SAFE_INTEGER = MAX_SAFE;
        /// The largest finite number.
        const MAX_VALUE = f64::MAX;
        /// -(2⁵³ - 1), down to which every integer is exact.
        const MIN_SAFE_INTEGER = MIN_SAFE;
        /// The smallest number above 0.
        const MIN_VALUE = LEAST_POSITIVE;
        /// The result of arithmetic that has no answer.
        const NaN = f64::NAN;
        /// The number below all others.
        const NEGATIVE_INFINITY = f64::NEG_INFINITY;
        /// The number above all others.
        const POSITIVE_INFINITY = f64::INFINITY;
        /// Tells whether `x` is a number, and neither infinite nor `NaN`.
        fn isFinite(x) -> Boolean = test(f64::is_finite), pure;
        /// Tells whether `x` is a whole number.
        fn isInteger(x) -> Boolean = test(is_integer), pure;
        /// Tells whether `x` is `NaN` itself, with no conversion.
        fn isNaN(x) -> Boolean = test(f64::is_nan), pure;
        /// Tells whether `x` is a whole number whose size is below 2⁵³.
        fn isSafeInteger(x) -> Boolean = test(is_safe_integer), pure;
        /// Reads the decimal number that a text starts with, or gives `NaN`.
        value parseFloat -> Function = global_object::original("parseFloat"), reaches(Global(parseFloat));
        /// Reads the integer that a text starts with, in a base from 2 to 36, or gives `NaN`.
        value parseInt -> Function = global_object::original("parseInt"), reaches(Global(parseInt));
    }

    NUMBER_PROTOTYPE: Prototype(Number) in Core {
        /// Gives its digits in a base from 2 to 36, or else in 10.
        fn toString(radix?: Integer) -> String = to_string, pure, length(1), reaches(Unit(Radix));
        /// Gives the number as a primitive.
        fn valueOf() -> Number = value_of, pure;
    }

    NUMBER_METHODS: Prototype(Number) in NumberMethods {
        /// Writes it as in `1.50e+3`, with that many digits after the point.
        fn toExponential(digits?: Integer) -> String = to_exponential, pure, length(1);
        /// Writes it rounded to that many digits after the point.
        fn toFixed(digits?: Integer) -> String = to_fixed, pure, length(1);
        /// Writes it with commas between the thousands.
        fn toLocaleString() -> String = to_locale_string, pure;
        /// Writes it rounded to that many significant digits.
        fn toPrecision(digits?: Integer) -> String = to_precision, pure, length(1);
    }

    BIGINT_GLOBALS: Global in BigInt {
        /// Converts a whole number or a text to an integer of any size.
        class BigInt -> BigInt = BIGINT;
    }

    BIGINT_STATICS: Statics(BigInt) in BigInt {
        new constructor(x) -> BigInt = construct;
        /// Wraps `x` round to a signed integer of that many bits.
        fn asIntN(bits: Integer, x: BigInt) -> BigInt = wrap(true), pure;
        /// Wraps `x` round to an unsigned integer of that many bits.
        fn asUintN(bits: Integer, x: BigInt) -> BigInt = wrap(false), pure;
    }

    BIGINT_PROTOTYPE: Prototype(BigInt) in BigInt {
        /// Writes it with commas between the thousands.
        fn toLocaleString() -> String = to_locale_string, pure;
        /// Gives its digits in a base from 2 to 36, or else in 10.
        fn toString(radix?: Integer) -> String = to_string, pure;
        /// Gives the BigInt as a primitive.
        fn valueOf() -> BigInt = value_of, pure;
        text "@@toStringTag" = "BigInt", read_only;
    }

    SYMBOL_STATICS: Statics(Symbol) in Core {
        new constructor(description?: String) -> Symbol = create, pure;
        /// Gives the one symbol that the whole program shares under this key.
        fn for(key: String) -> Symbol = registered, host;
        /// Gives the key of a symbol from `Symbol.for`, or else `undefined`.
        fn keyFor(symbol: Symbol) = key_for, pure;
    }

    SYMBOL_PROTOTYPE: Prototype(Symbol) in Core {
        /// Gives `Symbol(description)`.
        fn toString() -> String = to_string, pure;
        /// Gives the symbol as a primitive.
        fn valueOf() -> Symbol = value_of, pure;
        /// The text that it was made with, or `undefined`.
        get description = this_description, pure;
        fn "@@toPrimitive"(hint) -> Symbol = value_of, pure, read_only;
        text "@@toStringTag" = "Symbol", read_only;
    }
}
