//! The list of all kinds of tasks, by which they and their replies are serialised.

use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use super::lane::{Listed, Reply, Task, Work};

/// Serialises a wrapper as an enum of the types that it can hold.
macro_rules! serialise_as_enum {
    ($wrapper:ty { $($kind:ident($content:ty),)+ }) => {
        impl Serialize for $wrapper {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                #[derive(Serialize)]
                enum Kind<'a> { $($kind(&'a $content),)+ }

                let kind = None$(.or(self.content().downcast_ref().map(Kind::$kind)))+;
                kind.ok_or_else(|| ser::Error::custom("an unlisted kind"))?.serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $wrapper {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                #[derive(Deserialize)]
                enum Kind { $($kind(Box<$content>),)+ }

                Ok(match Kind::deserialize(deserializer)? {
                    $(Kind::$kind(content) => Self::new(*content),)+
                })
            }
        }
    };
}

macro_rules! kinds {
    ($($kind:ident: $task:ty,)+) => {
        $(impl Listed for $task {})+
        serialise_as_enum!(Task { $($kind($task),)+ });
        serialise_as_enum!(Reply { $($kind(<$task as Work>::Reply),)+ });
    };
}

kinds! {
    Assess: super::assess::AssessTask,
    L2: super::l2::L2Task,
    Measure: super::measure::MeasureTask,
    Pairing: super::pairing::PairingTask,
    Proof: super::select::ProofTask,
    Refine: super::refine::Refine,
    Sample: super::factor_design::SampleTask,
    Search: super::search::SearchTask,
    Select: super::select::SelectTask,
    Split: super::plan::SplitTask,
    Sweep: super::sweep::Run,
    WorstBox: super::plan::WorstBoxTask,
}
