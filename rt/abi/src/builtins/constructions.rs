//! The constructions on automata, which a program links only if it may use one.

builtins! {
    CONSTRUCTION_STATICS: Statics(Automaton) in Constructions {
        /// Makes the minimal DFA for an iterable of words.
        fn fromWords(words) -> Automaton = generators::from_words;
        /// Makes an NFA for the words at most `distance` edits away from this one.
        fn levenshtein(word, distance: Integer, alphabet?) -> Automaton = generators::levenshtein, length(3);
        /// Makes the automaton of all that `initial` reaches, where `successors(q)` gives pairs `[symbol, target]`.
        fn explore(initial, successors: Function, isFinal: Function) -> Automaton = generators::explore, calls(Other);
    }

    CONSTRUCTION_METHODS: Prototype(Automaton) in Constructions {
        /// Gives the states with a transition to `q`, on `a` or else on anything.
        fn getPredecessors(q, a?) -> Set = predecessors, reads, length(2);
        /// Tells whether renaming its states can make it `== B`.
        fn isIsomorphicTo(B: Automaton) -> Boolean = is_isomorphic_to, reads;
        /// Draws one of its words of that length, each with the same chance, or gives `null` if there is none.
        fn randomWord(length: Integer, seed?: Number) -> List = random::word, or_null, length(2);
        // With a callback
        /// Gives a copy in which each state `q` is `f(q)`. States with one image merge.
        fn mapStates(f: Function) -> Automaton = mapping::map_states, calls(Other);
        /// Gives a copy in which each symbol `a` is `f(a)`, which may be `epsilon`.
        fn mapSymbols(f: Function) -> Automaton = mapping::map_symbols, calls(Other);
        /// Gives a copy in which each symbol `a` is replaced by the word or the automaton `f(a)`.
        fn substitute(f: Function) -> Automaton = mapping::substitute, calls(Other);
        // On languages
        /// Gives an automaton for what is left of its words once a word of `B` is taken off their start.
        fn leftQuotient(B: Automaton) -> Automaton = of_both(Dense::left_quotient), reads;
        /// Gives an automaton for what is left of its words once a word of `B` is taken off their end.
        fn rightQuotient(B: Automaton) -> Automaton = of_both(Dense::right_quotient), reads;
        /// Gives an automaton for one of its words and one of each operand, interleaved in any way.
        fn shuffle(B: Automaton) -> Automaton = shuffle, reads;
        /// Gives an automaton for `min` to `max` of its words in a row, or `min` and more.
        fn repeat(min: Integer, max?: Number) -> Automaton = repeat, reads, length(2);
        /// Gives an automaton for the starts of its words.
        fn prefixes() -> Automaton = pieces(Dense::prefixes), reads;
        /// Gives an automaton for the ends of its words.
        fn suffixes() -> Automaton = pieces(Dense::suffixes), reads;
        /// Gives an automaton for any stretch of one of its words.
        fn factors() -> Automaton = pieces(Dense::factors), reads;
    }

    RANDOM_AUTOMATON_STATICS: Statics(Automaton) in RandomAutomata {
        /// Makes a random automaton. The options are `states`, `alphabet`, `density`, `finalDensity`, `deterministic` and `seed`.
        fn random(options: Object) -> Automaton = random::automaton;
    }
}
