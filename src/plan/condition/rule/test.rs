//! The logic of a rule: whether a run obeys it, and if not, by how much it misses.

use super::expression::{Expression, Interval, Operator};

/// The miss of a run at which a rule's arithmetic has no value. Such a run never obeys.
const UNDEFINED: f64 = 1e100;

/// It has no `not`: a negation is carried down to the comparisons.
#[derive(Clone, Debug)]
pub(crate) enum Test {
    /// An expression is compared with zero.
    Sign(Expression, Relation),
    All(Vec<Test>),
    Any(Vec<Test>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Relation {
    Below,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Above,
}

impl Relation {
    pub(super) fn between(self, left: Expression, right: Expression) -> Test {
        Test::Sign(Operator::Subtract.of(left, right), self)
    }

    fn holds(self, x: f64) -> bool {
        match self {
            Self::Below => x < 0.0,
            Self::AtMost => x <= 0.0,
            Self::Equal => x == 0.0,
            Self::Unequal => x != 0.0,
            Self::AtLeast => x >= 0.0,
            Self::Above => x > 0.0,
        }
    }

    fn opposite(self) -> Self {
        match self {
            Self::Below => Self::AtLeast,
            Self::AtMost => Self::Above,
            Self::Equal => Self::Unequal,
            Self::Unequal => Self::Equal,
            Self::AtLeast => Self::Below,
            Self::Above => Self::AtMost,
        }
    }
}

impl Test {
    pub(super) fn negated(self) -> Self {
        let each = |tests: Vec<Self>| tests.into_iter().map(Self::negated).collect();
        match self {
            Self::Sign(expression, relation) => Self::Sign(expression, relation.opposite()),
            Self::All(tests) => Self::Any(each(tests)),
            Self::Any(tests) => Self::All(each(tests)),
        }
    }

    /// 0 if the run obeys. Otherwise it is positive, and less for a run that comes nearer.
    pub(crate) fn miss(&self, run: &[f64]) -> f64 {
        match self {
            Self::Sign(expression, relation) => match expression.value(run) {
                x if x.is_nan() => UNDEFINED,
                x if relation.holds(x) => 0.0,
                x => x.abs().clamp(f64::MIN_POSITIVE, UNDEFINED),
            },
            Self::All(tests) => tests.iter().map(|test| test.miss(run)).sum(),
            Self::Any(tests) => tests.iter().map(|test| test.miss(run)).fold(UNDEFINED, f64::min),
        }
    }

    /// Whether all runs in the box obey or none does, where interval arithmetic can tell.
    pub(crate) fn over(&self, sides: &[Interval]) -> Option<bool> {
        let (tests, decisive) = match self {
            Self::Sign(expression, relation) => {
                let [low, high] = expression.range(sides);
                let answers = [low, 0.0_f64.max(low).min(high), high].map(|x| relation.holds(x));
                let is_known = low > f64::NEG_INFINITY || high < f64::INFINITY;
                return (is_known && answers == [answers[0]; 3]).then_some(answers[0]);
            }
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

    /// Calls `visit` with each axis that it names, and the relation in which that stands.
    pub(crate) fn visit_axes(&self, visit: &mut dyn FnMut(usize, Relation)) {
        match self {
            Self::Sign(expression, relation) => {
                expression.visit_axes(&mut |axis| visit(axis, *relation));
            }
            Self::All(tests) | Self::Any(tests) => tests.iter().for_each(|it| it.visit_axes(visit)),
        }
    }

    /// The axes that it names in an equation.
    pub(crate) fn equated_axes(&self) -> Vec<usize> {
        let mut axes = Vec::new();
        self.visit_axes(&mut |axis, relation| {
            axes.extend((relation == Relation::Equal).then_some(axis));
        });
        axes
    }
}
