//! The paper's experiments, as defaults for a sweep.

use crate::named::named_enum;

named_enum! {
    /// An experiment of the paper's §4.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Experiment("experiment") {
        /// Discrepancy against k, from ground sets a little larger.
        #[default]
        Size = "size",
        /// Discrepancy against n, for one k.
        FixedK = "fixed-k",
        /// Discrepancy against k, for one n.
        FixedN = "fixed-n",
        /// Energy, selection and both, over many random starts.
        Starts = "starts",
        /// The fewest points that reach each discrepancy: Table 1.
        Inverse = "inverse",
        /// The fewest points that reach one discrepancy, against the dimension.
        Dimension = "dimension",
        /// Whether 10d designed points reach 1/4, and the fewest that are proven to.
        Conjecture = "conjecture",
        /// How many points a level takes: designed and proven, of Sobol', and by the guarantee.
        /// `Inverse`, `Dimension` and `Conjecture` are this experiment with other defaults.
        Points = "points",
    }
}

impl Experiment {
    pub(crate) const SETTINGS: [&str; 10] =
        ["d", "k", "epsilon", "n", "recipes", "source", "lift", "starts", "time", "seed"];

    /// A setting's default as [`Sweep::set`](super::Sweep::set) takes it, if the experiment has
    /// that setting. The defaults take under half a minute.
    pub fn default(self, setting: &str) -> Option<&'static str> {
        const VARIANTS: &str = "sobol,dem-nbf,dem-bf,pool";
        let own: &[(&str, &str)] = match self {
            Self::Size => {
                &[("d", "4"), ("k", "30,55,...,180"), ("n", "+20"), ("recipes", VARIANTS)]
            }
            Self::FixedK => &[
                ("d", "6"),
                ("k", "90"),
                ("n", "100,110,120,150,200,250,400"),
                ("recipes", VARIANTS),
            ],
            Self::FixedN => {
                &[("d", "5"), ("k", "50,70,...,190"), ("n", "200"), ("recipes", VARIANTS)]
            }
            Self::Starts => &[
                ("d", "3"),
                ("k", "50"),
                ("n", "70"),
                ("recipes", "sobol,start,energy,pool,energy+pool"),
                ("source", "random"),
                ("starts", "30"),
                ("time", "0.2"),
            ],
            Self::Inverse => &[
                ("d", "4,5"),
                ("epsilon", "0.3,0.25,0.2,0.15,0.1,0.05"),
                ("recipes", "sobol,pool,l2"),
                ("time", "0.3"),
            ],
            Self::Dimension => &[("d", "2,3,...,10"), ("epsilon", "0.2"), ("time", "0.4")],
            Self::Conjecture => &[
                ("d", "4,8,...,20"),
                ("epsilon", "0.25"),
                ("n", "1k"),
                ("recipes", "10d,design"),
                ("time", "2"),
            ],
            Self::Points => &[
                ("d", "2,4,...,12"),
                ("epsilon", "0.25"),
                ("recipes", "sobol,design,guarantee"),
                ("time", "1"),
            ],
        };
        let common = [
            ("n", "4k"),
            ("recipes", "sobol,pool"),
            ("source", "sobol"),
            ("lift", "false"),
            ("starts", "1"),
            ("time", "0.8"),
            ("seed", "1"),
        ];
        own.iter().chain(&common).find(|(name, _)| *name == setting).map(|(_, text)| *text)
    }
}
