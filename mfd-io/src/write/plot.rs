//! The error against the number of paths.

use mfd_core::{Number, Solution, Status};

use super::colour;
use super::svg::{document, text};

const WIDTH: f64 = 520.0;
const HEIGHT: f64 = 260.0;
const LEFT: f64 = 70.0;

/// An SVG with a panel for each title and its solutions, which are for at most 1 path, at most 2, and so on.
pub fn error_plot(panels: &[(String, Vec<Solution>)]) -> String {
    let mut body = String::new();
    for (at, (title, solutions)) in panels.iter().enumerate() {
        let point = |(k, it): (usize, &Solution)| Some((k, it.objective?.to_f64(), it.status == Status::Optimal));
        let points: Vec<(usize, f64, bool)> = (1..).zip(solutions).filter_map(point).collect();
        let base = at as f64 * HEIGHT + HEIGHT - 50.0;
        let (most_k, most) = points.iter().fold((1, 0.0), |(k, most), point| (point.0.max(k), point.1.max(most)));
        let place = |k: usize, error: f64| {
            (
                LEFT + (WIDTH - LEFT - 30.0) * (k as f64 - 0.5) / most_k as f64,
                base - (HEIGHT - 110.0) * error / f64::max(most, 1e-300),
            )
        };
        body += &text(16.0, base - HEIGHT + 74.0, "font-weight=\"bold\"", title);
        body += &format!(
            "<path d=\"M{LEFT} {:.1}V{base:.1}H{}\" fill=\"none\" stroke=\"#888\"/>\n",
            base - HEIGHT + 95.0,
            WIDTH - 20.0
        );
        body += &text(LEFT - 8.0, base - HEIGHT + 105.0, "text-anchor=\"end\"", "error");
        body += &text(LEFT - 8.0, base + 4.0, "text-anchor=\"end\"", "0");
        body += &text(
            WIDTH / 2.0 + 25.0,
            base + 38.0,
            "text-anchor=\"middle\"",
            "at most k paths (hollow: not proven least)",
        );
        let line: Vec<String> =
            points.iter().map(|&(k, error, _)| place(k, error)).map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        body += &format!(
            "<polyline points=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"2\"/>\n",
            line.join(" "),
            colour(0)
        );
        for (k, error, proven) in points {
            let ((x, y), fill) = (place(k, error), if proven { colour(0) } else { "white" });
            body +=
                &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4\" fill=\"{fill}\" stroke=\"{}\"/>\n", colour(0));
            if k % most_k.div_ceil(12) == 0 {
                let rounded: f64 = format!("{error:.3e}").parse().unwrap_or(error);
                body += &text(x, base + 17.0, "text-anchor=\"middle\"", &k.to_string());
                body += &text(x + 4.0, y - 8.0, "font-size=\"10\"", &Number::from(rounded).to_string());
            }
        }
    }
    document(WIDTH, HEIGHT * panels.len().max(1) as f64, &body)
}
