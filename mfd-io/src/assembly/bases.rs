//! Sequences on either strand.

use super::strand::Strand;

/// The codes of the IUPAC that are not their own complement, each above its complement.
const CODES: &[u8] = b"ACGTURYKMBVDH";
const COMPLEMENTS_OF_CODES: &[u8] = b"TGCAAYRMKVBHD";

const COMPLEMENTS: [u8; 256] = {
    let mut table = [0; 256];
    let mut at = 0;
    while at < table.len() {
        table[at] = at as u8;
        at += 1;
    }
    let mut at = 0;
    while at < CODES.len() {
        table[CODES[at] as usize] = COMPLEMENTS_OF_CODES[at];
        table[CODES[at].to_ascii_lowercase() as usize] = COMPLEMENTS_OF_CODES[at].to_ascii_lowercase();
        at += 1;
    }
    table
};

/// The bases of a sequence, as they are read on a strand.
pub(super) fn bases(sequence: &str, strand: Strand) -> impl Iterator<Item = u8> {
    let bytes = sequence.as_bytes();
    (0..bytes.len()).map(move |at| match strand {
        Strand::Forward => bytes[at],
        Strand::Reverse => COMPLEMENTS[usize::from(bytes[bytes.len() - 1 - at])],
    })
}

/// Whether the last so many bases of one sequence are the first of the next, in any letter case.
pub(crate) fn overlap_matches(from: (&str, Strand), to: (&str, Strand), overlap: usize) -> bool {
    let (sequence, strand) = from;
    let Some(rest) = sequence.len().checked_sub(overlap) else { return false };
    let end = match strand {
        Strand::Forward => &sequence[rest..],
        Strand::Reverse => &sequence[..overlap],
    };
    overlap <= to.0.len() && bases(end, strand).zip(bases(to.0, to.1)).all(|(a, b)| a.eq_ignore_ascii_case(&b))
}
