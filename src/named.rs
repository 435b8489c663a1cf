//! Enums whose members have fixed names in flags, links and JSON.

/// Declares such an enum, with `ALL`, `name`, `Display` and a `FromStr` whose error lists the names.
#[doc(hidden)]
#[macro_export]
macro_rules! __named_enum {
    (
        $(#[$meta:meta])* $visibility:vis enum $enum:ident ($noun:literal) {
            $($(#[$member_meta:meta])* $member:ident = $name:literal,)+
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        $visibility enum $enum {
            $($(#[$member_meta])* #[serde(rename = $name)] $member,)+
        }

        impl $enum {
            /// Every choice.
            pub const ALL: &[Self] = &[$(Self::$member),+];

            /// The name used in flags, links and JSON.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$member => $name,)+
                }
            }
        }

        impl std::fmt::Display for $enum {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $enum {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<Self, $crate::Error> {
                Self::ALL.iter().copied().find(|choice| choice.name() == text).ok_or_else(|| {
                    let names = [$($name),+].join(", ");
                    $crate::Error::Input(format!("unknown {} {text:?}: choose from {names}", $noun))
                })
            }
        }
    };
}
pub(crate) use __named_enum as named_enum;
