//! The links that a bundle's paths may still take, as a bit set.

use mfd_core::network::{Link, Network, Piece};

use crate::affine::Dead;
use crate::routes::{overlap, unavoidable};

pub(super) fn has(set: &[u64], link: usize) -> bool {
    set[link / 64] >> (link % 64) & 1 == 1
}

pub(super) fn insert(set: &mut [u64], link: usize) {
    set[link / 64] |= 1 << (link % 64);
}

pub(super) fn remove(set: &mut [u64], link: usize) {
    set[link / 64] &= !(1 << (link % 64));
}

fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

pub(super) fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(at, &word)| bits(word).map(move |bit| 64 * at + bit))
}

/// Leaves no way round the link.
pub(super) fn commit(links: &[Link], allowed: &mut [u64], link: usize) {
    for (at, word) in allowed.iter_mut().enumerate() {
        for bit in bits(*word).filter(|bit| 64 * at + bit != link && overlap(&links[64 * at + bit], &links[link])) {
            *word &= !(1 << bit);
        }
    }
}

/// Drops the allowed links that are on no route over allowed links, and finds those that are on all.
pub(super) fn tidy(links: &[Link], allowed: &mut [u64], forced: &mut [u64], marks: &mut [u8]) -> Result<(), Dead> {
    const REACHED: u8 = 1;
    const LEADS_ON: u8 = 2;
    marks.fill(0);
    marks[0] = REACHED;
    marks[marks.len() - 1] = LEADS_ON;
    members(allowed).for_each(|at| marks[links[at].to] |= marks[links[at].from] & REACHED);
    for (at, word) in allowed.iter_mut().enumerate().rev() {
        let mut rest = *word;
        while let Some(bit) = rest.checked_ilog2() {
            rest ^= 1 << bit;
            let link = &links[64 * at + bit as usize];
            let onward = marks[link.to] & LEADS_ON;
            marks[link.from] |= onward;
            *word ^= u64::from(onward == 0 || marks[link.from] & REACHED == 0) << bit;
        }
    }
    unavoidable(links, members(allowed)).for_each(|link| insert(forced, link));
    if marks[0] & LEADS_ON == 0 { Err(Dead::End) } else { Ok(()) }
}

/// Whether some route over the allowed links contains the piece.
pub(super) fn can_contain(network: &Network, allowed: &[u64], piece: &Piece, gained: &mut [i64]) -> bool {
    gained.fill(0);
    for at in members(allowed) {
        let link = &network.links[at];
        gained[link.to] = gained[link.to].max(gained[link.from] + piece.gain(at));
    }
    gained[network.sink()] >= piece.needed
}
