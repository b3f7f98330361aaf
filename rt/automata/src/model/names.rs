//! The names of states, kept as recipes until someone asks for one.

use std::any::Any;
use std::cell::OnceCell;
use std::rc::Rc;

use super::ids::StateId;
use super::state_set::StateSet;
use super::subset_table::SubsetTable;
use crate::literal::Literal;
use crate::util::{Csr, HashMap};

/// Names that live outside this crate, such as the values of a running program.
pub trait ForeignNames: Any {
    fn literal(&self, state: StateId) -> Literal;
}

/// How to make one state's name. Distinct states have distinct names.
pub enum Name<'a> {
    Literal(Literal),
    Foreign(&'a dyn ForeignNames, StateId),
    /// The set of these states' names.
    Subset(&'a Names, Vec<StateId>),
    /// The list of these two states' names.
    Pair([(&'a Names, StateId); 2]),
}

/// The names of all of an automaton's states. By default a state's name is its number.
#[derive(Clone, Default)]
pub struct Names(Option<Rc<Recipe>>);

enum Recipe {
    Literals(Vec<Literal>),
    /// Words of a file, as UTF-8.
    Tokens(Csr<u8>),
    Foreign(Rc<dyn ForeignNames>),
    /// A state past the table's end is the empty set.
    Subsets(Names, SubsetTable),
    Pairs([Names; 2], Vec<[StateId; 2]>),
    Picked(Names, Vec<StateId>),
    /// The states past `count` take the least whole numbers that name no other.
    Extended {
        base: Names,
        count: usize,
        taken: OnceCell<StateSet>,
    },
}

impl Names {
    pub fn literals(names: Vec<Literal>) -> Self {
        Self::from(Recipe::Literals(names))
    }

    pub fn foreign(names: Rc<dyn ForeignNames>) -> Self {
        Self::from(Recipe::Foreign(names))
    }

    pub(crate) fn tokens(tokens: Csr<u8>) -> Self {
        Self::from(Recipe::Tokens(tokens))
    }

    pub(crate) fn subsets(&self, table: SubsetTable) -> Self {
        Self::from(Recipe::Subsets(self.clone(), table))
    }

    pub(crate) fn pairs(&self, right: &Self, pairs: Vec<[StateId; 2]>) -> Self {
        Self::from(Recipe::Pairs([self.clone(), right.clone()], pairs))
    }

    /// State `i` gets the name of `kept[i]`.
    pub(crate) fn picked(&self, mut kept: Vec<StateId>) -> Self {
        if let Some(Recipe::Picked(base, earlier)) = self.0.as_deref() {
            kept.iter_mut().for_each(|state| *state = earlier[state.index()]);
            return Self::from(Recipe::Picked(base.clone(), kept));
        }
        Self::from(Recipe::Picked(self.clone(), kept))
    }

    /// Fresh names for the few states that follow the first `count`.
    pub(crate) fn extended(&self, count: usize) -> Self {
        match self.0 {
            None => Self(None),
            Some(_) => {
                Self::from(Recipe::Extended { base: self.clone(), count, taken: OnceCell::new() })
            }
        }
    }

    /// A fresh name for the sink that follows `count` states. Among subsets it is the empty set.
    pub(crate) fn with_sink(&self, count: usize) -> Self {
        match self.0.as_deref() {
            Some(Recipe::Subsets(_, table)) if table.len() == count => self.clone(),
            _ => self.extended(count),
        }
    }

    fn from(recipe: Recipe) -> Self {
        Self(Some(Rc::new(recipe)))
    }

    pub fn are_numbers(&self) -> bool {
        self.0.is_none()
    }

    /// The same for all clones of these names, and different for any others that are alive.
    pub fn identity(&self) -> usize {
        self.0.as_ref().map_or(0, |recipe| Rc::as_ptr(recipe).addr())
    }

    pub fn get(&self, mut state: StateId) -> Name<'_> {
        let mut names = self;
        while let Some(recipe) = names.0.as_deref() {
            match recipe {
                Recipe::Literals(all) => return Name::Literal(all[state.index()].clone()),
                Recipe::Tokens(all) => {
                    let token = String::from_utf8_lossy(&all[state.index()]);
                    return Name::Literal(Literal::from_token(&token));
                }
                Recipe::Foreign(all) => return Name::Foreign(all.as_ref(), state),
                Recipe::Subsets(base, table) => {
                    let mut members = Vec::new();
                    table.list_members(state, &mut members);
                    return Name::Subset(base, members);
                }
                Recipe::Pairs([left, right], pairs) => {
                    let [first, second] = pairs[state.index()];
                    return Name::Pair([(left, first), (right, second)]);
                }
                Recipe::Picked(base, kept) => (names, state) = (base, kept[state.index()]),
                Recipe::Extended { base, count, .. } if state.index() < *count => names = base,
                Recipe::Extended { base, count, taken } => {
                    let taken = taken.get_or_init(|| base.small_numbers(*count));
                    let mut free = (0..u32::MAX).map(StateId).filter(|&n| !taken.contains(n));
                    state = free.nth(state.index() - count).unwrap_or(state);
                    break;
                }
            }
        }
        Name::Literal(Literal::number(f64::from(state.0)))
    }

    pub fn literal(&self, state: StateId) -> Literal {
        match self.get(state) {
            Name::Literal(literal) => literal,
            Name::Foreign(names, state) => names.literal(state),
            Name::Subset(names, members) => {
                Literal::set(members.into_iter().map(|member| names.literal(member)).collect())
            }
            Name::Pair(pair) => Literal::List(pair.map(|(names, one)| names.literal(one)).into()),
        }
    }

    /// The numbers among the first `count` names that a fresh name could collide with.
    fn small_numbers(&self, count: usize) -> StateSet {
        let number = |state| match self.get(StateId::at(state)) {
            Name::Literal(literal) => literal.as_natural(),
            Name::Foreign(names, state) => names.literal(state).as_natural(),
            Name::Subset(..) | Name::Pair(_) => None,
        };
        let small = (0..count).filter_map(number).filter(|&number| number < count as u64 + 64);
        small.map(|number| StateId(number as u32)).collect()
    }

    /// Visits all foreign names that these are made from, so that a collector can keep them alive.
    pub fn for_each_foreign(&self, visit: &mut dyn FnMut(&dyn ForeignNames)) {
        let mut pending = vec![self];
        let mut seen = HashMap::default();
        while let Some(names) = pending.pop() {
            match names.0.as_deref() {
                None | Some(Recipe::Literals(_) | Recipe::Tokens(_)) => {}
                Some(Recipe::Foreign(foreign)) => visit(foreign.as_ref()),
                Some(Recipe::Pairs(sides, _)) => {
                    if seen.insert(names.identity(), ()).is_none() {
                        pending.extend(sides);
                    }
                }
                Some(
                    Recipe::Subsets(base, _)
                    | Recipe::Picked(base, _)
                    | Recipe::Extended { base, .. },
                ) => pending.push(base),
            }
        }
    }
}
