//! Strings.

builtins! {
    STRING_STATICS: Statics(String) in Core {
        new constructor(x) -> String = statics::construct;
        /// Makes a string of these UTF-16 units.
        fn fromCharCode(...codes: Integer) -> String = statics::from_char_code, pure, length(1);
        /// Makes a string of these code points.
        fn fromCodePoint(...codes: Integer) -> String = statics::from_code_point, pure, length(1);
        /// As the tag of a template, gives its text with the backslashes left as they were written.
        fn raw(template, ...values) -> String = statics::raw;
    }

    /// Each string has this as its own, so the runtime never expands it.
    STRING_FIELDS: Prototype(String) in Core {
        /// The number of UTF-16 units.
        value length -> Integer;
    }

    STRING_PROTOTYPE: Prototype(String) in Core {
        /// Gives the UTF-16 unit at the index as a string, or `""`.
        fn charAt(index: Integer) -> String = query::char_at, pure, intrinsic(CharAt);
        /// Gives the number of the UTF-16 unit at the index, or `NaN`.
        fn charCodeAt(index: Integer) -> Integer = query::char_code_at, pure, intrinsic(CharCodeAt);
        /// Gives the string as a primitive.
        fn toString() -> String = value_of, pure;
        /// Gives the string as a primitive.
        fn valueOf() -> String = value_of, pure;
        fn "@@iterator"() -> Iterator of String = iterator::open, pure, protected;
    }

    STRING_METHODS: Prototype(String) in StringMethods {
        /// Gives the UTF-16 unit at the index as a string. A negative index counts from the end.
        fn at(index: Integer) -> String = query::at, pure;
        /// Gives the code point that starts at the index, or `undefined`.
        fn codePointAt(index: Integer) -> Integer = query::code_point_at, pure;
        /// Gives the string followed by the others.
        fn concat(...others: String) -> String = parts::concat, pure, length(1);
        /// Tells whether it ends with the text, or its part before `end` does.
        fn endsWith(text: String, end?: Integer) -> Boolean = query::ends_with, pure;
        /// Tells whether the text occurs in it, from `start` on.
        fn includes(text: String, start?: Integer) -> Boolean = query::includes, pure;
        /// Gives the first index at which the text occurs, from `start` on, or -1.
        fn indexOf(text: String, start?: Integer) -> Integer = query::index_of, pure;
        /// Tells whether every surrogate in it has its partner.
        fn isWellFormed() -> Boolean = query::is_well_formed, pure;
        /// Gives the last index at which the text occurs, up to `start`, or -1.
        fn lastIndexOf(text: String, start?: Integer) -> Integer = query::last_index_of, pure;
        /// Gives the first match with its groups, or with the flag `g` the text of every match; `null` if there is none.
        fn match(pattern) -> List = patterns::with_regexp(WellKnown::Match), or_null, reaches(Unit(RegExp));
        /// Iterates over all matches, each with its groups. A `RegExp` needs the flag `g`.
        fn matchAll(pattern) -> Iterator = patterns::with_regexp(WellKnown::MatchAll), reaches(Unit(RegExp));
        /// Fills it up to that length at its end, with the filler or with spaces.
        fn padEnd(length: Integer, filler?: String) -> String = parts::pad(Side::End), pure;
        /// Fills it up to that length at its start, with the filler or with spaces.
        fn padStart(length: Integer, filler?: String) -> String = parts::pad(Side::Start), pure;
        /// Gives that many copies in a row.
        fn repeat(count: Integer) -> String = parts::repeat, pure;
        /// Replaces the first match, or all with the flag `g`, by a text or by what a function gives.
        fn replace(pattern, replacement) -> String = patterns::replace(false), calls(Other);
        /// Replaces every match by a text, or by what a function gives.
        fn replaceAll(pattern, replacement) -> String = patterns::replace(true), calls(Other);
        /// Gives the index of the first match, or -1.
        fn search(pattern) -> Integer = patterns::with_regexp(WellKnown::Search), reaches(Unit(RegExp));
        /// Gives the part from `start` up to, but without, `end`. A negative index counts from the end.
        fn slice(start?: Integer, end?: Integer) -> String = parts::slice, pure, length(2);
        /// Lists the parts between the separators, at most `limit` of them.
        fn split(separator, limit?: Integer) -> List of String = patterns::split, length(2);
        /// Tells whether it starts with the text, or its part from `start` on does.
        fn startsWith(text: String, start?: Integer) -> Boolean = query::starts_with, pure;
        /// Gives the part of that length from `start` on.
        fn substr(start: Integer, length?: Integer) -> String = parts::substr, pure, length(2);
        /// Gives the part between two indices, in either order. A negative index counts as 0.
        fn substring(start: Integer, end?: Integer) -> String = parts::substring, pure, length(2), intrinsic(Substring);
        /// Gives a copy with U+FFFD for each surrogate that has no partner.
        fn toWellFormed() -> String = parts::to_well_formed, pure;
        /// Gives it without white space at either end.
        fn trim() -> String = parts::trim(&[Side::Start, Side::End]), pure;
        /// Gives it without white space at its end.
        fn trimEnd() -> String = parts::trim(&[Side::End]), pure;
        /// Gives it without white space at its start.
        fn trimStart() -> String = parts::trim(&[Side::Start]), pure;
        alias trimLeft = trimStart;
        alias trimRight = trimEnd;
    }

    STRING_CASE: Prototype(String) in Case {
        /// Gives it in lower case, whatever the locale.
        fn toLocaleLowerCase() -> String = to_lower_case, pure;
        /// Gives it in upper case, whatever the locale.
        fn toLocaleUpperCase() -> String = to_upper_case, pure;
        /// Gives it in lower case.
        fn toLowerCase() -> String = to_lower_case, pure;
        /// Gives it in upper case.
        fn toUpperCase() -> String = to_upper_case, pure;
    }

    STRING_NORMALIZATION: Prototype(String) in Normalization {
        /// Gives a negative number, 0 or a positive one, as it comes before, with or after the other in a dictionary.
        fn localeCompare(other: String, locale?, options?) -> Integer = locale_compare;
        /// Gives its Unicode normal form: `"NFC"`, or else `"NFD"`, `"NFKC"` or `"NFKD"`.
        fn normalize(form?: String) -> String = normalize, pure;
    }

    STRING_ITERATOR: Prototype(StringIterator) in Core {
        /// Takes one step, and gives `{value, done}`.
        next next() -> Object = StringIterator, protected;
        text "@@toStringTag" = "String Iterator", read_only;
    }
}
