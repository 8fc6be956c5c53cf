//! From the lines of one graph to its record.

use mfd_core::Graph;

use super::body::Body;
use super::header::{first_header, graph_name};
use super::split::Block;
use super::{remarks, warnings};
use crate::read::error::ReadError;
use crate::read::record::Record;

pub(in crate::read) fn parse(mut block: Block) -> Record {
    let mut warnings = std::mem::take(&mut block.warnings);
    let graph = match block.error.take() {
        Some(error) => Err(*error),
        None => parse_graph(&block, &mut warnings),
    };
    let header = first_header(&block.text);
    Record {
        notes: Vec::new(),
        component: None,
        name: header.map_or("", graph_name).to_owned(),
        header: header.map(|comment| ["#", comment].concat()),
        file: block.origin.file,
        line: block.first_line,
        graph,
        loci: Vec::new(),
        warnings,
    }
}

fn parse_graph(block: &Block, warnings: &mut Vec<String>) -> Result<Graph, ReadError> {
    let mut body = Body::read(block)?;
    warnings.append(&mut warnings::find(block, &body));
    for remark in &body.remarks {
        remarks::apply(&mut body.graph, remark.line, block).map_err(|cause| block.error_at(remark.at, cause))?;
    }
    Ok(body.graph)
}
