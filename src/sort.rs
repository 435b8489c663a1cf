//! Stable sorts for where speed does not matter.
//!
//! The standard ones are compiled afresh for each caller, which adds up in the page. These share one.

use std::cmp::Ordering;

pub(crate) fn by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let mut origins = sorted_places(items.len(), &|a, b| compare(&items[a], &items[b]));
    for start in 0..items.len() {
        let mut at = start;
        while origins[at] != start {
            items.swap(at, origins[at]);
            at = std::mem::replace(&mut origins[at], at);
        }
        origins[at] = at;
    }
}

pub(crate) fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    by(items, |a, b| key(a).cmp(&key(b)));
}

fn sorted_places(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_by(|&a, &b| compare(a, b));
    places
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_the_standard_sort_on_every_short_list() {
        for length in 0..=6 {
            for code in 0..4_u32.pow(length) {
                let mut ours: Vec<_> = (0..length).map(|at| (code >> (2 * at) & 3, at)).collect();
                let mut standard = ours.clone();
                super::by_key(&mut ours, |entry| entry.0);
                standard.sort_by_key(|entry| entry.0);
                assert_eq!(ours, standard);
            }
        }
    }
}
