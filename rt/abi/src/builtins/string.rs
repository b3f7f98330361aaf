//! Strings.

builtins! {
    STRING_STATICS: Statics(String) in Core {
        new constructor(x) -> String = statics::construct;
        fn fromCharCode(...codes: Integer) -> String = statics::from_char_code, pure, length(1);
        fn fromCodePoint(...codes: Integer) -> String = statics::from_code_point, pure, length(1);
        fn raw(template, ...values) -> String = statics::raw;
    }

    /// Each string has this as its own, so the runtime never expands it.
    STRING_FIELDS: Prototype(String) in Core {
        value length -> Integer;
    }

    STRING_PROTOTYPE: Prototype(String) in Core {
        fn charAt(index: Integer) -> String = query::char_at, pure, intrinsic(CharAt);
        fn charCodeAt(index: Integer) -> Integer = query::char_code_at, pure, intrinsic(CharCodeAt);
        fn toString() -> String = value_of, pure;
        fn valueOf() -> String = value_of, pure;
        fn "@@iterator"() -> Iterator of String = iterator::open, pure, protected;
    }

    STRING_METHODS: Prototype(String) in StringMethods {
        fn at(index: Integer) -> String = query::at, pure;
        fn codePointAt(index: Integer) -> Integer = query::code_point_at, pure;
        fn concat(...others: String) -> String = parts::concat, pure, length(1);
        fn endsWith(text: String, end?: Integer) -> Boolean = query::ends_with, pure;
        fn includes(text: String, start?: Integer) -> Boolean = query::includes, pure;
        fn indexOf(text: String, start?: Integer) -> Integer = query::index_of, pure;
        fn isWellFormed() -> Boolean = query::is_well_formed, pure;
        fn lastIndexOf(text: String, start?: Integer) -> Integer = query::last_index_of, pure;
        fn match(pattern) -> List = patterns::with_regexp(WellKnown::Match), or_null, reaches(Unit(RegExp));
        fn matchAll(pattern) -> Iterator = patterns::with_regexp(WellKnown::MatchAll), reaches(Unit(RegExp));
        fn padEnd(length: Integer, filler?: String) -> String = parts::pad(Side::End), pure;
        fn padStart(length: Integer, filler?: String) -> String = parts::pad(Side::Start), pure;
        fn repeat(count: Integer) -> String = parts::repeat, pure;
        fn replace(pattern, replacement) -> String = patterns::replace(false), calls(Other);
        fn replaceAll(pattern, replacement) -> String = patterns::replace(true), calls(Other);
        fn search(pattern) -> Integer = patterns::with_regexp(WellKnown::Search), reaches(Unit(RegExp));
        fn slice(start?: Integer, end?: Integer) -> String = parts::slice, pure, length(2);
        fn split(separator, limit?: Integer) -> List of String = patterns::split, length(2);
        fn startsWith(text: String, start?: Integer) -> Boolean = query::starts_with, pure;
        fn substr(start: Integer, length?: Integer) -> String = parts::substr, pure, length(2);
        fn substring(start: Integer, end?: Integer) -> String = parts::substring, pure, length(2), intrinsic(Substring);
        fn toWellFormed() -> String = parts::to_well_formed, pure;
        fn trim() -> String = parts::trim(&[Side::Start, Side::End]), pure;
        fn trimEnd() -> String = parts::trim(&[Side::End]), pure;
        fn trimStart() -> String = parts::trim(&[Side::Start]), pure;
        alias trimLeft = trimStart;
        alias trimRight = trimEnd;
    }

    STRING_CASE: Prototype(String) in Case {
        fn toLocaleLowerCase() -> String = to_lower_case, pure;
        fn toLocaleUpperCase() -> String = to_upper_case, pure;
        fn toLowerCase() -> String = to_lower_case, pure;
        fn toUpperCase() -> String = to_upper_case, pure;
    }

    STRING_NORMALIZATION: Prototype(String) in Normalization {
        fn localeCompare(other: String, locale?, options?) -> Integer = locale_compare;
        fn normalize(form?: String) -> String = normalize, pure;
    }

    STRING_ITERATOR: Prototype(StringIterator) in Core {
        next next() -> Object = StringIterator, protected;
        text "@@toStringTag" = "String Iterator", read_only;
    }
}
