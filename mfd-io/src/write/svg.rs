//! The graph with its paths as ribbons, as a picture that needs nothing else.

use mfd_core::{Graph, Path};

use super::colour;
use super::layout::Layout;
use crate::words::visible;

const MARGIN: f64 = 24.0;
const GAP: f64 = 26.0;
const LEGEND_ROW: f64 = 19.0;
/// About the width of a character.
const LETTER: f64 = 7.2;
const MAX_STOPS: usize = 200_000;

/// The graph as SVG: each path a ribbon, wide by its weight, with a legend.
///
/// None if the graph has a cycle, or is far too large to look at.
pub fn svg(graph: &Graph, paths: &[Path], title: &str) -> Option<String> {
    let layout = Layout::new(graph, paths, GAP, MAX_STOPS)?;
    let label = |node: usize| {
        let value = graph.node_measure(node).value.map_or_else(String::new, |value| format!(" ({value})"));
        shorten(graph.name(node), 24) + &value
    };
    let longest = (0..graph.node_count()).map(|node| label(node).chars().count()).max().unwrap_or(0) as f64 * LETTER;
    let (pitch, left, top) = ((longest / 2.0 + 14.0).max(58.0), MARGIN + longest / 2.0, MARGIN + 44.0);
    let x = |column: usize| left + pitch * column as f64;
    let curve = |points: &[(usize, f64)]| {
        let start = points.iter().take(1).map(|&(column, y)| format!("M{:.1} {:.1}h3", x(column) - 3.0, top + y));
        let bend = |pair: &[(usize, f64)]| {
            let (middle, from, to) = (x(pair[0].0) + pitch / 2.0, top + pair[0].1, top + pair[1].1);
            format!("C{middle:.1} {from:.1} {middle:.1} {to:.1} {:.1} {to:.1}", x(pair[1].0))
        };
        start.chain(points.windows(2).map(bend)).collect::<String>()
    };

    let mut body = text(MARGIN, MARGIN + 6.0, "font-size=\"15\" font-weight=\"bold\"", title);
    let mut taken = vec![false; graph.edges().len()];
    paths.iter().flat_map(|path| &path.edges).for_each(|&edge| taken[edge] = true);
    for (stops, _) in layout.edges.iter().zip(taken).filter(|edge| !edge.1) {
        let points: Vec<_> =
            stops.iter().map(|&stop| (layout.stops[stop].column, layout.stops[stop].middle())).collect();
        body += &format!("<path d=\"{}\" fill=\"none\" stroke=\"#888\" stroke-dasharray=\"4 3\"/>\n", curve(&points));
    }
    for (at, (width, points)) in layout.ribbons.iter().enumerate() {
        let style =
            format!("fill=\"none\" stroke=\"{}\" stroke-width=\"{width:.1}\" stroke-opacity=\"0.85\"", colour(at));
        body += &format!(
            "<path d=\"{}\" {style}><title>path {}: weight {}</title></path>\n",
            curve(points),
            at + 1,
            paths[at].weight
        );
    }
    for (edge, stops) in graph.edges().iter().zip(&layout.edges) {
        let stop = &layout.stops[stops[(stops.len() / 2) | 1]];
        let style = "text-anchor=\"middle\" font-size=\"11\" fill=\"#555\"";
        body.extend(
            edge.measure.value.map(|value| text(x(stop.column), top + stop.top - 4.0, style, &value.to_string())),
        );
    }
    for (node, stop) in layout.stops.iter().enumerate().take(graph.node_count()) {
        let place = format!(
            "x=\"{:.1}\" y=\"{:.1}\" width=\"8\" height=\"{:.1}\"",
            x(stop.column) - 4.0,
            top + stop.top - 3.0,
            stop.height + 6.0
        );
        body += &format!("<rect {place} rx=\"3\" fill=\"#222\"><title>{}</title></rect>\n", escape(graph.name(node)));
        body +=
            &text(x(stop.column), top + stop.top - 8.0, "text-anchor=\"middle\" font-weight=\"bold\"", &label(node));
    }

    let mut width =
        (x(layout.columns.saturating_sub(1)) + left).max(2.0 * MARGIN + 1.3 * LETTER * title.chars().count() as f64);
    let mut bottom = top + layout.height + 12.0;
    for (at, path) in paths.iter().enumerate() {
        bottom += LEGEND_ROW;
        let line = format!("weight {}: {}", path.weight, shorten(&path.names(graph).join(" \u{2192} "), 110));
        body += &format!(
            "<rect x=\"{MARGIN}\" y=\"{:.1}\" width=\"22\" height=\"11\" fill=\"{}\"/>\n",
            bottom - 10.0,
            colour(at)
        );
        body += &text(MARGIN + 30.0, bottom, "", &line);
        width = width.max(2.0 * MARGIN + 30.0 + LETTER * line.chars().count() as f64);
    }
    Some(document(width, bottom + MARGIN, &body))
}

pub(super) fn document(width: f64, height: f64, body: &str) -> String {
    let size = format!("width=\"{width:.0}\" height=\"{height:.0}\"");
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"sans-serif\" \
         font-size=\"12\">\n<rect {size} fill=\"white\"/>\n{body}</svg>\n"
    )
}

pub(super) fn text(x: f64, y: f64, style: &str, content: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {style}>{}</text>\n", escape(content))
}

fn escape(text: &str) -> String {
    visible(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn shorten(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or_else(|| text.to_owned(), |(end, _)| format!("{}\u{2026}", &text[..end]))
}
