//! Errors.

builtins! {
    ERROR_GLOBALS: Global in Errors {
        class Error -> Error = ERROR;
        class AggregateError -> AggregateError = AGGREGATE_ERROR;
        class EvalError -> NativeError = EVAL_ERROR;
        class RangeError -> NativeError = RANGE_ERROR;
        class ReferenceError -> NativeError = REFERENCE_ERROR;
        class SyntaxError -> NativeError = SYNTAX_ERROR;
        class TypeError -> NativeError = TYPE_ERROR;
        class URIError -> NativeError = URI_ERROR;
    }

    ERROR_STATICS: Statics(Error) in Core {
        new constructor(message: String, options?) -> Object = construct(&ERROR), reads;
        // Libraries written for Node call this without testing for it.
        fn captureStackTrace(error, above) -> Undefined = do_nothing, pure;
    }

    ERROR_PROTOTYPE: Prototype(Error) in Core {
        text name = "Error";
        text message = "";
        fn toString() -> String = to_string;
        get stack -> String = stack;
        set stack(text) = set_stack;
    }

    AGGREGATE_ERROR_STATICS: Statics(AggregateError) in Core {
        new constructor(errors, message: String, options?) -> Object = construct_aggregate;
    }

    AGGREGATE_ERROR_PROTOTYPE: Prototype(AggregateError) in Core {
        text name = "AggregateError";
        text message = "";
    }

    NATIVE_ERROR_STATICS: Statics(NativeError) in Core {
        new constructor(message: String, options?) -> Object = construct(&CLASS), reads;
    }

    NATIVE_ERROR_PROTOTYPE: Prototype(NativeError) in Core {
        value name -> String = name_of(&CLASS);
        text message = "";
    }
}
