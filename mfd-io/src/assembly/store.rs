//! The segments and links of a whole file. All their text is in one string, which the components share.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use mfd_core::Number;
use rustc_hash::FxBuildHasher;

use super::strand::Oriented;

/// Some of the text of an [`Assembly`].
pub(crate) type Span = Range<usize>;

pub(crate) struct Segment {
    pub(crate) name: Span,
    /// Empty if the file has none.
    pub(crate) sequence: Span,
    /// With a tab before each.
    pub(crate) tags: Span,
    /// The line that defines it, or until that is read, the first that names it.
    pub(crate) line: usize,
    /// In bases. 0 if the file does not say.
    pub(crate) length: u32,
    pub(crate) is_defined: bool,
    pub(crate) depth: Option<Number>,
}

pub(crate) struct Link {
    pub(crate) from: Oriented,
    pub(crate) to: Oriented,
    /// The bases that they share. None if the file does not say, which is taken for 0.
    pub(crate) overlap: Option<u32>,
    /// With a tab before each.
    pub(crate) tags: Span,
    pub(crate) line: usize,
}

/// A line that is no segment and no link. It is kept to be written again.
pub(crate) struct OtherLine {
    pub(crate) text: Span,
    pub(crate) line: usize,
    /// It goes with the component of this segment, which is the first that it names. With none, it goes with the first.
    pub(crate) segment: Option<u32>,
}

#[derive(Default)]
pub(crate) struct Assembly {
    text: String,
    /// The position of each segment, by its name.
    index: HashTable<u32>,
    pub(crate) segments: Vec<Segment>,
    pub(crate) links: Vec<Link>,
    pub(crate) other_lines: Vec<OtherLine>,
    /// That of most links.
    pub(crate) usual_overlap: u32,
    /// The reads that a depth of 1 stands for, and the greatest depth.
    pub(crate) reads_per_depth: f64,
    pub(crate) greatest_depth: f64,
    /// What the names of new paths start with. No name in the file does.
    pub(crate) path_prefix: String,
}

impl Assembly {
    pub(crate) fn text(&self, span: &Span) -> &str {
        &self.text[span.clone()]
    }

    /// Adds the text straight after the last.
    pub(crate) fn keep(&mut self, text: &str) -> Span {
        let start = self.text.len();
        self.text.push_str(text);
        start..self.text.len()
    }

    /// Adds the fields, with a tab before each.
    pub(crate) fn keep_fields<'a>(&mut self, fields: impl Iterator<Item = &'a str>) -> Span {
        let start = self.text.len();
        for field in fields {
            self.text.push('\t');
            self.text.push_str(field);
        }
        start..self.text.len()
    }

    pub(crate) fn segment(&self, segment: u32) -> &Segment {
        &self.segments[segment as usize]
    }

    pub(crate) fn name(&self, segment: u32) -> &str {
        self.text(&self.segment(segment).name)
    }

    pub(crate) fn sequence(&self, segment: u32) -> &str {
        self.text(&self.segment(segment).sequence)
    }

    /// What a graph calls it.
    pub(crate) fn node_name(&self, oriented: Oriented) -> String {
        oriented.strand.name(self.name(oriented.segment))
    }

    /// The k-mers of a segment: the bases that it does not share with the next. There is at least one.
    pub(crate) fn kmers(&self, segment: u32) -> u32 {
        self.segment(segment).length.saturating_sub(self.usual_overlap).max(1)
    }

    pub(crate) fn find(&self, name: &str) -> Option<u32> {
        self.index.find(FxBuildHasher.hash_one(name), |&segment| self.name(segment) == name).copied()
    }

    /// The segment that this line names, which is added if it is new. None if there are too many.
    pub(crate) fn mention(&mut self, name: &str, line: usize) -> Option<u32> {
        if let Some(known) = self.find(name) {
            return Some(known);
        }
        let segment = u32::try_from(self.segments.len()).ok()?;
        let hash = FxBuildHasher.hash_one(name);
        let name = self.keep(name);
        self.segments.push(Segment {
            name,
            sequence: 0..0,
            tags: 0..0,
            line,
            length: 0,
            is_defined: false,
            depth: None,
        });
        let Assembly { text, index, segments, .. } = self;
        let hash_of = |&segment: &u32| FxBuildHasher.hash_one(&text[segments[segment as usize].name.clone()]);
        index.insert_unique(hash, segment, hash_of);
        Some(segment)
    }
}
