//! A component of an assembly graph as it was read, with a `P` line for each path.

use super::answer::Answer;
use super::push::separated;
use super::strains::{Strain, strains};
use crate::assembly::{Assembly, Component, Link};

pub(super) fn write(out: &mut String, answer: &Answer, component: &Component) {
    let assembly = &*component.assembly;
    let members = &component.members;
    let other_lines = members.other_lines.iter().map(|&at| &assembly.other_lines[at]);
    // The header is among the lines that name no segment.
    let (of_file, of_segments): (Vec<_>, Vec<_>) = other_lines.partition(|other| other.segment.is_none());
    for other in of_file {
        push_line(out, assembly.text(&other.text));
    }
    for &segment in &members.segments {
        push_segment(out, assembly, segment);
    }
    for &link in &members.links {
        push_link(out, assembly, &assembly.links[link]);
    }
    for other in of_segments {
        push_line(out, assembly.text(&other.text));
    }
    for strain in strains(answer, component) {
        push_path(out, answer, component, &strain);
    }
}

fn push_line(out: &mut String, text: &str) {
    out.push_str(text);
    out.push('\n');
}

fn push_segment(out: &mut String, assembly: &Assembly, segment: u32) {
    let sequence = Some(assembly.sequence(segment)).filter(|bases| !bases.is_empty()).unwrap_or("*");
    out.extend(["S\t", assembly.name(segment), "\t", sequence]);
    push_line(out, assembly.text(&assembly.segment(segment).tags));
}

fn push_link(out: &mut String, assembly: &Assembly, link: &Link) {
    out.push('L');
    for end in [link.from, link.to] {
        out.push_str(&format!("\t{}\t{}", assembly.name(end.segment), end.strand.sign()));
    }
    out.push_str(&link.overlap.map_or("\t*".into(), |overlap| format!("\t{overlap}M")));
    push_line(out, assembly.text(&link.tags));
}

fn push_path(out: &mut String, answer: &Answer, component: &Component, strain: &Strain) {
    let Strain { name, path, share } = strain;
    out.push_str(&format!("P\t{name}\t"));
    separated(out, component.as_shown(path), ",", |out, node| out.push_str(&component.assembly.node_name(node)));
    let circular = u8::from(component.is_circular(path));
    out.push_str(&format!("\t*\twt:f:{}\tsh:f:{share}\tst:Z:{}\tci:i:{circular}", path.weight, answer.solution.status));
    push_line(out, &path.support.map_or(String::new(), |support| format!("\tsp:f:{support}")));
}
