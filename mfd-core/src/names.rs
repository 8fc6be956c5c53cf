//! Node names, numbered in order of first appearance.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// All names share one string: an allocation for each would cost more than solving most graphs.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    text: String,
    ends: Vec<usize>,
    index: HashTable<(u64, usize)>,
}

impl Names {
    pub(crate) fn with_capacity(names: usize) -> Names {
        Names {
            text: String::with_capacity(3 * names),
            ends: Vec::with_capacity(names),
            index: HashTable::with_capacity(names),
        }
    }

    pub(crate) fn get(&self, number: usize) -> &str {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[number]]
    }

    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        let hash = FxBuildHasher.hash_one(name);
        self.index.find(hash, |&(other, number)| other == hash && self.get(number) == name).map(|entry| entry.1)
    }

    /// Adds a name that is not there yet.
    pub(crate) fn push(&mut self, name: &str) -> usize {
        let (hash, number) = (FxBuildHasher.hash_one(name), self.ends.len());
        self.text.push_str(name);
        self.ends.push(self.text.len());
        self.index.insert_unique(hash, (hash, number), |entry| entry.0);
        number
    }
}

impl PartialEq for Names {
    fn eq(&self, other: &Names) -> bool {
        self.text == other.text && self.ends == other.ends
    }
}
