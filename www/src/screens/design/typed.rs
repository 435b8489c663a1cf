//! Factors and conditions as they are typed, and as the lines of text that links and storage hold.

use stardisc::internal::{ConditionExt, Field, SpecExt, named_enum};
use stardisc::plan::{Space, Spec};

named_enum! {
    /// Named by the word that a condition's line begins with.
    pub(super) enum Sort("condition") {
        Rule = "where",
        Mixture = "mixture",
        Correlation = "correlate",
    }
}

/// A rule, a mixture or a correlation, which may be faulty.
#[derive(Clone, PartialEq)]
pub(super) struct TypedCondition {
    pub(super) sort: Sort,
    pub(super) text: String,
}

impl TypedCondition {
    fn read(line: &str) -> Self {
        let (word, text) = line.split_once(' ').unwrap_or((line, ""));
        let (sort, text) = word.parse().map_or((Sort::Rule, line), |sort| (sort, text));
        Self { sort, text: text.into() }
    }

    /// A rule goes without its first word, wherever it would be read back alike.
    fn line(&self) -> String {
        let is_plain = !self.text.is_empty() && Self::read(&self.text) == *self;
        if is_plain { self.text.clone() } else { format!("{} {}", self.sort, self.text) }
    }
}

/// All that says where runs may lie.
#[derive(Clone, Default)]
pub(super) struct Typed {
    pub(super) specs: Vec<Spec>,
    pub(super) conditions: Vec<TypedCondition>,
}

impl Typed {
    /// A line that is no factor comes back whole as a name, so that nothing typed is lost.
    pub(super) fn read(factors: &str, conditions: &str) -> Self {
        let spec = |line: &str| Spec::stored(line).unwrap_or_else(|_| Spec::named(line));
        Self {
            specs: factors.lines().map(spec).collect(),
            conditions: conditions.lines().map(TypedCondition::read).collect(),
        }
    }

    pub(super) fn factor_lines(&self) -> String {
        self.specs.iter().map(Spec::to_string).collect::<Vec<_>>().join("\n")
    }

    pub(super) fn condition_lines(&self) -> String {
        self.conditions.iter().map(TypedCondition::line).collect::<Vec<_>>().join("\n")
    }
}

impl From<Space> for Typed {
    fn from(space: Space) -> Self {
        let conditions = space.conditions.iter().map(|condition| {
            let sort = match condition.noun() {
                "mixture" => Sort::Mixture,
                "correlation" => Sort::Correlation,
                _ => Sort::Rule,
            };
            TypedCondition { sort, text: condition.to_string() }
        });
        Self { conditions: conditions.collect(), specs: space.factors }
    }
}

pub(super) fn label(field: Field) -> &'static str {
    match field {
        Field::Name => "Name",
        Field::Kind => "Kind",
        Field::Low => "From",
        Field::High => "To",
        Field::Categories => "Categories",
        Field::Parameters => "Parameters",
        Field::Rounding => "Step",
    }
}

/// Of the control in which that is typed.
pub(super) fn field_id(factor: usize, field: Field) -> String {
    format!("factor-{}-{}", factor + 1, label(field).to_lowercase())
}

pub(super) fn condition_id(condition: usize) -> String {
    format!("condition-{}", condition + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_condition_comes_back_to_the_keystroke() {
        for &sort in Sort::ALL {
            for text in ["", " ", "a < 1 ", "mixture", "mixture > 2", "where x", "a, b = 1"] {
                let condition = TypedCondition { sort, text: text.into() };
                assert!(TypedCondition::read(&condition.line()) == condition, "{sort} {text:?}");
            }
        }
    }
}
