//! The logic of a rule: whether a run obeys it, by how much it misses, and which branches it has.

use super::expression::{Expression, Interval, Operator, Relation};

/// The miss of a run at which a rule's arithmetic has no value. Such a run never obeys.
const UNDEFINED: f64 = 1e100;

/// A rule's `not` is carried down to the comparisons.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Test {
    /// An expression is compared with zero.
    Sign(Expression, Relation),
    All(Vec<Test>),
    Any(Vec<Test>),
    /// Holds wherever the test does not, also for lack of a value. It keeps branches apart.
    Unless(Box<Test>),
}

impl Relation {
    pub(super) fn between(self, left: Expression, right: Expression) -> Test {
        Test::Sign(Operator::Subtract.of(left, right), self)
    }
}

impl Test {
    pub(super) fn negated(self) -> Self {
        let each = |tests: Vec<Self>| tests.into_iter().map(Self::negated).collect();
        match self {
            Self::Sign(expression, relation) => Self::Sign(expression, relation.opposite()),
            Self::All(tests) => Self::Any(each(tests)),
            Self::Any(tests) => Self::All(each(tests)),
            Self::Unless(test) => *test,
        }
    }

    /// 1 where it holds and 0 elsewhere, so that a rule can count.
    pub(super) fn indicator(self) -> Expression {
        match self {
            Self::Sign(expression, relation) => Expression::Indicator(relation, expression.into()),
            Self::All(tests) => (tests.into_iter().map(Self::indicator))
                .reduce(|product, next| Operator::Multiply.of(product, next))
                .unwrap_or(Expression::Number(1.0)),
            other => Operator::Subtract.of(Expression::Number(1.0), other.negated().indicator()),
        }
    }

    /// 0 if the run obeys. Otherwise it is positive, and less for a run that comes nearer.
    pub(crate) fn miss(&self, run: &[f64]) -> f64 {
        self.distance(run, true)
    }

    /// How far the run is from obeying, or from failing.
    fn distance(&self, run: &[f64], to_obey: bool) -> f64 {
        match self {
            Self::Sign(expression, relation) => match expression.value(run) {
                x if x.is_nan() => UNDEFINED * f64::from(to_obey),
                x if relation.holds(x) == to_obey => 0.0,
                x => x.abs().clamp(f64::MIN_POSITIVE, UNDEFINED),
            },
            Self::All(tests) | Self::Any(tests) => {
                let each = tests.iter().map(|test| test.distance(run, to_obey));
                let needs_all = matches!(self, Self::All(_)) == to_obey;
                if needs_all { each.sum() } else { each.fold(UNDEFINED, f64::min) }
            }
            Self::Unless(test) => test.distance(run, !to_obey),
        }
    }

    /// Whether all runs in the box obey or none does, where interval arithmetic can tell.
    pub(crate) fn over(&self, sides: &[Interval]) -> Option<bool> {
        let (tests, decisive) = match self {
            Self::Sign(expression, relation) => return relation.over(expression.range(sides)),
            Self::Unless(test) => return test.over(sides).map(|holds| !holds),
            Self::All(tests) => (tests, false),
            Self::Any(tests) => (tests, true),
        };
        let mut answer = Some(!decisive);
        for test in tests {
            match test.over(sides) {
                Some(own) if own == decisive => return Some(decisive),
                own => answer = answer.and(own),
            }
        }
        answer
    }

    /// Splits it at the first `or`, `if` or count that the box leaves open. Each run that obeys it
    /// obeys exactly one of the parts. A part comes with the branch that it takes.
    pub(crate) fn branches(&self, sides: &[Interval]) -> Option<Vec<(Self, Self)>> {
        self.over(sides).is_none().then_some(())?;
        match self {
            Self::Any(tests) => {
                let part = |at: usize| {
                    let earlier = Self::Unless(Self::Any(tests[..at].into()).into());
                    (Self::All(vec![tests[at].clone(), earlier]), tests[at].clone())
                };
                Some((0..tests.len()).map(part).collect())
            }
            Self::All(tests) => tests.iter().enumerate().find_map(|(at, test)| {
                let among_the_rest = |(part, taken)| {
                    (Self::All([&tests[..at], &[part], &tests[at + 1..]].concat()), taken)
                };
                Some(test.branches(sides)?.into_iter().map(among_the_rest).collect())
            }),
            Self::Sign(expression, relation) => {
                let assuming = |holds: bool| {
                    let mut expression = expression.clone();
                    let value = Expression::Number(holds.into());
                    let open = std::mem::replace(expression.open_indicator(sides)?, value);
                    let Expression::Indicator(own, compared) = open else { return None };
                    let taken = Self::Sign(*compared, if holds { own } else { own.opposite() });
                    Some((Self::All(vec![Self::Sign(expression, *relation), taken.clone()]), taken))
                };
                [true, false].into_iter().map(assuming).collect()
            }
            Self::Unless(_) => None,
        }
    }

    /// The branches of each `or` and `if` that is not within another.
    pub(crate) fn alternatives(&self) -> Vec<&[Self]> {
        match self {
            Self::Any(tests) if tests.len() > 1 => vec![tests],
            Self::All(tests) | Self::Any(tests) => {
                tests.iter().flat_map(Self::alternatives).collect()
            }
            Self::Sign(..) | Self::Unless(_) => Vec::new(),
        }
    }

    fn visit(&self, visit: &mut dyn FnMut(&Expression, Relation)) {
        match self {
            Self::Sign(expression, relation) => expression.visit(*relation, visit),
            Self::All(tests) | Self::Any(tests) => tests.iter().for_each(|it| it.visit(visit)),
            Self::Unless(test) => test.visit(visit),
        }
    }

    /// The numbers and operations that one evaluation goes through.
    pub(crate) fn size(&self) -> usize {
        let mut size = 0;
        self.visit(&mut |_, _| size += 1);
        size
    }

    /// The axes that it names, ascending.
    pub(crate) fn axes(&self) -> Vec<usize> {
        let mut axes = std::collections::BTreeSet::new();
        self.visit(&mut |part, _| axes.extend(part.axis()));
        axes.into_iter().collect()
    }

    /// The axes that it names in an equation, other than one such as `dose == 0`, which sets a value.
    pub(crate) fn equated_axes(&self) -> Vec<usize> {
        match self {
            Self::Sign(Expression::Binary(_, terms), _)
                if matches!(**terms, [Expression::Axis(_), Expression::Number(_)]) =>
            {
                Vec::new()
            }
            Self::All(tests) | Self::Any(tests) => {
                tests.iter().flat_map(Self::equated_axes).collect()
            }
            _ => {
                let mut axes = Vec::new();
                self.visit(&mut |part, relation| {
                    axes.extend(part.axis().filter(|_| relation == Relation::Equal));
                });
                axes
            }
        }
    }
}
