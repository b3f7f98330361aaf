//! Functions, generators, and what all iterators inherit.

builtins! {
    FUNCTION_STATICS: Statics(Function) in Core {
        new constructor(source) = refuse_source;
    }

    FUNCTION_PROTOTYPE: Prototype(Function) in Core {
        fn "@@hasInstance"(x) -> Boolean = has_instance, reads, fixed;
        /// The number of parameters before the first that has a default or takes the rest.
        const length = 0.0, read_only;
        /// The name that the function was defined with.
        text name = "", read_only;
        /// Calls the function with that `this`, and a list's elements as arguments.
        fn apply(this, arguments) -> Answer = apply, calls(Apply);
        /// Gives a function that calls this one with a fixed `this` and fixed first arguments.
        fn bind(this, ...arguments) -> Function = bind, reads;
        /// Calls the function with that `this` and these arguments.
        fn call(this, ...arguments) -> Answer = call, pure, calls(Call);
        /// Gives a text that stands for the function.
        fn toString() -> String = to_string, reads;
    }

    ITERATOR_PROTOTYPE: Prototype(Iterator) in Core {
        fn "@@iterator"() -> This = return_this, pure;
    }

    GENERATOR_FUNCTION_STATICS: Statics(GeneratorFunction) in Generators {
        new constructor(source) = refuse_source;
    }

    GENERATOR_FUNCTION_PROTOTYPE: Prototype(GeneratorFunction) in Generators {
        /// What all generators inherit from.
        class prototype -> Generator = GENERATOR, read_only;
        text "@@toStringTag" = "GeneratorFunction", read_only;
    }

    GENERATOR_PROTOTYPE: Prototype(Generator) in Generators {
        /// What all generator functions inherit from.
        value constructor -> Object = function_prototype, read_only;
        /// Runs to the next `yield`, and gives `{value, done}`. The paused `yield` gives the argument.
        next next(value) -> Object = Generator(resume_next);
        /// Goes on as if the paused `yield` were a `return` of this value.
        fn return(value) -> Object = resume(Resumption::Return);
        /// Goes on as if the paused `yield` threw this error.
        fn throw(error) -> Object = resume(Resumption::Throw);
        text "@@toStringTag" = "Generator", read_only;
    }
}
