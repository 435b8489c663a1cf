//! The arithmetic of a rule, at one run and over a box of runs.

/// A sum this small beside its terms is zero in decimals, as 0.1 + 0.2 − 0.3 is.
const NOISE: f64 = 1e-13;
const ANY: Interval = [f64::NEG_INFINITY, f64::INFINITY];

pub(crate) type Interval = [f64; 2];

#[derive(Clone, Debug)]
pub(crate) enum Expression {
    Number(f64),
    /// The number on an axis.
    Axis(usize),
    /// A number for each category of an axis.
    Category(usize, Vec<f64>),
    Binary(Operator, Box<[Expression; 2]>),
    Call(Function, Box<Expression>),
}

#[derive(Clone, Copy, Debug)]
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
        }
    }

    pub(super) fn visit_axes(&self, visit: &mut dyn FnMut(usize)) {
        match self {
            Self::Number(_) => {}
            Self::Axis(axis) | Self::Category(axis, _) => visit(*axis),
            Self::Binary(_, terms) => terms.iter().for_each(|term| term.visit_axes(visit)),
            Self::Call(_, argument) => argument.visit_axes(visit),
        }
    }
}
