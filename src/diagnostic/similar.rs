//! Suggestions for a misspelt name.

/// Up to three of the candidates that are spelt most like `name`, the closest first.
pub(crate) fn similar<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let name = name.to_lowercase();
    let length = name.chars().count();
    if length > 200 {
        return Vec::new();
    }
    let tolerance = (length / 3).clamp(1, 4);
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        let near = candidate.chars().count().abs_diff(length) <= tolerance;
        let distance = near.then(|| strsim::osa_distance(&name, &candidate));
        let part = length >= 3 && candidate.contains(&name);
        distance.filter(|&distance| distance <= tolerance).or(part.then_some(tolerance + 1))
    };
    let mut close: Vec<_> = candidates.filter_map(|c| Some((distance(c)?, c.len(), c))).collect();
    close.sort_unstable();
    close.dedup();
    close.into_iter().take(3).map(|(.., candidate)| candidate).collect()
}
