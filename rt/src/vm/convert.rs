//! The standard's conversions between types.

use ajs_automata::literal::parse_decimal;

use ajs_abi::value::MAX_SAFE_INTEGER;

use crate::vm::prelude::*;
use crate::vm::string::decimal;

/// What [`Value::to_primitive`] prefers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hint {
    Default,
    Number,
    String,
}

impl Value {
    #[inline]
    pub fn to_boolean(self) -> bool {
        match self.unpack() {
            Unpacked::Undefined | Unpacked::Null => false,
            Unpacked::Boolean(boolean) => boolean,
            Unpacked::Number(number) => number != 0.0 && !number.is_nan(),
            Unpacked::String(string) => !string.is_empty(),
            Unpacked::BigInt(bigint) => !bigint.digits().is_empty(),
            Unpacked::Symbol(_) | Unpacked::Object(_) => true,
        }
    }

    #[inline]
    pub fn to_primitive(self, hint: Hint, cx: &mut Context) -> Completion {
        self.as_object().map_or(Ok(self), |object| object.to_primitive(hint, cx))
    }

    #[inline]
    pub fn to_number(self, cx: &mut Context) -> Completion<f64> {
        self.as_number().map_or_else(|| self.other_to_number(cx), Ok)
    }

    fn other_to_number(self, cx: &mut Context) -> Completion<f64> {
        match self.unpack() {
            Unpacked::Undefined => Ok(f64::NAN),
            Unpacked::Null => Ok(0.0),
            Unpacked::Boolean(boolean) => Ok(boolean.into()),
            Unpacked::Number(number) => Ok(number),
            Unpacked::String(string) => Ok(string_to_number(string)),
            Unpacked::Symbol(_) => Err(type_error("Cannot convert a Symbol value to a number")),
            Unpacked::BigInt(_) => Err(type_error("Cannot convert a BigInt value to a number")),
            Unpacked::Object(object) => object.to_primitive(Hint::Number, cx)?.to_number(cx),
        }
    }

    /// A number or a BigInt.
    #[inline]
    pub fn to_numeric(self, cx: &mut Context) -> Completion {
        if self.is_number() {
            return Ok(self);
        }
        let primitive = self.to_primitive(Hint::Number, cx)?;
        if primitive.as_bigint().is_some() {
            Ok(primitive)
        } else {
            primitive.other_to_number(cx).map(Self::number)
        }
    }

    /// The standard's ToIntegerOrInfinity.
    #[inline]
    pub fn to_integer(self, cx: &mut Context) -> Completion<f64> {
        if let Some(int) = self.as_int() {
            return Ok(int as f64);
        }
        self.to_number(cx).map(|number| if number.is_nan() { 0.0 } else { number.trunc() + 0.0 })
    }

    /// The same, saturating.
    #[inline]
    pub fn to_i64(self, cx: &mut Context) -> Completion<i64> {
        self.as_int().map_or_else(|| self.to_number(cx).map(|number| number as i64), Ok)
    }

    #[inline]
    pub fn to_int32(self, cx: &mut Context) -> Completion<i32> {
        self.as_int().map_or_else(|| self.to_number(cx).map(number_to_int32), |int| Ok(int as i32))
    }

    #[inline]
    pub fn to_uint32(self, cx: &mut Context) -> Completion<u32> {
        self.to_int32(cx).map(i32::cast_unsigned)
    }

    #[inline]
    pub fn to_length(self, cx: &mut Context) -> Completion<u64> {
        self.to_i64(cx).map(|length| length.clamp(0, MAX_SAFE_INTEGER) as u64)
    }

    /// The standard's ToIndex. `what` names the value in the error.
    pub fn to_index(self, what: &str, cx: &mut Context) -> Completion<u64> {
        match self.to_i64(cx)? {
            index @ 0..=MAX_SAFE_INTEGER => Ok(index as u64),
            _ => Err(range_error(format!("Invalid {what}: {}", describe(self)))),
        }
    }

    /// A position within `0..=length`, counted from the end if it is negative, as `slice` takes.
    #[inline]
    pub fn to_relative_index(
        self,
        length: u64,
        if_undefined: u64,
        cx: &mut Context,
    ) -> Completion<u64> {
        if self.is_undefined() {
            return Ok(if_undefined);
        }
        let index = self.to_i64(cx)?;
        Ok(if index < 0 { length.saturating_add_signed(index) } else { length.min(index as u64) })
    }

    /// The standard's ToString.
    #[inline]
    pub fn to_js_string(self, cx: &mut Context) -> Completion<JsString> {
        self.as_string().map_or_else(|| self.other_to_string(cx), Ok)
    }

    fn other_to_string(self, cx: &mut Context) -> Completion<JsString> {
        if let Some(int) = self.as_int() {
            return Ok(JsString::from_int(int));
        }
        let spelling = self.to_primitive(Hint::String, cx)?.spelling();
        spelling.ok_or_else(|| type_error("Cannot convert a Symbol value to a string"))
    }

    /// The string that anything but a symbol or an object converts to.
    pub fn spelling(self) -> Option<JsString> {
        Some(match self.unpack() {
            Unpacked::Undefined => text!("undefined"),
            Unpacked::Null => text!("null"),
            Unpacked::Boolean(true) => text!("true"),
            Unpacked::Boolean(false) => text!("false"),
            Unpacked::Number(number) => JsString::from_number(number),
            Unpacked::String(string) => string,
            Unpacked::BigInt(bigint) => {
                JsString::new(&(crate::vm::bigint::support().to_decimal)(bigint))
            }
            Unpacked::Symbol(_) | Unpacked::Object(_) => return None,
        })
    }

    /// `String(self)`, which unlike ToString takes a symbol.
    pub fn to_display_string(self, cx: &mut Context) -> Completion<JsString> {
        let Some(symbol) = self.as_symbol() else { return self.to_js_string(cx) };
        let description = symbol.description().unwrap_or_else(JsString::empty);
        JsString::joined(&[text!("Symbol("), description, text!(")")])
    }

    /// The standard's ToPropertyKey.
    #[inline]
    pub fn to_key(self, cx: &mut Context) -> Completion<Key> {
        if let Some(index) = self.as_index() {
            Ok(index.into())
        } else if let Some(string) = self.as_string() {
            Ok(string.into())
        } else {
            self.other_to_key(cx)
        }
    }

    fn other_to_key(self, cx: &mut Context) -> Completion<Key> {
        let primitive = self.to_primitive(Hint::String, cx)?;
        primitive
            .as_symbol()
            .map_or_else(|| primitive.to_js_string(cx).map(Key::from), |symbol| Ok(symbol.into()))
    }

    /// `what` names the value in the error.
    #[inline]
    pub fn require_object(self, what: &str) -> Completion<Object> {
        self.as_object().ok_or_else(|| self.not_an_object(what))
    }

    #[cold]
    fn not_an_object(self, what: &str) -> Thrown {
        type_error(format!("{what} must be an object, not {}", describe(self)))
    }

    /// The standard's CreateListFromArrayLike. The result has no holes.
    pub fn to_argument_list(self, cx: &mut Context) -> Completion<Slice<Value>> {
        const MOST_ARGUMENTS: u64 = 1 << 27;
        let object = self.require_object("A list of arguments")?;
        let length = object.length(cx)?;
        if length > MOST_ARGUMENTS {
            return Err(range_error(format!("Too many arguments: the limit is {MOST_ARGUMENTS}")));
        }
        (0..length).map(|index| object.get_index(index, cx)).collect()
    }

    /// `typeof self`.
    pub fn type_of(self) -> JsString {
        match self.unpack() {
            Unpacked::Undefined => text!("undefined"),
            Unpacked::Boolean(_) => text!("boolean"),
            Unpacked::Number(_) => text!("number"),
            Unpacked::String(_) => text!("string"),
            Unpacked::Symbol(_) => text!("symbol"),
            Unpacked::BigInt(_) => text!("bigint"),
            Unpacked::Object(object) if object.is_callable() => text!("function"),
            Unpacked::Null | Unpacked::Object(_) => text!("object"),
        }
    }
}

impl Object {
    fn to_primitive(self, hint: Hint, cx: &mut Context) -> Completion {
        let Some(method) = Value::from(self).get_method(WellKnown::ToPrimitive.into(), cx)? else {
            return self.ordinary_to_primitive(hint, cx);
        };
        let hint = match hint {
            Hint::Default => text!("default"),
            Hint::Number => text!("number"),
            Hint::String => text!("string"),
        };
        Some(method.call(self.into(), &[hint.into()], cx)?)
            .filter(|result| !result.is_object())
            .ok_or_else(no_primitive)
    }

    pub fn ordinary_to_primitive(self, hint: Hint, cx: &mut Context) -> Completion {
        let (string, number) = (key!("toString"), key!("valueOf"));
        for key in if hint == Hint::String { [string, number] } else { [number, string] } {
            let method = self.get(key, cx)?;
            if method.is_callable() {
                let result = method.call(self.into(), &[], cx)?;
                if !result.is_object() {
                    return Ok(result);
                }
            }
        }
        Err(no_primitive())
    }

    /// The standard's SpeciesConstructor.
    pub fn species_constructor(self, default: &'static Class, cx: &mut Context) -> Completion {
        let Some(constructor) = self.get(key!("constructor"), cx)?.defined() else {
            return Ok(default.value());
        };
        match constructor.require_object("The constructor")?.get(WellKnown::Species.into(), cx)? {
            species if species.is_nullish() => Ok(default.value()),
            species if species.is_constructor() => Ok(species),
            species => Err(type_error(format!("{} is not a constructor", describe(species)))),
        }
    }
}

fn no_primitive() -> Thrown {
    type_error("Cannot convert object to primitive value")
}

impl JsString {
    pub fn from_int(int: i64) -> Self {
        match u8::try_from(int) {
            Ok(digit @ 0..10) => Self::from_unit((b'0' + digit).into()),
            _ => Self::written(decimal::length(int), |text| decimal::write(int, text)),
        }
    }

    /// The standard's Number::toString, in base ten.
    pub fn from_number(number: f64) -> Self {
        Self::from_latin1(ryu_js::Buffer::new().format(number).as_bytes())
    }
}

#[inline]
pub fn number_to_int32(number: f64) -> i32 {
    // Beyond 2^63 a cast saturates, so the low bits are found by a remainder, which is exact.
    if number.abs() < 9e18 {
        number as i64 as i32
    } else {
        (number % 4_294_967_296.0) as i64 as i32
    }
}

/// White space or a line terminator, as `trim` sees them.
pub fn is_white_space(unit: u16) -> bool {
    matches!(
        unit,
        0x09..=0x0D | 0x20 | 0xA0 | 0x1680 | 0x2000..=0x200A | 0x2028 | 0x2029 | 0x202F | 0x205F | 0x3000 | 0xFEFF
    )
}

/// The value of a text that is nothing but a few decimal digits, as most numerals are.
#[inline]
pub fn parse_short_natural(text: Units) -> Option<f64> {
    const MOST_EXACT_DIGITS: usize = 15;
    let Units::Latin1(digits @ [_, ..]) = text else { return None };
    let add =
        |sum: i64, digit: &u8| digit.is_ascii_digit().then(|| 10 * sum + i64::from(digit & 0xF));
    (digits.len() <= MOST_EXACT_DIGITS).then(|| Some(digits.iter().try_fold(0, add)? as f64))?
}

/// The standard's StringToNumber.
pub fn string_to_number(string: JsString) -> f64 {
    no_gc(move |cx| units_to_number(string.units(cx)))
}

fn units_to_number(units: Units) -> f64 {
    if let Some(natural) = parse_short_natural(units) {
        return natural;
    }
    let Some(start) = units.iter().position(|unit| !is_white_space(unit)) else { return 0.0 };
    let end = units.iter().rposition(|unit| !is_white_space(unit)).map_or(start, |last| last + 1);
    let text = units.slice(start..end).to_utf8();
    match text.as_bytes() {
        [b'0', b'x' | b'X', digits @ ..] => parse_binary_digits(digits, 4),
        [b'0', b'o' | b'O', digits @ ..] => parse_binary_digits(digits, 3),
        [b'0', b'b' | b'B', digits @ ..] => parse_binary_digits(digits, 1),
        b"Infinity" | b"+Infinity" => f64::INFINITY,
        b"-Infinity" => f64::NEG_INFINITY,
        bytes => parse_decimal(bytes).unwrap_or(f64::NAN),
    }
}

/// Reads digits in base `2^bits`, correctly rounded. `NaN` if there are none, or a wrong one.
pub fn parse_binary_digits(digits: &[u8], bits: u32) -> f64 {
    let (mut mantissa, mut scale) = (0u64, 1.0);
    for &digit in digits {
        let Some(digit) = char::from(digit).to_digit(1 << bits) else { return f64::NAN };
        if mantissa >> (64 - bits) == 0 {
            mantissa = mantissa << bits | u64::from(digit);
        } else {
            // The lowest bit stands for all that is dropped, which breaks a tie the right way.
            mantissa |= u64::from(digit != 0);
            scale *= f64::from(1 << bits);
        }
    }
    if digits.is_empty() { f64::NAN } else { mantissa as f64 * scale }
}
