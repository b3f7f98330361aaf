//! `Math`. None of its functions looks at its receiver, which the optimizer relies on.

use std::f64::consts;

builtins! {
    MATH_GLOBALS: Global in Math {
        /// Constants and functions on numbers. Angles are in radians.
        class Math -> Math = MATH, intrinsic(Math);
    }

    MATH: Statics(Math) in Math {
        /// Euler's number, about 2.718.
        const E = consts::E;
        /// The natural logarithm of 10.
        const LN10 = consts::LN_10;
        /// The natural logarithm of 2.
        const LN2 = consts::LN_2;
        /// The logarithm of e to base 10.
        const LOG10E = consts::LOG10_E;
        /// The logarithm of e to base 2.
        const LOG2E = consts::LOG2_E;
        /// Half a turn in radians, about 3.14159.
        const PI = consts::PI;
        /// The square root of one half.
        const SQRT1_2 = consts::FRAC_1_SQRT_2;
        /// The square root of 2.
        const SQRT2 = consts::SQRT_2;
        /// Gives `x` without its sign.
        fn abs(x: Number) -> Widest = unary(f64::abs), pure, intrinsic(Abs);
        /// Gives the angle from 0 to π whose cosine is `x`.
        fn acos(x: Number) -> Float = unary(libm::acos), pure;
        /// Gives the non-negative number whose hyperbolic cosine is `x`.
        fn acosh(x: Number) -> Float = unary(acosh), pure;
        /// Gives the angle from -π/2 to π/2 whose sine is `x`.
        fn asin(x: Number) -> Float = unary(libm::asin), pure;
        /// Gives the number whose hyperbolic sine is `x`.
        fn asinh(x: Number) -> Float = unary(libm::asinh), pure;
        /// Gives the angle from -π/2 to π/2 whose tangent is `x`.
        fn atan(x: Number) -> Float = unary(libm::atan), pure;
        /// Gives the angle from -π to π at which the point `(x, y)` lies.
        fn atan2(y: Number, x: Number) -> Float = binary(libm::atan2), pure;
        /// Gives the number whose hyperbolic tangent is `x`.
        fn atanh(x: Number) -> Float = unary(libm::atanh), pure;
        /// Gives the cube root.
        fn cbrt(x: Number) -> Float = unary(libm::cbrt), pure;
        /// Rounds up to a whole number.
        fn ceil(x: Number) -> Integer = unary(f64::ceil), pure, intrinsic(Ceil);
        /// Counts the zeros before the first 1 among the 32 bits of `x`.
        fn clz32(x: Number) -> Integer = leading_zeros, pure;
        /// Gives the cosine of an angle in radians.
        fn cos(x: Number) -> Float = unary(libm::cos), pure;
        /// Gives the hyperbolic cosine.
        fn cosh(x: Number) -> Float = unary(libm::cosh), pure;
        /// Gives e to the power `x`.
        fn exp(x: Number) -> Float = unary(exp), pure;
        /// Gives `exp(x) - 1`, precisely also near 0.
        fn expm1(x: Number) -> Float = unary(libm::expm1), pure;
        /// Rounds to the nearest 16-bit float.
        fn f16round(x: Number) -> Float = unary(float16::round), pure;
        /// Rounds down to a whole number.
        fn floor(x: Number) -> Integer = unary(f64::floor), pure, intrinsic(Floor);
        /// Rounds to the nearest 32-bit float.
        fn fround(x: Number) -> Float = unary(round_to_single), pure;
        /// Gives the square root of the sum of the squares.
        fn hypot(...sides: Number) -> Float = hypot, pure, length(2);
        /// Multiplies as 32-bit integers, which wrap round.
        fn imul(x: Number, y: Number) -> Integer = multiply_bits, pure, intrinsic(Imul);
        /// Gives the natural logarithm.
        fn log(x: Number) -> Float = unary(libm::log), pure;
        /// Gives the logarithm to base 10.
        fn log10(x: Number) -> Float = unary(libm::log10), pure;
        /// Gives `log(1 + x)`, precisely also near 0.
        fn log1p(x: Number) -> Float = unary(libm::log1p), pure;
        /// Gives the logarithm to base 2.
        fn log2(x: Number) -> Float = unary(libm::log2), pure;
        /// Gives the largest argument, or `-Infinity` for none.
        fn max(...numbers: Number) -> Widest = largest(1.0), pure, length(2), intrinsic(Max);
        /// Gives the smallest argument, or `Infinity` for none.
        fn min(...numbers: Number) -> Widest = largest(-1.0), pure, length(2), intrinsic(Min);
        /// Gives `base ** exponent`.
        fn pow(base: Number, exponent: Number) -> Widest = binary(power), pure;
        /// Draws a number that is at least 0 and less than 1.
        fn random() -> Float = random, host;
        /// Rounds to the nearest whole number, and a half upwards.
        fn round(x: Number) -> Integer = unary(round), pure;
        /// Gives 1 for a positive number, -1 for a negative one, and otherwise the number.
        fn sign(x: Number) -> Integer = unary(sign), pure;
        /// Gives the sine of an angle in radians.
        fn sin(x: Number) -> Float = unary(libm::sin), pure;
        /// Gives the hyperbolic sine.
        fn sinh(x: Number) -> Float = unary(libm::sinh), pure;
        /// Gives the square root.
        fn sqrt(x: Number) -> Float = unary(f64::sqrt), pure, intrinsic(Sqrt);
        /// Gives the tangent of an angle in radians.
        fn tan(x: Number) -> Float = unary(libm::tan), pure;
        /// Gives the hyperbolic tangent.
        fn tanh(x: Number) -> Float = unary(libm::tanh), pure;
        /// Drops the fraction.
        fn trunc(x: Number) -> Integer = unary(f64::trunc), pure, intrinsic(Trunc);
        text "@@toStringTag" = "Math", read_only;
    }
}
