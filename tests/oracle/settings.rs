//! The environment variables that choose a run.

use std::env;
use std::time::Duration;

pub fn setting(name: &str) -> Option<String> {
    env::var(format!("FZOWL_ORACLE_{name}")).ok()
}

pub fn number(name: &str, default: u64) -> u64 {
    setting(name)
        .map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}

/// The items that a setting lists, separated by commas; without the setting, all.
pub fn chosen<T>(name: &str, all: &'static [T], name_of: fn(&T) -> &str) -> Vec<&'static T> {
    let Some(list) = setting(name) else { return all.iter().collect() };
    let known: Vec<_> = all.iter().map(name_of).collect();
    let find = |wanted| known.iter().position(|name| *name == wanted);
    list.split(',')
        .map(|wanted| {
            &all[find(wanted).unwrap_or_else(|| panic!("{name} must be among {known:?}"))]
        })
        .collect()
}

/// The time that one reasoner gets for all its work on a case.
pub fn time_limit() -> Duration {
    Duration::from_secs(number("TIME_LIMIT", 10))
}
