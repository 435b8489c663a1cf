//! The grammar of rules. From the loosest to the tightest: `if … then`, `or`, `and`, `not`,
//! comparisons, `+ -`, `* /`, a sign, `^`.

use super::expression::{Expression, Function, Operator, Relation};
use super::scanner::{Mistake, Scanner, mistake};
use super::test::Test;
use crate::limits::{MAX_RULE_LENGTH, MAX_RULE_NESTING};
use crate::plan::factor::{Factor, Values};
use crate::plan::text::{nearest, quantity};
use crate::table::{listed, quoted};

const RELATIONS: [(&[&str], Relation); 6] = [
    (&["!=", "<>", "≠"], Relation::Unequal),
    (&["<=", "=<", "≤"], Relation::AtMost),
    (&[">=", "=>", "≥"], Relation::AtLeast),
    (&["==", "="], Relation::Equal),
    (&["<"], Relation::Below),
    (&[">"], Relation::Above),
];

/// The rule's axes count the factors that are no constants.
pub(crate) fn parse(text: &str, factors: &[Factor]) -> Result<Test, Mistake> {
    let length = text.chars().count();
    if length > MAX_RULE_LENGTH {
        let message = format!("a rule has at most {MAX_RULE_LENGTH} characters: split it in two");
        return mistake(MAX_RULE_LENGTH..length, message);
    }
    let mut parser = Parser { scanner: Scanner::new(text), factors, depth: 0 };
    let rule = parser.implication()?;
    let (span, token) = parser.scanner.token();
    match &*token {
        _ if parser.scanner.is_done() => rule.test(),
        "," => mistake(span, "write decimals with a point, and join two rules with \"and\""),
        ")" => mistake(span, "this bracket was never opened"),
        _ => mistake(span, format!("a sign such as * or <= is missing before {}", quoted(&token))),
    }
}

enum Meaning<'a> {
    Number(Expression),
    /// An axis and its labels.
    Category(usize, &'a [String]),
    Truth(Test),
}

/// A part of the rule, and its characters.
struct Part<'a>(Meaning<'a>, std::ops::Range<usize>);

impl Part<'_> {
    fn test(self) -> Result<Test, Mistake> {
        match self.0 {
            Meaning::Truth(test) => Ok(test),
            _ => mistake(self.1, "this is not compared with anything: add < <= == != >= or >"),
        }
    }

    fn number(self) -> Result<Expression, Mistake> {
        match self.0 {
            Meaning::Number(expression) => Ok(expression),
            Meaning::Category(axis, labels) => match labels.iter().map(|it| quantity(it)).collect()
            {
                Some(numbers) => Ok(by_category(axis, numbers)),
                None => mistake(self.1, "these are categories, which only == and != can compare"),
            },
            Meaning::Truth(test) => Ok(test.indicator()),
        }
    }
}

/// A number for each category. A factor with only one has no axis.
fn by_category(axis: usize, numbers: Vec<f64>) -> Expression {
    if let [x] = numbers[..] { Expression::Number(x) } else { Expression::Category(axis, numbers) }
}

struct Parser<'a> {
    scanner: Scanner,
    factors: &'a [Factor],
    depth: usize,
}

type Parsed<'a> = Result<Part<'a>, Mistake>;
type Level<'a> = fn(&mut Parser<'a>) -> Parsed<'a>;

impl<'a> Parser<'a> {
    fn since(&self, start: usize, meaning: Meaning<'a>) -> Parsed<'a> {
        Ok(Part(meaning, start..self.scanner.end))
    }

    fn nested(&mut self, level: Level<'a>) -> Parsed<'a> {
        if self.depth == MAX_RULE_NESTING {
            let message = format!("a rule nests at most {MAX_RULE_NESTING} deep");
            return mistake(self.scanner.token().0, message);
        }
        self.depth += 1;
        let part = level(self);
        self.depth -= 1;
        part
    }

    fn implication(&mut self) -> Parsed<'a> {
        let start = self.scanner.at;
        if !self.scanner.take(&["if"]) {
            return self.disjunction();
        }
        let premise = self.disjunction()?.test()?;
        if !self.scanner.take(&["then"]) {
            return mistake(self.scanner.token().0, "\"then\" is missing after \"if\"");
        }
        let consequence = self.nested(Self::implication)?.test()?;
        self.since(start, Meaning::Truth(Test::Any(vec![premise.negated(), consequence])))
    }

    fn disjunction(&mut self) -> Parsed<'a> {
        self.joined(&["or", "||", "|"], Self::conjunction, Test::Any)
    }

    fn conjunction(&mut self) -> Parsed<'a> {
        self.joined(&["and", "&&", "&"], Self::negation, Test::All)
    }

    fn joined(
        &mut self,
        words: &[&str],
        level: Level<'a>,
        join: fn(Vec<Test>) -> Test,
    ) -> Parsed<'a> {
        let (start, first) = (self.scanner.at, level(self)?);
        if !self.scanner.take(words) {
            return Ok(first);
        }
        let mut tests = vec![first.test()?, level(self)?.test()?];
        while self.scanner.take(words) {
            tests.push(level(self)?.test()?);
        }
        self.since(start, Meaning::Truth(join(tests)))
    }

    fn negation(&mut self) -> Parsed<'a> {
        let start = self.scanner.at;
        if !self.scanner.take(&["not"]) {
            return self.comparison();
        }
        let test = self.nested(Self::negation)?.test()?;
        self.since(start, Meaning::Truth(test.negated()))
    }

    fn relation(&mut self) -> Option<Relation> {
        RELATIONS.into_iter().find(|(signs, _)| self.scanner.take(signs)).map(|it| it.1)
    }

    /// A chain such as `10 <= heat < 20` holds if each of its links does.
    fn comparison(&mut self) -> Parsed<'a> {
        let (start, first) = (self.scanner.at, self.sum()?);
        let Some(mut relation) = self.relation() else { return Ok(first) };
        if let (&Meaning::Category(axis, labels), Relation::Equal | Relation::Unequal) =
            (&first.0, relation)
            && labels.iter().any(|label| quantity(label).is_none())
        {
            let test = self.category(axis, labels, relation)?;
            return self.since(start, Meaning::Truth(test));
        }
        let (mut left, mut links) = (first.number()?, Vec::new());
        loop {
            let right = self.sum()?.number()?;
            links.push(relation.between(left, right.clone()));
            let Some(next) = self.relation() else { break };
            (left, relation) = (right, next);
        }
        self.since(start, Meaning::Truth(Test::All(links)))
    }

    /// What follows `catalyst ==`: one of its labels, or another factor of categories.
    fn category(
        &mut self,
        axis: usize,
        labels: &[String],
        relation: Relation,
    ) -> Result<Test, Mistake> {
        let (span, token) = self.scanner.token();
        let names = || labels.iter().map(String::as_str);
        let right = match self.scanner.name(names()) {
            Some(level) => Some(Expression::Number(level as f64)),
            None => match self.factor() {
                Some(Meaning::Category(other, own)) => {
                    let level = |label: &String| names().position(|it| it == label);
                    let levels = own.iter().map(|it| level(it).map_or(-1.0, |at| at as f64));
                    Some(by_category(other, levels.collect()))
                }
                // A round that was narrowed to one category keeps its rules on the others.
                None if labels.len() == 1 => {
                    self.scanner.name([&*token].into_iter()).map(|_| Expression::Number(-1.0))
                }
                _ => None,
            },
        };
        let Some(right) = right else {
            let known = listed(names().map(quoted), ", ");
            return mistake(
                span,
                format!("{} is not one of the categories {known}", quoted(&token)),
            );
        };
        let left = if labels.len() == 1 { Expression::Number(0.0) } else { Expression::Axis(axis) };
        Ok(relation.between(left, right))
    }

    fn sum(&mut self) -> Parsed<'a> {
        self.chain([(&["+"], Operator::Add), (&["-", "−"], Operator::Subtract)], Self::product)
    }

    fn product(&mut self) -> Parsed<'a> {
        self.chain(
            [(&["*", "×", "·"], Operator::Multiply), (&["/"], Operator::Divide)],
            Self::signed,
        )
    }

    fn chain(&mut self, operators: [(&[&str], Operator); 2], level: Level<'a>) -> Parsed<'a> {
        let (start, mut left) = (self.scanner.at, level(self)?);
        while let Some((_, operator)) = operators.iter().find(|(signs, _)| self.scanner.take(signs))
        {
            let both = operator.of(left.number()?, level(self)?.number()?);
            left = self.since(start, Meaning::Number(both))?;
        }
        Ok(left)
    }

    fn signed(&mut self) -> Parsed<'a> {
        let start = self.scanner.at;
        let (left, operator) = if self.scanner.take(&["-", "−"]) {
            (Expression::Number(0.0), Operator::Subtract)
        } else {
            self.scanner.take(&["+"]);
            let base = self.atom()?;
            if !self.scanner.take(&["^", "**"]) {
                return Ok(base);
            }
            (base.number()?, Operator::Power)
        };
        let right = self.nested(Self::signed)?.number()?;
        self.since(start, Meaning::Number(operator.of(left, right)))
    }

    fn factor(&mut self) -> Option<Meaning<'a>> {
        let place = self.scanner.name(self.factors.iter().map(Factor::name))?;
        let axis = self.factors[..place].iter().filter(|it| !it.is_constant()).count();
        Some(match &self.factors[place].values {
            Values::Constant(x) => Meaning::Number(Expression::Number(*x)),
            Values::Categories(labels) => Meaning::Category(axis, labels),
            _ => Meaning::Number(Expression::Axis(axis)),
        })
    }

    fn atom(&mut self) -> Parsed<'a> {
        let (start, (span, token)) = (self.scanner.at, self.scanner.token());
        // A factor may be named by its column's number, and then only backquotes mean it.
        let is_figure =
            token.bytes().all(|byte| byte.is_ascii_digit()) && span.len() == token.len();
        if !is_figure && let Some(meaning) = self.factor() {
            return self.since(start, meaning);
        }
        if let Some(x) = self.scanner.number() {
            return self.since(start, Meaning::Number(Expression::Number(x)));
        }
        let function = Function::ALL.into_iter().find(|(name, _)| self.scanner.take(&[name]));
        if !self.scanner.take(&["("]) {
            return mistake(span.clone(), self.unknown(&token, span.len(), function.is_some()));
        }
        let inner = self.nested(Self::implication)?;
        if !self.scanner.take(&[")"]) {
            return mistake(self.scanner.token().0, "a closing bracket is missing");
        }
        match function {
            Some((_, function)) => {
                let call = Expression::Call(function, inner.number()?.into());
                self.since(start, Meaning::Number(call))
            }
            None => self.since(start, inner.0),
        }
    }

    fn unknown(&self, token: &str, length: usize, is_function: bool) -> String {
        let shown = quoted(token);
        let owner = self.factors.iter().find(|factor| {
            matches!(&factor.values, Values::Categories(labels) if labels.iter().any(|it| it == token))
        });
        match (owner, nearest(token, self.factors.iter().map(Factor::name))) {
            _ if length == 0 => "the rule ends where a factor or a number is due".into(),
            _ if is_function => format!("a bracket is missing after {shown}"),
            _ if token.eq_ignore_ascii_case("log") => "write ln(…) or log10(…)".into(),
            (Some(factor), _) => format!("{shown} is a category: write {} == {token}", factor.name),
            (_, Some((name, _))) if token.contains(char::is_alphanumeric) => {
                format!("{shown} is no factor: the nearest name is {}", quoted(name))
            }
            _ => format!("a factor or a number is due, and not {shown}"),
        }
    }
}
