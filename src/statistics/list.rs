//! The macro behind the list of accumulators.

/// For each `module::Type`, declares the module, runs the accumulator on every observation, and gives its figures a
/// field of `Figures` named like the module.
macro_rules! accumulators {
    ($($(#[$attribute:meta])* $module:ident::$accumulator:ident,)*) => {
        $(mod $module;)*

        #[derive(Clone, Debug, serde::Serialize)]
        #[cfg_attr(test, derive(ts_rs::TS))]
        pub struct Figures {
            $($(#[$attribute])* pub $module: <$module::$accumulator as accumulator::Accumulator>::Figures,)*
        }

        impl Figures {
            fn of(data: &accumulator::Dataset<'_>) -> Self {
                Self { $($module: <$module::$accumulator as accumulator::Accumulator>::figures(data),)* }
            }
        }

        fn recorders(conditions: &protocol::Conditions) -> Vec<Box<dyn recorder::Recorder>> {
            vec![$(recorder::recorder::<$module::$accumulator>(conditions),)*]
        }

        /// The tissue time that each accumulator saw, by its name.
        fn exposures_s(data: &accumulator::Dataset<'_>) -> std::collections::BTreeMap<&'static str, f64> {
            [$((<$module::$accumulator as accumulator::Accumulator>::NAME, data.exposure_s::<$module::$accumulator>()),)*].into()
        }
    };
}
pub(super) use accumulators;
