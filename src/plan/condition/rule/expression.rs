//! The arithmetic of a rule, at one run and over a box of runs.

/// A sum this small beside its terms is zero in decimals, as 0.1 + 0.2 − 0.3 is.
const NOISE: f64 = 1e-13;
const ANY: Interval = [f64::NEG_INFINITY, f64::INFINITY];

pub(crate) type Interval = [f64; 2];

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expression {
    Number(f64),
    /// The number on an axis.
    Axis(usize),
    /// A number for each category of an axis.
    Category(usize, Vec<f64>),
    Binary(Operator, Box<[Expression; 2]>),
    Call(Function, Box<Expression>),
    /// 1 where the expression has that relation to zero, and else 0.
    Indicator(Relation, Box<Expression>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Function {
    Abs,
    Sqrt,
    Exp,
    Ln,
    Log10,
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
    pub(super) fn holds(self, x: f64) -> bool {
        match self {
            Self::Below => x < 0.0,
            Self::AtMost => x <= 0.0,
            Self::Equal => x == 0.0,
            Self::Unequal => x != 0.0,
            Self::AtLeast => x >= 0.0,
            Self::Above => x > 0.0,
        }
    }

    /// Whether it holds for all of the interval or for none of it.
    pub(super) fn over(self, [low, high]: Interval) -> Option<bool> {
        let answers = [low, 0.0_f64.max(low).min(high), high].map(|x| self.holds(x));
        ([low, high] != ANY && answers == [answers[0]; 3]).then_some(answers[0])
    }

    pub(super) fn opposite(self) -> Self {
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

impl Operator {
    pub(super) fn of(self, left: Expression, right: Expression) -> Expression {
        Expression::Binary(self, Box::new([left, right]))
    }

    fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add if (a + b).abs() < NOISE * a.abs() => 0.0,
            Self::Add => a + b,
            Self::Subtract => Self::Add.apply(a, -b),
            Self::Multiply => a * b,
            // An infinity would obey half of all comparisons.
            Self::Divide if b == 0.0 => f64::NAN,
            Self::Power if a == 0.0 && b < 0.0 => f64::NAN,
            Self::Divide => a / b,
            Self::Power if b == 2.0 => a * a,
            Self::Power => libm::pow(a, b),
        }
    }

    /// Each operation is monotone in each argument on either side of zero, so its extremes are at corners.
    fn range(self, a: Interval, b: Interval) -> Interval {
        let has_zero = |[low, high]: Interval| low <= 0.0 && 0.0 <= high;
        let middle = match self {
            Self::Divide if has_zero(b) => return ANY,
            Self::Power if a[0] < 0.0 && (b[0] != b[1] || has_zero(a) && b[0] < 0.0) => return ANY,
            Self::Power if has_zero(a) => 0.0,
            _ => a[0],
        };
        hull([a[0], middle, a[1]].into_iter().flat_map(|x| b.map(|y| self.apply(x, y))))
    }
}

impl Function {
    pub(super) const ALL: [(&str, Self); 5] = [
        ("abs", Self::Abs),
        ("sqrt", Self::Sqrt),
        ("exp", Self::Exp),
        ("ln", Self::Ln),
        ("log10", Self::Log10),
    ];

    fn apply(self, x: f64) -> f64 {
        match self {
            Self::Abs => x.abs(),
            Self::Sqrt => x.sqrt(),
            Self::Exp => libm::exp(x),
            Self::Ln | Self::Log10 if x == 0.0 => f64::NAN,
            Self::Ln => libm::log(x),
            Self::Log10 => libm::log10(x),
        }
    }
}

/// Everything, if any of the values is not a number.
fn hull(mut values: impl Iterator<Item = f64>) -> Interval {
    let widened = |[low, high]: Interval, x: f64| (!x.is_nan()).then(|| [low.min(x), high.max(x)]);
    values.try_fold([f64::INFINITY, f64::NEG_INFINITY], widened).unwrap_or(ANY)
}

impl Expression {
    /// `run` has each axis's number, and for a category its place in the list.
    pub(super) fn value(&self, run: &[f64]) -> f64 {
        match self {
            Self::Number(x) => *x,
            Self::Axis(axis) => run[*axis],
            Self::Category(axis, numbers) => numbers[run[*axis] as usize],
            Self::Binary(operator, terms) => {
                operator.apply(terms[0].value(run), terms[1].value(run))
            }
            Self::Call(function, argument) => function.apply(argument.value(run)),
            Self::Indicator(relation, compared) => match compared.value(run) {
                x if x.is_nan() => x,
                x => relation.holds(x).into(),
            },
        }
    }

    /// An interval that holds its value at every run in the box.
    pub(super) fn range(&self, sides: &[Interval]) -> Interval {
        match self {
            Self::Number(x) => [*x; 2],
            Self::Axis(axis) => sides[*axis],
            Self::Category(axis, numbers) => {
                let [first, last] = sides[*axis].map(|level| level as usize);
                hull(numbers[first..=last].iter().copied())
            }
            Self::Binary(operator, terms) => {
                operator.range(terms[0].range(sides), terms[1].range(sides))
            }
            Self::Call(function, argument) => {
                let [low, high] = argument.range(sides);
                hull([low, 0.0_f64.max(low).min(high), high].into_iter().map(|x| function.apply(x)))
            }
            Self::Indicator(relation, compared) => {
                relation.over(compared.range(sides)).map_or([0.0, 1.0], |holds| [holds.into(); 2])
            }
        }
    }

    pub(super) fn axis(&self) -> Option<usize> {
        if let Self::Axis(axis) | Self::Category(axis, _) = self { Some(*axis) } else { None }
    }

    /// Calls `visit` with itself and each of its parts, and with the relation in which that stands.
    pub(super) fn visit(&self, relation: Relation, visit: &mut dyn FnMut(&Self, Relation)) {
        visit(self, relation);
        match self {
            Self::Number(_) | Self::Axis(_) | Self::Category(..) => {}
            Self::Binary(_, terms) => terms.iter().for_each(|term| term.visit(relation, visit)),
            Self::Call(_, argument) => argument.visit(relation, visit),
            Self::Indicator(own, compared) => compared.visit(*own, visit),
        }
    }

    /// The first indicator that is not the same all over the box.
    pub(super) fn open_indicator(&mut self, sides: &[Interval]) -> Option<&mut Self> {
        if matches!(self, Self::Indicator(..)) {
            return (self.range(sides) == [0.0, 1.0]).then_some(self);
        }
        match self {
            Self::Binary(_, terms) => terms.iter_mut().find_map(|it| it.open_indicator(sides)),
            Self::Call(_, argument) => argument.open_indicator(sides),
            _ => None,
        }
    }
}
