//! `JSON`, `structuredClone`, and the functions for URIs.

builtins! {
    JSON_GLOBALS: Global in Json {
        class JSON -> Json = JSON;
    }

    JSON: Statics(Json) in Json {
        fn parse(text: String, reviver?: Function) = parse::parse, calls(Other), length(2), reaches(NewKeys);
        fn stringify(x, replacer?, indent?) -> String = stringify, calls(Other), length(3), reaches(Member(toJSON));
        text "@@toStringTag" = "JSON", read_only;
    }

    STRUCTURED_CLONE_GLOBALS: Global in StructuredClone {
        fn structuredClone(x) = structured_clone, reaches(Member(slice));
    }

    URI_GLOBALS: Global in Uri {
        fn decodeURI(text: String) -> String = decode(RESERVED), pure;
        fn decodeURIComponent(text: String) -> String = decode(""), pure;
        fn encodeURI(text: String) -> String = encode(RESERVED), pure;
        fn encodeURIComponent(text: String) -> String = encode(""), pure;
        fn escape(text: String) -> String = escape, pure;
        fn unescape(text: String) -> String = unescape, pure;
    }
}
