//! Errors.

builtins! {
    ERROR_GLOBALS: Global in Errors {
        /// Something to throw, with a message. `options.cause` may say what led to it.
        class Error -> Error = ERROR;
        /// An error that holds several others in `errors`.
        class AggregateError -> AggregateError = AGGREGATE_ERROR;
        /// An error that the language defines and never throws.
        class EvalError -> NativeError = EVAL_ERROR;
        /// The error for a value outside the range that is allowed.
        class RangeError -> NativeError = RANGE_ERROR;
        /// The error for a variable that does not exist, or not yet.
        class ReferenceError -> NativeError = REFERENCE_ERROR;
        /// The error for a text that cannot be parsed.
        class SyntaxError -> NativeError = SYNTAX_ERROR;
        /// The error for a value of the wrong type.
        class TypeError -> NativeError = TYPE_ERROR;
        /// The error for a malformed escape or character in a URI.
        class URIError -> NativeError = URI_ERROR;
    }

    ERROR_STATICS: Statics(Error) in Core {
        new constructor(message: String, options?) -> Object = construct(&ERROR), reads;
        /// Does nothing. It is there for libraries that were written for Node.
        fn captureStackTrace(error, above) -> Undefined = do_nothing, pure;
    }

    ERROR_PROTOTYPE: Prototype(Error) in Core {
        /// The kind of error.
        text name = "Error";
        /// What went wrong.
        text message = "";
        /// Gives the name and the message.
        fn toString() -> String = to_string;
        /// The name and the message, then the calls that are known to have led to the error.
        get stack -> String = stack;
        set stack(text) = set_stack;
    }

    AGGREGATE_ERROR_STATICS: Statics(AggregateError) in Core {
        new constructor(errors, message: String, options?) -> Object = construct_aggregate;
    }

    AGGREGATE_ERROR_PROTOTYPE: Prototype(AggregateError) in Core {
        /// The kind of error.
        text name = "AggregateError";
        /// What went wrong.
        text message = "";
    }

    NATIVE_ERROR_STATICS: Statics(NativeError) in Core {
        new constructor(message: String, options?) -> Object = construct(&CLASS), reads;
    }

    NATIVE_ERROR_PROTOTYPE: Prototype(NativeError) in Core {
        /// The kind of error.
        value name -> String = name_of(&CLASS);
        /// What went wrong.
        text message = "";
    }
}
