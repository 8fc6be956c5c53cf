//! A segment on one of its strands, and its name there: `12+` or `12-`.

use mfd_core::Graph;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Strand {
    /// As the file has it.
    Forward,
    Reverse,
}

impl Strand {
    pub(crate) fn of_sign(sign: &str) -> Option<Strand> {
        match sign {
            "+" => Some(Strand::Forward),
            "-" => Some(Strand::Reverse),
            _ => None,
        }
    }

    /// A name such as `12+`, in its two parts.
    pub(crate) fn split_off(name: &str) -> Option<(&str, Strand)> {
        let (segment, sign) = name.split_at_checked(name.len().checked_sub(1)?)?;
        Some((segment, Strand::of_sign(sign)?))
    }

    pub(crate) fn sign(self) -> char {
        match self {
            Strand::Forward => '+',
            Strand::Reverse => '-',
        }
    }

    pub(crate) fn other(self) -> Strand {
        match self {
            Strand::Forward => Strand::Reverse,
            Strand::Reverse => Strand::Forward,
        }
    }

    /// What a graph calls the segment on this strand.
    pub(crate) fn name(self, segment: &str) -> String {
        format!("{segment}{}", self.sign())
    }
}

/// A segment, by its position in the file, on one strand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Oriented {
    pub(crate) segment: u32,
    pub(crate) strand: Strand,
}

impl Oriented {
    pub(crate) fn turned(self) -> Oriented {
        Oriented { strand: self.strand.other(), ..self }
    }
}

/// The reverse complement of a run of segments, which are named with their strands. None if one lacks its strand.
///
/// ```
/// assert_eq!(mfd_io::on_other_strand(&["1+", "7-"]).unwrap(), ["7+", "1-"]);
/// ```
pub fn on_other_strand(names: &[impl AsRef<str>]) -> Option<Vec<String>> {
    let turn = |(segment, strand): (&str, Strand)| strand.other().name(segment);
    names.iter().rev().map(|name| Strand::split_off(name.as_ref()).map(turn)).collect()
}

/// The same, if the graph is one of segments and has the first of them only on its other strand.
#[doc(hidden)]
pub fn turned_if_absent(graph: &Graph, names: &[impl AsRef<str>]) -> Option<Vec<String>> {
    graph.segments()?;
    graph.node(names.first()?.as_ref()).err()?;
    on_other_strand(names).filter(|turned| turned.last().is_some_and(|name| graph.node(name).is_ok()))
}
