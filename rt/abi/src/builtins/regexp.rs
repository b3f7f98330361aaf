//! Regular expressions. Each match is remembered for the statics, so matching is never pure.

builtins! {
    REGEXP_GLOBALS: Global in RegExp {
        /// A pattern that searches strings, with flags such as `g`, `i` and `u`.
        class RegExp -> RegExp = REGEXP;
    }

    REGEXP_STATICS: Statics(RegExp) in RegExp {
        new constructor(pattern: String, flags?: String) -> Object = construct, pure, length(2);
        /// Gives a pattern that matches exactly the text, and may stand anywhere in another.
        fn escape(text: String) -> String = escape::escape, pure;
        get "@@species" = return_this, pure, protected;
        /// What group 1 captured in the last match.
        get "$1" -> String = legacy::group(1), host;
        /// What group 2 captured in the last match.
        get "$2" -> String = legacy::group(2), host;
        /// What group 3 captured in the last match.
        get "$3" -> String = legacy::group(3), host;
        /// What group 4 captured in the last match.
        get "$4" -> String = legacy::group(4), host;
        /// What group 5 captured in the last match.
        get "$5" -> String = legacy::group(5), host;
        /// What group 6 captured in the last match.
        get "$6" -> String = legacy::group(6), host;
        /// What group 7 captured in the last match.
        get "$7" -> String = legacy::group(7), host;
        /// What group 8 captured in the last match.
        get "$8" -> String = legacy::group(8), host;
        /// What group 9 captured in the last match.
        get "$9" -> String = legacy::group(9), host;
        /// The text in which the last match was found.
        get input -> String = legacy::input, host;
        /// The text of the last match.
        get lastMatch -> String = legacy::group(0), host;
        /// What the last group captured in the last match.
        get lastParen -> String = legacy::last_group, host;
        /// The text before the last match.
        get leftContext -> String = legacy::left_context, host;
        /// The text after the last match.
        get rightContext -> String = legacy::right_context, host;
    }

    REGEXP_PROTOTYPE: Prototype(RegExp) in RegExp {
        /// Gives a match with its groups and `index`, or `null`. With `g` or `y` it starts at `lastIndex`, and moves that on.
        fn exec(text: String) -> List = exec::exec_method, or_null, protected;
        /// Whether it has the flag `s`: a dot matches line ends too.
        get dotAll -> Boolean = flag(Flags::DOT_ALL), pure, protected;
        /// The letters of its flags.
        get flags -> String = flags_text, pure, protected;
        /// Whether it has the flag `g`: it goes on after a match.
        get global -> Boolean = flag(Flags::GLOBAL), pure, protected;
        /// Whether it has the flag `d`: a match says where its groups lie.
        get hasIndices -> Boolean = flag(Flags::HAS_INDICES), pure, protected;
        /// Whether it has the flag `i`: letters match in either case.
        get ignoreCase -> Boolean = flag(Flags::IGNORE_CASE), pure, protected;
        /// Whether it has the flag `m`: `^` and `$` match at each line.
        get multiline -> Boolean = flag(Flags::MULTILINE), pure, protected;
        /// The text of its pattern.
        get source -> String = source, pure;
        /// Whether it has the flag `y`: it matches only at `lastIndex`.
        get sticky -> Boolean = flag(Flags::STICKY), pure, protected;
        /// Whether it has the flag `u`: it reads code points.
        get unicode -> Boolean = flag(Flags::UNICODE), pure, protected;
        /// Whether it has the flag `v`: as `u`, with set operations in classes.
        get unicodeSets -> Boolean = flag(Flags::UNICODE_SETS), pure, protected;
        /// Tells whether `exec` finds a match in the text.
        fn test(text: String) -> Boolean = protocols::test;
        /// Gives it as a literal: `/source/flags`.
        fn toString() -> String = to_string, pure;
        fn "@@match"(text: String) -> List = protocols::match_in, or_null, protected;
        fn "@@matchAll"(text: String) -> Iterator = match_all::match_all;
        fn "@@replace"(text: String, replacement) -> String = replace::replace, calls(Other);
        fn "@@search"(text: String) -> Integer = protocols::search;
        fn "@@split"(text: String, limit: Integer) -> List of String = split::split;
    }

    MATCH_ITERATOR: Prototype(MatchIterator) in RegExp {
        /// Takes one step, and gives `{value, done}`.
        next next() -> Object = Matches, protected;
        text "@@toStringTag" = "RegExp String Iterator", read_only;
    }
}
