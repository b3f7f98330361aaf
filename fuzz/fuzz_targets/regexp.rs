//! The input is flags, a pattern and a subject, a line each. All engines must find the same match.

#![no_main]

use ajs_regexp::syntax::{Disjunction, Node};
use ajs_regexp::{Anchoring, Engine, Flags, Regex, Syntax, Unfinished, Unit};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let [letters, source, subject] = *input.splitn(3, '\n').collect::<Vec<_>>() else { return };
    let [source, subject] = [source, subject].map(|text| text.encode_utf16().collect::<Vec<_>>());
    let Ok(flags) = Flags::parse(letters) else { return };
    let Ok(syntax) = Syntax::parse(&source, flags) else { return };
    drop(Regex::new(&syntax));
    // Lookarounds and backreferences may take exponential time, and that is no fault.
    let is_regular = !any_node(&syntax.body, &is_irregular);
    if !is_regular
        && (source.len() > 24 || subject.len() > 6 || any_node(&syntax.body, &is_counted))
    {
        return;
    }
    let bytes: Option<Vec<u8>> = subject.iter().map(|&unit| unit.try_into().ok()).collect();
    let mut results = Vec::new();
    for engine in [Engine::Backtracker, Engine::Dfa, Engine::RelaxedDfa, Engine::Simulation] {
        let Ok(result) = find(&syntax, engine, &subject) else { return };
        results.push(result);
        results.extend(bytes.as_ref().and_then(|bytes| find(&syntax, engine, bytes).ok()));
    }
    assert!(results.iter().all(|result| *result == results[0]), "{results:?}");
});

fn find<U: Unit>(syntax: &Syntax, engine: Engine, units: &[U]) -> Result<Vec<u32>, Unfinished> {
    let is_sticky = syntax.flags.has(Flags::STICKY);
    let anchoring = if is_sticky { Anchoring::Anchored } else { Anchoring::Unanchored };
    let mut regex = Regex::new(syntax);
    regex.begin_with(engine);
    Ok(regex.find(units, 0, anchoring)?.map_or(Vec::new(), |captures| captures.0.to_vec()))
}

fn is_irregular(node: &Node) -> bool {
    matches!(node, Node::Lookaround(..) | Node::Backreference(..))
}

fn is_counted(node: &Node) -> bool {
    matches!(node, Node::Repeat(_, counts) if counts.min > 2)
}

fn any_node(body: &Disjunction, test: &dyn Fn(&Node) -> bool) -> bool {
    fn within(node: &Node, test: &dyn Fn(&Node) -> bool) -> bool {
        test(node)
            || match node {
                Node::Group(_, body) | Node::Lookaround(_, body, _) => any_node(body, test),
                Node::Repeat(body, _) => within(body, test),
                _ => false,
            }
    }
    body.iter().flatten().any(|node| within(node, test))
}
