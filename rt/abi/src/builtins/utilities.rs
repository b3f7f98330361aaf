//! `JSON`, `structuredClone`, and the functions for URIs.

builtins! {
    JSON_GLOBALS: Global in Json {
        /// Reads and writes values as JSON text.
        class JSON -> Json = JSON;
    }

    JSON: Statics(Json) in Json {
        /// Reads a value from JSON text. `reviver(key, value)` may replace each part.
        fn parse(text: String, reviver?: Function) = parse::parse, calls(Other), length(2), reaches(NewKeys);
        /// Writes a value as JSON text. A function or a list of keys chooses the parts, and `indent` spreads it over lines.
        fn stringify(x, replacer?, indent?) -> String = stringify, calls(Other), length(3), reaches(Member(toJSON));
        text "@@toStringTag" = "JSON", read_only;
    }

    STRUCTURED_CLONE_GLOBALS: Global in StructuredClone {
        /// Makes a deep copy, with the same sharing and cycles.
        fn structuredClone(x, options?) = structured_clone;
    }

    URI_GLOBALS: Global in Uri {
        /// Undoes the `%` escapes, except those of the characters that divide a URI.
        fn decodeURI(text: String) -> String = decode(RESERVED), pure;
        /// Undoes all `%` escapes, read as UTF-8.
        fn decodeURIComponent(text: String) -> String = decode(""), pure;
        /// Escapes the characters that a URI cannot hold, and leaves those that divide it.
        fn encodeURI(text: String) -> String = encode(RESERVED), pure;
        /// Escapes a text so that it can be one part of a URI.
        fn encodeURIComponent(text: String) -> String = encode(""), pure;
        /// Writes most characters other than ASCII letters and digits as `%XX` or `%uXXXX`.
        fn escape(text: String) -> String = escape, pure;
        /// Undoes `%XX` and `%uXXXX`.
        fn unescape(text: String) -> String = unescape, pure;
    }
}
