use std::collections::BTreeSet;

use super::*;

#[test]
fn no_name_is_declared_twice_and_aliases_lead_somewhere() {
    for row in all().filter(|row| !matches!(row.kind, Kind::New | Kind::Set)) {
        let twins = named(row.name).filter(|it| it.owner == row.owner && it.kind != Kind::Set);
        assert_eq!(twins.count(), 1, "{:?} {}", row.owner, row.name);
        assert!(!matches!(row.original().kind, Kind::Alias(_)), "{}", row.name);
    }
    assert!(unsupported_names().all(|name| Owner::Global.find(name).is_none()));
}

#[test]
fn what_a_program_can_name_has_a_description() {
    let nameable = sections().flat_map(|section| section.owner.members());
    let lacking = nameable.filter(|row| !row.original().description.ends_with('.'));
    let lacking: BTreeSet<_> = lacking.map(|it| format!("{:?} {}", it.owner, it.name)).collect();
    assert!(lacking.is_empty(), "these rows need a `///` sentence: {lacking:#?}");
}

#[test]
fn each_intrinsic_has_one_row() {
    for &intrinsic in Intrinsic::ALL {
        assert_eq!(all().filter(|row| row.intrinsic == Some(intrinsic)).count(), 1);
    }
}

/// The language looks these up by itself, so no instruction shows that they are reached.
#[test]
fn what_is_called_implicitly_needs_nothing_linked() {
    const IMPLICIT: [&str; 6] = ["toString", "valueOf", "toJSON", "join", "next", "return"];
    for row in all().filter(|row| row.name.starts_with('@') || IMPLICIT.contains(&row.name)) {
        // No implicit call gives a radix.
        let reaches_nothing = matches!(row.reaches, [] | [Reach::Unit(LinkUnit::Radix)]);
        // Each iterator that a program can have without the helpers has a tag of its own.
        let is_hidden = row.unit == LinkUnit::IteratorHelpers && row.name == "@@toStringTag";
        assert!((is_hidden || row.unit == row.owner.home()) && reaches_nothing, "{}", row.name);
    }
}

#[test]
fn what_a_symbol_names_comes_with_its_owner() {
    for row in all().filter(|row| row.name.starts_with('@')) {
        assert_eq!(row.original().function_unit, None, "{:?} {}", row.owner, row.name);
    }
}

#[test]
fn a_signature_reads_as_in_a_manual() {
    let signature = |class, name| Owner::Prototype(class).find(name).map(Builtin::signature);
    assert_eq!(signature(Class::Array, "slice").as_deref(), Some("(start?, end?) : List"));
    assert_eq!(signature(Class::Automaton, "shortestWord").as_deref(), Some("() : List | null"));
    assert_eq!(signature(Class::Set, "size").as_deref(), Some(" : Integer"));
}
