//! Genomes of our own making, and their de Bruijn graphs.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

/// It is odd, so that no k-mer is its own reverse complement.
pub const K: usize = 21;

pub fn bases(random: &mut Rng, length: usize) -> String {
    (0..length).map(|_| random.choice(['A', 'C', 'G', 'T']).unwrap()).collect()
}

pub fn turned(sequence: &str) -> String {
    let complement = |base: char| "TGCA".as_bytes()["ACGT".find(base).unwrap()] as char;
    sequence.chars().rev().map(complement).collect()
}

/// The same for both strands.
pub fn canonical(sequence: &str) -> String {
    turned(sequence).min(sequence.to_owned())
}

/// The same for both strands of a circle, wherever it starts.
pub fn canonical_circle(sequence: &str) -> String {
    (0..sequence.len()).map(|at| canonical(&format!("{}{}", &sequence[at..], &sequence[..at]))).min().unwrap()
}

/// With another base at each of these positions.
pub fn mutated(sequence: &str, positions: impl IntoIterator<Item = usize>) -> String {
    let mut bases = sequence.as_bytes().to_vec();
    for at in positions {
        bases[at] = b"CGTA"["ACGT".find(bases[at] as char).unwrap()];
    }
    String::from_utf8(bases).unwrap()
}

/// A circle, with the k-mers across its end.
pub fn closed(sequence: &str) -> String {
    format!("{sequence}{}", &sequence[..K - 1])
}

pub struct Unitigs {
    /// Each with the mean count of its k-mers.
    pub segments: Vec<(String, f64)>,
}

impl Unitigs {
    pub fn of_strains(strains: &[(String, f64)]) -> Unitigs {
        Unitigs::of_counts(strains.iter().flat_map(|(strain, depth)| kmers(strain).map(|kmer| (kmer, *depth))))
    }

    pub fn of_counts<'a>(kmers: impl Iterator<Item = (&'a str, f64)>) -> Unitigs {
        let mut counts: BTreeMap<String, f64> = BTreeMap::new();
        for (kmer, count) in kmers {
            *counts.entry(canonical(kmer)).or_default() += count;
        }
        let after = |kmer: &str| -> Vec<String> {
            let next = "ACGT".chars().map(|base| format!("{}{base}", &kmer[1..]));
            next.filter(|next| counts.contains_key(&canonical(next))).collect()
        };
        let mut seen = BTreeSet::new();
        let mut segments = Vec::new();
        for start in counts.keys() {
            if !seen.insert(start.clone()) {
                continue;
            }
            let mut unitig = start.clone();
            for _ in 0..2 {
                while let [next] = &after(&unitig[unitig.len() - K..])[..]
                    && after(&turned(next)).len() == 1
                    && seen.insert(canonical(next))
                {
                    unitig.push_str(&next[K - 1..]);
                }
                unitig = turned(&unitig);
            }
            let total: f64 = self::kmers(&unitig).map(|kmer| counts[&canonical(kmer)]).sum();
            let depth = total / (unitig.len() - K + 1) as f64;
            segments.push((unitig, depth));
        }
        Unitigs { segments }
    }

    /// Puts the segments in another order, which gives them other names, and flips half of them.
    pub fn shuffle(&mut self, random: &mut Rng) {
        random.shuffle(&mut self.segments);
        for (sequence, _) in self.segments.iter_mut().filter(|_| random.bool()) {
            *sequence = turned(sequence);
        }
    }

    fn strands(&self) -> Vec<(usize, char, String)> {
        let both =
            |(at, (sequence, _)): (usize, &(String, f64))| [(at, '+', sequence.clone()), (at, '-', turned(sequence))];
        self.segments.iter().enumerate().flat_map(both).collect()
    }

    /// Each in both of its forms.
    fn links(&self) -> Vec<(usize, char, usize, char)> {
        let strands = self.strands();
        let mut links = Vec::new();
        for (from, from_sign, sequence) in &strands {
            let next = strands.iter().filter(|(_, _, next)| sequence.ends_with(&next[..K - 1]));
            links.extend(next.map(|(to, to_sign, _)| (*from, *from_sign, *to, *to_sign)));
        }
        links
    }

    /// The links come first.
    pub fn gfa(&self) -> String {
        let link = |(from, from_sign, to, to_sign)| format!("L\t{from}\t{from_sign}\t{to}\t{to_sign}\t{}M\n", K - 1);
        let segment = |(at, (sequence, depth)): (usize, &(String, f64))| format!("S\t{at}\t{sequence}\tDP:f:{depth}\n");
        self.links().into_iter().map(link).chain(self.segments.iter().enumerate().map(segment)).collect()
    }

    pub fn fasta(&self) -> String {
        let links = self.links();
        let mut text = String::new();
        for (at, (sequence, depth)) in self.segments.iter().enumerate() {
            text += &format!(">{at} LN:i:{} km:f:{depth}", sequence.len());
            for (_, from_sign, to, to_sign) in links.iter().filter(|link| link.0 == at) {
                text += &format!(" L:{from_sign}:{to}:{to_sign}");
            }
            text += &format!("\n{sequence}\n");
        }
        text
    }

    /// The line of GAF for a read with no errors.
    pub fn align(&self, read: &str) -> String {
        let strands = self.strands();
        let mut path = String::new();
        for (at, kmer) in kmers(read).enumerate() {
            let (segment, sign, sequence) = strands.iter().find(|(_, _, sequence)| sequence.contains(kmer)).unwrap();
            if at == 0 || sequence.starts_with(kmer) {
                path += &format!("{}{segment}", if *sign == '+' { '>' } else { '<' });
            }
        }
        format!("read\t{0}\t0\t{0}\t+\t{path}\t{0}\t0\t{0}\t{0}\t{0}\t60\n", read.len())
    }
}

pub fn kmers(sequence: &str) -> impl Iterator<Item = &str> {
    (K..=sequence.len()).map(|end| &sequence[end - K..end])
}

pub struct Strain {
    pub header: String,
    pub sequence: String,
}

impl Strain {
    pub fn field(&self, name: &str) -> &str {
        self.header.split(' ').find_map(|field| field.strip_prefix(name)?.strip_prefix('=')).unwrap()
    }
}

pub fn strains(fasta: &str) -> Vec<Strain> {
    let strain = |record: &str| {
        let (header, lines) = record.split_once('\n').unwrap();
        Strain { header: header.into(), sequence: lines.replace('\n', "") }
    };
    fasta.split('>').skip(1).map(strain).collect()
}

/// The F1 of the k-mers of two sequences, on either strand.
pub fn likeness(one: &str, other: &str) -> f64 {
    let [one, other] = [one, other].map(|sequence| kmers(sequence).map(canonical).collect::<BTreeSet<_>>());
    2.0 * one.intersection(&other).count() as f64 / (one.len() + other.len()) as f64
}
