//! Flows that are the sum of a few paths, as a program would print them.

use std::collections::BTreeMap;

use fastrand::Rng;
use mfd::Graph;
use mfd::io::{ReadOptions, Reader};

/// Weights are from 10 to the first of these powers up to 10 to the last.
const MAGNITUDES: std::ops::Range<i32> = -7..4;
/// How far the product lets each load miss, as a share of the largest value.
const DUST: f64 = 2e-14;

/// A format of C's `printf`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// The shortest form that reads back as the same float.
    Full,
    /// `%.6f`, for 6.
    Fixed(usize),
    /// `%.6g`, for 6.
    General(usize),
    /// `%.4e`, for 4.
    Scientific(usize),
}

impl Format {
    pub const ALL: [Format; 5] =
        [Format::Full, Format::Fixed(6), Format::Fixed(2), Format::General(6), Format::Scientific(4)];

    fn print(self, value: f64) -> String {
        match self {
            Format::Full => format!("{value:?}"),
            Format::Fixed(decimals) => format!("{value:.decimals$}"),
            Format::Scientific(decimals) => {
                let (mantissa, exponent) = scientific(value, decimals);
                format!("{mantissa}e{exponent:+03}")
            }
            Format::General(digits) => {
                let (mantissa, exponent) = scientific(value, digits - 1);
                if (-4..digits as i32).contains(&exponent) {
                    let decimals = (digits as i32 - 1 - exponent) as usize;
                    without_trailing_zeros(&format!("{value:.decimals$}")).to_owned()
                } else {
                    format!("{}e{exponent:+03}", without_trailing_zeros(&mantissa))
                }
            }
        }
    }
}

fn scientific(value: f64, decimals: usize) -> (String, i32) {
    let text = format!("{value:.decimals$e}");
    let (mantissa, exponent) = text.split_once('e').unwrap();
    (mantissa.to_owned(), exponent.parse().unwrap())
}

fn without_trailing_zeros(text: &str) -> &str {
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }
}

/// The sum of random paths from the first of some ordered nodes to the last.
pub struct Flow {
    pub paths: usize,
    nodes: usize,
    loads: BTreeMap<(usize, usize), f64>,
}

impl Flow {
    pub fn new(seed: u64) -> Flow {
        let mut random = Rng::with_seed(seed);
        let paths = random.usize(2..=7);
        let nodes = random.usize(6..=14);
        let inner_nodes = random.usize(2..=nodes / 2);
        let shared_magnitude = random.i32(MAGNITUDES);
        let is_mixed = random.u8(..3) == 0;
        let mut loads = BTreeMap::new();
        for _ in 0..paths {
            let magnitude = if is_mixed { random.i32(MAGNITUDES) } else { shared_magnitude };
            let weight = (1.0 + 9.0 * random.f64()) * 10f64.powi(magnitude);
            let mut route = random.choose_multiple(1..nodes - 1, inner_nodes);
            route.extend([0, nodes - 1]);
            route.sort_unstable();
            for pair in route.windows(2) {
                *loads.entry((pair[0], pair[1])).or_default() += weight;
            }
        }
        Flow { paths, nodes, loads }
    }

    /// A file in Catfish's format.
    pub fn print(&self, format: Format) -> String {
        let mut text = format!("# planted\n{}\n", self.nodes);
        for ((from, to), &load) in &self.loads {
            text += &format!("{from} {to} {}\n", format.print(load));
        }
        text
    }

    /// Whether the digits hide that the values were rounded, so that they must be taken as they stand.
    pub fn hides_rounding(&self, format: Format) -> bool {
        let printed = |load: f64| format.print(load).parse::<f64>().unwrap();
        let loads = self.loads.iter().map(|(&ends, &load)| (ends, printed(load))).collect();
        let as_printed = Flow { loads, ..*self };
        let is_whole = as_printed.loads.values().all(|load| load.fract() == 0.0);
        format != Format::Full && (is_whole || as_printed.adds_up())
    }

    fn adds_up(&self) -> bool {
        let dust = DUST * self.loads.values().copied().fold(0.0, f64::max);
        let mut excess = vec![0.0; self.nodes];
        let mut allowance = vec![0.0; self.nodes];
        for (&(from, to), load) in &self.loads {
            excess[from] -= load;
            excess[to] += load;
            allowance[from] += dust;
            allowance[to] += dust;
        }
        (1..self.nodes - 1).all(|node| excess[node].abs() <= allowance[node])
    }
}

pub fn read(text: &str) -> Graph {
    let mut reader = Reader::new(text.as_bytes(), "planted.graph", &ReadOptions::default());
    reader.next().unwrap().parse().graph.unwrap()
}

#[test]
fn values_are_printed_as_c_does() {
    let printed = |value: f64| Format::ALL.map(|format| format.print(value));
    assert_eq!(printed(1234.56789), ["1234.56789", "1234.567890", "1234.57", "1234.57", "1.2346e+03"]);
    assert_eq!(printed(1.2e-7), ["1.2e-7", "0.000000", "0.00", "1.2e-07", "1.2000e-07"]);
    assert_eq!(printed(99.99999), ["99.99999", "99.999990", "100.00", "100", "1.0000e+02"]);
}
