//! The constructions on automata, which a program links only if it may use one.

builtins! {
    CONSTRUCTION_STATICS: Statics(Automaton) in Constructions {
        fn fromWords(words) -> Automaton = generators::from_words;
        fn levenshtein(word, distance: Integer, alphabet?) -> Automaton = generators::levenshtein, length(3);
        fn explore(initial, successors: Function, isFinal: Function) -> Automaton = generators::explore, calls(Other);
    }

    CONSTRUCTION_METHODS: Prototype(Automaton) in Constructions {
        fn getPredecessors(q, a?) -> Set = predecessors, reads, length(2);
        fn isIsomorphicTo(B: Automaton) -> Boolean = is_isomorphic_to, reads;
        fn randomWord(length: Integer, seed?: Number) -> List = random::word, or_null, length(2);
        // With a callback
        fn mapStates(f: Function) -> Automaton = mapping::map_states, calls(Other);
        fn mapSymbols(f: Function) -> Automaton = mapping::map_symbols, calls(Other);
        fn substitute(f: Function) -> Automaton = mapping::substitute, calls(Other);
        // On languages
        fn leftQuotient(B: Automaton) -> Automaton = of_both(Dense::left_quotient), reads;
        fn rightQuotient(B: Automaton) -> Automaton = of_both(Dense::right_quotient), reads;
        fn shuffle(B: Automaton) -> Automaton = shuffle, reads;
        fn repeat(min: Integer, max?: Number) -> Automaton = repeat, reads, length(2);
        fn prefixes() -> Automaton = pieces(Dense::prefixes), reads;
        fn suffixes() -> Automaton = pieces(Dense::suffixes), reads;
        fn factors() -> Automaton = pieces(Dense::factors), reads;
    }

    RANDOM_AUTOMATON_STATICS: Statics(Automaton) in RandomAutomata {
        fn random(options: Object) -> Automaton = random::automaton;
    }
}
