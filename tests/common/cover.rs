//! The least set cover, by trying every choice.

/// The fewest routes that meet all the needs, if any do. A need lists the routes that would meet it.
pub fn fewest_routes(needs: &[Vec<usize>]) -> Option<usize> {
    let Some(narrowest) = needs.iter().min_by_key(|need| need.len()) else { return Some(0) };
    let fewest_with = |route: &usize| {
        let unmet: Vec<_> = needs.iter().filter(|need| !need.contains(route)).cloned().collect();
        fewest_routes(&unmet).map(|others| others + 1)
    };
    narrowest.iter().filter_map(fewest_with).min()
}
