//! Automata.

builtins! {
    AUTOMATON_GLOBALS: Global in Automata {
        class Automaton -> Automaton = AUTOMATON;
        class Transition -> Transition = transition::TRANSITION;
        value epsilon -> Object = sets::epsilon;
    }

    AUTOMATON_TEXT_GLOBALS: Global in Automata {
        fn read_automaton(text: String) -> Automaton = parse, host;
        fn automaton_code(A: Automaton) -> String = code_of_argument, reads;
    }

    AUTOMATON_TOOL_GLOBALS: Global in Automata {
        fn get_automaton(index?: Integer) -> Automaton = get_automaton, host, length(1), reaches(Unit(Run));
        fn get_automata(count?: Integer, f?: Function) = get_automata, host, calls(Other), length(2), reaches(Unit(Run));
        value currentAutomaton -> Integer = current_automaton;
    }

    AUTOMATON_STATICS: Statics(Automaton) in Automata {
        new constructor(states?, alphabet?, initial?, transitions?, finals?) -> Automaton = construct;
    }

    AUTOMATON_PROTOTYPE: Prototype(Automaton) in Automata {
        // States
        fn addState(q, isFinal?) -> Undefined = add_state, writes, length(2);
        fn removeState(q) -> Undefined = remove_state, writes;
        fn hasState(q) -> Boolean = has_state, reads;
        fn getStates() -> Set = view(Part::States), reads;
        fn setStates(states: Set) -> Undefined = replace_states(Part::States), writes;
        fn setInitialState(q) -> Undefined = set_initial_state, writes;
        fn addInitialState(q) -> Undefined = add_initial_state, writes;
        fn getInitialState() = initial_state, reads;
        fn getInitialStates() -> Set = initial_states, reads;
        // Final states
        fn addFinalState(q) -> Undefined = add_final_state, writes;
        fn setNonFinalState(q) -> Undefined = set_non_final_state, writes;
        fn toggleFinalState(q) -> Undefined = toggle_final_state, writes;
        fn isFinalState(q) -> Boolean = is_final_state, reads;
        fn getFinalStates() -> Set = view(Part::Finals), reads;
        fn getNonFinalStates() -> Set = non_final_states, reads;
        fn setFinalStates(states: Set) -> Undefined = replace_states(Part::Finals), writes;
        alias setFinalState = addFinalState;
        alias addAcceptingState = addFinalState;
        alias setAcceptingState = addFinalState;
        alias setNonAcceptingState = setNonFinalState;
        alias toggleAcceptingState = toggleFinalState;
        alias isAcceptingState = isFinalState;
        alias getAcceptingStates = getFinalStates;
        alias getNonAcceptingStates = getNonFinalStates;
        alias setAcceptingStates = setFinalStates;
        // The alphabet
        fn getAlphabet() -> Set = view(Part::Alphabet), reads;
        fn setAlphabet(symbols: Set) -> Undefined = set_alphabet, writes;
        fn addAlphabet(symbols: Set) -> Undefined = add_alphabet, writes;
        fn removeAlphabet(symbols: Set) -> Undefined = remove_alphabet, writes;
        fn addSymbol(a) -> Undefined = add_symbol, writes;
        fn removeSymbol(a) -> Undefined = remove_symbol, writes;
        fn hasSymbol(a) -> Boolean = has_symbol, reads;
        // Transitions
        fn addTransition(p, a, q) -> Undefined = add_transition, writes;
        fn removeTransition(p, a, q) -> Undefined = remove_transition, writes;
        fn hasTransition(p, a, q) -> Boolean = has_transition, reads;
        fn getTransitions() -> Set = view(Part::Transitions), reads;
        fn getTransitionFunction(deterministic?) -> Function of Set = transition_function, reads, length(1);
        fn getSuccessors(q, a?) -> Set = successors, reads, length(2);
        fn getReachable(q?) -> Set = reachable, reads, length(1);
        // Running
        fn acceptedWord(word) -> Boolean = accepts;
        alias accepts = acceptedWord;
        alias contains = acceptedWord;
        fn runSymbol(a) -> Undefined = run_symbol, writes;
        fn runWord(word) -> Undefined = run_word;
        fn setCurrentState(q) -> Undefined = add_current_state(true), writes;
        fn setCurrentStates(states: Set) -> Undefined = add_current_states(true), writes;
        fn addCurrentState(q) -> Undefined = add_current_state(false), writes;
        fn addCurrentStates(states: Set) -> Undefined = add_current_states(false), writes;
        fn removeCurrentState(q) -> Undefined = remove_current_state, writes;
        fn removeCurrentStates(states: Set) -> Undefined = remove_current_states, writes;
        fn getCurrentStates() -> Set = current_states, reads;
        fn getLastTakenTransitions() -> Set = last_taken_transitions, reads;
        // The whole
        fn copy() -> Like = copy, reads;
        fn toString() -> String = to_string;
        text "@@toStringTag" = "Automaton", read_only;
    }

    AUTOMATON_LIBRARY_STATICS: Statics(Automaton) in Automata {
        fn fromRegex(pattern) -> Automaton = patterns::from_regex;
        fn parse(text: String) -> Automaton = files::parse, host;
        fn read(path: String) -> Automaton = files::read, host;
        fn intersection(automata: List) -> Automaton = combine_all(Operator::Intersection);
        fn union(automata: List) -> Automaton = combine_all(Operator::Union);
    }

    AUTOMATON_LIBRARY: Prototype(Automaton) in Automata {
        fn determinize() -> Automaton = determinize, reads;
        fn minimize() -> Automaton = minimize, reads;
        fn complete(alphabet?: Set) -> Automaton = complete, reads, length(1);
        fn complement(alphabet?: Set) -> Automaton = combining::complement, reads, length(1);
        fn trim() -> Automaton = combining::trim, reads;
        fn reduce() -> Automaton = reduce, reads;
        fn removeEpsilon() -> Automaton = remove_epsilon, reads;
        fn reverse() -> Automaton = reverse, reads;
        fn star() -> Automaton = star, reads;
        fn concat(B: Automaton) -> Automaton = combining::concat, reads;
        fn normalize() -> Automaton = normalize, reads;
        fn withOneInitialState() -> Automaton = with_one_initial_state, reads;
        // The set operators call these.
        fn inter(B: Automaton) -> Automaton = combine(Operator::Intersection), reads;
        fn union(B: Automaton) -> Automaton = combine(Operator::Union), reads;
        fn minus(B: Automaton) -> Automaton = combine(Operator::Difference), reads;
        fn symDiff(B: Automaton) -> Automaton = combine(Operator::SymmetricDifference), reads;
        fn subsetOf(B: Automaton) -> Boolean = combining::is_subset_of, reads;
        fn interInPlace(B: Automaton) -> This = in_place(Operator::Intersection), writes;
        fn unionInPlace(B: Automaton) -> This = in_place(Operator::Union), writes;
        fn minusInPlace(B: Automaton) -> This = in_place(Operator::Difference), writes;
        // Questions
        fn isEquivalentTo(B: Automaton) -> Boolean = combining::is_equivalent_to, reads;
        fn isUniversal() -> Boolean = combining::is_universal, reads;
        fn counterexample(B: Automaton) -> List = combining::counterexample, or_null, reads;
        fn isEmpty() -> Boolean = combining::is_empty, reads;
        fn isFinite() -> Boolean = is_finite, reads;
        fn isDeterministic() -> Boolean = is_deterministic, reads;
        fn isComplete() -> Boolean = is_complete, reads;
        fn simulation() -> Set = relations::simulation, reads;
        fn bisimulation() -> Set = relations::bisimulation, reads;
        // Words
        fn anyWord() -> List = combining::any_word, or_null, reads;
        fn shortestWord() -> List = combining::shortest_word, or_null, reads;
        fn words() -> Iterator of List = all_words, reads;
        fn countWords(length: Integer) -> BigInt = words::count, reads;
        fn toRegex() -> String = combining::to_regex, reads;
        // Formats
        fn format(name: String) -> String = files::format, host;
        fn write(path: String) -> Undefined = files::write, host;
    }

    WORD_ITERATOR: Prototype(WordIterator) in Automata {
        next next() -> Object = WordIterator, protected;
        text "@@toStringTag" = "Word Iterator", read_only;
    }

    TRANSITION_STATICS: Statics(Transition) in Automata {
        new constructor(startState, symbol, endState) -> Object = construct, pure;
    }

    TRANSITION_PROTOTYPE: Prototype(Transition) in Automata {
        fn toString() -> String = to_string;
        fn "@@iterator"() -> Iterator = iterate_this, reads;
    }
}
