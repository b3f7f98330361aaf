//! Regular expressions. Each match is remembered for the statics, so matching is never pure.

builtins! {
    REGEXP_GLOBALS: Global in RegExp {
        class RegExp -> RegExp = REGEXP;
    }

    REGEXP_STATICS: Statics(RegExp) in RegExp {
        new constructor(pattern: String, flags?: String) -> Object = construct, pure, length(2);
        get "@@species" = return_this, pure, protected;
        get "$1" -> String = legacy::group(1), host;
        get "$2" -> String = legacy::group(2), host;
        get "$3" -> String = legacy::group(3), host;
        get "$4" -> String = legacy::group(4), host;
        get "$5" -> String = legacy::group(5), host;
        get "$6" -> String = legacy::group(6), host;
        get "$7" -> String = legacy::group(7), host;
        get "$8" -> String = legacy::group(8), host;
        get "$9" -> String = legacy::group(9), host;
        get input -> String = legacy::input, host;
        get lastMatch -> String = legacy::group(0), host;
        get lastParen -> String = legacy::last_group, host;
        get leftContext -> String = legacy::left_context, host;
        get rightContext -> String = legacy::right_context, host;
    }

    REGEXP_PROTOTYPE: Prototype(RegExp) in RegExp {
        fn exec(text: String) -> List = exec::exec_method, or_null, protected;
        get dotAll -> Boolean = flag(Flags::DOT_ALL), pure, protected;
        get flags -> String = flags_text, pure, protected;
        get global -> Boolean = flag(Flags::GLOBAL), pure, protected;
        get hasIndices -> Boolean = flag(Flags::HAS_INDICES), pure, protected;
        get ignoreCase -> Boolean = flag(Flags::IGNORE_CASE), pure, protected;
        get multiline -> Boolean = flag(Flags::MULTILINE), pure, protected;
        get source -> String = source, pure;
        get sticky -> Boolean = flag(Flags::STICKY), pure, protected;
        get unicode -> Boolean = flag(Flags::UNICODE), pure, protected;
        get unicodeSets -> Boolean = flag(Flags::UNICODE_SETS), pure, protected;
        fn test(text: String) -> Boolean = protocols::test;
        fn toString() -> String = to_string, pure;
        fn "@@match"(text: String) -> List = protocols::match_in, or_null, protected;
        fn "@@matchAll"(text: String) -> Iterator = match_all::match_all;
        fn "@@replace"(text: String, replacement) -> String = replace::replace, calls(Other);
        fn "@@search"(text: String) -> Integer = protocols::search;
        fn "@@split"(text: String, limit: Integer) -> List of String = split::split;
    }

    MATCH_ITERATOR: Prototype(MatchIterator) in RegExp {
        next next() -> Object = Matches, protected;
        text "@@toStringTag" = "RegExp String Iterator", read_only;
    }
}
