//! How a lazy set is made, and what follows from that.

use super::formula::Formula;
use super::monotony::{Direction, SAFE, Span, Trend};
use crate::sets::repr::Set;
use crate::sets::repr::constraint::Constraint;
use crate::vm::prelude::*;

pub type Lazy = Gc<LazySet>;

#[derive(Trace)]
pub struct LazySet {
    pub recipe: Recipe,
    pub facts: Facts,
}

native!(LazySet = LazySet);

/// No finite set in one is the program's own, which could change.
#[derive(Clone, Copy, Trace)]
pub enum Recipe {
    Progression {
        first: f64,
        step: f64,
    },
    Integers,
    Image(Image),
    /// `parts` are lazy sets.
    Union {
        finite: Set,
        parts: List,
    },
    Inter([Lazy; 2]),
    Minus {
        whole: Lazy,
        removed: Operand,
    },
    /// What a `Set of T` holds.
    Typed {
        source: Lazy,
        constraint: Constraint,
    },
}

#[derive(Clone, Copy, Trace)]
pub enum Operand {
    Finite(Set),
    Lazy(Lazy),
}

/// All that `body` gives for the members of `source`.
#[derive(Clone, Copy, Trace)]
pub struct Image {
    pub source: Lazy,
    pub body: Body,
    pub head: Head,
}

/// A compiled one gives its own function where a condition fails.
#[derive(Clone, Copy, Trace)]
pub enum Body {
    /// What follows the last variable of a comprehension: it gives the head.
    LastClause(Value),
    /// What follows another: it gives the set of the rest.
    EarlierClause(Value),
    Filter(Value),
    Map(Value),
    /// The lists of `before`, the member, and a member of each set of `after`.
    Tuples {
        before: List,
        after: List,
    },
}

/// What is known of the members that a body gives for one of its source.
#[derive(Clone, Copy, Trace)]
pub enum Head {
    /// That very one.
    Variable,
    /// `span` is the source's.
    Monotonic {
        formula: Formula,
        direction: Direction,
        span: Span,
    },
    Fixed(Value),
    /// A variable of a later clause or a pattern.
    OtherVariable,
    Unknown,
}

#[derive(Clone, Copy, Default)]
pub struct Facts {
    /// Whether membership needs no search that may fail.
    pub decides: bool,
    /// Only if its members are numbers, and those in a range can be found.
    pub span: Option<Span>,
    pub order: Option<Order>,
    /// Whether its cursor gives no member twice.
    pub is_distinct: bool,
}

/// Its cursor gives numbers that only rise or only fall.
#[derive(Clone, Copy)]
pub struct Order {
    pub direction: Direction,
    /// About its candidate number [`SAMPLE`], which tells how sparse it is.
    pub sample: f64,
}

const SAMPLE: f64 = 1000.0;

impl Operand {
    pub fn decides(self) -> bool {
        match self {
            Self::Finite(_) => true,
            Self::Lazy(set) => set.facts.decides,
        }
    }

    pub fn of(set: Value) -> Option<Self> {
        Set::from_value(set).map(Self::Finite).or_else(|| set.as_native().map(Self::Lazy))
    }
}

impl From<Operand> for Value {
    fn from(operand: Operand) -> Self {
        match operand {
            Operand::Finite(set) => set.into(),
            Operand::Lazy(set) => set.into(),
        }
    }
}

pub fn lazy_sets(parts: List) -> impl Iterator<Item = Lazy> + Clone {
    parts.iter().filter_map(Value::as_native)
}

impl Head {
    pub fn of_formula(formula: Formula, source: Lazy) -> Self {
        let Some(span) = source.facts.span else { return Self::Unknown };
        match Trend::of(formula, span).map(|trend| trend.direction) {
            Some(Direction::Level) => Self::Fixed(formula.at(span.low).into()),
            Some(direction) => Self::Monotonic { formula, direction, span },
            None => Self::Unknown,
        }
    }
}

impl Facts {
    pub fn of(recipe: Recipe) -> Self {
        let plain = Self { decides: true, is_distinct: true, ..Self::default() };
        match recipe {
            Recipe::Progression { first, step } => {
                let is_whole = first.fract() == 0.0 && step.fract() == 0.0;
                let direction = Direction::Rising.reversed_if(step < 0.0);
                Self {
                    span: Some(Span::between(first, f64::MAX.copysign(step), is_whole)),
                    order: Some(Order { direction, sample: first + SAMPLE * step }),
                    is_distinct: false,
                    ..plain
                }
            }
            Recipe::Integers => {
                Self { span: Some(Span::between(f64::MIN, f64::MAX, true)), ..plain }
            }
            Recipe::Image(image) => Self::of_image(image),
            Recipe::Union { finite, parts } => Self::of_union(finite, parts),
            Recipe::Inter([listed, asked]) if asked.facts.decides => listed.facts,
            Recipe::Inter(_) => Self::default(),
            Recipe::Minus { whole, removed } => {
                Self { decides: whole.facts.decides && removed.decides(), ..whole.facts }
            }
            Recipe::Typed { source, .. } => source.facts,
        }
    }

    fn of_image(Image { source, body, head }: Image) -> Self {
        let facts = match (head, body) {
            (Head::Variable, _) => source.facts,
            (Head::Monotonic { formula, direction, span }, _) => Self {
                decides: source.facts.decides,
                span: Trend::of(formula, span).map(Trend::span),
                order: source.facts.order.map(|order| Order {
                    direction: order.direction.reversed_if(direction == Direction::Falling),
                    sample: formula.at(order.sample),
                }),
                is_distinct: false,
            },
            (_, Body::Tuples { after, .. }) => {
                let decides = source.facts.decides && lazy_sets(after).all(|it| it.facts.decides);
                Self { decides, ..Self::default() }
            }
            _ => Self::default(),
        };
        match body {
            Body::EarlierClause(_) => Self { span: facts.span, ..Self::default() },
            _ => facts,
        }
    }

    fn of_union(finite: Set, parts: List) -> Self {
        let facts = lazy_sets(parts).map(|part| part.facts);
        let point = |number: f64| Span::between(number, number, number.fract() == 0.0);
        let numbers = finite.members().map(|it| it.value.as_number().filter(|it| it.is_finite()));
        let spans = facts.clone().map(|it| it.span).chain(numbers.map(|it| it.map(point)));
        let span = spans.reduce(|one, other| Some(one?.joined(other?))).flatten();
        // To merge in order is fair only if each part comes past any number.
        let passes_all = |facts: Self| {
            facts.span.filter(|span| span.is_whole && span.high > SAFE)?;
            facts.order.filter(|order| order.direction == Direction::Rising)
        };
        let denser = |one: Order, other: Order| if one.sample < other.sample { one } else { other };
        let order = facts.clone().map(passes_all).reduce(|one, other| Some(denser(one?, other?)));
        let decides = facts.clone().all(|it| it.decides);
        Self { decides, span, order: span.and(order.flatten()), is_distinct: false }
    }
}
