//! Work on several cores.

builtins! {
    PARALLEL_GLOBALS: Global in Parallel {
        /// Gives the list of the results of `f`, computed on all cores. The options are `jobs`, and `seconds` for each call.
        fn parallelMap(values, f: Function, options?: Object) -> List = parallel_map, calls(Other), reaches(Member(for));
    }
}
