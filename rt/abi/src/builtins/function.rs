//! Functions, generators, and what all iterators inherit.

builtins! {
    FUNCTION_STATICS: Statics(Function) in Core {
        new constructor(source) = refuse_source;
    }

    FUNCTION_PROTOTYPE: Prototype(Function) in Core {
        fn "@@hasInstance"(x) -> Boolean = has_instance, reads, fixed;
        const length = 0.0, read_only;
        text name = "", read_only;
        fn apply(this, arguments) -> Answer = apply, calls(Apply);
        fn bind(this, ...arguments) -> Function = bind, reads;
        fn call(this, ...arguments) -> Answer = call, pure, calls(Call);
        fn toString() -> String = to_string, reads;
    }

    ITERATOR_PROTOTYPE: Prototype(Iterator) in Core {
        fn "@@iterator"() -> This = return_this, pure;
    }

    GENERATOR_FUNCTION_STATICS: Statics(GeneratorFunction) in Generators {
        new constructor(source) = refuse_source;
    }

    GENERATOR_FUNCTION_PROTOTYPE: Prototype(GeneratorFunction) in Generators {
        class prototype -> Generator = GENERATOR, read_only;
        text "@@toStringTag" = "GeneratorFunction", read_only;
    }

    GENERATOR_PROTOTYPE: Prototype(Generator) in Generators {
        value constructor -> Object = function_prototype, read_only;
        next next(value) -> Object = Generator(resume_next);
        fn return(value) -> Object = resume(Resumption::Return);
        fn throw(error) -> Object = resume(Resumption::Throw);
        text "@@toStringTag" = "Generator", read_only;
    }
}
