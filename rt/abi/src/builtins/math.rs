//! `Math`. None of its functions looks at its receiver, which the optimizer relies on.

use std::f64::consts;

builtins! {
    MATH_GLOBALS: Global in Math {
        class Math -> Math = MATH, intrinsic(Math);
    }

    MATH: Statics(Math) in Math {
        const E = consts::E;
        const LN10 = consts::LN_10;
        const LN2 = consts::LN_2;
        const LOG10E = consts::LOG10_E;
        const LOG2E = consts::LOG2_E;
        const PI = consts::PI;
        const SQRT1_2 = consts::FRAC_1_SQRT_2;
        const SQRT2 = consts::SQRT_2;
        fn abs(x: Number) -> Widest = unary(f64::abs), pure, intrinsic(Abs);
        fn acos(x: Number) -> Float = unary(libm::acos), pure;
        fn acosh(x: Number) -> Float = unary(acosh), pure;
        fn asin(x: Number) -> Float = unary(libm::asin), pure;
        fn asinh(x: Number) -> Float = unary(libm::asinh), pure;
        fn atan(x: Number) -> Float = unary(libm::atan), pure;
        fn atan2(y: Number, x: Number) -> Float = binary(libm::atan2), pure;
        fn atanh(x: Number) -> Float = unary(libm::atanh), pure;
        fn cbrt(x: Number) -> Float = unary(libm::cbrt), pure;
        fn ceil(x: Number) -> Integer = unary(f64::ceil), pure, intrinsic(Ceil);
        fn clz32(x: Number) -> Integer = leading_zeros, pure;
        fn cos(x: Number) -> Float = unary(libm::cos), pure;
        fn cosh(x: Number) -> Float = unary(libm::cosh), pure;
        fn exp(x: Number) -> Float = unary(exp), pure;
        fn expm1(x: Number) -> Float = unary(libm::expm1), pure;
        fn floor(x: Number) -> Integer = unary(f64::floor), pure, intrinsic(Floor);
        fn fround(x: Number) -> Float = unary(round_to_single), pure;
        fn hypot(...sides: Number) -> Float = hypot, pure, length(2);
        fn imul(x: Number, y: Number) -> Integer = multiply_bits, pure, intrinsic(Imul);
        fn log(x: Number) -> Float = unary(libm::log), pure;
        fn log10(x: Number) -> Float = unary(libm::log10), pure;
        fn log1p(x: Number) -> Float = unary(libm::log1p), pure;
        fn log2(x: Number) -> Float = unary(libm::log2), pure;
        fn max(...numbers: Number) -> Widest = largest(1.0), pure, length(2), intrinsic(Max);
        fn min(...numbers: Number) -> Widest = largest(-1.0), pure, length(2), intrinsic(Min);
        fn pow(base: Number, exponent: Number) -> Widest = binary(power), pure;
        fn random() -> Float = random, host;
        fn round(x: Number) -> Integer = unary(round), pure;
        fn sign(x: Number) -> Integer = unary(sign), pure;
        fn sin(x: Number) -> Float = unary(libm::sin), pure;
        fn sinh(x: Number) -> Float = unary(libm::sinh), pure;
        fn sqrt(x: Number) -> Float = unary(f64::sqrt), pure, intrinsic(Sqrt);
        fn tan(x: Number) -> Float = unary(libm::tan), pure;
        fn tanh(x: Number) -> Float = unary(libm::tanh), pure;
        fn trunc(x: Number) -> Integer = unary(f64::trunc), pure, intrinsic(Trunc);
        text "@@toStringTag" = "Math", read_only;
    }
}
